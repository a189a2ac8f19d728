package timetable

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// sweep gives the resources to the queued stays in the order of their starts, so a change of a stay's turn sets its priority too.
type sweep struct {
	resources []resource
	// order has the stays as they were last sorted, which is nearly right.
	order []ID
	// Between from and until lie all the stays that have changed or may.
	from, until float64
}

func newSweep(p *problem.Problem, stays int) sweep {
	s := sweep{resources: resourcesOf(p, stays), order: make([]ID, 0, stays)}
	s.narrow()
	return s
}

func (s *sweep) widen(at *Stay) {
	if s.resources != nil {
		s.from, s.until = min(s.from, at.Start), max(s.until, at.Start, at.End)
	}
}

func (s *sweep) narrow() { s.from, s.until = math.Inf(1), never }

// share first passes delays on, after which no stay starts before one that it waits for, and then gives
// out the resources in that order. It takes several rounds only where stays of no length share a start.
func (q *Queues) share() {
	for round := 0; q.from <= q.until && !q.failed; round++ {
		q.propagate(math.Inf(1), true)
		if q.failed {
			return
		}
		q.sortByStart()
		q.giveResources()
		q.narrow()
		for _, e := range q.heap {
			if q.marks[e.stay]&marked != 0 {
				q.widen(q.At(e.stay))
			}
		}
		q.failed = round > len(q.order)
	}
	if !q.failed {
		q.heap = q.heap[:0]
	}
}

func (q *Queues) sortByStart() {
	for s, last := ID(len(q.order))+1, q.owner.StaysInUse(); s <= last; s++ {
		q.order = append(q.order, s)
	}
	order, stays := q.order, q.stays.Now
	for i, s := range order {
		at := &stays[s]
		for ; i > 0 && stays[order[i-1]].after(at); i-- {
			order[i] = order[i-1]
		}
		order[i] = s
	}
	q.meter.Work += 2 * int64(len(order))
}

func (s *Stay) after(other *Stay) bool {
	return s.Start > other.Start || s.Start == other.Start && s.End > other.End
}

func (q *Queues) giveResources() {
	for _, r := range q.resources {
		r.release()
	}
	stays, taken := q.stays.Now, 0
	for k, s := range q.order {
		at := &stays[s]
		if !at.Queued() || at.Start < q.from {
			continue
		}
		if at.Start > q.until {
			return
		}
		start := q.earliest(s)
		for _, r := range q.resources {
			r.take(stays, q.order[taken:k])
			if !at.Fixed {
				start = r.nextFree(at, start)
			}
		}
		taken = k
		q.setStart(s, start)
	}
}
