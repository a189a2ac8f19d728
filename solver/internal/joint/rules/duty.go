package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/schedule"
)

// A duty is a truck's day: its trips, within its shift, at a price for its length. On a day with duties, the fixed
// cost and the limits on time and distance are the duty's and not a route's. Joining the trips' segments
// costs it exactly, unless there are breaks, several windows or late costs. It is then walked (duty_walk.go).

// Duty is the cost of one, beside that of its routes.
type Duty struct{ Amount, Lateness, OverDistance float64 }

type duty struct {
	walks bool
	// frames has, for each route, the rest of its truck's day as it was last priced (duty_change.go).
	frames []frame
	truck  schedule.Truck
}

func newDuty(d *model.Day) duty {
	if !d.Duties {
		return duty{}
	}
	return duty{walks: d.Uses.Breaks || d.Uses.Windows || d.Uses.LateCosts, frames: make([]frame, d.Slots+1), truck: schedule.NewTruck()}
}

// terms are what the dock asks of a trip.
type terms struct {
	// It leaves no earlier than ready, nor than stay after the trip before it is back, and is back by some time.
	ready, stay, by float64
	// left is whether it has, just when it was ready.
	left bool
}

// termsOf gives a summarized route's. On a timed day the turns say all, if they are taken as fixed.
// Otherwise a trip that is back late delays the next loading.
func (s *Set) termsOf(r int32, v *problem.Vehicle, fixed bool) terms {
	t := terms{ready: s.clock.routes[r].ready, stay: v.ReloadTime, by: math.Inf(1)}
	if s.day.Timed() && s.loading(r).Queued() {
		t.ready = s.loading(r).End
	}
	if s.day.Now > 0 {
		t.ready, t.left = sinceNow(&s.day, r, t.ready)
	}
	if !s.day.Timed() {
		return t
	}
	if next := s.Trips[r].After; !fixed {
		t.stay = s.loading(r).Length
	} else if s.loading(next).Queued() {
		t.by = s.loading(next).Start
	}
	return t
}

func notBefore(time float64) segment { return segment{earliest: time, latest: math.Inf(1)} }

// ending is the end of a trip, by some time.
func (s *Set) ending(v *problem.Vehicle, by float64) segment {
	if by = min(by, v.Shift.Latest); !v.Open {
		by = min(by, s.day.Places[problem.Dock].Latest)
	}
	return segment{latest: PaddedTime(by)}
}

func homeDrive(v *problem.Vehicle, drive float64) float64 {
	if v.Open {
		return 0
	}
	return drive
}

// trip is a summarized route's segment, from its departure to its end.
func (s *Set) trip(r int32, v *problem.Vehicle, t terms) segment {
	c := &s.clock.routes[r]
	whole := c.whole.then(homeDrive(v, c.home), s.ending(v, t.by))
	s.Work += 6
	return t.leaves(v.Shift.Earliest).then(0, whole)
}

// span is some trips in a row, and the stay before the first.
type span struct {
	segment
	stay, distance float64
	trips          int
}

// spanOf joins a truck's trips from one up to another, which may be 0.
func (s *Set) spanOf(from, until int32, v *problem.Vehicle, fixed bool) (sp span) {
	s.Check()
	for r := from; r != until; r = s.Trips[r].After {
		sp.distance += s.driven(&s.Routes[r], v)
		if sp.trips++; !hasClock(&s.day) {
			continue
		}
		s.refresh(r)
		if t := s.termsOf(r, v, fixed); r == from {
			sp.segment, sp.stay = s.trip(r, v, t), t.stay
		} else {
			sp.segment = sp.then(t.stay, s.trip(r, v, t))
		}
	}
	return sp
}

// FirstTrip is that of a route's truck.
func (s *Set) FirstTrip(r int32) int32 {
	for s.day.Uses.Trips && s.Trips[r].Before != 0 {
		r = s.Trips[r].Before
	}
	return r
}

// DutyCost is that of the day that begins with a route, on a type of truck.
func (s *Set) DutyCost(first, vehicle int32) Duty {
	v := &s.day.Vehicles[vehicle]
	whole := s.spanOf(first, 0, v, true)
	cost := Duty{v.FixedCost + v.TimeCost(whole.duration), whole.lateness(0, v.MaxDuration), distanceExcess(v, whole.distance)}
	if s.duty.walks {
		s.beginWalk(vehicle)
		s.walkTrips(first, 0, v, true)
		o := s.endWalk(s.duty.truck.Cheapest())
		cost.Amount, cost.Lateness = v.FixedCost+o.Cost, o.Excess
	}
	return cost
}

// Weigh is a duty's amount with its penalty.
func (w *Weights) Weigh(d *Duty) float64 {
	return d.Amount + w[Lateness]*d.Lateness + w[OverDistance]*d.OverDistance
}

// ShiftDuty takes in the change of one.
func (t *Total) ShiftDuty(old, now *Duty) {
	t.Amount += now.Amount - old.Amount
	t.Shift(Lateness, old.Lateness, now.Lateness)
	t.Shift(OverDistance, old.OverDistance, now.OverDistance)
}

// BackAt is when a trip of a timed day can be back, given its turn and those before it.
func (s *Set) BackAt(r int32) float64 {
	v := &s.day.Vehicles[s.Routes[r].Vehicle]
	if s.duty.walks {
		s.beginWalk(s.Routes[r].Vehicle)
		s.walkTrips(s.FirstTrip(r), r, v, true)
		s.walkTrip(r, s.termsOf(r, v, false).leaving(), nil)
		o := s.endWalk(s.duty.truck.Earliest())
		return o.Departure + o.Duration
	}
	s.refresh(r)
	c := &s.clock.routes[r]
	return max(s.termsOf(r, v, false).ready, v.Shift.Earliest, c.whole.earliest) + c.whole.duration + c.home
}

func (t terms) leaving() terms { return terms{ready: t.ready, by: math.Inf(1), left: t.left} }

// UnhurriedStart is the latest start of a trip's loading at which its truck's day ends no later.
func (s *Set) UnhurriedStart(r int32) float64 {
	rest := s.spanOf(r, 0, &s.day.Vehicles[s.Routes[r].Vehicle], false)
	return rest.earliest - s.loading(r).Length
}

// WaitlessStart is that of a trip's loading from which it would be back as it is now, had it no waiting or break.
// Unlike UnhurriedStart, it sees a wait between two windows of one stop.
func (s *Set) WaitlessStart(r int32) float64 {
	back := s.BackAt(r)
	s.refresh(r)
	c := &s.clock.routes[r]
	return back - c.whole.duration - c.home - s.loading(r).Length
}
