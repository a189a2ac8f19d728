package recreate

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Build makes the first plan: what the start has, and the rest greedily. start may be nil.
// It reports false if it is stopped on the way.
func (rc *Recreator) Build(start *problem.Start, stop *model.StopCheck) bool {
	p := rc.plan
	if start != nil {
		rc.follow(start)
	}
	for x := int32(1); int(x) < len(rc.day.Items); x++ {
		if p.IsOut(x) {
			rc.add(x)
		}
	}
	rc.sortDescending(rc.origins, byLoad)
	if rc.sortDescending(rc.stops, byFarness); rc.day.Timed() {
		rc.sortDescending(rc.origins, byArrival)
	}
	for _, x := range slices.Concat(rc.origins, rc.stops) {
		work := p.Work()
		if p.Settle(); rc.day.IsStop(x) {
			rc.insertFirstTime(x)
		} else {
			rc.insertOrigin(x, false)
		}
		if p.Commit(); stop.After(int(p.Work() - work)) {
			return false
		}
	}
	rc.Clear()
	p.Settle()
	p.Commit()
	p.Recount()
	return true
}

// insertFirstTime looks at every route and door only if no place nearby keeps the rules.
func (rc *Recreator) insertFirstTime(n int32) {
	p := rc.plan
	p.Commit()
	rc.insertStop(n, infinity, manner{})
	if p.Settle(); p.ExcessChanged() || p.IsOut(n) {
		p.Take(n)
		p.Settle()
		rc.insertStop(n, infinity, manner{everywhere: true})
	}
}

// follow lays out the start, finding doors and trucks for the routes that lack them.
func (rc *Recreator) follow(start *problem.Start) {
	d, p := rc.day, rc.plan
	for _, u := range start.Unloads {
		p.PutOrigin(d.OriginItem(u.Origin), int32(u.Door))
	}
	slots := make([]int32, len(start.Routes))
	for i, route := range start.Routes {
		a := d.Nowhere
		if route.Door != problem.None {
			a = int32(route.Door)
		}
		slots[i] = p.OpenRoute(a, int32(max(route.Vehicle, 0)))
		for _, n := range route.Stops {
			p.PutStop(int32(n), slots[i], p.Last(slots[i]))
		}
	}
	p.Settle()
	for i, route := range start.Routes {
		r := slots[i]
		if route.Door == problem.None {
			p.Detach(r)
			p.Attach(r, rc.doorFor(r))
		}
		locked := route.Door != problem.None && start.Locked[route.Door]
		if route.Vehicle == problem.None || p.Spare(p.Vehicle(r)) < 0 && !locked {
			rc.fitTruck(r)
		}
		if p.Door(r) == d.Nowhere || p.Spare(p.Vehicle(r)) < 0 {
			for _, n := range route.Stops {
				if !p.Pinned(int32(n)) {
					p.Take(int32(n))
				}
			}
		}
		p.Settle()
	}
	if p.Commit(); d.Timed() && !p.FollowQueues(start, slots, func(int32) bool { return true }) {
		p.Undo()
		p.FollowQueues(start, slots, func(a int32) bool { return start.Locked[a] })
	}
}

// doorFor finds the cheapest door for a route, from the end that origins like least.
func (rc *Recreator) doorFor(r int32) int32 {
	p := rc.plan
	best, least := rc.day.Nowhere, infinity
	for _, a := range slices.Backward(p.FreeDoors()) {
		if !p.TakesTruck(a) || !p.AllowsAll(a, p.First(r)) {
			continue
		}
		cost := p.ShippingPenalty(a, p.Load(r))
		for n := p.First(r); n != 0 && cost < least; n = p.Next(n) {
			cost += p.Handling(n, a)
		}
		if cost < least {
			best, least = a, cost
		}
	}
	return best
}
