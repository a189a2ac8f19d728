package proof

import (
	"fmt"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

// partsMargin is for parts that fit, and add up to their order, only within their tolerance.
const partsMargin = 1 + 4*problem.Tolerance

// needDoors is needDoor for a destination, whose visits may use a door each.
func (pr *prover) needDoors(proofs *violation.List, n int) {
	place := &pr.Places[n]
	largest := pr.largestDoor(place.Allowed, outbound)
	if place.MaxVisits == 1 || largest < 0 {
		pr.needDoor(proofs, "destination", violation.AtDestination(place.ID), place.Label, place.Demand, largest)
		return
	}
	all := 0.0
	for d := 0; d < len(pr.Doors) && all < place.Demand; d++ {
		if pr.Doors[d].CanShip && place.Allowed.Has(d) {
			all += pr.Doors[d].Capacity
		}
	}
	if room := min(all, float64(place.MaxVisits)*largest); place.Demand > room*partsMargin {
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_DOOR_CAPACITY, violation.AtDestination(place.ID), place.Demand, room,
			`destination %s needs doors that take %v; with its "max visits" of %d, those that it may use take no more than %v`,
			place.Label(), place.Demand, place.MaxVisits, room)
	}
}

// tooLarge proves that such trucks cannot carry a destination's freight in the visits that it allows, or take its pickup.
func (pr *prover) tooLarge(n int, truck *problem.Vehicle) (proofs violation.List) {
	place := &pr.Places[n]
	prove := func(kind pb.ViolationKind, m int, need, limit float64) {
		if problem.Fits(need, limit) {
			return
		}
		of, largest := "", "the largest"+ThatItAllows(place)
		if m != problem.None {
			of = fmt.Sprintf(" of %q", pr.Measures[m])
		}
		visits, unit := pr.fewestVisits(n, m, need, limit)
		switch {
		case place.MaxVisits == 1:
			proofs.Add(kind, violation.AtDestination(place.ID), need, limit, "destination %s needs a truck that holds %v%s; %s holds %v%s",
				place.Label(), need, of, largest, limit, pr.suggestVisits(n, truck))
		case math.IsInf(visits, 1):
			proofs.Add(kind, violation.AtDestination(place.ID), unit, limit, "destination %s needs a truck that holds %v%s, as no unit of its freight can be divided; %s holds %v",
				place.Label(), unit, of, largest, limit)
		case visits > float64(place.MaxVisits):
			proofs.Add(kind, violation.AtDestination(place.ID), visits, float64(place.MaxVisits),
				`destination %s needs %v trucks or more for its %v%s, as %s holds %v; its "max visits" (maxVisits) of %d are too few`,
				place.Label(), visits, need, of, largest, limit, place.MaxVisits)
		}
	}
	prove(pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY, problem.None, place.Demand, truck.Capacity)
	for m := range pr.Measures {
		prove(pb.ViolationKind_VIOLATION_KIND_EXTRA_CAPACITY, m, place.Extra[m], truck.Extra[m])
	}
	if !problem.Fits(place.Pickup, truck.Capacity) {
		proofs.Add(pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY, violation.AtDestination(place.ID), place.Pickup, truck.Capacity,
			"destination %s has a pickup of %v, which one truck must take; the largest%s holds %v", place.Label(), place.Pickup, ThatItAllows(place), truck.Capacity)
	}
	return proofs
}

// suggestVisits ends a message about an order that fits no truck, unless dividing it cannot help.
func (pr *prover) suggestVisits(n int, truck *problem.Vehicle) string {
	place := &pr.Places[n]
	visits, _ := pr.fewestVisits(n, problem.None, place.Demand, truck.Capacity)
	for m := range pr.Measures {
		more, _ := pr.fewestVisits(n, m, place.Extra[m], truck.Extra[m])
		visits = max(visits, more)
	}
	if math.IsInf(visits, 1) {
		return ""
	}
	return fmt.Sprintf(`; "max visits" (maxVisits) would allow it to be divided, over %.0f trucks or more`, max(2, visits))
}

// fewestVisits bounds the trucks that carry what a destination needs of measure m or, at None, its quantity.
// It is +Inf if the largest piece that cannot be divided, which is also returned, is over the limit.
func (pr *prover) fewestVisits(n, m int, need, limit float64) (visits, largestUnit float64) {
	if problem.Fits(need, limit) {
		return 1, 0
	}
	room, whole := limit*partsMargin, m == problem.None
	for _, order := range pr.Orders(n) {
		unit := min(1, order.Quantity)
		if m != problem.None {
			unit = order.Extra[m] * order.Share(unit)
		}
		largestUnit, whole = max(largestUnit, unit), whole && order.Quantity == math.Floor(order.Quantity)
		if order.Quantity >= 1 && unit > 0 {
			visits = max(visits, math.Ceil(math.Floor(order.Quantity)/math.Floor(room/unit)))
		}
	}
	if largestUnit > room {
		return math.Inf(1), largestUnit
	}
	if whole {
		room = math.Floor(room)
	}
	return max(visits, math.Ceil(need/room)), largestUnit
}
