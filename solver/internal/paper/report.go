package paper

import (
	"sync"

	"github.com/dockroute/dockroute/solver/internal/engine"
)

// stride is the work between two looks at the run. A unit is one number, door or
// flow read, so a stride is a fraction of a millisecond.
const stride = 10_000

// pace looks at the run by work done and not by moves, as one move on a large day
// reads a million flows.
type pace struct {
	// check reports whether the run has stopped.
	check   func() bool
	work    int
	stopped bool
}

// spend counts work, and reports whether to go on.
func (p *pace) spend(work int) bool {
	if p.work += work; p.work >= stride {
		p.work, p.stopped = 0, p.check()
	}
	return !p.stopped
}

// status is the part of a chain that observers see.
type status struct {
	temperature, cost float64
	// done is the nearest that NOIMPR has come to LIMIT, from 0 to 1.
	done            float64
	wheel           wheel
	iterations      int64
	tried, accepted [len(moves)]int64
}

// board joins the chains' statuses into the run's snapshot.
type board struct {
	run    *engine.Run
	mu     sync.Mutex
	chains []status
}

func (b *board) post(chain int, s status) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.chains[chain] = s
	first := &b.chains[0]
	if first.wheel == (wheel{}) { // the first chain has yet to post
		first = &s
	}
	snapshot := engine.Snapshot{Temperature: first.temperature, CurrentCost: first.cost, Moves: make([]engine.MoveStats, len(moves))}
	for m := range moves {
		snapshot.Moves[m] = engine.MoveStats{Name: moves[m].name, Probability: first.wheel.probability[m]}
	}
	done := 1.0
	for i := range b.chains {
		done = min(done, b.chains[i].done)
		for m := range moves {
			snapshot.Moves[m].Tried += b.chains[i].tried[m]
			snapshot.Moves[m].Accepted += b.chains[i].accepted[m]
		}
	}
	tried, _ := snapshot.Totals()
	snapshot.Fraction = max(done, b.run.Fraction(tried, done))
	b.run.Publish(snapshot)
}
