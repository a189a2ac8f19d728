package problem

import (
	"maps"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func (b *builder) buildFleet() {
	rate := 1.0
	if travel := b.in.GetTravel(); travel != nil {
		rate = b.amountOr(At("travel"), "costPerDistance", travel.CostPerDistance, 1)
	}
	b.VehicleIndex = make(map[string]int, len(b.in.Fleet))
	for i, v := range b.in.Fleet {
		at := Item("fleet", i)
		if v == nil {
			v = &pb.Vehicle{}
		}
		b.id(at, v.Id, b.VehicleIndex, i)
		b.Fleet = append(b.Fleet, b.vehicle(at, v, rate))
	}
	if len(b.Fleet) == 0 {
		b.Fleet = []Vehicle{b.vehicle(At("fleet"), &pb.Vehicle{}, rate)}
	}
}

func (b *builder) vehicle(at Path, v *pb.Vehicle, rate float64) Vehicle {
	b.Known(at, v)
	vehicle := Vehicle{
		ID:              v.Id,
		Count:           math.MaxInt32,
		Capacity:        b.limit(at, "capacity", v.Capacity),
		Extra:           slices.Repeat([]float64{math.Inf(1)}, len(b.Measures)),
		FixedCost:       b.Amount(at, "fixedCost", v.FixedCost),
		CostPerDistance: b.amountOr(at, "costPerDistance", v.CostPerDistance, rate),
		MaxDistance:     b.limit(at, "maxDistance", v.MaxDistance),
		MaxDuration:     b.limit(at, "maxDuration", v.MaxDuration),
	}
	b.Clocked = b.Clocked || v.MaxDuration != nil
	if v.Count != nil {
		vehicle.Count = int(b.Amount(at, "count", float64(*v.Count)))
	}
	b.duty(at, v, &vehicle)
	for _, name := range slices.Sorted(maps.Keys(v.ExtraCapacities)) {
		limit := b.limit(at.in("extraCapacities"), key(name), new(v.ExtraCapacities[name]))
		if m := slices.Index(b.Measures, name); m >= 0 {
			vehicle.Extra[m] = limit
		}
	}
	return vehicle
}
