package plan

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// Every truck starts as early as its freight, its last trip and the truck ahead of it allow. An edit marks the trucks that it
// may move. Settle re-times those, earliest first, and marks others only where a new end can matter to them.

type marks uint8

const (
	marked     marks = 1 << iota
	mayAdvance       // it may start earlier, and so lower the cost
	newFreight       // a route's Ready must be worked out anew
	awaiting         // it has a door and is to be given a turn
)

// timer is the work that Settle has yet to do on the timetable. It is empty between moves.
type timer struct {
	marks []marks
	// heap has the marked trucks by start, and advancing counts those that may advance.
	heap      []entry
	advancing int
	// depth is that of the truck being re-timed.
	depth    int32
	awaiting []int32
	// failed is whether re-timing has given the move up, which leaves the times wrong until it is undone.
	failed bool
	crews  *crews
}

type entry struct {
	start float64
	truck int32
	// depth counts the trucks that have each moved the next, down to this one. If it passes
	// the number of trucks, some of them wait for each other.
	depth int32
}

func newTimer(d *model.Day) *timer {
	if !d.Timed() {
		return nil
	}
	trucks := d.Head(0)
	return &timer{marks: make([]marks, trucks), heap: make([]entry, 0, 2*trucks), awaiting: make([]int32, 0, 2*trucks), crews: newCrews(d)}
}

func (tm *timer) awaitTurn(t int32) {
	if tm.marks[t]&awaiting == 0 {
		tm.marks[t], tm.awaiting = tm.marks[t]|awaiting, append(tm.awaiting, t)
	}
}

func (tm *timer) reset() {
	for _, e := range tm.heap {
		tm.marks[e.truck] = 0
	}
	for _, t := range tm.awaiting {
		tm.marks[t] = 0
	}
	tm.heap, tm.awaiting, tm.advancing, tm.depth, tm.failed = tm.heap[:0], tm.awaiting[:0], 0, 0, false
	tm.narrow()
}

// mark has a truck re-timed. It ignores heads, and trucks that are in no queue.
func (p *Plan) mark(t int32, why marks) {
	tm := p.timer
	if int(t) >= len(tm.marks) || p.turns.now[t].Next == 0 {
		return
	}
	old := tm.marks[t]
	if tm.marks[t] = old | why | marked; why&^old&mayAdvance != 0 {
		tm.advancing++
	}
	if old&marked != 0 {
		return
	}
	tm.widen(&p.turns.now[t])
	e, i := entry{p.turns.now[t].Start, t, tm.depth + 1}, len(tm.heap)
	for tm.heap = append(tm.heap, e); i > 0 && tm.heap[(i-1)/2].start > e.start; i = (i - 1) / 2 {
		tm.heap[i] = tm.heap[(i-1)/2]
	}
	tm.heap[i] = e
}

func (tm *timer) pop() entry {
	first, last, i := tm.heap[0], tm.heap[len(tm.heap)-1], 0
	heap := tm.heap[:len(tm.heap)-1]
	for child := 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].start < heap[child].start {
			child++
		}
		if heap[child].start >= last.start {
			break
		}
		heap[i] = heap[child]
	}
	tm.heap[i], tm.heap = last, heap
	return first
}

// updateLoading takes in a route that has changed. If its freight now comes after its turn, it gets another.
func (p *Plan) updateLoading(r int32) {
	if p.Size(r) == 0 {
		return
	}
	at := p.turns.edit(r)
	lateness, why := at.Lateness(), marks(0)
	if at.Due = p.rules.LastDeparture(r); at.Next != 0 {
		p.now.Shift(rules.Lateness, lateness, at.Lateness())
	}
	if p.Door(r) == p.day.Nowhere {
		return
	}
	q := p.rules.Loading(r, p.Door(r))
	if at.Next != 0 && (q.Ready > at.Start || q.Ahead >= at.End) && p.IsFree(at.Door) && !at.Fixed {
		p.Send(r, at.Door)
	}
	if q.Ready < at.Ready || q.Length < at.Length {
		why = mayAdvance
	}
	if at.Ready, at.Length = q.Ready, q.Length; p.day.Uses.Trips {
		why |= newFreight
		p.tellLaterTrips(r)
	}
	p.mark(r, why)
}

// settleTurns re-times the marked trucks, and gives turns to those that await one, origins first.
// It may give up if the plan is sure to be worse by the threshold than at its last commit.
func (p *Plan) settleTurns(threshold float64) {
	tm := p.timer
	for _, routes := range [2]bool{false, true} {
		for k := 0; k < len(tm.awaiting); k++ { // a trip may send the next to the end of the list
			if t := tm.awaiting[k]; p.day.IsRoute(t) == routes {
				p.findTurn(t)
			}
		}
	}
	if tm.awaiting = tm.awaiting[:0]; p.day.Duties {
		threshold = math.Inf(1) // their costs are yet to come, and may fall
	}
	p.retime(threshold)
}

func (p *Plan) findTurn(t int32) {
	p.timer.marks[t] &^= awaiting
	a := p.TruckDoor(t)
	if p.turns.now[t].Next != 0 || a == p.day.Nowhere || p.day.IsRoute(t) && p.Size(t) == 0 {
		return
	}
	if p.day.IsRoute(t) && p.timer.marks[p.GapOf(t).Before]&awaiting != 0 {
		p.findTurn(p.GapOf(t).Before)
	}
	if p.retime(math.Inf(1)); p.timer.failed {
		return
	}
	q := p.request(t, a)
	offer := p.rules.BestTurn(a, &q, math.Inf(1))
	if next := p.Behind(offer.After); next != 0 {
		offer.Start = min(offer.Start, math.Nextafter(p.Start(next), math.Inf(-1)))
	}
	if p.day.IsRoute(t) && p.unqueueNextTrip(t, max(q.Ahead, p.Start(offer.After), offer.Start)) {
		p.findTurn(t)
		return
	}
	p.turns.edit(t).Ready = q.Ready
	p.enqueue(t, a, offer.After, offer.Start)
}

func (p *Plan) retime(threshold float64) {
	if p.timer.crews != nil {
		p.retimeWithCrews()
	} else {
		p.propagate(threshold, false)
	}
}

// propagate empties the heap. Once no marked truck may advance, the cost can only rise, which lets it give up.
func (p *Plan) propagate(threshold float64, onlyDelays bool) {
	tm, trucks := p.timer, int32(len(p.day.Origins))+p.now.slotsUsed
	for len(tm.heap) > 0 && !tm.failed {
		if tm.failed = tm.heap[0].depth > trucks || tm.advancing == 0 && p.Delta() >= threshold; tm.failed {
			return
		}
		p.Check()
		e := tm.pop()
		if tm.depth = e.depth; tm.marks[e.truck]&marked == 0 {
			continue
		}
		if start := p.earliest(e.truck); onlyDelays {
			p.setStart(e.truck, max(start, p.Start(e.truck)))
		} else {
			p.setStart(e.truck, start)
		}
	}
	tm.depth = 0
}

// earliest takes a truck's marks off, and says when it can start but for the crews.
func (p *Plan) earliest(t int32) float64 {
	tm, at := p.timer, &p.turns.now[t]
	why := tm.marks[t]
	if tm.marks[t] &= awaiting; why&mayAdvance != 0 {
		tm.advancing--
	}
	if why&newFreight != 0 && at.Next != 0 && p.day.IsRoute(t) {
		p.turns.edit(t).Ready = p.rules.Loading(t, at.Door).Ready
	}
	if p.Spend(6); at.Fixed {
		return at.Start
	}
	if free := p.turns.now[at.Prev].End + p.day.Timetable.Changeover; free > at.Ready {
		return free
	}
	return at.Ready
}

// setStart moves a turn, and marks the trucks that its end can move.
func (p *Plan) setStart(t int32, start float64) {
	at := &p.turns.now[t]
	old, end := at.End, start+at.Length
	if at.Next == 0 || start == at.Start && end == old {
		return
	}
	lateness := at.Lateness()
	p.now.Amount += at.WaitingCost * (start - at.Start)
	p.turns.edit(t)
	at.Start, at.End = start, end
	p.now.Shift(rules.Lateness, lateness, at.Lateness())
	p.timer.widen(at)
	p.tellTruck(t)
	if p.Spend(8); end == old {
		return
	}
	if next, changeover := p.Start(at.Next), p.day.Timetable.Changeover; end+changeover > next {
		p.mark(at.Next, 0)
	} else if old+changeover >= next {
		p.mark(at.Next, mayAdvance)
	}
	if !p.day.IsRoute(t) {
		p.tellRoutes(t, old)
	}
}

// tellRoutes passes an unloading's new end on to the routes that waited for the old one, or must wait for this.
func (p *Plan) tellRoutes(t int32, old float64) {
	at, flows := &p.turns.now[t], p.day.Items[p.day.OriginOf(t)].Flows
	for _, f := range flows {
		r := p.RouteOf(f.To)
		route := &p.turns.now[r]
		if route.Next == 0 {
			continue
		}
		if crossing := p.day.Crossing(at.Door, route.Door); at.End+crossing > route.Ready {
			p.turns.edit(r).Ready = at.End + crossing
			if route.Ready > route.Start {
				p.mark(r, 0)
			}
		} else if old+crossing >= route.Ready && at.End < old {
			p.mark(r, mayAdvance|newFreight)
		}
	}
	p.Spend(2 * int64(len(flows)))
}
