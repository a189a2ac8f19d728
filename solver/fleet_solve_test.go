package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

// wantFleetEnumerated reports whether the enumeration, which may be incomplete, had an answer.
func wantFleetEnumerated(t *testing.T, missed *misses, seed uint64) bool {
	day := tinyFleetDay(seed, seed%2 == 0)
	best, complete := enumerateFleet(t, day)
	switch r := solve(t, day, brief()); {
	case best != nil && complete:
		missed.wantOptimum(t, r, best.TotalCost)
	case best != nil:
		missed.wantAtMost(t, r, best.TotalCost)
	case complete:
		missed.wantOptimum(t, r, math.Inf(1))
	}
	return best != nil || complete
}

// fleetDay has up to 30 stops, and comes with a plan that is mostly feasible and far from the best.
func fleetDay(seed uint64) (*pb.Instance, *pb.Plan) {
	size := testday.Size{Doors: 3 + int(seed%5), Origins: 1 + int(seed/2%6), Destinations: 2 + int(seed%29), Timed: seed%2 == 0, Fleets: true}
	return testday.WithPlan(rand.New(rand.NewPCG(seed, 2)), size)
}

// onFleetStarts gives f the days whose hidden plan is feasible, with that plan as evaluated.
func onFleetStarts(t *testing.T, f func(t *testing.T, rng *rand.Rand, day *pb.Instance, start *pb.Plan)) {
	t.Parallel()
	starts := 0
	for seed := range seeds(40) {
		day, hidden := fleetDay(seed)
		if got := evaluate(t, day, hidden); got.Feasible {
			starts++
			t.Run(fmt.Sprint(seed), func(t *testing.T) { f(t, rand.New(rand.NewPCG(seed, 3)), day, got.Plan) })
		}
	}
	if starts < 20 {
		t.Errorf("only %d days gave a feasible start", starts)
	}
}

func TestTrial_FleetPlansPassTheOutsideChecker(t *testing.T) {
	t.Parallel()
	tr := newTrial(t)
	for seed := range seeds(60) {
		day, _ := fleetDay(seed)
		if r := solve(t, day, &pb.Options{Iterations: new(int64(1500)), Chains: 1 + int32(seed%3)}); feasible(r) {
			tr.add(day, &pb.EvaluateResponse{Feasible: true, Plan: r.Plan})
		}
	}
	if tr.wantAgreement(t, 0); len(tr.judged) < 30 {
		t.Errorf("only %d days got a feasible plan", len(tr.judged))
	}
}

func TestFeasibleFleetStartIsNeverMadeWorse(t *testing.T) {
	onFleetStarts(t, func(t *testing.T, _ *rand.Rand, day *pb.Instance, start *pb.Plan) {
		for _, iterations := range []int64{1, 1000, 1, 50} {
			r := solve(t, day, briefFrom(start, iterations))
			wantNoWorse(t, r, start)
			start = r.Plan
		}
	})
}

// visitsOf spells a route's stops with their parts, leaving out the destinations that a plan does not serve.
func visitsOf(r *pb.Route, unserved []*pb.Unserved) string {
	var visits []string
	for _, stop := range r.Stops {
		if slices.ContainsFunc(unserved, func(u *pb.Unserved) bool { return u.Destination == stop.Destination }) {
			continue
		}
		var parts []string
		for _, part := range stop.Parts {
			parts = append(parts, fmt.Sprintf("%.9g of %d", part.Quantity, part.Shipment))
		}
		slices.Sort(parts)
		visits = append(visits, fmt.Sprint(stop.Destination, parts))
	}
	return strings.Join(visits, " ")
}

func TestKeepRoutesKeepsStopsAndParts(t *testing.T) {
	onFleetStarts(t, func(t *testing.T, _ *rand.Rand, day *pb.Instance, start *pb.Plan) {
		routesOf := func(plan *pb.Plan) (routes []string) {
			for _, r := range plan.Routes {
				if visits := visitsOf(r, start.Unserved); visits != "" {
					routes = append(routes, visits)
				}
			}
			return slices.Sorted(slices.Values(routes))
		}
		routesOnly := &pb.Plan{}
		for _, r := range start.Routes {
			routesOnly.Routes = append(routesOnly.Routes, &pb.Route{Stops: r.Stops})
		}
		for _, plan := range []*pb.Plan{start, routesOnly} {
			options := briefFrom(plan, 1000)
			options.KeepRoutes = true
			r := solve(t, day, options)
			if plan == start {
				wantNoWorse(t, r, start)
			}
			if got, want := routesOf(r.Plan), routesOf(start); !slices.Equal(got, want) {
				t.Errorf("got the routes %q, want %q", got, want)
			}
		}
	})
}

// heldAt spells all that a plan has at a door, without order.
func heldAt(plan *pb.Plan, door string) (held []string) {
	for _, in := range plan.Inbound {
		if in.Door == door {
			held = append(held, in.Origins...)
		}
	}
	for _, r := range plan.Routes {
		if r.Door == door {
			held = append(held, r.Vehicle+" "+visitsOf(r, nil))
		}
	}
	return slices.Sorted(slices.Values(held))
}

func TestLockedDoorsKeepTheirTripsAndParts(t *testing.T) {
	onFleetStarts(t, func(t *testing.T, rng *rand.Rand, day *pb.Instance, start *pb.Plan) {
		options := briefFrom(start, 1000)
		for _, door := range day.Dock.Doors {
			if door.Mode != pb.DoorMode_DOOR_MODE_CLOSED && rng.IntN(3) == 0 {
				options.LockedDoors = append(options.LockedDoors, door.Id)
			}
		}
		r := solve(t, day, options)
		wantNoWorse(t, r, start)
		for _, door := range options.LockedDoors {
			if got, want := heldAt(r.Plan, door), heldAt(start, door); !slices.Equal(got, want) {
				t.Errorf("door %s has %q, want %q", door, got, want)
			}
			// Without a changeover, stays of no length may share an instant, and then show no order.
			if got, want := queueAt(r.Plan, door), queueAt(start, door); day.Dock.Timetable.GetChangeover() > 0 && got != want {
				t.Errorf("door %s has the queue %q, want %q", door, got, want)
			}
		}
	})
}

// changeFleetDay changes one thing that a plan with trips and parts relies on.
func changeFleetDay(rng *rand.Rand, day *pb.Instance) {
	v, d := day.Fleet[rng.IntN(len(day.Fleet))], day.Destinations[rng.IntN(len(day.Destinations))]
	switch change := rng.IntN(7); {
	case change == 0:
		v.MaxTrips = nil
	case change == 1:
		d.MaxVisits = nil
	case change == 2:
		d.Pickup = float64(rng.IntN(3))
	case change == 3:
		d.AllowedVehicles = []string{v.Id}
	case change == 4 || len(day.Shipments) == 0:
		day.Shipments = slices.Insert(day.Shipments, 0, &pb.Shipment{Origin: day.Origins[0].Id, Destination: d.Id, Quantity: 1.5})
	case change == 5:
		day.Shipments[rng.IntN(len(day.Shipments))].Quantity *= 0.6
	default:
		day.Shipments = day.Shipments[1:]
	}
}

// The changed day may be impossible, so a feasible plan is asked for only once its limits are lifted.
func TestStaleFleetStartIsRepaired(t *testing.T) {
	onFleetStarts(t, func(t *testing.T, rng *rand.Rand, day *pb.Instance, start *pb.Plan) {
		day = proto.CloneOf(day)
		for range 4 {
			changeFleetDay(rng, day)
		}
		for _, v := range solve(t, day, briefFrom(start, 300)).Violations {
			if v.Kind == pb.ViolationKind_VIOLATION_KIND_PARTS || v.Kind == pb.ViolationKind_VIOLATION_KIND_PICKUP || v.Kind == pb.ViolationKind_VIOLATION_KIND_TRIPS {
				t.Errorf("the plan is still stale: %v", v)
			}
		}
		dropDeadlines(day)
		for _, v := range day.Fleet {
			v.Count, v.Capacity, v.ExtraCapacities, v.MaxDistance, v.MaxDuration, v.Shift = nil, nil, nil, nil, nil, nil
		}
		for _, d := range day.Destinations {
			d.TimeWindows = nil
		}
		for _, door := range day.Dock.Doors {
			door.Capacity, door.MaxTrucks = nil, new(int32(40))
		}
		wantFeasible(t, solve(t, day, briefFrom(start, 3000)))
	})
}
