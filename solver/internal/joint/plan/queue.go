package plan

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// On a timed day each door has a queue of trucks, which are t and u here. An edit that takes a truck from
// its door takes it from the queue. One that gives it a door leaves Settle to find it the cheapest turn
// there, unless the move chooses one with QueueAt.

func newTurns(d *model.Day) undoable[rules.Turn] {
	if !d.Timed() {
		return undoable[rules.Turn]{}
	}
	turns, never := newUndoable[rules.Turn](int(d.Head(d.Nowhere))), math.Inf(-1)
	for t := int32(d.Slots) + 1; t < d.Head(0); t++ {
		o := d.Supplier(t)
		turns.now[t] = rules.Turn{
			Ready: max(o.Ready, d.Places[problem.Dock].Earliest, d.Now), Length: o.UnloadTime, Start: never, End: never,
			Due: rules.PaddedTime(o.Due), WaitingCost: o.WaitingCost,
		}
	}
	for a := range d.Nowhere {
		turns.now[d.Head(a)] = rules.Turn{Next: d.Head(a), Prev: d.Head(a), Door: a, Start: never, End: never}
	}
	turns.load(turns.now)
	return turns
}

// Start is when a truck's turn begins, as of the last Settle.
func (p *Plan) Start(t int32) float64 { return p.turns.now[t].Start }

// Ready is when it could begin, with a door and a crew of its own.
func (p *Plan) Ready(t int32) float64 { return p.turns.now[t].Ready }

// Behind is the next truck at a door after a truck or the door's head, or 0.
func (p *Plan) Behind(t int32) int32 {
	if next := p.turns.now[t].Next; next < p.day.Head(0) {
		return next
	}
	return 0
}

// TruckDoor is the door of a route or of an origin's truck.
func (p *Plan) TruckDoor(t int32) int32 {
	if p.day.IsRoute(t) {
		return p.Door(t)
	}
	return p.DoorOf(p.day.OriginOf(t))
}

// Unqueue takes a truck from its queue and leaves it its door. Send or QueueAt must follow.
func (p *Plan) Unqueue(t int32) {
	if p.timer == nil || p.turns.now[t].Next == 0 {
		return
	}
	p.chargeTurn(t, -1)
	at := p.turns.edit(t)
	p.turns.edit(at.Prev).Next = at.Next
	p.turns.edit(at.Next).Prev = at.Prev
	p.timer.widen(at)
	p.mark(at.Next, mayAdvance)
	at.Next, at.Prev = 0, 0
	p.tellTruck(t)
	p.Spend(8)
}

// Send moves a truck to a door, which may be its own, and to the cheapest turn there.
func (p *Plan) Send(t, a int32) {
	switch o := p.day.OriginOf(t); {
	case p.TruckDoor(t) == a:
		p.Unqueue(t)
		p.awaitTurn(t)
	case p.day.IsRoute(t):
		p.Detach(t)
		p.Attach(t, a)
		p.Spend(4 * int64(p.Size(t)))
	default:
		p.Take(o)
		p.PutOrigin(o, a)
	}
}

func (p *Plan) awaitTurn(t int32) {
	if p.timer != nil {
		p.timer.awaitTurn(t)
	}
}

// QueueAt puts a truck that is in no queue behind those at its door that start by some time. It reports false
// for a route whose freight is not being unloaded by then. The routes of an origin that start by then lose their turns.
func (p *Plan) QueueAt(t int32, time float64) bool {
	a := p.TruckDoor(t)
	if p.day.Now > 0 {
		time = max(time, p.day.Now)
	}
	if p.day.IsRoute(t) {
		q := p.rules.Loading(t, a)
		if p.turns.edit(t).Ready = q.Ready; q.Ahead >= time {
			return false
		}
		p.unqueueNextTrip(t, time)
	} else {
		for _, f := range p.day.Items[p.day.OriginOf(t)].Flows {
			if r := p.RouteOf(f.To); p.turns.now[r].Next != 0 && p.Start(r) <= time && p.IsFree(p.Door(r)) && !p.turns.now[r].Fixed {
				p.Send(r, p.Door(r))
			}
		}
	}
	after := p.day.Head(a)
	for u := p.Behind(after); u != 0 && p.Start(u) <= time; u = p.Behind(u) {
		after = u
		p.Spend(1)
	}
	p.enqueue(t, a, after, time)
	return true
}

// enqueue links in a truck whose Ready is up to date. Its start only says when it is to be re-timed.
func (p *Plan) enqueue(t, a, after int32, start float64) {
	at, before := p.turns.edit(t), p.turns.edit(after)
	at.Prev, at.Next, at.Start = after, before.Next, start
	before.Next = t
	p.turns.edit(at.Next).Prev = t
	if p.day.IsRoute(t) {
		at.Door = a
	}
	p.setTurnDoor(t, a)
	p.chargeTurn(t, 1)
	p.mark(t, mayAdvance)
	p.mark(at.Next, mayAdvance)
	p.tellTruck(t)
	p.Spend(8)
}

// tellTruck passes a change of a route's turn on to the rest of its truck's day.
func (p *Plan) tellTruck(t int32) {
	if p.day.Duties && p.day.IsRoute(t) {
		p.unpay(t)
		p.tellLaterTrips(t)
	}
}

// setTurnDoor allows for crossing times that depend on the door.
func (p *Plan) setTurnDoor(t, a int32) {
	at := p.turns.edit(t)
	if at.Door == a {
		return
	}
	switch at.Door = a; {
	case p.day.Timetable.UniformCrossing:
	case p.day.IsRoute(t):
		p.mark(t, mayAdvance|newFreight)
	default:
		for _, f := range p.day.Items[p.day.OriginOf(t)].Flows {
			p.mark(p.RouteOf(f.To), mayAdvance|newFreight)
		}
	}
}

// chargeTurn adds a turn's waiting and lateness to the total or, with -1, takes them back.
func (p *Plan) chargeTurn(t int32, sign float64) {
	at := &p.turns.now[t]
	if !p.day.IsRoute(t) {
		p.now.Amount += sign * at.WaitingCost * (at.Start - p.day.Supplier(t).Ready)
	}
	if sign > 0 {
		p.now.Shift(rules.Lateness, 0, at.Lateness())
	} else {
		p.now.Shift(rules.Lateness, at.Lateness(), 0)
	}
}

// BestTurn estimates what a truck that is in no queue would cost at a door, but for its
// handling and the door's load. It is +Inf if that reaches the bound.
func (p *Plan) BestTurn(t, a int32, bound float64) float64 {
	q := p.request(t, a)
	return p.rules.BestTurn(a, &q, bound).Cost
}

func (p *Plan) request(t, a int32) rules.Request {
	if p.day.IsRoute(t) {
		return p.rules.Loading(t, a)
	}
	return p.rules.Unloading(t, a)
}

// SoloTurn is BestTurn for a new route to one stop, in a gap.
func (p *Plan) SoloTurn(n, a int32, gap Gap, bound float64) float64 {
	return p.rules.SoloTurn(n, a, gap.Before, bound)
}

// permuteQueues sends each moved door's queue to its target.
func (p *Plan) permuteQueues(m *Permutation) {
	heads := m.heads[:0]
	for _, a := range m.moved {
		heads = append(heads, p.turns.now[p.day.Head(a)])
	}
	for i, old := range heads {
		b := m.target[m.moved[i]]
		head := p.day.Head(b)
		at := p.turns.edit(head)
		if at.Next, at.Prev = head, head; old.Next == p.day.Head(old.Door) {
			continue
		}
		at.Next, at.Prev = old.Next, old.Prev
		p.turns.edit(old.Next).Prev = head
		p.turns.edit(old.Prev).Next = head
		for t := old.Next; t != head; t = p.turns.now[t].Next {
			p.setTurnDoor(t, b)
			p.Spend(4)
		}
	}
}

// FollowQueues gives trucks the order that a start has for them at the doors that it picks, and the others their
// cheapest turns. slots has the start's routes. It reports false, and must be undone, if trucks wait for each other.
func (p *Plan) FollowQueues(slots []int32, picks func(a int32) bool) bool {
	start := p.day.Start
	for a := range p.day.Nowhere {
		for t := p.Behind(p.day.Head(a)); t != 0; t = p.Behind(p.day.Head(a)) {
			p.Send(t, a)
		}
	}
	for a := range p.day.Nowhere {
		for _, turn := range start.Queues[a] {
			var t int32
			if turn.Loads {
				t = slots[turn.Index]
			} else {
				t = p.day.TruckOf(p.day.OriginItem(start.Unloads[turn.Index].Origin))
			}
			if (picks(a) || turn.Fixed) && (!turn.Loads || p.Size(t) > 0) {
				p.enqueue(t, a, p.turns.now[p.day.Head(a)].Prev, turn.Start)
				p.setStart(t, turn.Start)
				p.turns.edit(t).Fixed = turn.Fixed
				if p.mark(t, newFreight); turn.Loads && p.GapOf(t).Before != 0 && p.day.Vehicles[p.Vehicle(t)].MindsDuration() {
					p.trips.edit(t).Hold = min(turn.Start, p.day.Horizon)
				}
			}
		}
	}
	p.Settle()
	return !p.GivenUp()
}
