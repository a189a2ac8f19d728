package recreate

import "github.com/dockroute/dockroute/solver/internal/problem"

// On a plain day, which is simple and has no handling costs, a position costs at least its detour and its route's overload, which take a few instructions to work out.
// So they come first here, and only the few positions that pass are priced in full.

// Below plainStops, the wider search of positions.go makes up for its time.
const plainStops = 1500

// tryPlainly looks beside a stop's neighbours, and at the ends of the routes that the move has touched.
func (rc *Recreator) tryPlainly(n int32) {
	d, p := rc.day, rc.plan
	item, near, distances := &d.Items[n], d.Near[n], d.Apart[n]
	rate, overload := d.Vehicles[0].CostPerDistance, p.Overload(n)
	for k := range distances {
		m, apart := near[k], float64(distances[k])
		r := p.RouteOf(m)
		least := overload.At(p.Load(r))
		if r == 0 || least >= rc.best.cost {
			continue
		}
		// Each position is looked at from its nearer end, so its other leg is no shorter.
		next, direct := p.Next(m), p.LegFrom(m)
		if least+rate*(2*apart-direct) < rc.best.cost && least+rate*(apart+d.Leg(n, next)-direct) < rc.best.cost {
			rc.price(n, r, m, next, direct)
		}
		prev := p.Prev(m)
		if direct = p.FirstLeg(r); prev != problem.Dock {
			direct = p.LegFrom(prev)
		}
		if least+rate*(2*apart-direct) < rc.best.cost && least+rate*(apart+d.Leg(n, prev)-direct) < rc.best.cost {
			rc.price(n, r, prev, m, direct)
		}
	}
	// An end that has not been looked at is further away than any of those neighbours.
	reach, touched := item.FromDock+float64(distances[len(distances)-1]), min(p.TouchedRoutes(), 8)
	for k := range touched {
		r := p.TouchedRoute(k)
		least := overload.At(p.Load(r))
		if p.Size(r) == 0 || least >= rc.best.cost {
			continue
		}
		pays := func(end int32, direct float64) bool {
			return least+rate*(reach-direct) < rc.best.cost && least+rate*(item.FromDock+d.Leg(n, end)-direct) < rc.best.cost
		}
		if first := p.First(r); pays(first, p.FirstLeg(r)) {
			rc.price(n, r, problem.Dock, first, p.FirstLeg(r))
		}
		if last := p.Last(r); pays(last, p.LegFrom(last)) {
			rc.price(n, r, last, problem.Dock, p.LegFrom(last))
		}
	}
	p.Spend(int64(3*len(distances) + 3*touched))
}

// price offers the position between two places.
func (rc *Recreator) price(n, r, before, after int32, direct float64) {
	d, p := rc.day, rc.plan
	if p.Spend(10); !p.TakesStop(r, n) {
		return
	}
	cost := p.JoinCost(n, r) + d.Vehicles[0].CostPerDistance*(d.Leg(before, n)+d.Leg(n, after)-direct)
	rc.offer(cost, r, before, p.Door(r), 0)
}
