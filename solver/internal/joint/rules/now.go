package rules

import (
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// A route that has left keeps its departure, and no other leaves before now. The plan keeps the rest fixed (plan/begun.go).

// sinceNow gives the departure of a route that has left, or else the earliest of one that is ready at some time.
func sinceNow(d *model.Day, r int32, ready float64) (departure float64, left bool) {
	if route := d.Begun(r); route != nil && route.Departure != nil {
		return *route.Departure, true
	}
	return max(ready, d.Now), false
}

// Gravity is how bad a typical excess is, beside the other kinds, where no plan keeps every rule. In a re-plan
// the trucks must go out whatever happens, and a late one can while an overloaded one cannot.
func Gravity(d *model.Day, kind Kind) float64 {
	if d.Anchor != nil && kind != Lateness {
		return 1e3
	}
	return 1
}

// leaves is the segment of a trip's departure.
func (t *terms) leaves(v *problem.Vehicle) segment {
	if t.left {
		return segment{earliest: t.ready, latest: t.ready}
	}
	return notBefore(later(t.ready, v.Shift.Earliest))
}
