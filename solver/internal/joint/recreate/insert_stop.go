package recreate

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// One improving insertion in blinkRate is overlooked, so that greed does not always repeat itself.
const blinkRate = 100

// insertion is a place for a stop: on a route after another stop or, if route is 0, on a new one in a gap.
type insertion struct {
	cost                        float64
	route, after, door, vehicle int32
	gap                         rules.Gap
	found, blink                bool
}

// manner varies the greedy choice.
type manner struct {
	blink bool
	// alone tries a new route first, and everywhere tries all routes and doors.
	alone, everywhere bool
	// serve drops the stop only if it has no place.
	serve bool
	// onRoutes opens no new one.
	onRoutes bool
}

// insertStop puts a stop where it costs least, or leaves it out. It fails if neither is within the budget.
func (rc *Recreator) insertStop(n int32, budget float64, how manner) bool {
	if rc.day.NextVisit(n) != 0 {
		return rc.insertInParts(n, budget, how)
	}
	rc.findPlace(n, budget, how)
	return rc.place(n, budget)
}

// findPlace finds the best insertion within a budget.
func (rc *Recreator) findPlace(n int32, budget float64, how manner) {
	rc.best = insertion{cost: budget, blink: how.blink}
	if !how.serve {
		rc.best.cost = min(budget, rc.day.Items[n].DropCost)
	}
	if how.alone {
		rc.tryNewRoute(n, how.everywhere)
	}
	if !rc.best.found {
		rc.findInsertion(n, how.everywhere, how.onRoutes)
	}
	if math.IsInf(rc.best.cost, 1) {
		rc.best.blink = false
		rc.findInsertion(n, true, false)
	}
}

// place makes the best insertion or, if none was found, leaves the stop out within the budget.
func (rc *Recreator) place(n int32, budget float64) bool {
	switch {
	case rc.best.found:
		rc.insertAtBest(n)
	case rc.day.Items[n].DropCost <= budget:
		rc.plan.LeaveOut(n)
	default:
		return false
	}
	return true
}

func (rc *Recreator) findInsertion(n int32, everywhere, onRoutes bool) {
	rc.visit, rc.anyType = rc.visit+1, everywhere
	rc.candidates[0] = candidate{visit: rc.visit, base: infinity}
	rc.tryRoutes(n, everywhere)
	if !onRoutes {
		rc.tryNewRoute(n, everywhere)
	}
	rc.anyType = false
}

func (rc *Recreator) insertAtBest(n int32) {
	p, r := rc.plan, rc.best.route
	if r == 0 {
		r = p.OpenRouteFor(n, rc.best.door, rc.best.vehicle)
		p.Chain(r, rc.best.gap)
	}
	p.SetVehicle(r, rc.best.vehicle)
	p.PutStop(n, r, rc.best.after)
}

// offer reports whether it has taken an insertion as the best.
func (rc *Recreator) offer(cost float64, r, after, door, vehicle int32) bool {
	if cost < rc.best.cost && (!rc.best.blink || !rc.rng.OneIn(blinkRate)) {
		rc.best = insertion{cost: cost, route: r, after: after, door: door, vehicle: vehicle, found: true, blink: rc.best.blink}
		return true
	}
	return false
}
