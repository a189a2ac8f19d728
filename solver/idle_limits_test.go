package solver_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

const far = 1e9

func onEveryType(change func(v *pb.Vehicle)) func(*pb.Instance) {
	return func(day *pb.Instance) {
		for _, v := range day.Fleet {
			change(v)
		}
	}
}

func orFar(limit **float64) {
	if *limit == nil {
		*limit = new(far)
	}
}

func closeFar(w **pb.TimeWindow) {
	if *w == nil {
		*w = &pb.TimeWindow{}
	}
	orFar(&(*w).Latest)
}

// addLoad gives every shipment so much of a further load for each unit, and each type a limit on it.
func addLoad(day *pb.Instance, perUnit float64, limit func(v *pb.Vehicle) float64) {
	for _, s := range day.Shipments {
		s.ExtraLoads = with(s.ExtraLoads, "bulk", perUnit*s.Quantity)
	}
	for _, v := range day.Fleet {
		v.ExtraCapacities = with(v.ExtraCapacities, "bulk", limit(v))
	}
}

func with(loads map[string]float64, name string, amount float64) map[string]float64 {
	if loads == nil {
		loads = map[string]float64{}
	}
	loads[name] = amount
	return loads
}

// idleLimits each state a limit, wherever the day has none, that no plan can reach.
var idleLimits = map[string]func(day *pb.Instance){
	"capacity":    onEveryType(func(v *pb.Vehicle) { orFar(&v.Capacity) }),
	"maxDistance": onEveryType(func(v *pb.Vehicle) { orFar(&v.MaxDistance) }),
	"maxDuration": onEveryType(func(v *pb.Vehicle) { orFar(&v.MaxDuration) }),
	"shift":       onEveryType(func(v *pb.Vehicle) { closeFar(&v.Shift) }),
	"count": onEveryType(func(v *pb.Vehicle) {
		if v.Count == nil {
			v.Count = new(int32(100_000))
		}
	}),
	"breakRule": onEveryType(func(v *pb.Vehicle) {
		if v.BreakRule == nil {
			v.BreakRule = &pb.BreakRule{After: far, Duration: 45}
		}
	}),
	"overtime": onEveryType(func(v *pb.Vehicle) {
		if v.Overtime == nil {
			v.Overtime = &pb.Overtime{After: far, CostPerTime: 2}
		}
	}),
	"a load that all fits": func(day *pb.Instance) { addLoad(day, 100, func(*pb.Vehicle) float64 { return far }) },
	"a load that never fills a truck first": func(day *pb.Instance) {
		addLoad(day, 100, func(v *pb.Vehicle) float64 {
			if v.Capacity == nil {
				return far
			}
			return 150 * *v.Capacity
		})
	},
	"dock hours": func(day *pb.Instance) { closeFar(&day.Dock.TimeWindow) },
	"windows": func(day *pb.Instance) {
		for k, d := range day.Destinations {
			if d.TimeWindows != nil {
				continue
			}
			if d.TimeWindow == nil && k%2 == 0 {
				d.LateCost = new(3.0)
			}
			closeFar(&d.TimeWindow)
		}
	},
	"dueTime": func(day *pb.Instance) {
		for k := 0; k < len(day.Origins) && day.Dock.Timetable != nil; k++ {
			orFar(&day.Origins[k].DueTime)
		}
	},
	"crews": func(day *pb.Instance) {
		if t := day.Dock.Timetable; t != nil && t.Crews == nil {
			t.Crews = new(int32(len(day.Dock.Doors)))
		}
	},
	"door capacity": func(day *pb.Instance) {
		for _, door := range day.Dock.Doors {
			orFar(&door.Capacity)
		}
	},
	"maxTrucks": func(day *pb.Instance) {
		for _, door := range day.Dock.Doors {
			if door.MaxTrucks == nil && day.Dock.Timetable != nil {
				door.MaxTrucks = new(int32(100_000))
			}
		}
	},
	"allowedDoors": func(day *pb.Instance) {
		var all []string
		for _, door := range day.Dock.Doors {
			all = append(all, door.Id)
		}
		for _, o := range day.Origins {
			if o.AllowedDoors == nil {
				o.AllowedDoors = all
			}
		}
		for _, d := range day.Destinations {
			if d.AllowedDoors == nil {
				d.AllowedDoors = all
			}
		}
	},
	"allowedVehicles": func(day *pb.Instance) {
		for _, d := range day.Destinations {
			if d.AllowedVehicles != nil {
				continue
			}
			for _, v := range day.Fleet {
				d.AllowedVehicles = append(d.AllowedVehicles, v.Id)
			}
		}
	},
}

// limitDay is large enough for the savings start on three seeds in four.
func limitDay(seed uint64) *pb.Instance {
	switch seed % 4 {
	case 0:
		day := ordinaryDay(seed/4*6, 320) // without a clock
		day.Travel.Speed = nil
		onEveryStop(func(d *pb.Destination) { d.ServiceTime = 0 })(day, nil, nil)
		for _, o := range day.Origins {
			o.ReadyTime = 0
		}
		return day
	case 1:
		return ordinaryDay(seed+seed/4, 320)
	case 2:
		return testday.Random(rand.New(rand.NewPCG(seed, 23)), testday.Size{Doors: 60, Origins: 30, Destinations: 300, Timed: seed%8 == 2, Fleets: true})
	}
	day, _ := fleetDay(seed + seed/4)
	return day
}

func TestALimitThatCannotBindChangesNothing(t *testing.T) {
	for seed := range seeds(8) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			options := &pb.Options{Chains: 1, Seed: &seed, Iterations: new(int64(300))}
			plain := limitDay(seed)
			want := solve(t, plain, options).Plan
			for name, add := range idleLimits {
				day := proto.CloneOf(plain)
				add(day)
				if got := solve(t, day, options).Plan; spell(got) != spell(want) || !near(got.TotalCost, want.TotalCost) {
					t.Errorf("with %s the plan costs %v, and without it %v", name, got.TotalCost, want.TotalCost)
				}
			}
		})
	}
}

// One small, heavy order means that this limit could bind, so the search keeps it. No route comes near it.
func TestSavingsAddUpEachLoadOnce(t *testing.T) {
	t.Parallel()
	day, first := limitDay(0), &pb.Options{Chains: 1, Iterations: new(int64(1))}
	want := solve(t, day, first).Plan
	addLoad(day, 100, func(v *pb.Vehicle) float64 { return 150 * *v.Capacity })
	day.Shipments[0].ExtraLoads["bulk"] *= 2
	if got := solve(t, day, first).Plan; !near(got.TotalCost, want.TotalCost) {
		t.Errorf("the first plan costs %v, and without the limit %v", got.TotalCost, want.TotalCost)
	}
}
