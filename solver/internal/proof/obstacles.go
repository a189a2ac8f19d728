package proof

import (
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

// surelyJudged is how many truck types are held against destinations even if nobody waits. It takes some milliseconds.
const surelyJudged = 20_000

// hurried reports whether the obstacles of further destinations go unseen.
func (pr *prover) hurried() bool { return pr.judged > surelyJudged && pr.Abandoned() }

// Obstacles returns a function that lists why no plan of the day can serve a destination.
func Obstacles(p *problem.Problem) func(n int) violation.List { return newProver(p).obstacles }

// obstacles lists why no plan can serve the destination.
func (pr *prover) obstacles(n int) violation.List {
	pr.judged += len(pr.Fleet)
	if pr.hurried() {
		return nil
	}
	var proofs violation.List
	place, truck := &pr.Places[n], pr.bestTruckFor(n)
	pr.needDoors(&proofs, n)
	switch {
	case pr.bestTruck.Count == 0:
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_VEHICLE_COUNT, violation.AtDestination(place.ID), 1, 0,
			"destination %s needs a truck, and the fleet has none", place.Label())
	case truck.Count == 0:
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_VEHICLE_NOT_ALLOWED, violation.AtDestination(place.ID), 1, 0,
			`destination %s needs a truck, and each of its "allowed vehicles" has a "count" of 0`, place.Label())
	default:
		soonest := pr.earliest(n)
		if proofs = slices.Concat(proofs, pr.tooLarge(n, truck), pr.outOfReach(n, truck, soonest)); proofs == nil && len(pr.Fleet) > 1 {
			return pr.noTypeSuits(n, soonest.ofFirstVisit())
		}
	}
	return proofs
}

// bestTruckFor has the loosest of each limit among the trucks that may visit a destination.
func (pr *prover) bestTruckFor(n int) *problem.Vehicle {
	if allowed := pr.Places[n].Vehicles; allowed != nil {
		return pr.loosest(allowed.Has)
	}
	return pr.bestTruck
}

// loosest is a truck that can do whatever one of these types can. Its Count is 0 if none of them exists.
func (pr *prover) loosest(among func(v int) bool) *problem.Vehicle {
	never := math.Inf(1)
	best := &problem.Vehicle{Extra: make([]float64, len(pr.Measures)), Shift: problem.Window{Earliest: never}, BreakLength: never}
	for i := range pr.Fleet {
		v := &pr.Fleet[i]
		if v.Count == 0 || !among(i) {
			continue
		}
		best.Count, best.Capacity, best.Open = max(best.Count, v.Count), max(best.Capacity, v.Capacity), best.Open || v.Open
		best.MaxDistance, best.MaxDuration = max(best.MaxDistance, v.MaxDistance), max(best.MaxDuration, v.MaxDuration)
		best.Shift = problem.Window{Earliest: min(best.Shift.Earliest, v.Shift.Earliest), Latest: max(best.Shift.Latest, v.Shift.Latest)}
		best.BreakAfter, best.BreakLength = max(best.BreakAfter, v.BreakAfter), min(best.BreakLength, v.BreakLength)
		for m, limit := range v.Extra {
			best.Extra[m] = max(best.Extra[m], limit)
		}
	}
	return best
}

// ThatItAllows follows a word for trucks in a message about a destination.
func ThatItAllows(place *problem.Place) string {
	if place.Vehicles == nil {
		return ""
	}
	return " that it allows"
}

// shortcomings words each obstacle as a fault of one vehicle type.
var shortcomings = map[pb.ViolationKind]string{
	pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY: `has too little "capacity"`,
	pb.ViolationKind_VIOLATION_KIND_EXTRA_CAPACITY:   "has too low a limit on a further load",
	pb.ViolationKind_VIOLATION_KIND_NO_ROAD:          "has no road back",
	pb.ViolationKind_VIOLATION_KIND_TIME_WINDOW:      "cannot be there before its window closes",
	pb.ViolationKind_VIOLATION_KIND_DOCK_HOURS:       "cannot keep to the dock's hours",
	pb.ViolationKind_VIOLATION_KIND_SHIFT:            `cannot do it within its "shift"`,
	pb.ViolationKind_VIOLATION_KIND_MAX_DISTANCE:     `would pass its "max distance"`,
	pb.ViolationKind_VIOLATION_KIND_MAX_DURATION:     `would pass its "max duration"`,
}

// noTypeSuits proves that each type falls short in a way of its own: the large one is too slow, and the fast one too small.
func (pr *prover) noTypeSuits(n int, soonest earliest) (proofs violation.List) {
	place := &pr.Places[n]
	var faults []mention.Text
	var first *violation.Entry
	reaches := make([]bool, len(pr.Fleet))
	for v := range pr.Fleet {
		truck := &pr.Fleet[v]
		if truck.Count == 0 || !place.Vehicles.Has(v) {
			continue
		}
		found := pr.outOfReach(n, truck, soonest)
		if reaches[v] = found == nil; reaches[v] {
			found = pr.tooLarge(n, truck)
		}
		if found == nil {
			return nil
		}
		if faults = append(faults, mention.Sprintf("type %s %s", truck.Label(), shortcomings[found[0].Kind])); first == nil {
			first = found[0]
		}
	}
	// Several visits may use several types.
	if together := pr.loosest(func(v int) bool { return reaches[v] }); place.MaxVisits == 1 || together.Count == 0 || pr.tooLarge(n, together) != nil {
		proofs.Add(first.Kind, violation.AtDestination(place.ID), first.Amount, first.Limit, "no truck%s can serve destination %s: %s", ThatItAllows(place), place.Label(), mention.Few(faults))
	}
	return proofs
}
