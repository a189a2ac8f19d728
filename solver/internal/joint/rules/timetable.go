package rules

import "math"

// On a timed day a door holds one truck at a time, and a route is loaded once its freight has crossed.
// The plan keeps each truck's Turn, and works the times out (plan/retime.go). A turn costs the
// supplier's waiting, and is late by as much as it ends after it is due. The prices of changes here
// are estimates: they follow a delay along its own door, and leave out the crews.

// Turn is a truck's stay at its door, in a ring with the others there and the door's head.
type Turn struct {
	// Next is 0 while the truck is in no queue. Door and the times are then those that it last had.
	Next, Prev, Door int32
	// Fixed is whether its work has begun, so that it keeps its start whatever happens.
	Fixed bool
	// Ready is when an origin may start, or when a route's freight has crossed.
	Ready, Length float64
	Start, End    float64
	// Due is an origin's due time, or the last departure that makes a route no later.
	Due         float64
	WaitingCost float64
}

// Lateness is a turn's excess.
func (t *Turn) Lateness() float64 { return over(t.End, t.Due) }

// Request is a truck that looks for a turn.
type Request struct {
	Truck                           int32
	Ready, Length, Due, WaitingCost float64
	// Trucks that start by Ahead must stay ahead of it, and those that start from Behind on, behind it.
	// That keeps a truck from waiting for freight that waits for it.
	Ahead, Behind float64
}

// needs adds a stop's freight to the request of a route at a door.
func (s *Set) needs(q *Request, n, a int32) {
	flows := s.day.Items[n].Flows
	for _, f := range flows {
		from := &s.Turns[s.day.TruckOf(f.To)]
		if crossed := from.End + s.day.Crossing(from.Door, a); crossed > q.Ready {
			q.Ready = crossed
		}
		if from.Start > q.Ahead {
			q.Ahead = from.Start
		}
	}
	s.Work += 1 + int64(len(flows))
}

func (s *Set) newLoading(r int32) Request {
	return Request{Truck: r, Ready: max(s.day.Places[0].Earliest, s.day.Now), Ahead: s.day.Past, Behind: math.Inf(1)}
}

// Loading is the request of a route at a door, with the Due that its turn has.
func (s *Set) Loading(r, a int32) Request {
	s.Check()
	q, load := s.newLoading(r), 0.0
	for n := s.Routes[r].First; n != 0; n = s.Nodes[n].Next {
		s.needs(&q, n, a)
		load += s.day.Items[n].Size // the evaluator's sum, without the drift of the route's own
	}
	if q.Length, q.Due = s.day.Timetable.Loading.Of(load), s.Turns[r].Due; s.day.Uses.Trips {
		s.follows(&q, s.Trips[r].Before)
		q.Ready = max(q.Ready, min(s.Trips[r].Hold, q.Due-q.Length))
	}
	return q
}

// follows adds to a request that its truck must be back from a trip, which may be 0.
func (s *Set) follows(q *Request, before int32) {
	if at := &s.Turns[before]; at.Next != 0 {
		q.Ready, q.Ahead = max(q.Ready, s.BackAt(before)), max(q.Ahead, at.Start)
	}
}

// LastDeparture is the Due of a route that has just been costed.
func (s *Set) LastDeparture(r int32) float64 {
	if s.day.Duties {
		return s.trip(r, &s.day.Vehicles[s.Routes[r].Vehicle], terms{by: math.Inf(1)}).latest
	}
	return s.clock.routes[r].whole.latest
}

// Unloading is the request of an origin's truck at a door. It is due in time for its routes too.
func (s *Set) Unloading(t, a int32) Request {
	at := &s.Turns[t]
	needed, first := s.neededBy(t, a)
	return Request{t, at.Ready, at.Length, min(at.Due, needed), at.WaitingCost, s.day.Past, first}
}

// neededBy gives the latest end of an unloading at a door that makes none of its routes later than it
// is, and the first start of those routes.
func (s *Set) neededBy(t, a int32) (needed, first float64) {
	needed, first = math.Inf(1), math.Inf(1)
	flows := s.day.Items[s.day.OriginOf(t)].Flows
	for _, f := range flows {
		route := &s.Turns[s.Nodes[f.To].Route]
		if route.Next == 0 || route.Fixed {
			continue
		}
		if by := route.Due + route.Lateness() - route.Length - s.day.Crossing(a, route.Door); by < needed {
			needed = by
		}
		if route.Start < first {
			first = route.Start
		}
	}
	s.Work += 2 * int64(len(flows))
	return needed, first
}

// Offer is a turn that a truck could have.
type Offer struct {
	After       int32
	Start, Cost float64
	// Delays is the part of the cost that falls on other trucks.
	Delays float64
}

// BestTurn finds the cheapest place in a door's queue. Its cost is +Inf if it would reach the bound.
func (s *Set) BestTurn(a int32, q *Request, bound float64) Offer {
	s.Check()
	head, changeover := s.day.Head(a), s.day.Timetable.Changeover
	best := Offer{Cost: bound}
	for prev, next := head, int32(0); ; prev = next {
		if next = s.Turns[prev].Next; next == q.Truck {
			next = s.Turns[next].Next
		}
		s.Work++
		behind := &s.Turns[next]
		last := next == head || behind.Start >= q.Behind
		if last || behind.Start > q.Ahead && behind.End+changeover > q.Ready {
			start := q.Ready + over(s.Turns[prev].End+changeover, q.Ready)
			own := (q.WaitingCost+s.day.Haste)*(start-q.Ready) + s.Weights[Lateness]*over(start+q.Length, q.Due)
			if own >= best.Cost {
				break
			}
			if delays := s.delayCost(next, q.Truck, start+q.Length, best.Cost-own); own+delays < best.Cost {
				best = Offer{prev, start, own + delays, delays}
			}
		}
		if last {
			break
		}
	}
	if best.After == 0 {
		best.Cost = math.Inf(1)
	}
	return best
}

// delayCost is that of a door being taken until some time, for a truck and those behind it but one.
// It stops at the bound.
func (s *Set) delayCost(t, but int32, until, bound float64) (cost float64) {
	for heads := s.day.Head(0); t != 0 && t < heads && cost < bound; t = s.Turns[t].Next {
		at := &s.Turns[t]
		if t == but {
			continue
		}
		delay := until + s.day.Timetable.Changeover - at.Start
		if s.Work += 3; delay <= 0 {
			break
		}
		until = at.End + delay
		cost += (at.WaitingCost+s.day.Haste)*delay + s.Weights[Lateness]*moreOver(at.End, delay, at.Due)
		if !s.day.IsRoute(t) && cost < bound {
			needed, _ := s.neededBy(t, at.Door)
			cost += s.Weights[Lateness] * moreOver(at.End, delay, needed)
		}
	}
	return cost
}

// joinTurn prices one more stop on a route for the trucks behind it, and notes when the route would
// be loaded. It is +Inf if that and the least lateness of the route reach the bound.
func (s *Set) joinTurn(n, r int32, bound float64) float64 {
	at := &s.Turns[r]
	q := s.newLoading(r)
	q.Ready, q.Length = at.Ready, at.Length+s.day.Timetable.Loading.PerUnit*s.day.Items[n].Size
	q.Due = min(at.Due, s.clock.lastDepartures[n])
	if s.needs(&q, n, at.Door); q.Ready > at.Start {
		offer := s.BestTurn(at.Door, &q, bound)
		if s.clock.routes[r].loaded = offer.Start + q.Length; offer.After == 0 {
			return offer.Cost
		}
		return offer.Delays
	}
	end := at.Start + q.Length
	bound -= s.Weights[Lateness] * over(end, q.Due)
	if cost := s.delayCost(at.Next, r, end, bound); cost < bound {
		s.clock.routes[r].loaded = end
		return cost
	}
	return math.Inf(1)
}

// SoloTurn is the cost of the best turn at a door for a new route to one stop, after a trip that may be 0.
func (s *Set) SoloTurn(n, a, before int32, bound float64) float64 {
	q := s.newLoading(0)
	q.Length, q.Due = s.day.Timetable.Loading.Of(s.day.Items[n].Size), s.clock.lastDepartures[n]
	s.needs(&q, n, a)
	s.follows(&q, before)
	return s.BestTurn(a, &q, bound).Cost
}
