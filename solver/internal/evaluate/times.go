package evaluate

import (
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// timeRoute gives a route its times and checks them.
func (e *evaluation) timeRoute(t *trip) {
	now := e.departure(t)
	t.out.Departure = new(now)
	// Once the truck has waited for a window, the dock is not to blame for lateness.
	waited := false
	duration := 0.0 // summed apart from the clock, whose readings may be large
	for k, n := range t.Stops {
		place, stop := &e.Places[n], t.out.Stops[k]
		arrival := now + t.drives[k]
		waiting := max(0, place.Earliest-arrival)
		now = max(arrival, place.Earliest) + place.Service
		duration += t.drives[k] + waiting + place.Service
		stop.Arrival, stop.Waiting, stop.Departure = new(arrival), new(waiting), new(now)
		if !problem.OnTime(arrival, place.Latest) {
			at := e.Clock.Apart(arrival, place.Latest)
			e.add(pb.ViolationKind_VIOLATION_KIND_TIME_WINDOW, place.ID, arrival, place.Latest,
				"destination %s is reached at %v, after its window closes at %v", place.Label(), at(arrival), at(place.Latest))
			if !waited {
				e.blameDock(t)
			}
		}
		waited = waited || waiting > 0
	}
	now += t.drives[len(t.Stops)]
	duration += t.drives[len(t.Stops)]
	t.out.ReturnTime = new(now)
	if closes := e.Places[problem.Dock].Latest; !problem.OnTime(now, closes) {
		at := e.Clock.Apart(now, closes)
		e.add(pb.ViolationKind_VIOLATION_KIND_DOCK_HOURS, t.out.Door, now, closes,
			"%s returns at %v, after the dock closes at %v", t.name(), at(now), at(closes))
		if !waited {
			e.blameDock(t)
		}
	}
	// The duration's tolerance also covers what OnTime forgives.
	if limit := e.Fleet[t.Vehicle].MaxDuration; !problem.Fits(duration-now*problem.ClockTolerance, limit) {
		lasting := e.Clock.Lengths(duration, limit)
		e.add(pb.ViolationKind_VIOLATION_KIND_MAX_DURATION, t.out.Door, duration, limit,
			"%s lasts %v, over its truck's limit of %v", t.name(), lasting(duration), lasting(limit))
	}
}

// departure is the stated one, or else the earliest time at which leaving makes the route as short as
// it can be: the truck stays at the dock for as much of its waiting as it can
// without making a stop late, or a late stop later.
func (e *evaluation) departure(t *trip) float64 {
	if t.Departure != nil {
		return *t.Departure
	}
	ready := max(e.Places[problem.Dock].Earliest, t.out.GetLoadEnd())
	for _, n := range t.Stops {
		ready = max(ready, e.Places[n].Ready)
	}
	now, waited, slack := ready, 0.0, math.Inf(1)
	for k, n := range t.Stops {
		place := &e.Places[n]
		now += t.drives[k]
		slack = min(slack, waited+max(0, place.Latest-now))
		waited += max(0, place.Earliest-now)
		now = max(now, place.Earliest) + place.Service
	}
	return ready + min(waited, slack)
}
