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
	if p.Spend(5); !p.TakesStop(r, n) {
		return
	}
	cost := p.JoinCost(n, r)
	if p.Simple() {
		if cost+rc.day.Items[n].Size*rc.day.CheapestRate < rc.bound() {
			rc.considerTruck(n, r, 0, cost)
		}
		return
	}
	for vehicle := range int32(len(rc.day.Vehicles)) {
		if (vehicle == p.Vehicle(r) || p.Spare(vehicle) > 0 && p.GapOf(r).Trip() == 0) && rc.tries(n, vehicle) {
			if cost := p.WithTruck(n, r, vehicle, cost, rc.bound()); cost < infinity {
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
		rc.scan(n, r, vehicle, problem.Dock, size+1, cost)
	} else if c := &rc.candidates[r]; cost < c.base {
		c.base, c.vehicle = cost, vehicle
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
	for k, apart := range distances {
		m := near[k]
		r := p.RouteOf(m)
		c := &rc.candidates[r]
		if c.visit != rc.visit {
			rc.consider(n, r)
		}
		if c.base >= rc.best.cost {
			continue
		}
		prev := p.Prev(m)
		before := p.LegFrom(prev)
		if prev == problem.Dock {
			before = p.FirstLeg(r)
		}
		rate := rc.day.Vehicles[c.vehicle].CostPerDistance
		least := c.base + rate*2*float64(apart)
		if least-rate*before < rc.best.cost {
			rc.scan(n, r, c.vehicle, prev, 1, c.base)
		}
		if least-rate*p.LegFrom(m) < rc.best.cost {
			rc.scan(n, r, c.vehicle, m, 1, c.base)
		}
	}
	p.Spend(2 * int64(len(distances)))
}

// tryRoute looks at a route that the neighbours may not have led to. If it is long,
// that is only at its ends.
func (rc *Recreator) tryRoute(n, r int32) {
	c := &rc.candidates[r]
	if c.visit != rc.visit {
		rc.consider(n, r)
	}
	if c.base < infinity {
		rc.scan(n, r, c.vehicle, problem.Dock, 1, c.base)
		rc.scan(n, r, c.vehicle, rc.plan.Last(r), 1, c.base)
		c.base = infinity
	}
}

// scan is the innermost loop. It tries some positions, from the one after a. base is the candidate's.
func (rc *Recreator) scan(n, r, vehicle, a, positions int32, base float64) {
	if base >= rc.best.cost && rc.prune {
		return
	}
	d, p := rc.day, rc.plan
	p.Spend(3 + 2*int64(positions))
	rate, open := d.Vehicles[vehicle].CostPerDistance, d.Vehicles[vehicle].Open
	b, direct := p.First(r), p.FirstLeg(r)
	if a != problem.Dock {
		b, direct = p.Next(a), p.LegFrom(a)
	}
	in := d.Leg(a, n)
	for {
		out := d.Leg(n, b)
		detour := in + out - direct
		if open && b == problem.Dock {
			detour = in
		}
		if cost := base + rate*detour; cost < rc.best.cost {
			if !p.Simple() {
				cost += p.PositionPenalty(r, vehicle, &rules.Position{Before: a, Stop: n, After: b, In: in, Out: out, Detour: detour, Bound: rc.best.cost - cost})
			}
			rc.offer(cost, r, a, p.Door(r), vehicle)
		}
		if positions--; positions == 0 {
			return
		}
		a, b, direct = b, p.Next(b), p.LegFrom(b)
		if in = out; !d.Symmetric {
			in = d.Leg(a, n)
		}
	}
}
