package solver_test

import (
	"fmt"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func from(start string, lockedDoors ...string) *pb.Options {
	options := brief()
	options.Start, options.LockedDoors = readPlan(start), lockedDoors
	return options
}

func wantNoWorse(t *testing.T, r *pb.Result, start *pb.Plan) {
	t.Helper()
	if wantFeasible(t, r); r.Plan.TotalCost > start.TotalCost*(1+1e-12) {
		t.Errorf("a start that costs %v became %v", start.TotalCost, r.Plan.TotalCost)
	}
}

func TestStaleStartIsRepairedWithWarnings(t *testing.T) {
	for _, c := range []struct{ start, warning, id string }{
		{"L1 < S1 S9 S2; R1 > A B", "origins that are gone", "S9"},
		{"L1 < S1 S2; R1 > A Z B", "destinations that are gone", "Z"},
		{"L9 < S1 S2; R1 > A B", "doors that are gone", "L9"},
		{"L1 < S1 S2; R9 > A B", "doors that are gone", "R9"},
		{"L1 < S1 S2; R2 > A B", "doors that may not take it", "R2"},
		{"L1 < S1 S2; L1 > A B", "doors that may not take it", "L1"},
		{"L1 < S1 S2; R1/bus > A B", "vehicle types that are gone", "bus"},
		{"L1 < S1 S2; R1 > A B A", "first mention", "A"},
		{"L1 < S1; R1 > A B", "added origins", "S2"},
		{"L1 < S1 S2; R1 > A", "added destinations", "B"},
		{"", "added destinations", "A"},
	} {
		t.Run(c.start, func(t *testing.T) {
			day := smallDay()
			day.Dock.Doors[3].Mode = pb.DoorMode_DOOR_MODE_CLOSED
			r := solve(t, day, from(c.start))
			wantCost(t, r, 38)
			wantWarning(t, r.Warnings, c.warning, `"`+c.id+`"`)
		})
	}
}

func TestOverloadedStartIsRepaired(t *testing.T) {
	day := smallDay()
	setCapacities(day, 3, 3, 3, 3)
	wantCost(t, solve(t, day, from("L1 < S1 S2; R1 > A B")), 20+20)
}

func TestFeasibleStartIsNeverMadeWorse(t *testing.T) {
	starts := 0
	for seed := range uint64(12) {
		day := randomDay(seed, testday.Size{Doors: 8, Origins: 5, Destinations: 16, Core: seed%3 == 0})
		first := solve(t, day, brief())
		if !feasible(first) {
			continue
		}
		starts++
		for _, iterations := range []int64{1, 50, 2000} {
			for _, keep := range []bool{false, true} {
				t.Run(fmt.Sprint(seed, iterations, keep), func(t *testing.T) {
					options := &pb.Options{Start: first.Plan, KeepRoutes: keep, Iterations: &iterations, Chains: 2, Seed: new(uint64(9))}
					wantNoWorse(t, solve(t, day, options), first.Plan)
				})
			}
		}
	}
	if starts < 6 {
		t.Errorf("only %d of 12 days gave a feasible start", starts)
	}
}

func TestKeepRoutes(t *testing.T) {
	// C lies halfway between A and B. The order A B C is 5 + 8 + 4 + 3 long, and A C B is 18.
	for _, c := range []struct {
		name, start string
		cost        float64
		routes      []string
	}{
		{"doors are chosen afresh", "L1 < S1 S2; R2/van > A B C", 24 + 20, []string{"A B C"}},
		{"routes are not merged", "L1 < S1 S2; L2/van > A; R2/van > B C", 24 + 10 + 12, []string{"A", "B C"}},
		{"no doors, trucks or origins", "> C A B", 24 + 20, []string{"C A B"}},
		{"a new destination is fitted in", "> B A", 24 + 18, []string{"B C A"}},
		{"one that is gone is left out", "> A Z B C", 24 + 20, []string{"A B C"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			day, options := smallDay(), from(c.start)
			day.Destinations = append(day.Destinations, &pb.Destination{Id: "C", Location: at(3, 0)})
			day.Shipments = append(day.Shipments, &pb.Shipment{Origin: "S2", Destination: "C", Quantity: 1})
			day.Fleet = []*pb.Vehicle{{Id: "lorry", FixedCost: 9}, {Id: "van"}}
			options.KeepRoutes = true
			r := solve(t, day, options)
			wantCost(t, r, c.cost)
			wantRoutes(t, r, c.routes...)
		})
	}
}

func TestKeptRouteThatBreaksARuleIsReported(t *testing.T) {
	day, options := smallDay(), from("> A B")
	day.Destinations[1].TimeWindow, options.KeepRoutes = window(0, 12), true
	r := solve(t, day, options)
	if wantRoutes(t, r, "A B"); feasible(r) {
		t.Errorf("got %v", r.Status)
	}
	wantViolations(t, r.Violations, "TIME_WINDOW B 13 12")
}

func TestLockedDoors(t *testing.T) {
	for _, c := range []struct {
		name, start, locked string
		cost                float64
		plan                string
	}{
		{"a locked truck takes no more", "L1 < S1 S2; R2 > A", "R2", 20 + 20, "L1 < S2; L2 < S1; R1 > B; R2 > A"},
		{"origins follow a locked truck", "L1 < S1 S2; R2 > B A", "R2", 38, "L2 < S1 S2; R2 > B A"},
		{"a locked inbound door takes no more", "L1 < S1; R1 > A B", "L1", 20 + 20, "L1 < S1; L2 < S2; R1 > A; R2 > B"},
		{"a locked empty door stays empty", "L1 < S1 S2; R2 > A B", "L2 R1 R2", 40 + 18, "L1 < S1 S2; R2 > A B"},
	} {
		t.Run(c.name, func(t *testing.T) {
			day := smallDay()
			day.ServiceMode = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE
			wantPlan(t, solve(t, day, from(c.start, strings.Fields(c.locked)...)), c.cost, c.plan)
		})
	}
}

func TestAllDoorsLockedReturnsAtOnce(t *testing.T) {
	const start = "L1 < S1 S2; R2 > B A"
	options := endless(from(start, "L1", "L2", "R1", "R2"))
	options.Iterations = nil
	r := solve(t, smallDay(), options)
	if wantPlan(t, r, 58, start); r.Iterations != 0 || r.StopReason != pb.StopReason_STOP_REASON_COMPLETED {
		t.Errorf("got %d iterations and %v", r.Iterations, r.StopReason)
	}

	options.Start = readPlan("L1 < S1 S2; R2 > B")
	if r = solve(t, smallDay(), options); feasible(r) || r.Iterations != 0 {
		t.Errorf("with a destination that has no door: got %v after %d iterations", r.Status, r.Iterations)
	}
	wantViolations(t, r.Violations, "DESTINATION_VISITS A 0 1")
}

func TestLockedDoorsHoldOnRandomDays(t *testing.T) {
	atDoors := func(plan *pb.Plan, doors []string) (parts []string) {
		for _, door := range doors {
			for part := range strings.SplitSeq(spell(plan), "; ") {
				if strings.HasPrefix(part, door+" ") || strings.HasPrefix(part, door+"/") {
					parts = append(parts, part)
				}
			}
		}
		return parts
	}
	starts := 0
	for seed := range uint64(20) {
		day, options := randomDay(seed, testday.Size{Doors: 8, Origins: 5, Destinations: 12}), brief()
		options.Iterations = new(int64(300))
		if first := solve(t, day, options); feasible(first) {
			starts++
			options.Start, options.LockedDoors, options.Iterations = first.Plan, []string{"D1", "D2", "D5"}, new(int64(5000))
			r := solve(t, day, options)
			wantNoWorse(t, r, first.Plan)
			if got, want := fmt.Sprint(atDoors(r.Plan, options.LockedDoors)), fmt.Sprint(atDoors(first.Plan, options.LockedDoors)); got != want {
				t.Errorf("seed %d: the locked doors hold %s, want %s", seed, got, want)
			}
		}
	}
	wantCases(t, "days gave a feasible start", starts, 14)
}

func TestLockingAClosedDoorIsBadInput(t *testing.T) {
	day := smallDay()
	day.Dock.Doors[2].Mode = pb.DoorMode_DOOR_MODE_CLOSED
	_, err := solver.Solve(t.Context(), day, from("L1 < S1 S2; R1 > A B", "R1"), nil)
	wantFields(t, err, "options.lockedDoors")
}
