package solver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// storesDay is in hours, and has no timetable. The floor's plan is good, but not the best.
func storesDay(t *testing.T) (*pb.Instance, *pb.Options) {
	day := readInstance(t, "testdata/stores.json")
	options := from(`3 > 0110 0140; 5 > 0119 0170 0176; 8 > 0116 0173 0143; 8 > 0218 0185 0182 0158; 12 > 0107 0200 0137 0122`)
	for _, r := range options.Start.Routes {
		r.Vehicle = "18t rigid"
	}
	options.Start.Routes[4].Vehicle = "Artic"
	options.Start.Inbound = []*pb.Inbound{
		{Door: "4", Origins: []string{"Crisps", "Meat"}}, {Door: "6", Origins: []string{"Crème Fraîche", "Growers' Salads"}},
		{Door: "9", Origins: []string{"Dairy North", "Bakery"}}, {Door: "11", Origins: []string{"Sandwiches", "Soft Drinks"}},
	}
	options.Start, options.Replan = evaluate(t, day, options.Start).Plan, true
	return day, options
}

// wantChanges compares with lines of "KIND subject".
func wantChanges(t *testing.T, changes []*pb.Change, want ...string) {
	t.Helper()
	var got []string
	for _, c := range changes {
		got = append(got, strings.TrimPrefix(c.Kind.String(), "CHANGE_KIND_")+" "+c.Subject)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %q", changes, want)
	}
}

func TestACancelledOrderChangesNothingElse(t *testing.T) {
	for chains := range int32(3) {
		day, options := storesDay(t)
		day.Shipments = slices.DeleteFunc(day.Shipments, func(s *pb.Shipment) bool { return s.Origin == "Crème Fraîche" && s.Destination == "0140" })
		options.Chains = chains + 1
		r := solve(t, day, options)
		wantFeasible(t, r)
		wantChanges(t, r.Changes)
		wantChanges(t, r.Adjustments, "ROUTE_LOAD 1", "ORIGIN_LOAD Crème Fraîche")
		if perStop := options.Start.TotalCost / 16; r.GetChangeCost() < 0.45*perStop || r.GetChangeCost() > 0.55*perStop || !near(r.GetStartCost(), r.Plan.TotalCost) {
			t.Errorf("a change costs %v at %v a stop; before %v, after %v", r.GetChangeCost(), perStop, r.GetStartCost(), r.Plan.TotalCost)
		}
	}
}

// So brief a search misses that plan on about one seed in five.
func TestALateTruckReordersOnlyTheRouteThatNeedsIt(t *testing.T) {
	day, options := storesDay(t)
	day.Origins[3].ReadyTime = 8.5
	if evaluate(t, day, options.Start).Feasible {
		t.Fatal("the old plan still holds")
	}
	missed := allowMisses(t, seeds(11))
	for seed := range seeds(30) {
		options.Seed = &seed
		r := solve(t, day, options)
		wantFeasible(t, r)
		if len(r.Changes) > 0 {
			missed.add(t, "seed %d makes the changes %v", seed, r.Changes)
			continue
		}
		wantChanges(t, slices.DeleteFunc(r.Adjustments, func(c *pb.Change) bool { return c.Kind == pb.ChangeKind_CHANGE_KIND_ROUTE_DEPARTURE }), "ROUTE_ORDER 5")
	}
}

func TestAClosedDoorMovesOnlyItsTrucks(t *testing.T) {
	day, options := storesDay(t)
	day.Dock.Doors[7].Mode = pb.DoorMode_DOOR_MODE_CLOSED
	r := solve(t, day, options)
	wantFeasible(t, r)
	slices.SortFunc(r.Changes, func(a, b *pb.Change) int { return strings.Compare(a.Subject, b.Subject) })
	wantChanges(t, r.Changes, "ROUTE_DOOR 3", "ROUTE_DOOR 4")

	options.Now = new(8.0) // route 4 has left
	r = solve(t, day, options)
	wantFeasible(t, r)
	wantChanges(t, r.Changes, "ROUTE_DOOR 3")
}

func TestADayThatCannotBeKeptSaysWhoIsLateAndWhy(t *testing.T) {
	day, options := storesDay(t)
	day.Origins[3].ReadyTime, options.Now = 10.5, new(7.5)
	r := solve(t, day, options)
	if feasible(r) || len(r.Delays) == 0 || len(r.Plan.Unserved) > 0 {
		t.Fatalf("got %v with the delays %v", r.Status, r.Delays)
	}
	var broken, told []string
	for _, v := range evaluate(t, day, r.Plan).Violations {
		broken = append(broken, fmt.Sprintf("%v %s %.6f", v.Kind, v.Subject, v.Amount-v.Limit))
	}
	for _, d := range r.Delays {
		told = append(told, fmt.Sprintf("%v %s %.6f", pb.ViolationKind_VIOLATION_KIND_TIME_WINDOW, d.Destination, d.Lateness))
		if d.Origin != "Sandwiches" || !strings.Contains(d.Message, "Sandwiches, which arrives at 10:30") {
			t.Errorf("got %v", d)
		}
	}
	if slices.Sort(broken); !slices.Equal(broken, slices.Sorted(slices.Values(told))) {
		t.Errorf("the delays are %q, and the violations %q", told, broken)
	}
}

// On about one seed in fifteen, the search for the start misses a cheaper plan, which the re-plan is right to change to.
func TestACancelledOrderLeavesATimetableAlone(t *testing.T) {
	t.Parallel()
	missed := allowMisses(t, seeds(1))
	for seed := range seeds(3) {
		day := readInstance(t, "../examples/morning.json")
		start := solve(t, day, &pb.Options{Iterations: new(int64(60_000)), Chains: 1, Seed: &seed}).Plan
		day.Shipments[0].Quantity /= 2
		r := solve(t, day, &pb.Options{Start: start, Replan: true, Iterations: new(int64(10_000)), Chains: 1})
		wantFeasible(t, r)
		if r.Plan.TotalCost+r.GetChangeCost()*float64(len(r.Changes)) < r.GetStartCost()*(1-1e-9) {
			missed.add(t, "seed %d gives a start that %v improves", seed, slices.Concat(r.Changes, r.Adjustments))
			continue
		}
		wantChanges(t, r.Changes)
		if len(r.Adjustments) != 2 || r.Adjustments[0].Kind != pb.ChangeKind_CHANGE_KIND_ROUTE_LOAD || r.Adjustments[1].Kind != pb.ChangeKind_CHANGE_KIND_ORIGIN_LOAD {
			t.Errorf("seed %d: got %v", seed, r.Adjustments)
		}
	}
}

func TestAStatedChangeCostIsWeighedExactly(t *testing.T) {
	// Unloading across from the route saves 5 x 4.
	for price, want := range map[float64]float64{19: 38, 21: 58} {
		day, options := smallDay(), from("L1 < S1 S2; R2 > A B")
		options.ChangeCost = &price
		r := solve(t, day, options)
		if wantCost(t, r, want); r.GetChangeCost() != price || len(r.Changes) != int(58-want)/20 || !near(r.GetStartCost(), 58) {
			t.Errorf("at %v: got %v", price, r)
		}
	}
}

func TestCompareCountsBothModesFromTheStart(t *testing.T) {
	day, options := storesDay(t)
	c, err := solver.Compare(t.Context(), day, options)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range []*pb.Result{c.Exclusive, c.Mixed} {
		wantFeasible(t, r)
		diff, err := solver.Diff(day, options.Start, r.Plan)
		if err != nil || !proto.Equal(&pb.Result{Changes: diff.Changes}, &pb.Result{Changes: r.Changes}) || r.GetChangeCost() != c.Exclusive.GetChangeCost() {
			t.Errorf("got %v at %v each; Diff gives %v, %v", r.Changes, r.GetChangeCost(), diff.GetChanges(), err)
		}
	}
	if wantChanges(t, c.Mixed.Changes); len(c.Exclusive.Changes) == 0 {
		t.Error("the start mixes the sides, and the exclusive mode changed nothing")
	}
}

func TestBadReplanOptions(t *testing.T) {
	start := readPlan("L1 < S1 S2; R1 > A B")
	for _, c := range []struct {
		options *pb.Options
		field   string
	}{
		{&pb.Options{Replan: true}, "options.replan"},
		{&pb.Options{ChangeCost: new(0.0)}, "options.changeCost"},
		{&pb.Options{Now: new(1.0)}, "options.now"},
		{&pb.Options{Start: start, ChangeCost: new(-1.0)}, "options.changeCost"},
		{&pb.Options{Start: start, Replan: true, Engine: pb.Engine_ENGINE_EXACT}, "options.replan"},
	} {
		_, err := solver.Solve(t.Context(), smallDay(), c.options, nil)
		wantFields(t, err, c.field)
	}
}
