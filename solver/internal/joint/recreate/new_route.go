package recreate

import (
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// A new trip is tried beside at most someTrips of those that there are.
const someTrips = 64

// solo is the truck for a new route to one stop, and its cost but for the door.
type solo struct {
	cost    float64
	vehicle int32
	gap     rules.Gap
}

func (rc *Recreator) tryNewRoute(n int32, everywhere bool) {
	p, size := rc.plan, rc.day.Items[n].Size
	if rc.lazy && 2*rc.day.LeastRate*rc.day.Items[n].FromDock >= rc.best.cost {
		return
	}
	at, best := rc.rules.Solo(n), solo{cost: infinity}
	for v := range int32(len(rc.day.Vehicles)) {
		p.Spend(3)
		if p.TrucksLeft(v) > 0 {
			rc.trySolo(n, &at, v, rules.Gap{}, &best)
		}
	}
	if rc.day.Uses.Trips {
		rc.tryNewTrips(n, &at, everywhere, &best)
	}
	if best.cost+size*rc.day.CheapestRate >= rc.best.cost {
		return
	}
	rc.forDoors(n, everywhere, func(a int32) {
		if !p.TakesTruck(a) || !rc.day.Allows(a, n) {
			return
		}
		cost := best.cost + rc.rules.ShippingPenalty(a, size) + p.Handling(n, a) + rc.rules.NewRoutePrice(n, a)
		if cost < rc.best.cost {
			cost += rc.rules.SoloTurn(n, a, best.gap.Before, rc.best.cost-cost)
		}
		if rc.offer(cost, 0, 0, a, best.vehicle) {
			rc.best.gap = best.gap
		}
	})
}

func (rc *Recreator) trySolo(n int32, at *rules.Position, vehicle int32, gap rules.Gap, best *solo) {
	if rc.plan.HasBegun(gap.After) || !rc.tries(n, vehicle) {
		return
	}
	if cost := rc.rules.SoloCost(n, at, vehicle, gap, rc.best.cost); cost < best.cost {
		*best = solo{cost, vehicle, gap}
	}
}

// tryNewTrips looks at the gaps of the trucks that go out anyway.
func (rc *Recreator) tryNewTrips(n int32, at *rules.Position, everywhere bool, best *solo) {
	p, slots := rc.plan, rc.plan.LastSlot()
	least := rc.day.LeastRate * (at.In + at.Out)
	count, r := slots, int32(rc.rng.Below(int(slots)))
	if !everywhere {
		count = min(count, someTrips)
	}
	for ; count > 0 && least < min(best.cost, rc.best.cost); count-- {
		r = r%slots + 1
		vehicle, gap := p.Vehicle(r), p.GapOf(r)
		p.Spend(3)
		if p.Size(r) == 0 || p.TripsLeft(r, vehicle) <= 0 {
			continue
		}
		rc.trySolo(n, at, vehicle, rules.Gap{Before: r, After: gap.After}, best)
		if gap.Before == 0 {
			rc.trySolo(n, at, vehicle, rules.Gap{After: r}, best)
		}
	}
}
