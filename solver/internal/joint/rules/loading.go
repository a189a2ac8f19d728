package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// On a timed day a route is loaded once its freight has crossed and its truck is back, for as long as its load takes.
// The loading is due at the last departure that makes the route no later. Package timetable does the rest.

// TurnPrices are those by which turns are chosen.
func (s *Set) TurnPrices() timetable.Prices {
	return timetable.Prices{Delay: s.day.Haste, Lateness: s.Weights[Lateness]}
}

// loading is a route's stay on a timed day.
func (s *Set) loading(r int32) *timetable.Stay { return s.Queues.At(s.day.LoadingOf(r)) }

func (s *Set) newLoading(r int32) timetable.Request {
	return timetable.Request{Stay: s.day.LoadingOf(r), Ready: max(s.day.Places[problem.Dock].Earliest, s.day.Now), Ahead: s.day.Past, Behind: math.Inf(1)}
}

// awaitTruck adds that the truck must be back from a trip, which may be 0.
func (s *Set) awaitTruck(q *timetable.Request, before int32) {
	if before != 0 && s.loading(before).Queued() {
		s.Queues.AwaitTruck(q, s.day.LoadingOf(before), s.BackAt(before))
	}
}

// Loading is the request of a route at a door, with the Due that its stay has.
func (s *Set) Loading(r, a int32) timetable.Request {
	s.Check()
	q, load := s.newLoading(r), 0.0
	for n := s.Routes[r].First; n != 0; n = s.Nodes[n].Next {
		s.Queues.AwaitFreight(&q, a, s.day.Items[n].Flows)
		load += s.day.Items[n].Size // the evaluator's sum, without the drift of the route's own
	}
	q.Length, q.Due = s.day.Timetable.Loading.Of(load), s.loading(r).Due
	s.awaitTruck(&q, s.Trips[r].Before)
	s.Queues.AwaitHold(&q)
	return q
}

// addLoadings gives a route's terms what its loading, and that of its truck's next trip, ask of it.
func (s *Set) addLoadings(t *terms, r int32, how loadings) {
	own, next := s.loading(r), s.loading(s.Trips[r].After)
	switch {
	case how == loadingsIgnored:
		t.ready = 0
	case own.Queued():
		t.ready = own.End
	}
	switch {
	case how == loadingsGive:
		t.pause = own.Length
	case next.Queued():
		t.by = next.Start
	}
}

// LastDeparture is the Due of a route's loading.
func (s *Set) LastDeparture(r int32) float64 {
	vehicle, trip := s.Routes[r].Vehicle, &s.run(r).path
	v := &s.day.Vehicles[vehicle]
	return s.clockThrough(notBefore(v.Shift.Earliest), trip, s.home(v, trip.Last), s.endings[vehicle]).latest
}

// listLastDepartures finds that of a trip to each stop alone, whatever its truck.
func (s *Set) listLastDepartures() {
	s.lastDepartures = make([]float64, len(s.stops))
	loosest := problem.Vehicle{Open: s.day.Uses.Open, Shift: problem.Window{Latest: math.Inf(1)}}
	for n := range int32(len(s.stops)) {
		s.joinPaths(&s.trial.path, &s.stops[problem.Dock], s.day.Leg(problem.Dock, n), &s.stops[n])
		s.lastDepartures[n] = s.clockThrough(notBefore(0), &s.trial.path, s.home(&loosest, n), s.ending(&loosest, math.Inf(1))).latest
	}
}

// BackAt is when a trip can be back, given its loading and those before it.
func (s *Set) BackAt(r int32) float64 {
	vehicle, first := s.Routes[r].Vehicle, s.FirstTrip(r)
	v := &s.day.Vehicles[vehicle]
	t := s.termsOf(r, v, loadingsGive)
	if !s.mustWalk(first, s.Trips[r].After, v) {
		run := s.run(r)
		return max(t.ready, v.Shift.Earliest, run.clock.earliest) + run.clock.duration + s.homes[run.Last].driving
	}
	s.beginWalk(vehicle)
	s.walkTrips(first, r, v, loadingsHold)
	t.pause = 0
	s.walkTrip(r, t, 0, nil)
	o := s.endWalk(s.truck.Earliest())
	return o.Departure + o.Duration
}

// UnhurriedStart is the latest start of a settled trip's loading at which its truck's day ends no later.
func (s *Set) UnhurriedStart(r int32) float64 {
	var rest span
	s.spanOf(&rest, r, 0, &s.day.Vehicles[s.Routes[r].Vehicle], loadingsGive)
	return rest.clock.earliest - s.loading(r).Length
}

// WaitlessStart is that of a settled trip's loading from which it would be back as it is now, had it no waiting or break.
// Unlike UnhurriedStart, it sees a wait between two windows of one stop.
func (s *Set) WaitlessStart(r int32) float64 {
	run := s.run(r)
	return s.BackAt(r) - run.clock.duration - s.homes[run.Last].driving - s.loading(r).Length
}

// lengthenLoading prices one more stop on a route for the stays behind its loading, and says when that would end.
// The cost is +Inf if that and the least lateness of the route reach the bound.
func (s *Set) lengthenLoading(n, r int32, bound float64) (cost, end float64) {
	at, q := s.loading(r), s.newLoading(r)
	q.Ready, q.Length = at.Ready, at.Length+s.day.Timetable.Loading.PerUnit*s.day.Items[n].Size
	q.Due = min(at.Due, s.lastDepartures[n])
	s.Queues.AwaitFreight(&q, at.Door, s.day.Items[n].Flows)
	return s.Queues.Lengthen(&q, s.TurnPrices(), bound)
}

// SoloTurn is the cost of the best turn at a door for a new route to one stop, after a trip that may be 0.
// It is 0 on a day without turns.
func (s *Set) SoloTurn(n, a, before int32, bound float64) float64 {
	if s.Queues == nil {
		return 0
	}
	q := s.newLoading(0)
	q.Length, q.Due = s.day.Timetable.Loading.Of(s.day.Items[n].Size), s.lastDepartures[n]
	s.Queues.AwaitFreight(&q, a, s.day.Items[n].Flows)
	s.awaitTruck(&q, before)
	return s.Queues.BestTurn(&q, a, s.TurnPrices(), bound).Cost
}
