package recreate

import (
	"slices"
)

// Build makes the first plan: what the start has, and the rest by savings on a large day, and greedily.
func (rc *Recreator) Build() {
	p := rc.plan
	if rc.day.Start != nil {
		rc.follow(rc.day.Start)
	}
	for x := int32(1); int(x) < len(rc.day.Items); x++ {
		if p.IsOut(x) {
			rc.add(x)
		}
	}
	rc.sortDescending(rc.origins, byLoad)
	rc.sortDescending(rc.stops, byFarness)
	if rc.day.Timed() {
		rc.sortDescending(rc.origins, byArrival)
	}
	rc.insertAll(rc.origins)
	left := rc.stops
	if rc.day.Large() && len(left) > int(rc.day.LastDestination)/2 {
		left = rc.layRuns(rc.joinBySavings())
	}
	rc.insertAll(left)
	rc.Clear()
	p.Settle()
	p.Commit()
	p.Recount()
}

func (rc *Recreator) insertAll(items []int32) {
	for _, x := range items {
		rc.plan.Settle()
		if rc.day.IsStop(x) {
			rc.insertFirstTime(x)
		} else {
			rc.insertOrigin(x, false)
		}
		rc.plan.Commit()
	}
}

// layRuns makes a route of each that then keeps every rule and pays, the longest first. It gives the stops of the others.
func (rc *Recreator) layRuns(runs [][]int32) (left []int32) {
	p := rc.plan
	slices.SortStableFunc(runs, func(a, b []int32) int { return len(b) - len(a) })
	p.Settle()
	p.Commit()
	for _, run := range runs {
		if len(run) > 1 && rc.layRun(run) {
			p.Commit()
		} else {
			p.Undo()
			left = append(left, run...)
		}
	}
	return left
}

func (rc *Recreator) layRun(run []int32) bool {
	d, p := rc.day, rc.plan
	k := slices.IndexFunc(d.Useful, func(v int32) bool { return p.TrucksLeft(v) > 0 })
	if k < 0 || p.RouteCount() >= int32(d.Slots) {
		return false
	}
	r, drop := p.OpenRoute(d.Nowhere, d.Useful[k]), 0.0
	for _, n := range run {
		p.PutStop(n, r, p.Last(r))
		drop += d.Items[n].DropCost
	}
	p.Settle()
	if len(d.Vehicles) > 1 {
		rc.fitTruck(r)
	}
	p.Detach(r)
	p.Attach(r, rc.doorFor(r))
	p.Settle()
	return p.Door(r) != d.Nowhere && !p.ExcessChanged() && !p.GivenUp() && p.Delta() < drop
}

// insertFirstTime looks at every route and door only if no place nearby keeps the rules.
func (rc *Recreator) insertFirstTime(n int32) {
	p := rc.plan
	p.Commit()
	rc.insertStop(n, infinity, manner{})
	p.Settle()
	if !p.GivenUp() && (p.ExcessChanged() || p.IsOut(n)) {
		p.Take(n)
		p.Settle()
		rc.insertStop(n, infinity, manner{everywhere: true})
	}
	if rc.day.Uses.Trips {
		p.Settle()
	}
	if p.GivenUp() { // a locked trip would wait for itself
		p.Undo()
		p.LeaveOut(n)
	}
}
