package solver_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func hiddenFleetPlan(seed uint64) (*pb.Instance, *pb.Plan) {
	size := testday.Size{Doors: 2 + int(seed%7), Origins: 1 + int(seed%3), Destinations: 1 + int(seed%11), Timed: seed%2 == 0, Fleets: true}
	return testday.WithPlan(rand.New(rand.NewPCG(seed, 0)), size)
}

// disturbFleet changes one of a route's decisions, or leaves it to the evaluator.
func disturbFleet(rng *rand.Rand, day *pb.Instance, plan *pb.Plan) {
	r, other := plan.Routes[rng.IntN(len(plan.Routes))], plan.Routes[rng.IntN(len(plan.Routes))]
	stop, shift := r.Stops[rng.IntN(len(r.Stops))], []float64{-20, -3, -0.01, 0.01, 1, 25}[rng.IntN(6)]
	switch choice := rng.IntN(15); {
	case choice == 0:
		r.Departure = new(max(0, r.GetDeparture()+shift))
	case choice == 1:
		r.Departure, r.Breaks = new(max(0, r.GetDeparture()+shift)), nil
	case choice == 2:
		r.Departure = nil
	case choice == 3:
		r.LoadStart, r.Departure, r.Breaks = nil, nil, nil
	case choice == 4:
		r.Vehicle, r.Truck, r.Trip = day.Fleet[rng.IntN(len(day.Fleet))].Id, 0, 0
	case choice == 5:
		r.Vehicle, r.Truck, r.Trip, r.LoadStart, r.Departure, r.Breaks = other.Vehicle, other.Truck, other.Trip+1, nil, nil, nil
	case choice == 6:
		r.Trip, other.Trip = other.Trip, r.Trip
	case choice == 7:
		stop.Pickup = !stop.Pickup
	case choice == 8:
		start := stop.GetArrival() + max(0, shift)
		r.Breaks = append(r.Breaks, &pb.Break{Start: start, End: start + 30})
	case choice == 9 && len(r.Stops) > 1 && r != other:
		r.Stops, other.Stops = slices.DeleteFunc(r.Stops, func(s *pb.Stop) bool { return s == stop }), append(other.Stops, stop)
	case choice < 12 && len(stop.Parts) > 0:
		part := stop.Parts[rng.IntN(len(stop.Parts))]
		if part.Quantity = max(0, part.Quantity-0.5); choice == 11 {
			stop.Parts = append(stop.Parts, &pb.Part{Shipment: part.Shipment, Quantity: 0.5})
		}
	case choice < 14 && len(r.Breaks) > 0:
		b := r.Breaks[rng.IntN(len(r.Breaks))]
		if b.End = max(0, b.End+shift); choice == 13 || b.End < b.Start {
			b.Start = max(0, b.Start+shift)
		}
	default:
		rng.Shuffle(len(r.Stops), func(a, b int) { r.Stops[a], r.Stops[b] = r.Stops[b], r.Stops[a] })
	}
}

// eachFleetPlan evaluates the hidden plans of random days, as they are and disturbed.
func eachFleetPlan(t *testing.T, days, plans int, f func(seed uint64, day *pb.Instance, got *pb.EvaluateResponse)) {
	t.Helper()
	for seed := range uint64(days) {
		day, hidden := hiddenFleetPlan(seed)
		rng, first := rand.New(rand.NewPCG(seed, 1)), evaluate(t, day, hidden)
		f(seed, day, first)
		for k := range plans {
			plan := proto.CloneOf(first.Plan)
			for range 1 + k%2 {
				disturbFleet(rng, day, plan)
			}
			f(seed, day, evaluate(t, day, plan))
		}
	}
}

func TestTrial_EvaluateAgreesWithTheOutsideCheckerOnFleets(t *testing.T) {
	t.Parallel()
	tr := newTrial(t)
	eachFleetPlan(t, 400, 10, func(_ uint64, day *pb.Instance, got *pb.EvaluateResponse) { tr.add(day, got) })
	tr.wantAgreement(t, 1000, pb.ViolationKind_VIOLATION_KIND_TRIPS, pb.ViolationKind_VIOLATION_KIND_SHIFT,
		pb.ViolationKind_VIOLATION_KIND_BREAK, pb.ViolationKind_VIOLATION_KIND_VEHICLE_NOT_ALLOWED, pb.ViolationKind_VIOLATION_KIND_PARTS,
		pb.ViolationKind_VIOLATION_KIND_PICKUP, pb.ViolationKind_VIOLATION_KIND_TOO_EARLY, pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY)
}

func TestAnEvaluatedFleetPlanEvaluatesToItself(t *testing.T) {
	t.Parallel()
	eachFleetPlan(t, 400, 6, func(seed uint64, day *pb.Instance, got *pb.EvaluateResponse) {
		if again := evaluate(t, day, got.Plan); !proto.Equal(again.Plan, got.Plan) || again.Feasible != got.Feasible {
			t.Fatalf("seed %d: %v\nbecame %v", seed, got, again)
		}
	})
}

func TestHalfStatedTimesAreCompletedAtNoLoss(t *testing.T) {
	t.Parallel()
	const days = 1500
	feasible := 0
	for seed := range uint64(days) {
		day, hidden := hiddenFleetPlan(seed)
		whole := evaluate(t, day, hidden)
		if !whole.Feasible {
			continue
		}
		feasible++
		for name, forget := range map[string]func(*pb.Route){
			"departures": func(r *pb.Route) { r.Departure = nil },
			"breaks":     func(r *pb.Route) { r.Breaks = nil },
		} {
			plan := proto.CloneOf(whole.Plan)
			for _, r := range plan.Routes {
				forget(r)
			}
			if got := evaluate(t, day, plan); !got.Feasible || !near(got.Plan.TotalCost, whole.Plan.TotalCost) {
				t.Errorf("seed %d: without %s, a cost of %v became %v, with %v", seed, name, whole.Plan.TotalCost, got.Plan.TotalCost, got.Violations)
			}
		}
	}
	if feasible < days*3/4 {
		t.Errorf("only %d of %d hidden plans are feasible", feasible, days)
	}
}
