package model

import (
	"cmp"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// A type of truck sets no scale if a unit costs this many times more on it than on those that the day needs.
const tooDear = 1.5

// usefulTypes lists the types that a good plan is likely to use, cheapest first for what they carry.
func (d *Day) usefulTypes(trip float64) []int32 {
	demand := Positive(d.Typical(func(n int32) float64 { return d.Items[n].Size })) * float64(d.LastDestination)
	// Few routes take more than some dozens of stops, so a truck without a limit is not thought to take them all.
	most := demand * min(1, 200/float64(max(1, d.LastDestination)))
	visitable := make([]float64, len(d.Vehicles))
	for v := range visitable {
		for n := range d.LastDestination {
			if d.Places[n+1].Vehicles.Has(v) {
				visitable[v] += demand / float64(d.LastDestination)
			}
		}
	}
	room := func(v int32) float64 { return min(d.Vehicles[v].Capacity, most, visitable[v]) }
	unitCost := func(v int32) float64 {
		return (d.Vehicles[v].FixedCost + 2*trip*d.roadRate(&d.Vehicles[v])) / Positive(room(v), 1e-9*most)
	}
	var types []int32
	for v := range int32(len(d.Vehicles)) {
		if d.Vehicles[v].Count > 0 {
			types = append(types, v)
		}
	}
	if types == nil {
		return []int32{0}
	}
	slices.SortStableFunc(types, func(a, b int32) int { return cmp.Compare(unitCost(a), unitCost(b)) })
	needed := 0.0
	for k, v := range types {
		if demand > 0 {
			needed = unitCost(v)
		} else if unitCost(v) > tooDear*needed {
			return types[:max(1, k)]
		}
		demand -= room(v) * float64(d.Vehicles[v].Count) * float64(d.Vehicles[v].MaxTrips)
	}
	return types
}

// truckScales gives the cost of sending a truck to a typical stop, and the most that one can take.
func (d *Day) truckScales(trip float64) (cost, room float64) {
	for _, v := range d.Useful {
		vehicle := &d.Vehicles[v]
		cost, room = max(cost, vehicle.FixedCost+2*trip*d.roadRate(vehicle)), max(room, vehicle.Capacity)
	}
	return cost, Positive(min(d.DoorRoom(), room))
}

// DoorRoom is the most that any door can ship.
func (d *Day) DoorRoom() (room float64) {
	for a, door := range d.Doors {
		if door.CanShip {
			room = max(room, d.DoorCapacity[a])
		}
	}
	return room
}

// roadRate is what a distance unit costs, with the time that it typically takes.
func (d *Day) roadRate(v *problem.Vehicle) float64 {
	if v.CostPerTime == 0 && v.OvertimeCost == 0 {
		return v.CostPerDistance
	}
	distance := d.Typical(func(n int32) float64 { return d.Leg(problem.Dock, n) })
	time := d.Typical(func(n int32) float64 { return d.Drive(problem.Dock, n, d.Leg(problem.Dock, n)) })
	return v.CostPerDistance + (v.CostPerTime+v.OvertimeCost/4)*time/Positive(distance)
}
