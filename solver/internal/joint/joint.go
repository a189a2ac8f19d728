// Package joint anneals doors, origins and routes at once. Its packages each import only those above:
//
//	random    random numbers
//	idle      the day without the limits that cannot bind
//	model     the day, laid out for speed
//	rules     one file a rule, and the price of a route
//	plan      the working plan, which only its own methods change
//	estimate  what a move would cost, before it is made
//	recreate  removal and greedy insertion, and so the first plan
//	moves     one file a move; each picks a change and makes it
//	anneal    the annealing loop, cooling, penalty weights and chains
package joint

import (
	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/joint/anneal"
	"github.com/dockroute/dockroute/solver/internal/joint/idle"
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/work"
)

type joint struct{ start *problem.Start }

// New returns the engine. start may be nil.
func New(start *problem.Start) engine.Engine { return joint{start} }

func (j joint) Search(p *problem.Problem, run *engine.Run) {
	now := 0.0
	if j.start != nil {
		now = j.start.Now
	}
	work.Interruptible(func() { anneal.Search(model.New(idle.Drop(p, now), j.start, run.Stopped), run) })
}
