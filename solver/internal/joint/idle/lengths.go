package idle

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// drop takes a limit away if it is no less than some bound on the day's extent.
func (e extents) drop(limit *float64, bound func(extent) float64) {
	if *limit < unlimited && *limit >= bound(e.least()) {
		dropFrom(limit, bound(e.most()))
	}
}

// dropLengths drops the limits on distance and time.
func dropLengths(p *problem.Problem, e extents) {
	end := func(x extent) float64 {
		if p.Timetable != nil && p.Uses.Trips { // which may be held back until the Horizon
			return e.opened + 2*x.work
		}
		return e.opened + x.work
	}
	for o := range p.Origins {
		e.drop(&p.Origins[o].Due, end)
	}
	u := &p.Uses
	u.Shifts, u.Breaks, u.TimeCosts, u.LateCosts = false, false, false, false
	for n := range p.Places {
		place := &p.Places[n]
		e.drop(&place.Latest, end)
		if place.Windows == nil {
			continue
		}
		place.Windows = slices.Clone(place.Windows)
		last := &place.Windows[len(place.Windows)-1]
		e.drop(&last.Latest, end)
		if last.Latest < place.Latest {
			u.LateCosts = true
			continue
		}
		place.LateCost = 0
		if len(place.Windows) == 1 {
			place.Windows = nil
		}
	}
	opens := p.Places[problem.Dock].Earliest
	for i := range p.Fleet {
		v := &p.Fleet[i]
		e.drop(&v.MaxDistance, func(x extent) float64 { return x.distance })
		e.drop(&v.BreakAfter, func(x extent) float64 { return x.driving })
		e.drop(&v.Shift.Latest, end)
		e.drop(&v.MaxDuration, func(x extent) float64 { return end(x) - opens })
		e.drop(&v.OvertimeAfter, func(x extent) float64 { return end(x) - opens })
		if v.BreakAfter == unlimited {
			v.BreakLength = 0
		}
		if v.OvertimeAfter == unlimited {
			v.OvertimeAfter, v.OvertimeCost = 0, 0
		}
		u.Shifts = u.Shifts || v.Shift.Earliest > opens || v.Shift.Latest < unlimited
		u.Breaks = u.Breaks || v.BreakAfter < unlimited
		u.TimeCosts = u.TimeCosts || v.CostPerTime > 0 || v.OvertimeCost > 0
	}
}
