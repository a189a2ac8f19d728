// Package joint anneals doors, origins and routes at once.
//
// A day (day.go) is the problem laid out for speed, and a state (state.go) a plan on it.
// Moves (moves.go) change the state through a few edits (edit.go), which keep its totals
// and can be undone. Rules (rules.go) may be broken at a price (tariff.go). A chain
// (chain.go) is the annealing loop, and the schedule (schedule.go) sets its temperature.
package joint

import (
	"math"
	"runtime"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

type joint struct{ start *problem.Start }

// New returns the engine. start may be nil.
func New(start *problem.Start) engine.Engine { return joint{start} }

func (j joint) Search(p *problem.Problem, run *engine.Run) {
	stop := &watch{stopped: run.Stopped}
	d := newDay(p, j.start, stop)
	if d == nil {
		return
	}
	t := &team{run: run}
	if t.form(d, j.start, stop) {
		t.anneal()
	}
}

// team is the chains of one search. They work in step and meet only at counts of
// work, so that what they do never depends on how the cores are shared.
type team struct {
	run    *engine.Run
	chains []*chain
	// split is nil while each chain has a plan of its own.
	split *split
	tried int64
}

// form makes the first plan and the chains, and reports whether there is anything to search.
func (t *team) form(d *day, start *problem.Start, stop *watch) bool {
	for i := range t.run.Chains {
		c := newChain(d, newScope(d, start), newRandom(t.run.Seed, i))
		if i > 0 {
			c.restore(t.chains[0].state)
		} else if !c.build(start, stop) {
			return false
		}
		c.begin()
		if t.chains = append(t.chains, c); i == 0 {
			t.report(0)
		}
		if len(c.mix) == 0 || t.run.Stopped() {
			return false
		}
	}
	t.split = newSplit(t.chains[0].state, new(newScope(d, start)), len(t.chains), newRandom(t.run.Seed, len(t.chains)))
	return true
}

func (t *team) anneal() {
	first := t.chains[0]
	fraction := t.run.Fraction(0, 0)
	plan := newSchedule(&first.scales, max(len(first.items), 12), fraction)
	for meeting := 1; fraction < 1 && !t.run.Stopped(); meeting++ {
		if plan.cooled() {
			plan.reheat(fraction)
			t.regroup()
		}
		st, began := plan.next(fraction), first.work
		if t.split != nil {
			t.annealTogether(st)
		} else {
			t.annealApart(st, meeting%32 == 0)
		}
		plan.spent(float64(first.work - began))
		t.tried, _ = t.snapshot(0).Totals()
		fraction = t.run.Fraction(t.tried, plan.work/plan.ownBudget())
		t.report(fraction)
		runtime.Gosched() // lets a waiting cancellation or report in, when the chains fill every core
	}
	t.run.Stopped() // if the clock ended the search, this records it
}

func (t *team) annealApart(st stretch, recount bool) {
	t.run.EachChain(func(i int) {
		c := t.chains[i]
		if c.hasStrayed(c, st) {
			c.restore(c.state)
		} else if recount {
			c.recount()
		}
		c.anneal(st, t.allowance(i), t.run.Stopped)
	})
}

func (t *team) annealTogether(st stretch) {
	if leader := t.leader(); t.chains[0].hasStrayed(leader, st) {
		t.split.set(leader.nodes.saved, leader.routes.saved, leader.doors.saved)
	}
	t.split.divide()
	t.run.EachChain(func(i int) {
		c := t.chains[i]
		t.split.assign(c, i%t.split.parts)
		c.keepIfBest()
		c.anneal(st, t.allowance(i), t.run.Stopped)
	})
	t.split.join(t.chains)
}

// allowance is how many more moves a chain may try.
func (t *team) allowance(i int) int64 {
	if t.run.Iterations == 0 {
		return math.MaxInt64
	}
	return engine.Share(t.run.Iterations-t.tried, i, len(t.chains))
}

func (t *team) leader() *chain {
	return slices.MinFunc(t.chains, func(a, b *chain) int { return a.best.Compare(b.best) })
}

// regroup has every chain go on from the best plan of any.
func (t *team) regroup() {
	leader := t.leader()
	for _, c := range t.chains {
		c.restore(leader.state)
	}
	if t.split != nil {
		t.split.set(leader.nodes.saved, leader.routes.saved, leader.doors.saved)
	}
}

func (t *team) report(fraction float64) {
	t.run.Publish(t.snapshot(fraction))
	if c := t.leader(); c.improved {
		c.improved = false
		t.run.Offer(0, c.savedPlan(), c.best)
	}
}

func (t *team) snapshot(fraction float64) engine.Snapshot {
	first := t.chains[0]
	s := engine.Snapshot{Temperature: first.temperature, CurrentCost: first.cost, Fraction: fraction}
	for i, m := range first.mix {
		stats := engine.MoveStats{Name: m.name, Probability: m.probability}
		for _, c := range t.chains {
			stats.Tried += c.mix[i].tried
			stats.Accepted += c.mix[i].accepted
		}
		s.Moves = append(s.Moves, stats)
	}
	return s
}
