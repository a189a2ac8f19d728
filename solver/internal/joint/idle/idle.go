// Package idle takes from a day the limits that no plan can reach. The search suits itself to the rules that a day
// has, so such a limit would otherwise change its course, and slow it.
package idle

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

var unlimited = math.Inf(1)

// Drop returns a problem that has the same feasible plans, at the same costs. now is 0 unless the day has begun.
func Drop(stated *problem.Problem, now float64) *problem.Problem {
	p := *stated
	p.Doors, p.Origins, p.Places, p.Fleet = slices.Clone(p.Doors), slices.Clone(p.Origins), slices.Clone(p.Places), slices.Clone(p.Fleet)
	dropAllowed(&p)
	dropCapacities(&p)
	dropLengths(&p, newExtents(stated, now))
	if p.Clocked && now == 0 && !mindsTime(&p) {
		p.Clocked, p.Uses.Shifts, p.Uses.Windows = false, false, false
	}
	return dropMeasures(&p)
}

// dropAllowed drops the lists that leave nothing out.
func dropAllowed(p *problem.Problem) {
	var receiving, shipping, types []int
	for a, door := range p.Doors {
		if door.CanReceive {
			receiving = append(receiving, a)
		}
		if door.CanShip {
			shipping = append(shipping, a)
		}
	}
	for v := range p.Fleet {
		types = append(types, v)
	}
	drop := func(set *problem.Set, all []int) {
		if *set != nil && !slices.ContainsFunc(all, func(i int) bool { return !set.Has(i) }) {
			*set = nil
		}
	}
	for o := range p.Origins {
		drop(&p.Origins[o].Allowed, receiving)
	}
	p.Uses.AllowedVehicles = false
	for n := range p.Places {
		drop(&p.Places[n].Allowed, shipping)
		drop(&p.Places[n].Vehicles, types)
		p.Uses.AllowedVehicles = p.Uses.AllowedVehicles || p.Places[n].Vehicles != nil
	}
}

// dropFrom takes a limit away if it is no less than the most that can be reached.
func dropFrom(limit *float64, most float64) {
	if *limit >= most {
		*limit = unlimited
	}
}

// mindsTime reports whether any limit or price bears on when things happen.
func mindsTime(p *problem.Problem) bool {
	u := p.Uses
	return p.Timetable != nil || u.Trips || u.TimeCosts || u.LateCosts || u.Breaks ||
		slices.ContainsFunc(p.Places, func(place problem.Place) bool { return place.Latest < unlimited }) ||
		slices.ContainsFunc(p.Fleet, func(v problem.Vehicle) bool { return min(v.Shift.Latest, v.MaxDuration) < unlimited })
}
