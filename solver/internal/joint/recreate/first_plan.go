package recreate

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
)

// Build makes the first plan: what the start has, and the rest greedily.
// It reports false if it is stopped on the way.
func (rc *Recreator) Build(stop *model.StopCheck) bool {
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
	if p.Settle(); !p.GivenUp() && (p.ExcessChanged() || p.IsOut(n)) {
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
