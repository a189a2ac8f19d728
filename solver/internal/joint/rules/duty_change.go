package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// These price a duty with one more stop, or one more trip. On a timed day they are estimates.

// Gap is a place for a trip in a truck's day, between two others. If both are 0, it has a truck of its own.
type Gap struct{ Before, After int32 }

// Trip is one of the truck's, or 0.
func (g Gap) Trip() int32 { return max(g.Before, g.After) }

// frame is a truck's day around one trip that is to change.
type frame struct {
	Gap
	terms
	vehicle, first int32
	// head runs up to the trip's departure, and tail from its end.
	head, tail segment
	// distance is that of the other trips.
	distance float64
	// floor is what the duty costs now, beside its fixed cost. It is seldom less with one more stop.
	floor float64
}

// frameGap makes the frame of a trip with the given terms.
func (s *Set) frameGap(f *frame, gap Gap, until, vehicle int32, t terms) {
	v := &s.day.Vehicles[vehicle]
	*f = frame{Gap: gap, terms: t, vehicle: vehicle, first: until, head: notBefore(max(t.ready, v.Shift.Earliest)), tail: s.ending(v, math.Inf(1))}
	if gap.Before != 0 {
		f.first = s.FirstTrip(gap.Before)
		before := s.spanOf(f.first, until, v, false)
		f.head, f.distance = before.then(t.stay, f.head), before.distance
	}
	if gap.After != 0 {
		after := s.spanOf(gap.After, 0, v, false)
		f.tail, f.distance = f.tail.then(after.stay, after.segment), f.distance+after.distance
	}
	s.Work += 4
}

// frameRoute frames a route that is to take a stop, and returns the frame's floor.
func (s *Set) frameRoute(n, r, vehicle int32) float64 {
	f, v, t := &s.duty.frames[r], &s.day.Vehicles[vehicle], terms{}
	if hasClock(&s.day) {
		s.refresh(r)
		t = s.termsOf(r, v, false)
		t.ready = max(s.clock.routes[r].ready, s.clock.routes[r].loaded, s.clock.ready[n])
	}
	if s.frameGap(f, Gap{s.Trips[r].Before, s.Trips[r].After}, r, vehicle, t); vehicle == s.Routes[r].Vehicle && !s.day.Timed() {
		f.floor = s.Weights.Weigh(&s.Trips[f.first].Duty) - v.FixedCost
	}
	return f.floor
}

// soloTerms are those of a trip to one stop, whose door is not yet known.
func (s *Set) soloTerms(n int32, v *problem.Vehicle) terms {
	t := terms{ready: max(s.day.Ready[n], s.day.Now), stay: v.ReloadTime, by: math.Inf(1)}
	if s.day.Timed() {
		t.stay = s.day.Timetable.Loading.Of(s.day.Items[n].Size)
		t.ready = max(t.ready, s.day.Places[problem.Dock].Earliest) + t.stay
	}
	return t
}

// dutyWith is what a framed route's duty costs above its floor, with one more stop.
func (s *Set) dutyWith(r, vehicle int32, at *Position) float64 {
	d, c, f, v, n := &s.day, &s.clock, &s.duty.frames[r], &s.day.Vehicles[vehicle], at.Stop
	if f.vehicle != vehicle {
		s.frameRoute(n, r, vehicle)
	}
	cost := s.Weights[OverDistance]*distanceExcess(v, f.distance+s.driven(&s.Routes[r], v)+at.Detour) - f.floor
	if !hasClock(d) {
		return cost
	}
	trip, home := c.upTo[at.Before].then(d.Drive(at.Before, n, at.In), c.visits[n]), d.Drive(n, at.After, at.Out)
	if at.After != problem.Dock {
		trip, home = trip.then(home, c.onFrom[at.After]), c.routes[r].home
	}
	if least := cost + s.Weights[Lateness]*trip.warp; least >= at.Bound {
		return least
	}
	s.Work += 6
	timed := s.timeCost(f.head.then(0, trip).then(homeDrive(v, home), f.tail), v)
	if !s.duty.walks || cost+timed >= at.Bound {
		return cost + timed
	}
	s.beginWalk(vehicle)
	if f.Before != 0 {
		s.walkTrips(f.first, s.Trips[f.Before].After, v, false)
	}
	s.walkTrip(r, f.terms, at)
	s.walkTrips(f.After, 0, v, false)
	o := s.endWalk(s.duty.truck.Cheapest())
	return cost + o.Cost + s.Weights[Lateness]*o.Excess
}

func (s *Set) timeCost(day segment, v *problem.Vehicle) float64 {
	return v.TimeCost(day.duration) + s.Weights[Lateness]*day.lateness(0, v.MaxDuration)
}

// GapCost is about what the duty around a gap would cost more with a route of another truck in it.
func (s *Set) GapCost(r int32, gap Gap) float64 {
	f, vehicle := &s.duty.frames[0], s.Routes[gap.Trip()].Vehicle
	v := &s.day.Vehicles[vehicle]
	s.refresh(r)
	s.frameGap(f, gap, gap.After, vehicle, s.termsOf(r, v, false))
	c := &s.clock.routes[r]
	with := s.timeCost(f.head.then(0, c.whole).then(c.home, f.tail), v) + s.Weights[OverDistance]*distanceExcess(v, f.distance+s.Routes[r].Distance)
	return with + v.FixedCost - s.Weights.Weigh(&s.Trips[f.first].Duty)
}
