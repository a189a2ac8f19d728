package recreate

import (
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// candidate is what a stop would cost on a route at any position, on the best truck for it.
type candidate struct {
	// visit tells a candidate for the stop at hand from an old one.
	visit   uint64
	base    float64
	vehicle int32
}

// consider prices a stop on a route, on each truck that could drive it. A short
// route is searched there and then, and its candidate left at +Inf.
func (rc *Recreator) consider(n, r int32) {
	p, c := rc.plan, &rc.candidates[r]
	c.visit, c.base = rc.visit, infinity
	p.Spend(5)
	if !p.TakesStop(r, n) {
		return
	}
	cost := rc.rules.JoinCost(n, r)
	if rc.rules.Simple() {
		if cost+rc.day.Items[n].Size*rc.day.CheapestRate < rc.bound() {
			rc.considerTruck(n, r, 0, cost)
		}
		return
	}
	for vehicle := range int32(len(rc.day.Vehicles)) {
		if (vehicle == p.Vehicle(r) || p.TrucksLeft(vehicle) > 0 && p.GapOf(r).Trip() == 0) && rc.tries(n, vehicle) {
			if cost := rc.rules.Open(&rc.opening, n, r, vehicle, cost, rc.bound()); cost < infinity {
				rc.considerTruck(n, r, vehicle, cost)
			}
		}
	}
}

func (rc *Recreator) considerTruck(n, r, vehicle int32, cost float64) {
	if rc.day.HandlingCosts {
		cost += rc.plan.Handling(n, rc.plan.Door(r))
	}
	if size := rc.plan.Size(r); size <= rc.wholeRoute {
		rc.scan(n, r, vehicle, &rc.opening, problem.Dock, size+1, cost)
	} else if c := &rc.candidates[r]; cost < c.base {
		c.base, c.vehicle = cost, vehicle
		if rc.rules.Ordered() {
			rc.openings[r] = rc.opening
		}
	}
}

// bound is the cost at which an insertion is too dear even before its detour.
func (rc *Recreator) bound() float64 {
	if rc.prune {
		return rc.best.cost
	}
	return infinity
}

// tryBesideNeighbours looks at each position from its nearer end, so the detour is at least
// twice the distance to that end, less the leg that it replaces.
func (rc *Recreator) tryBesideNeighbours(n int32) {
	p, near, distances := rc.plan, rc.day.Near[n], rc.day.Apart[n]
	overload, rate := rc.rules.Overload(n, 0), rc.day.LeastRate
	for k, apart := range distances {
		m := near[k]
		r := p.RouteOf(m)
		var least float64
		if rc.lazy {
			least = overload.At(p.Load(r))
		} else {
			c := &rc.candidates[r]
			if c.visit != rc.visit {
				rc.consider(n, r)
			}
			least, rate = c.base, rc.day.Vehicles[c.vehicle].CostPerDistance
		}
		if least >= rc.best.cost || r == 0 {
			continue
		}
		prev := p.Prev(m)
		before := p.LegFrom(prev)
		if prev == problem.Dock {
			before = p.FirstLeg(r)
		}
		twice := least + rate*2*float64(apart)
		if twice-rate*before < rc.best.cost && (!rc.lazy || rc.mayPay(n, prev, least+rate*(float64(apart)-before))) {
			rc.tryPosition(n, r, prev)
		}
		if after := p.LegFrom(m); twice-rate*after < rc.best.cost && (!rc.lazy || rc.mayPay(n, p.Next(m), least+rate*(float64(apart)-after))) {
			rc.tryPosition(n, r, m)
		}
	}
	p.Spend(2 * int64(len(distances)))
	if rc.lazy { // the overloads
		p.Spend(int64(len(distances)))
	}
}

// mayPay reports whether a position is worth pricing, given its cost but for the leg between a stop and another.
func (rc *Recreator) mayPay(n, other int32, cost float64) bool {
	return cost+rc.day.LeastRate*rc.day.Leg(n, other) < rc.best.cost
}

// tryRoute looks at a route that the neighbours may not have led to. If it is long,
// that is only at its ends.
func (rc *Recreator) tryRoute(n, r int32) {
	c := &rc.candidates[r]
	if rc.lazy && !rc.endsMayPay(n, r) {
		return
	}
	if c.visit != rc.visit {
		rc.consider(n, r)
	}
	if c.base < infinity {
		rc.tryPosition(n, r, problem.Dock)
		rc.tryPosition(n, r, rc.plan.Last(r))
		c.base = infinity
	}
}

// endsMayPay is mayPay for the ends of a route. One that has not been looked at is further away than any of the stop's neighbours.
func (rc *Recreator) endsMayPay(n, r int32) bool {
	p, apart, rate := rc.plan, rc.day.Apart[n], rc.day.LeastRate
	least, reach := rc.rules.Overload(n, 0).At(p.Load(r))+rate*rc.day.Items[n].FromDock, 0.0
	if len(apart) > 0 {
		reach = rate * float64(apart[len(apart)-1])
	}
	p.Spend(4)
	first, last := least-rate*p.FirstLeg(r), least-rate*p.LegFrom(p.Last(r))
	return first+reach < rc.best.cost && rc.mayPay(n, p.First(r), first) || last+reach < rc.best.cost && rc.mayPay(n, p.Last(r), last)
}

// tryPosition tries that after a on a long route.
func (rc *Recreator) tryPosition(n, r, a int32) {
	c := &rc.candidates[r]
	if c.visit != rc.visit {
		rc.consider(n, r)
	}
	var opening *rules.Opening
	if rc.rules.Ordered() {
		opening = &rc.openings[r]
	}
	rc.scan(n, r, c.vehicle, opening, a, 1, c.base)
}

// scan is the innermost loop. It tries some positions, from the one after a. base is the candidate's.
func (rc *Recreator) scan(n, r, vehicle int32, opening *rules.Opening, a, positions int32, base float64) {
	if base >= rc.best.cost && rc.prune {
		return
	}
	d, p, nodes := rc.day, rc.plan, rc.rules.Nodes
	p.Spend(3 + 2*int64(positions))
	rate, open, legs := d.Vehicles[vehicle].CostPerDistance, d.Vehicles[vehicle].Open, d.LegsFrom(n)
	b, direct := p.First(r), p.FirstLeg(r)
	if a != problem.Dock {
		b, direct = nodes[a].Next, nodes[a].Leg
	}
	in := d.Leg(a, n)
	for {
		var out float64
		if int(b) < len(legs) {
			out = legs[b]
		} else {
			out = d.Leg(n, b)
		}
		detour := in + out - direct
		if open && b == problem.Dock {
			detour = in
		}
		if cost := base + rate*detour; cost < rc.best.cost {
			if rc.rules.Ordered() {
				more, onward := rc.rules.PositionCost(opening, &rules.Position{Before: a, After: b, In: in, Out: out}, rc.best.cost-cost)
				cost += more
				if base+onward >= rc.best.cost && cost >= rc.best.cost && rc.prune {
					return
				}
			}
			if cost < rc.best.cost {
				rc.offer(cost, r, a, p.Door(r), vehicle)
			}
		}
		positions--
		if positions == 0 {
			return
		}
		node := &nodes[b]
		a, b, direct, in = b, node.Next, node.Leg, out
		if !d.Symmetric {
			in = d.Leg(a, n)
		}
	}
}
