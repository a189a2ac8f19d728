package timetable

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// A change marks the stays that it may move. Retime works those off, earliest first, and marks others only where a new end can matter to them.

type marks uint8

const (
	marked     marks = 1 << iota
	mayAdvance       // it may start earlier, and so lower the cost
	unready          // its Ready must be worked out anew
)

// retiming is the work that Retime has yet to do. It is empty between moves.
type retiming struct {
	marks []marks
	heap  heap
	// advancing counts the marked stays that may advance, and depth is that of the one being re-timed.
	advancing int
	depth     int32
	failed    bool
	sweep
}

func newRetiming(p *problem.Problem, stays int) retiming {
	return retiming{marks: make([]marks, stays), heap: make(heap, 0, 2*stays), sweep: newSweep(p, stays)}
}

func (r *retiming) reset() {
	for _, e := range r.heap {
		r.marks[e.stay] = 0
	}
	r.heap, r.advancing, r.depth, r.failed = r.heap[:0], 0, 0, false
	r.narrow()
}

// Review has a stay re-timed, as something that it waits for has moved.
func (q *Queues) Review(s ID) { q.mark(s, mayAdvance|unready) }

// mark ignores heads, and stays that are in no queue.
func (q *Queues) mark(s ID, why marks) {
	if s >= q.heads || !q.At(s).Queued() {
		return
	}
	old := q.marks[s]
	q.marks[s] = old | why | marked
	if why&^old&mayAdvance != 0 {
		q.advancing++
	}
	if old&marked == 0 {
		q.widen(q.At(s))
		q.heap.push(entry{q.At(s).Start, s, q.depth + 1})
	}
}

// Retime brings the times up to date. It fails if stays wait for each other, and may if all
// is sure to be worse by the threshold than at the last commit.
func (q *Queues) Retime(threshold float64) {
	if q.resources != nil {
		q.share()
	} else {
		q.propagate(threshold, false)
	}
}

// Failed reports whether Retime has, which leaves the times wrong until they are undone. Nil queues never fail.
func (q *Queues) Failed() bool { return q != nil && q.failed }

// propagate empties the heap. Once no marked stay may advance, the cost can only rise, which lets it give up.
func (q *Queues) propagate(threshold float64, onlyDelays bool) {
	if len(q.heap) == 0 {
		return
	}
	stays := int32(q.owner.StaysInUse())
	for len(q.heap) > 0 && !q.failed {
		q.failed = q.heap[0].depth > stays || q.advancing == 0 && threshold < math.Inf(1) && q.owner.Delta() >= threshold
		if q.failed {
			return
		}
		q.meter.Check()
		e := q.heap.pop()
		q.depth = e.depth
		if q.marks[e.stay]&marked == 0 {
			continue
		}
		start := q.earliest(e.stay)
		if onlyDelays {
			start = max(start, q.At(e.stay).Start)
		}
		q.setStart(e.stay, start)
	}
	q.depth = 0
}

// earliest takes a stay's marks off, and says when it can start but for the resources.
func (q *Queues) earliest(s ID) float64 {
	at, why := q.At(s), q.marks[s]
	q.marks[s] = 0
	if why&mayAdvance != 0 {
		q.advancing--
	}
	if why&unready != 0 && at.Queued() {
		q.edit(s).Ready = at.held(q.owner.Ready(s), at.Length)
	}
	q.meter.Work += 6
	if at.Fixed {
		return at.Start
	}
	if free := q.At(at.Prev).End + q.changeover; free > at.Ready {
		return free
	}
	return at.Ready
}

// setStart moves a stay, and marks those that its end can move.
func (q *Queues) setStart(s ID, start float64) {
	at := q.At(s)
	old, end := at.End, start+at.Length
	if !at.Queued() || start == at.Start && end == old {
		return
	}
	cost, wasLate := at.WaitingCost*(start-at.Start), at.Lateness()
	q.edit(s)
	at.Start, at.End = start, end
	q.owner.Charge(cost, wasLate, at.Lateness())
	q.widen(at)
	q.owner.Moved(s)
	q.meter.Work += 8
	if end == old {
		return
	}
	if next := q.At(at.Next).Start; end+q.changeover > next {
		q.mark(at.Next, 0)
	} else if old+q.changeover >= next {
		q.mark(at.Next, mayAdvance)
	}
	if !at.Loads {
		q.tellFollowers(s, old)
	}
}

// tellFollowers passes an unloading's new end on to the stays that waited for the old one, or must wait for this.
func (q *Queues) tellFollowers(s ID, old float64) {
	at, followers := q.At(s), q.owner.Followers(s)
	for _, f := range followers {
		follower := q.At(f)
		if !follower.Queued() {
			continue
		}
		if crossing := q.crossing(at.Door, follower.Door); at.End+crossing > follower.Ready {
			q.edit(f).Ready = at.End + crossing
			if follower.Ready > follower.Start {
				q.mark(f, 0)
			}
		} else if old+crossing >= follower.Ready && at.End < old {
			q.Review(f)
		}
	}
	q.meter.Work += 2 * int64(len(followers))
}
