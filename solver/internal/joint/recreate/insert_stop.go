package recreate

import "math"

// One improving insertion in blinkRate is overlooked, so that greed does not always repeat itself.
const blinkRate = 100

// insertion is a place for a stop: on a route after another stop or, if route is 0, on a new one.
type insertion struct {
	cost                        float64
	route, after, door, vehicle int32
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
	drop := rc.day.Items[n].DropCost
	rc.best = insertion{cost: budget, blink: how.blink}
	if !how.serve {
		rc.best.cost = min(budget, drop)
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
	switch {
	case rc.best.found:
		rc.insertAtBest(n)
	case drop <= budget:
		rc.plan.LeaveOut(n)
	default:
		return false
	}
	return true
}

func (rc *Recreator) findInsertion(n int32, everywhere, onRoutes bool) {
	rc.visit++
	rc.candidates[0] = candidate{visit: rc.visit, base: infinity}
	if rc.tryRoutes(n, everywhere); !onRoutes {
		rc.tryNewRoute(n, everywhere)
	}
}

func (rc *Recreator) insertAtBest(n int32) {
	p, r := rc.plan, rc.best.route
	if r == 0 {
		r = p.OpenRoute(rc.best.door, rc.best.vehicle)
	}
	p.SetVehicle(r, rc.best.vehicle)
	p.PutStop(n, r, rc.best.after)
}

func (rc *Recreator) offer(cost float64, r, after, door, vehicle int32) {
	if cost < rc.best.cost && (!rc.best.blink || !rc.rng.OneIn(blinkRate)) {
		rc.best = insertion{cost, r, after, door, vehicle, true, rc.best.blink}
	}
}

func (rc *Recreator) tryNewRoute(n int32, everywhere bool) {
	p, size := rc.plan, rc.day.Items[n].Size
	vehicle, cost := p.CheapestSolo(n, rc.best.cost)
	if cost+size*rc.day.CheapestRate >= rc.best.cost {
		return
	}
	rc.forDoors(n, everywhere, func(a int32) {
		if !p.TakesTruck(a) || !rc.day.Allows(a, n) {
			return
		}
		cost := cost + p.ShippingPenalty(a, size) + p.Handling(n, a)
		if cost < rc.best.cost && rc.day.Timed() {
			cost += p.SoloTurn(n, a, rc.best.cost-cost)
		}
		rc.offer(cost, 0, 0, a, vehicle)
	})
}
