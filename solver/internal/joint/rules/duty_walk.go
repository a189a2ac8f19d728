package rules

import (
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/schedule"
)

// These tell a duty, stop by stop, to the scheduler that also chooses the times of the final plan.

// beginWalk gives the type's limits as stated, as the scheduler has a tolerance of its own.
func (s *Set) beginWalk(vehicle int32) {
	s.duty.truck.Begin(&s.day.Fleet[vehicle], &s.day.Places[problem.Dock])
}

func (s *Set) endWalk(o schedule.Outcome) schedule.Outcome {
	s.Work += 10 * int64(s.duty.truck.Work())
	s.Check()
	return o
}

func (s *Set) walkTrips(from, until int32, v *problem.Vehicle, fixed bool) {
	for r := from; r != until; r = s.Trips[r].After {
		s.refresh(r)
		s.walkTrip(r, s.termsOf(r, v, fixed), nil)
	}
}

// walkTrip tells a route, with one more stop if a position is given.
func (s *Set) walkTrip(r int32, t terms, at *Position) {
	d, truck := &s.day, &s.duty.truck
	if t.left {
		truck.LeaveAt(t.ready, t.stay)
	} else {
		truck.Leave(t.ready, t.stay)
	}
	from, to, leg := int32(problem.Dock), s.Routes[r].First, s.Routes[r].FirstLeg
	for {
		if at != nil && at.Before == from {
			truck.Visit(d.Drive(from, at.Stop, at.In), &d.Places[at.Stop])
			from, leg = at.Stop, at.Out
		}
		if to == problem.Dock {
			truck.Return(d.Drive(from, to, leg), t.by)
			return
		}
		truck.Visit(d.Drive(from, to, leg), &d.Places[to])
		from, to, leg = to, s.Nodes[to].Next, s.Nodes[to].Leg
	}
}
