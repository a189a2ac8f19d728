package rules

import (
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/schedule"
)

// A span cannot say where a break falls, which of several windows is met, or what late service costs. A duty that has any of
// these is told, stop by stop, to the scheduler that also chooses the times of the final plan. Other trucks of the day are not.

// mustWalk reports whether a stretch of a day has any.
func (a *span) mustWalk(v *problem.Vehicle) bool { return a.irregular || needsBreak(v, a.driving) }

// mustWalk is that of a truck's trips from one up to another, which may be 0.
func (s *Set) mustWalk(from, until int32, v *problem.Vehicle) bool {
	var day span
	for r := from; r != until; r = s.Trips[r].After {
		run := s.run(r)
		day.driving, day.irregular = day.driving+run.driving+s.home(v, run.Last).driving, day.irregular || run.irregular
	}
	return day.mustWalk(v)
}

// take puts what a walk has found in place of the bounds.
func (d *Duty) take(o schedule.Outcome, v *problem.Vehicle) {
	d.Amount, d.Lateness = v.FixedCost+o.Cost, o.Excess
}

// beginWalk gives the type's limits as stated, as the scheduler has a tolerance of its own.
func (s *Set) beginWalk(vehicle int32) {
	s.truck.Begin(&s.day.Fleet[vehicle], &s.day.Places[problem.Dock])
}

func (s *Set) endWalk(o schedule.Outcome) schedule.Outcome {
	s.After(10 * s.truck.Work())
	return o
}

func (s *Set) walkTrips(from, until int32, v *problem.Vehicle, how loadings) {
	for r := from; r != until; r = s.Trips[r].After {
		s.walkTrip(r, s.termsOf(r, v, how), 0, nil)
	}
}

// walkTrip tells a route, with one more stop if a position is given.
func (s *Set) walkTrip(r int32, t terms, n int32, at *Position) {
	d, truck := &s.day, &s.truck
	if t.left {
		truck.LeaveAt(t.ready, t.pause)
	} else {
		truck.Leave(t.ready, t.pause)
	}
	from, to, leg := int32(problem.Dock), s.Routes[r].First, s.Routes[r].FirstLeg
	for {
		if at != nil && at.Before == from {
			truck.Visit(d.Drive(from, n, at.In), &d.Places[n])
			from, leg = n, at.Out
		}
		if to == problem.Dock {
			truck.Return(d.Drive(from, to, leg), t.by)
			return
		}
		truck.Visit(d.Drive(from, to, leg), &d.Places[to])
		from, to, leg = to, s.Nodes[to].Next, s.Nodes[to].Leg
	}
}

// walkWith walks the duty of an opening, with its stop at a position.
func (s *Set) walkWith(o *Opening, at *Position) schedule.Outcome {
	f := &o.frame
	s.beginWalk(o.Vehicle)
	if f.Before != 0 {
		s.walkTrips(s.FirstTrip(f.Before), s.Trips[f.Before].After, f.vehicle, loadingsGive)
	}
	s.walkTrip(o.route, f.terms, o.stop, at)
	s.walkTrips(f.After, 0, f.vehicle, loadingsGive)
	return s.endWalk(s.truck.Cheapest())
}
