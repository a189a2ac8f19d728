package solver_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

// Each day is smallDay, where A needs 2 and B 3, and both are 5 from the dock.
func TestProofsOfFleetsAndStops(t *testing.T) {
	one, two, three := new(int32(1)), new(int32(2)), new(int32(3))
	type day = *pb.Instance
	for _, c := range []struct {
		name string
		// The van is the only type, unless spoil adds one.
		van        *pb.Vehicle
		spoil      func(d day, b *pb.Destination)
		want, says string
	}{
		{"an order that fits no truck", &pb.Vehicle{Capacity: new(2.5)}, func(d day, _ *pb.Destination) { d.Shipments[1].Quantity = 5 },
			"VEHICLE_CAPACITY B 5 2.5", `"max visits" (maxVisits) would allow it to be divided, over 3 trucks`},
		{"too few visits", &pb.Vehicle{Capacity: new(2.5)}, func(d day, b *pb.Destination) { d.Shipments[1].Quantity, b.MaxVisits = 5, two },
			"VEHICLE_CAPACITY B 3 2", "of 2 are too few"},
		{"enough visits", &pb.Vehicle{Capacity: new(2.0)}, func(_ day, b *pb.Destination) { b.MaxVisits = two }, "", ""},
		{"a unit that is too heavy", &pb.Vehicle{ExtraCapacities: map[string]float64{"kg": 250}}, func(d day, b *pb.Destination) {
			d.Shipments[1].ExtraLoads, b.MaxVisits = map[string]float64{"kg": 900}, new(int32(9))
		}, "EXTRA_CAPACITY B 300 250", "no unit"},
		{"units that go one to a truck", &pb.Vehicle{ExtraCapacities: map[string]float64{"kg": 500}}, func(d day, b *pb.Destination) {
			d.Shipments[1].ExtraLoads, b.MaxVisits = map[string]float64{"kg": 900}, two
		}, "EXTRA_CAPACITY B 3 2", "too few"},
		{"an order over two doors", &pb.Vehicle{}, func(d day, b *pb.Destination) {
			setCapacities(d, 10, 10, 2, 1)
			b.MaxVisits, b.AllowedDoors = two, []string{"R1", "R2"}
		}, "", ""},
		{"too small doors for all visits", &pb.Vehicle{}, func(d day, b *pb.Destination) {
			setCapacities(d, 10, 10, 1.5, 1)
			b.MaxVisits, b.AllowedDoors = three, []string{"R1", "R2"}
		}, "DOOR_CAPACITY B 3 2.5", "max visits"},
		{"short of trucks", &pb.Vehicle{Count: one, Capacity: new(3.0)}, nil, "VEHICLE_CAPACITY dock 5 3", `"max trips"`},
		{"a second trip", &pb.Vehicle{Count: one, Capacity: new(3.0), MaxTrips: two}, nil, "", ""},
		{"short of trips", &pb.Vehicle{Count: one, Capacity: new(2.0), MaxTrips: two}, func(_ day, b *pb.Destination) { b.MaxVisits = two },
			"VEHICLE_CAPACITY dock 5 4", "in all its trips"},
		{"a pickup that fits no truck", &pb.Vehicle{Capacity: new(6.0)}, func(_ day, b *pb.Destination) { b.Pickup, b.MaxVisits = 7, two },
			"VEHICLE_CAPACITY B 7 6", "pickup"},
		{"too many pickups", &pb.Vehicle{Count: one, Capacity: new(6.0)}, func(d day, b *pb.Destination) { d.Destinations[0].Pickup, b.Pickup = 4, 4 },
			"VEHICLE_CAPACITY dock 8 6", "pickups"},
		{"no allowed truck", &pb.Vehicle{Count: new(int32(0))}, onlyVans(1), "VEHICLE_NOT_ALLOWED B 1 0", "allowed vehicles"},
		{"a small allowed truck", &pb.Vehicle{Capacity: new(2.0)}, onlyVans(1), "VEHICLE_CAPACITY B 3 2", "the largest that it allows"},
		{"an allowed truck of short range", &pb.Vehicle{MaxDistance: new(9.0)}, onlyVans(1), "MAX_DISTANCE B 10 9", "no truck that it allows"},
		{"too few allowed trucks", &pb.Vehicle{Count: one, Capacity: new(4.0)}, onlyVans(0, 1), "VEHICLE_CAPACITY dock 5 4", `no vehicle but "van" ("A", "B")`},
		{"one type too small and one too slow", &pb.Vehicle{Capacity: new(2.0)}, func(d day, _ *pb.Destination) {
			d.Fleet = append(d.Fleet, &pb.Vehicle{Id: "lorry", Shift: window(0, 9)})
		}, "VEHICLE_CAPACITY B 3 2", `type "lorry" cannot do it within its "shift"`},
		{"a type that can take only the early freight", &pb.Vehicle{Capacity: new(2.0)}, func(d day, b *pb.Destination) {
			d.Fleet = append(d.Fleet, &pb.Vehicle{Id: "lorry", Shift: window(0, 10)})
			d.Shipments[0].Destination, d.Origins[0].ReadyTime, b.MaxVisits = "B", 20, two
		}, "", ""},
		{"a late shift", &pb.Vehicle{Shift: window(20, 90)}, func(_ day, b *pb.Destination) { b.TimeWindow = window(0, 24) },
			"TIME_WINDOW B 25 24", "shift before 20"},
		{"lateness at a price", &pb.Vehicle{Shift: window(20, 90)}, func(_ day, b *pb.Destination) { b.TimeWindow, b.LateCost = window(0, 24), new(1.0) }, "", ""},
		{"only the second window", &pb.Vehicle{Shift: window(0, 30)}, func(_ day, b *pb.Destination) {
			b.TimeWindows = []*pb.TimeWindow{window(0, 4), window(26, 40)}
		}, "SHIFT B 31 30", "the last shift ends at 30"},
		{"breaks on the way", &pb.Vehicle{BreakRule: &pb.BreakRule{After: 2, Duration: 3}}, func(_ day, b *pb.Destination) { b.TimeWindow = window(0, 10) },
			"TIME_WINDOW B 11 10", "2 breaks of 3"},
		{"a break in a wait", &pb.Vehicle{BreakRule: &pb.BreakRule{After: 5, Duration: 3}}, func(d day, b *pb.Destination) {
			d.Dock.TimeWindow, b.TimeWindow = window(0, 13), window(8, 8)
		}, "", ""},
		{"an open truck", &pb.Vehicle{Open: true, MaxDistance: new(5.0), MaxDuration: new(5.0)}, func(d day, _ *pb.Destination) {
			d.Dock.TimeWindow = window(0, 1)
			d.Travel.DistanceMatrix = matrix([]float64{0, 5, 5}, []float64{noRoad, 0, noRoad}, []float64{noRoad, noRoad, 0})
		}, "", ""},
		{"an open truck after hours", &pb.Vehicle{Open: true}, func(d day, _ *pb.Destination) { d.Dock.TimeWindow, d.Origins[1].ReadyTime = window(0, 1), 2 },
			"DOCK_HOURS B 2 1", `origin "S2"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := smallDay()
			if c.van.Id, d.Fleet = "van", []*pb.Vehicle{c.van}; c.spoil != nil {
				c.spoil(d, d.Destinations[1])
			}
			proofs := validate(t, d).Violations
			if c.want == "" {
				wantViolations(t, proofs)
			} else if wantViolations(t, proofs, c.want); len(proofs) > 0 && !strings.Contains(proofs[0].Message, c.says) {
				t.Errorf("the message %q does not say %q", proofs[0].Message, c.says)
			}
		})
	}
}

// onlyVans adds a lorry without limits, which these destinations do not allow.
func onlyVans(destinations ...int) func(*pb.Instance, *pb.Destination) {
	return func(d *pb.Instance, _ *pb.Destination) {
		d.Fleet = append(d.Fleet, &pb.Vehicle{Id: "lorry"})
		for _, n := range destinations {
			d.Destinations[n].AllowedVehicles = []string{"van"}
		}
	}
}

func TestNoProofAgainstAHiddenFleetPlan(t *testing.T) {
	t.Parallel()
	checked := 0
	for seed := range seeds(1500) {
		size := testday.Size{Doors: 1 + int(seed%5), Origins: int(seed % 7), Destinations: 1 + int(seed%11), Timed: seed%2 == 0, Fleets: true}
		day, plan := testday.WithPlan(rand.New(rand.NewPCG(seed, 0)), size)
		if !evaluate(t, day, plan).Feasible {
			continue
		}
		checked++
		for _, d := range day.Destinations {
			d.DropCost = nil
		}
		if proofs := validate(t, day).Violations; len(proofs) > 0 {
			t.Errorf("seed %d is feasible, against %v", seed, proofs)
		}
	}
	if checked < 500 {
		t.Errorf("only %d days had a plan to check", checked)
	}
}

// A wrong proof would show first where a day has only just become impossible, so each is squeezed down to there.
func TestNoProofAgainstAFeasibleFleetDay(t *testing.T) {
	t.Parallel()
	proved := map[pb.ViolationKind]int{}
	for seed := range seeds(600) {
		day := tinyFleetDay(seed, seed%2 == 0)
		proofs := validate(t, day).Violations
		for rng := rand.New(rand.NewPCG(seed, 1)); len(proofs) == 0; proofs = validate(t, day).Violations {
			squeeze(rng, day)
		}
		if plan, complete := enumerateFleet(t, day); plan != nil {
			t.Errorf("seed %d is feasible, against %v", seed, proofs)
		} else if complete {
			proved[proofs[0].Kind]++
		}
	}
	t.Log(proved)
	for _, kind := range append([]pb.ViolationKind{
		pb.ViolationKind_VIOLATION_KIND_SHIFT, pb.ViolationKind_VIOLATION_KIND_MAX_DURATION, pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY,
	}, timeKinds...) {
		if proved[kind] < 2 {
			t.Errorf("only %d days had a proof of %v to check", proved[kind], kind)
		}
	}
}

// squeeze tightens one limit of a tinyFleetDay by one step.
func squeeze(rng *rand.Rand, day *pb.Instance) {
	shorten := func(w *pb.TimeWindow) {
		if w != nil {
			w.Latest = new(max(w.Earliest, w.GetLatest()-1))
		}
	}
	v, d := day.Fleet[rng.IntN(len(day.Fleet))], day.Destinations[rng.IntN(len(day.Destinations))]
	switch table := day.Dock.Timetable; rng.IntN(12) {
	case 0:
		d.DropCost = nil
	case 1:
		v.Capacity = new(max(0, v.GetCapacity()-0.5))
	case 2, 3:
		shorten(v.Shift)
	case 4, 5:
		if table != nil {
			table.Loading.PerUnit += 2
		}
	case 6:
		d.ServiceTime++
	default:
		shorten(day.Dock.TimeWindow)
	}
}

func TestAdviceAndReasonsKnowFleetsAndStops(t *testing.T) {
	// Two vans of 3 hold 6 in all, and no two of the three orders of 2.
	shortDay := func() *pb.Instance {
		day := roadDay(5, at(1, 0), at(2, 0), at(3, 0))
		day.Fleet = []*pb.Vehicle{{Id: "van", Count: new(int32(2)), Capacity: new(3.0)}}
		for _, s := range day.Shipments {
			s.Quantity = 2
		}
		return day
	}
	says := func(got, want string) {
		t.Helper()
		if !strings.Contains(got, want) {
			t.Errorf("%q does not say %q", got, want)
		}
	}
	day := shortDay()
	says(solve(t, day, brief()).Advice, `A higher "max trips"`)
	day.Fleet[0].MaxTrips = new(int32(2))
	wantFeasible(t, solve(t, day, brief()))

	day = shortDay()
	onlyVans(0, 1, 2)(day, nil)
	says(solve(t, day, brief()).Advice, "Every truck that the destinations in trouble allow is out")
	day.Destinations[2].DropCost = new(50.0)
	plan := readPlan("IN < S; OUT/van > A; OUT/van > B")
	says(evaluate(t, day, plan).Plan.Unserved[0].Reason, "no door and truck that it allows have room")
	day.Destinations[2].MaxVisits = new(int32(2))
	says(evaluate(t, day, plan).Plan.Unserved[0].Reason, "drop cost")
}
