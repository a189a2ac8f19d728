package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// A duty is a truck's day: its one or more trips, within its shift and its limits on time and distance, at a fixed
// cost and a price for its length. Joining the trips' paths costs it exactly, unless it must be walked (walk.go).

// Duty is the cost of one, beside that of its routes.
type Duty struct {
	Amount, Lateness, OverDistance float64
	// Follows is whether it depends on when its trips are loaded. If not, the timetable alone answers for a late departure.
	Follows bool
}

// Breaches reports whether it has any excess.
func (d *Duty) Breaches() bool { return d.Lateness+d.OverDistance > 0 }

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

// span sums up a stretch of a truck's day, as a path does one of a trip.
type span struct {
	clock             segment
	distance, driving float64
	irregular         bool
}

// include adds all of another span but its clock, which depends on the order.
func (a *span) include(b *span) {
	a.distance, a.driving, a.irregular = a.distance+b.distance, a.driving+b.driving, a.irregular || b.irregular
}

// cost is that of a whole day, or a lower bound if it must be walked.
func (a *span) cost(v *problem.Vehicle) Duty {
	return Duty{
		Amount:       v.FixedCost + v.TimeCost(a.clock.duration),
		Lateness:     a.clock.warp + problem.Over(a.clock.duration, v.MaxDuration),
		OverDistance: distanceExcess(v, a.distance),
	}
}

// terms are what the dock asks of a trip.
type terms struct {
	// It leaves no earlier than ready, nor than pause after the trip before it is back, and is back by some time.
	ready, pause, by float64
	// left is whether it has, just when it was ready.
	left bool
}

// loadings says how the times of a timed day's loadings bear on a duty.
type loadings uint8

const (
	// A trip that is back late delays the next loading, which estimates hope for.
	loadingsGive loadings = iota
	loadingsHold
	loadingsIgnored
)

// termsOf gives a route's.
func (s *Set) termsOf(r int32, v *problem.Vehicle, how loadings) terms {
	t := terms{ready: s.run(r).ready, pause: v.ReloadTime, by: math.Inf(1)}
	if s.Queues != nil {
		s.addLoadings(&t, r, how)
	}
	t.ready, t.left = sinceNow(&s.day, r, t.ready)
	return t
}

// newTerms are those of a new trip, whose door is not yet known.
func (s *Set) newTerms(v *problem.Vehicle, ready, load float64) terms {
	t := terms{ready: max(ready, s.day.Now), pause: v.ReloadTime, by: math.Inf(1)}
	if s.Queues != nil {
		t.pause = s.day.Timetable.Loading.Of(load)
		t.ready = max(t.ready, s.day.Places[problem.Dock].Earliest) + t.pause
	}
	return t
}

// FirstTrip is that of a route's truck.
func (s *Set) FirstTrip(r int32) int32 {
	for s.Trips[r].Before != 0 {
		r = s.Trips[r].Before
	}
	return r
}

// dutyOf is what the plan's total holds for a route's truck.
func (s *Set) dutyOf(r int32) *Duty { return &s.Trips[s.FirstTrip(r)].Duty }

// clockThrough is the segment of what goes before a trip, the trip with its way home, and what follows it.
func (s *Set) clockThrough(before segment, trip *path, home *leg, after segment) segment {
	s.Work += 6
	whole := trip.clock
	if before.delays(whole) {
		whole = before.then(0, whole)
	}
	return whole.then(home.driving, after)
}

// trip makes sp a trip's span, from its departure to its end.
func (s *Set) trip(sp *span, v *problem.Vehicle, before segment, trip *path, after segment) {
	home := s.home(v, trip.Last)
	sp.distance, sp.driving, sp.irregular = trip.distance+home.distance, trip.driving+home.driving, trip.irregular
	sp.clock = segment{}
	if s.day.Clocked {
		sp.clock = s.clockThrough(before, trip, home, after)
	}
}

// spanOf makes sp that of a truck's trips from one up to another, which may be 0, and gives the pause before the first.
func (s *Set) spanOf(sp *span, from, until int32, v *problem.Vehicle, how loadings) (pause float64) {
	s.Check()
	t := s.termsOf(from, v, how)
	s.trip(sp, v, t.leaves(v), &s.run(from).path, s.ending(v, t.by))
	for r := s.Trips[from].After; r != until; r = s.Trips[r].After {
		var next span
		own := s.termsOf(r, v, how)
		s.trip(&next, v, own.leaves(v), &s.run(r).path, s.ending(v, own.by))
		sp.clock = sp.clock.then(own.pause, next.clock)
		sp.include(&next)
	}
	return t.pause
}

// DutyCost is that of the day that begins with a route, on a type of truck.
func (s *Set) DutyCost(first, vehicle int32) Duty {
	v := &s.day.Vehicles[vehicle]
	if !s.ordered {
		return (&span{}).cost(v)
	}
	walks := s.mustWalk(first, 0, v)
	follows, how := walks || s.Trips[first].After != 0, loadingsIgnored
	if follows {
		how = loadingsHold
	}
	var day span
	s.spanOf(&day, first, 0, v, how)
	cost := day.cost(v)
	if walks {
		s.beginWalk(vehicle)
		s.walkTrips(first, 0, v, how)
		cost.take(s.endWalk(s.truck.Cheapest()), v)
	}
	cost.Follows = follows
	return cost
}
