package timetable

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// These find a turn for a stay without changing the queues. Their prices are estimates: they follow
// a delay along its own door and to the stays that wait for its freight, and leave out the resources.

// Request is a stay that looks for a turn. Stay is 0 if it has yet to be made.
type Request struct {
	Stay                            ID
	Ready, Length, Due, WaitingCost float64
	// Stays that start by Ahead must remain ahead of it, and those that start from Behind on, behind it.
	// That keeps a stay from waiting for one that waits for it.
	Ahead, Behind float64
}

// Flow is some freight that crosses the floor.
type Flow struct {
	// To is the owner's number for what is at its other end, and Unloading the stay of that, if it is unloaded.
	To        int32
	Unloading ID
	Quantity  float64
}

// AwaitFreight adds to a request at a door that it needs some freight.
func (q *Queues) AwaitFreight(r *Request, door int32, flows []Flow) {
	stays, ready, ahead := q.stays.Now, r.Ready, r.Ahead
	for k := range flows {
		from := &stays[flows[k].Unloading]
		if crossed := from.End + q.crossing(from.Door, door); crossed > ready {
			ready = crossed
		}
		if from.Start > ahead {
			ahead = from.Start
		}
	}
	r.Ready, r.Ahead = ready, ahead
	q.meter.Work += 1 + int64(len(flows))
}

// AwaitTruck adds to a request that its truck has an earlier stay, from which it is back at some time.
func (q *Queues) AwaitTruck(r *Request, earlier ID, back float64) {
	r.Ready, r.Ahead = max(r.Ready, back), max(r.Ahead, q.At(earlier).Start)
}

// AwaitHold adds to a request, whose Length is known, the hold of its stay.
func (q *Queues) AwaitHold(r *Request) { r.Ready = q.At(r.Stay).held(r.Ready, r.Length) }

// Unloading is the request of one at a door. It is due in time for its followers too, and goes behind all that start by some time.
func (q *Queues) Unloading(s ID, door int32, ahead float64) Request {
	at := q.At(s)
	needed, first := q.neededBy(s, door)
	return Request{s, at.Ready, at.Length, min(at.Due, needed), at.WaitingCost, ahead, first}
}

// neededBy gives the latest end of an unloading at a door that makes none of its followers later than it
// is, and the first start of those.
func (q *Queues) neededBy(s ID, door int32) (needed, first float64) {
	needed, first = math.Inf(1), math.Inf(1)
	followers := q.owner.Followers(s)
	for _, f := range followers {
		at := q.At(f)
		if !at.Queued() || at.Fixed {
			continue
		}
		if by := at.Due + at.Lateness() - at.Length - q.crossing(door, at.Door); by < needed {
			needed = by
		}
		if at.Start < first {
			first = at.Start
		}
	}
	q.meter.Work += 2 * int64(len(followers))
	return needed, first
}

// Prices are those of a time unit: by which any stay is put off, and by which one is late.
type Prices struct{ Delay, Lateness float64 }

// Turn is a place in a queue that a stay could have. Its cost is +Inf if there is none.
type Turn struct {
	after       ID
	Start, Cost float64
	// Delays is the part of the cost that falls on other stays.
	Delays float64
}

// BestTurn finds the cheapest at a door, below a bound.
func (q *Queues) BestTurn(r *Request, door int32, prices Prices, bound float64) Turn {
	q.meter.Check()
	head, best := q.head(door), Turn{Cost: bound}
	for prev, last := head, false; !last; {
		next := q.At(prev).Next
		if next == r.Stay {
			next = q.At(next).Next
		}
		q.meter.Work++
		behind := q.At(next)
		last = next == head || behind.Start >= r.Behind
		if last || behind.Start > r.Ahead && behind.End+q.changeover > r.Ready {
			start := r.Ready + problem.Over(q.At(prev).End+q.changeover, r.Ready)
			own := (r.WaitingCost+prices.Delay)*(start-r.Ready) + prices.Lateness*problem.Over(start+r.Length, r.Due)
			if own >= best.Cost {
				break
			}
			if delays := q.delayCost(next, r.Stay, start+r.Length, prices, best.Cost-own); own+delays < best.Cost {
				best = Turn{prev, start, own + delays, delays}
			}
		}
		prev = next
	}
	if best.after == 0 {
		best.Cost = math.Inf(1)
	}
	return best
}

// SureTurn is BestTurn for a stay that is about to join. Its start is before that of the stay behind it, so that it is re-timed first.
// ahead is the start of the stay ahead of it.
func (q *Queues) SureTurn(r *Request, door int32, prices Prices) (turn Turn, ahead float64) {
	turn = q.BestTurn(r, door, prices, math.Inf(1))
	if next := q.Behind(turn.after); next != 0 {
		turn.Start = min(turn.Start, math.Nextafter(q.At(next).Start, never))
	}
	return turn, q.At(turn.after).Start
}

// Lengthen prices a request of a queued stay for more work, for the stays behind it, and says when it would end. The stay keeps its
// turn if it is still ready by then. The cost is +Inf if that and the stay's own lateness reach the bound.
func (q *Queues) Lengthen(r *Request, prices Prices, bound float64) (cost, end float64) {
	at := q.At(r.Stay)
	if r.Ready > at.Start {
		turn := q.BestTurn(r, at.Door, prices, bound)
		if turn.after == 0 {
			return turn.Cost, 0
		}
		return turn.Delays, turn.Start + r.Length
	}
	end = at.Start + r.Length
	bound -= prices.Lateness * problem.Over(end, r.Due)
	cost = q.delayCost(at.Next, r.Stay, end, prices, bound)
	if cost < bound {
		return cost, end
	}
	return math.Inf(1), 0
}

// delayCost is that of a door being taken until some time, for a stay and those behind it but one. It stops at the bound.
func (q *Queues) delayCost(s, but ID, until float64, prices Prices, bound float64) (cost float64) {
	for ; s != 0 && s < q.heads && cost < bound; s = q.At(s).Next {
		if s == but {
			continue
		}
		at := q.At(s)
		delay := until + q.changeover - at.Start
		q.meter.Work += 3
		if delay <= 0 {
			break
		}
		until = at.End + delay
		cost += (at.WaitingCost+prices.Delay)*delay + prices.Lateness*(problem.Over(until, at.Due)-problem.Over(at.End, at.Due))
		if !at.Loads && cost < bound {
			needed, _ := q.neededBy(s, at.Door)
			cost += prices.Lateness * (problem.Over(until, needed) - problem.Over(at.End, needed))
		}
	}
	return cost
}
