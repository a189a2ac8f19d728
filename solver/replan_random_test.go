package solver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

// events each befall a day that has a plan, at some time.
var events = []func(rng *rand.Rand, day *pb.Instance, now float64){
	func(*rand.Rand, *pb.Instance, float64) {},
	func(rng *rand.Rand, day *pb.Instance, _ float64) {
		if len(day.Shipments) > 0 {
			i := rng.IntN(len(day.Shipments))
			day.Shipments = slices.Delete(day.Shipments, i, i+1)
		}
	},
	func(rng *rand.Rand, day *pb.Instance, now float64) {
		origin := day.Origins[rng.IntN(len(day.Origins))]
		origin.ReadyTime, origin.DueTime = max(origin.ReadyTime, now*(0.5+rng.Float64())), nil
	},
	func(rng *rand.Rand, day *pb.Instance, _ float64) {
		day.Dock.Doors[rng.IntN(len(day.Dock.Doors))].Mode = pb.DoorMode_DOOR_MODE_CLOSED
	},
}

// onEvents re-plans random days with every rule. Now is about when one of the start's routes leaves, or nil.
func onEvents(t *testing.T, check func(t *testing.T, event int, day *pb.Instance, options *pb.Options, r *pb.Result)) {
	planned := 0
	for seed := range seeds(96) {
		rng := rand.New(rand.NewPCG(seed, 17))
		day := testday.Random(rng, testday.Size{
			Doors: 3 + rng.IntN(5), Origins: 1 + rng.IntN(6), Destinations: 2 + rng.IntN(14), Timed: seed&4 != 0, Fleets: seed&8 != 0,
		})
		first := solve(t, day, &pb.Options{Iterations: new(int64(1500)), Chains: 1})
		if !feasible(first) || len(first.Plan.Routes) == 0 {
			continue
		}
		planned++
		options := &pb.Options{Start: first.Plan, Replan: true, Iterations: new(int64(3000)), Chains: 1 + int32(seed%5/4)}
		now := first.Plan.Routes[rng.IntN(len(first.Plan.Routes))].GetDeparture() * (0.8 + 0.4*rng.Float64())
		if seed%3 > 0 && now > 0 {
			options.Now = &now
		}
		if seed%7 == 0 {
			options.ChangeCost = new(rng.Float64())
		}
		event := int(seed % 4)
		events[event](rng, day, now)
		t.Run(fmt.Sprint(seed), func(t *testing.T) { check(t, event, day, options, solve(t, day, options)) })
	}
	wantCases(t, "days had a plan to mend", planned, seeds(72))
}

func TestTrucksKeepTheirNumbers(t *testing.T) {
	day, options := roadDay(2, at(3, 4), at(3, -4), at(3, -4)), from("IN < S; OUT/van > A; OUT/van > B C")
	day.Fleet, day.Destinations[0].Pickup = []*pb.Vehicle{{Id: "van", Capacity: new(2.0)}}, 1
	day.Dock.Doors = append(day.Dock.Doors, &pb.Door{Id: "SPARE", MaxTrucks: new(int32(2))})
	day.Dock.Handling = &pb.Dock_Matrix{Matrix: matrix(make([]float64, 3), make([]float64, 3), make([]float64, 3))}
	day.Dock.Doors[1].Mode = pb.DoorMode_DOOR_MODE_CLOSED
	options.Replan, options.Start.Routes[0].Truck, options.Start.Routes[1].Truck = true, 7, 3
	r := solve(t, day, options)
	wantFeasible(t, r)
	if wantChanges(t, r.Adjustments); len(r.Changes) != 2 {
		t.Errorf("got %v", r.Changes)
	}
}

func TestReplansOfRandomDays(t *testing.T) {
	stillGood := 0
	onEvents(t, func(t *testing.T, event int, day *pb.Instance, options *pb.Options, r *pb.Result) {
		start := options.Start
		if event == 0 {
			wantFeasible(t, r)
		}
		if held, err := solver.Evaluate(day, start); err == nil && held.Feasible && options.Now == nil {
			stillGood++
			wantFeasible(t, r)
			if got := r.Plan.TotalCost + r.GetChangeCost()*float64(len(r.Changes)); got > held.Plan.TotalCost*(1+1e-9) || !near(r.GetStartCost(), held.Plan.TotalCost) {
				t.Errorf("with its changes it costs %v, and the start %v, reported as %v", got, held.Plan.TotalCost, r.GetStartCost())
			}
		}
		diff, err := solver.Diff(day, start, r.Plan)
		if err != nil || !proto.Equal(&pb.Result{Changes: diff.Changes}, &pb.Result{Changes: r.Changes}) {
			t.Fatalf("Diff gives %v, %v; the result has %v", diff.GetChanges(), err, r.Changes)
		}
		if feasible(r) && !diff.Feasible && (event != 3 || options.Now == nil) {
			t.Errorf("Evaluate finds %v", messages(diff.Violations))
		}
		for _, v := range r.Violations { // whatever else is broken, the trucks never get in each other's way
			if v.Kind == pb.ViolationKind_VIOLATION_KIND_DOOR_CLASH && r.Status != pb.Status_STATUS_INFEASIBLE {
				t.Error(v.Message)
			}
		}
		if options.Now != nil {
			wantBegunKept(t, event == 2, withoutEmptyVisits(day, start, r.Plan), r.Plan, *options.Now)
		}
	})
	wantCases(t, "starts were still feasible, and free of a now", stillGood, seeds(16))
}

// withoutEmptyVisits leaves out the stops whose every part is cancelled, which no plan can state.
// A destination without any freight keeps one visit, which is the one that after has.
func withoutEmptyVisits(day *pb.Instance, plan, after *pb.Plan) *pb.Plan {
	plan = proto.CloneOf(plan)
	stays := func(route, destination string) bool {
		return slices.ContainsFunc(after.Routes, func(r *pb.Route) bool {
			return r.Id == route && slices.ContainsFunc(r.Stops, func(s *pb.Stop) bool { return s.Destination == destination && s.Quantity == 0 })
		})
	}
	plan.Routes = slices.DeleteFunc(plan.Routes, func(r *pb.Route) bool {
		r.Stops = slices.DeleteFunc(r.Stops, func(stop *pb.Stop) bool {
			ordered := func(part *pb.Part) bool {
				return slices.ContainsFunc(day.Shipments, func(s *pb.Shipment) bool {
					return s.Destination == stop.Destination && s.Origin == part.Origin && s.Id == part.Id
				})
			}
			return len(stop.Parts) > 0 && !slices.ContainsFunc(stop.Parts, ordered) && !stays(r.Id, stop.Destination)
		})
		return len(r.Stops) == 0
	})
	return plan
}

// wantBegunKept checks that all work before now is the start's and, unless a truck is late, that all of the start's is there.
func wantBegunKept(t *testing.T, late bool, start, plan *pb.Plan, now float64) {
	t.Helper()
	before := func(time *float64) bool { return time != nil && *time < now*(1-1e-9) }
	begun := func(plan *pb.Plan) (work []string) {
		for _, u := range plan.Unloadings {
			if before(u.Start) {
				work = append(work, fmt.Sprint(u.Origin, u.Door, *u.Start))
			}
		}
		for _, r := range plan.Routes {
			if before(r.LoadStart) {
				work = append(work, fmt.Sprint("loads ", r.Id, r.Door, r.Vehicle, r.Truck, r.Trip, *r.LoadStart))
			}
			if before(r.Departure) {
				work = append(work, fmt.Sprint("leaves ", r.Id, r.Door, r.Vehicle, r.Truck, r.Trip, *r.Departure))
			}
			if before(r.LoadStart) || before(r.Departure) {
				work = append(work, "stops "+r.Id+" "+stopsOf(r))
			}
		}
		slices.Sort(work)
		return work
	}
	was, is := begun(start), begun(plan)
	if slices.ContainsFunc(is, func(work string) bool { return !slices.Contains(was, work) }) || !late && len(is) != len(was) {
		t.Errorf("before %v the start has\n%q\nand the plan\n%q", now, was, is)
	}
}
