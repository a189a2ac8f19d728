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

// awaitFreight adds a stop's to the request of a route at a door.
func (s *Set) awaitFreight(q *timetable.Request, n, a int32) {
	flows := s.day.Items[n].Flows
	for _, f := range flows {
		s.Queues.AwaitFreight(q, a, s.day.UnloadingOf(f.To))
	}
	s.Work += 1 + int64(len(flows))
}

// awaitTruck adds that the truck must be back from a trip, which may be 0.
func (s *Set) awaitTruck(q *timetable.Request, before int32) {
	if s.loading(before).Queued() {
		s.Queues.AwaitTruck(q, s.day.LoadingOf(before), s.BackAt(before))
	}
}

// Loading is the request of a route at a door, with the Due that its stay has.
func (s *Set) Loading(r, a int32) timetable.Request {
	s.Check()
	q, load := s.newLoading(r), 0.0
	for n := s.Routes[r].First; n != 0; n = s.Nodes[n].Next {
		s.awaitFreight(&q, n, a)
		load += s.day.Items[n].Size // the evaluator's sum, without the drift of the route's own
	}
	q.Length, q.Due = s.day.Timetable.Loading.Of(load), s.loading(r).Due
	if s.day.Uses.Trips {
		s.awaitTruck(&q, s.Trips[r].Before)
	}
	s.Queues.AwaitHold(&q)
	return q
}

// LastDeparture is the Due of a route that has just been costed.
func (s *Set) LastDeparture(r int32) float64 {
	if s.day.Duties {
		return s.trip(r, &s.day.Vehicles[s.Routes[r].Vehicle], terms{by: math.Inf(1)}).latest
	}
	return s.clock.routes[r].whole.latest
}

// joinTurn prices one more stop on a route for the trucks behind it, and notes when the route would
// be loaded. It is +Inf if that and the least lateness of the route reach the bound.
func (s *Set) joinTurn(n, r int32, bound float64) (cost float64) {
	at, q := s.loading(r), s.newLoading(r)
	q.Ready, q.Length = at.Ready, at.Length+s.day.Timetable.Loading.PerUnit*s.day.Items[n].Size
	q.Due = min(at.Due, s.clock.lastDepartures[n])
	s.awaitFreight(&q, n, at.Door)
	cost, s.clock.routes[r].loaded = s.Queues.Lengthen(&q, s.TurnPrices(), bound)
	return cost
}

// SoloTurn is the cost of the best turn at a door for a new route to one stop, after a trip that may be 0.
func (s *Set) SoloTurn(n, a, before int32, bound float64) float64 {
	q := s.newLoading(0)
	q.Length, q.Due = s.day.Timetable.Loading.Of(s.day.Items[n].Size), s.clock.lastDepartures[n]
	s.awaitFreight(&q, n, a)
	s.awaitTruck(&q, before)
	return s.Queues.BestTurn(&q, a, s.TurnPrices(), bound).Cost
}
