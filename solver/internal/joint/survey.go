package joint

import "github.com/dockroute/dockroute/solver/internal/problem"

// surveys holds what can only be learnt by walking along a route. A plain day has none.
// They are outside the ledgers: an undo marks them stale, and they are made anew when asked for.
type surveys struct {
	byRoute []survey
	// upTo spans from the dock through a stop, and onFrom from a stop back to the dock.
	upTo, onFrom []span
}

type survey struct {
	stale       bool
	whole       span
	ready, gaps float64
	extra       []float64
}

func newSurveys(d *day) surveys {
	if d.plain {
		return surveys{}
	}
	sv := surveys{byRoute: make([]survey, d.slots+1)}
	for r := range sv.byRoute {
		sv.byRoute[r].extra = make([]float64, len(d.Measures))
	}
	if d.Timed {
		sv.upTo, sv.onFrom = make([]span, len(d.Places)), make([]span, len(d.Places))
		sv.upTo[problem.Dock], sv.onFrom[problem.Dock] = d.visits[problem.Dock], d.visits[problem.Dock]
	}
	return sv
}

func (s *state) surveyed(r int32) *survey {
	if s.byRoute[r].stale {
		s.survey(r)
	}
	return &s.byRoute[r]
}

func (s *state) forgetSurveys() {
	if s.plain {
		return
	}
	for k := range s.routes.log {
		s.byRoute[s.routes.log[k].index].stale = true
	}
}

func (s *state) survey(r int32) {
	at, found, nodes := &s.routes.now[r], &s.byRoute[r], s.nodes.now
	found.stale = false
	if s.Timed {
		s.surveyClock(at, found)
	}
	if !s.gaps && len(found.extra) == 0 {
		return
	}
	clear(found.extra)
	found.gaps = s.gap(problem.Dock, at.first)
	for n := at.first; n != 0; n = nodes[n].next {
		found.gaps += s.gap(n, nodes[n].next)
		for m, amount := range s.Places[n].Extra {
			found.extra[m] += amount
		}
	}
	s.work += 2 * int64(at.size)
}

// surveyClock walks from both ends at once, which lets the processor overlap the two.
func (s *state) surveyClock(at *route, found *survey) {
	nodes := s.nodes.now
	head, tail := s.visits[problem.Dock], s.visits[problem.Dock]
	drive, ready := s.drive(problem.Dock, at.first, at.firstLeg), 0.0
	for n, m := at.first, at.last; n != 0; n, m = nodes[n].next, nodes[m].prev {
		head = head.then(drive, s.visits[n])
		tail = s.visits[m].then(s.drive(m, nodes[m].next, nodes[m].leg), tail)
		s.upTo[n], s.onFrom[m] = head, tail
		drive, ready = s.drive(n, nodes[n].next, nodes[n].leg), max(ready, s.Places[n].Ready)
	}
	found.whole, found.ready = head.then(drive, s.visits[problem.Dock]), ready
	s.work += 8 * int64(at.size)
}
