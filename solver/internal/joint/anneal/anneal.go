// Package anneal is the annealing loop (this file), and what steers it: the temperature
// (cooling.go), the choice of moves (selection.go) and the weights of the penalties
// (penalties.go). Each chain (chain.go) runs the loop, and the chains work in step (search.go).
// Where the loop meets no feasible plan, a squeeze takes over (squeeze.go).
package anneal

import "math"

const (
	// A move, once drawn, is tried until it has done this much work, or less on a small day.
	// Its probability is so its share of the effort, however cheap or dear one try is.
	burstWork = 1000
	// Weights and probabilities adapt after this many bursts.
	burstsPerUpdate = 32
)

// anneal works through a stretch, trying at most the given number of moves.
func (c *chain) anneal(st stretch, tries int64, stopped func() bool) {
	defer func() { c.record = c.record && st.phase > 0.1 }()
	began, rate := c.plan.Work(), math.Log(st.to/st.from)/float64(st.work)
	for tries > 0 && c.plan.Work()-began < st.work {
		c.temperature = st.from * math.Exp(rate*float64(c.plan.Work()-began))
		tries -= c.burst(c.selection.draw(c.rng), tries)
		c.penalties.observe()
		c.bursts++
		if c.bursts%burstsPerUpdate == 0 {
			c.selection.learn()
			c.penalties.adjust(st, c.plan.Work()-began, c.best.Violation == 0)
		}
		if c.bursts%4 == 0 && stopped() {
			return
		}
	}
}

// burst tries one kind of move some times, and returns how many.
func (c *chain) burst(m *moveRecord, most int64) (tries int64) {
	p, began, work := c.plan, c.plan.Work(), min(burstWork, 12*int64(c.day.Size()))
	if m.resting {
		p.Spend(work / 8)
		return 0
	}
	for ; tries < most && p.Work()-began < work; tries++ {
		p.Spend(4)
		// The Metropolis rule, with the dice rolled first so that a move can give up early.
		if c.mover.Try(m.Move, c.temperature, c.temperature*c.rng.Exponential()) {
			m.accepted++
			m.gain += max(0, -p.Delta())
			p.Commit()
			c.keepIfBest()
		}
	}
	m.tried += tries
	m.work += float64(p.Work() - began)
	return tries
}
