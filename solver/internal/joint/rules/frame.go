package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Gap is a place for a trip in a truck's day, between two others. If both are 0, it has a truck of its own.
type Gap struct{ Before, After int32 }

// Trip is one of the truck's, or 0.
func (g Gap) Trip() int32 { return max(g.Before, g.After) }

// frame is a truck's day around one trip that is to change, so that any path can be tried there. On a timed day that gives estimates.
type frame struct {
	vehicle *problem.Vehicle
	Gap
	terms
	// head runs up to the trip's departure, and tail from its end. others has the rest of what the other trips come to.
	head, tail segment
	others     span
}

// frame makes that of a trip in a gap, with some terms.
func (s *Set) frame(f *frame, v *problem.Vehicle, gap Gap, t terms) {
	f.vehicle, f.Gap, f.terms = v, gap, t
	f.head, f.tail, f.others = t.leaves(v), s.ending(v, math.Inf(1)), span{}
	if gap.Before != 0 {
		s.spanOf(&f.others, s.FirstTrip(gap.Before), s.Trips[gap.Before].After, v, loadingsGive)
		f.head = f.others.clock.then(t.pause, f.head)
	}
	if gap.After != 0 {
		var after span
		pause := s.spanOf(&after, gap.After, 0, v, loadingsGive)
		f.tail = f.tail.then(pause, after.clock)
		f.others.include(&after)
	}
	s.Work += 4
}

// framed makes day the whole of it, with a trip in its frame.
func (s *Set) framed(day *span, f *frame, trip *path) {
	s.trip(day, f.vehicle, f.head, trip, f.tail)
	day.include(&f.others)
}

// GapCost is about what the duty around a gap would cost more with a settled route of another truck in it.
func (s *Set) GapCost(r int32, gap Gap) float64 {
	var f frame
	v := &s.day.Vehicles[s.Routes[gap.Trip()].Vehicle]
	s.frame(&f, v, gap, s.termsOf(r, v, loadingsGive))
	var day span
	s.framed(&day, &f, &s.run(r).path)
	duty := day.cost(v)
	return s.Weights.Weigh(&duty) - s.Weights.Weigh(s.dutyOf(gap.Trip()))
}
