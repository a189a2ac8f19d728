package joint

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/engine"
)

const (
	// A move, once drawn, is tried until it has done this much work, or less on a small day.
	// Its probability is so its share of the effort, however cheap or dear one try is.
	burstWork = 1000
	// Prices and probabilities adapt after this many bursts.
	burstsPerLesson = 32
)

// chain anneals one state.
type chain struct {
	*state
	mix    mix
	tariff tariff
	// best is the score of the saved plan, and improved whether it is new to the run.
	best     engine.Score
	improved bool
	// record is whether the chain found its best plan in the current cooling, after the
	// plan that this began with had melted.
	record bool
	bursts int
}

// newChain returns a chain with no plan yet. Its prices are such that a first plan keeps every rule it can.
func newChain(d *day, sc scope, rng random) *chain {
	c := &chain{state: newState(d, rng)}
	c.scope, c.temperature = sc, d.hot
	c.setPrices(d.dearest)
	return c
}

// begin readies a chain that has its first plan.
func (c *chain) begin() {
	c.setPrices(c.usual)
	c.save()
	c.best, c.improved, c.mix = c.score(), true, newMix(c)
}

// stretch is a part of a cooling, short enough for the chains to meet after it.
type stretch struct {
	from, to float64 // temperatures
	// phase is how far the cooling has come, from 0 to 1.
	phase float64
	work  int64
}

// anneal works through a stretch, trying at most the given number of moves.
func (c *chain) anneal(st stretch, tries int64, stopped func() bool) {
	defer func() { c.record = c.record && st.phase > 0.1 }()
	began, cooling := c.work, math.Log(st.to/st.from)/float64(st.work)
	for tries > 0 && c.work-began < st.work {
		c.temperature = st.from * math.Exp(cooling*float64(c.work-began))
		tries -= c.burst(c.mix.draw(&c.rng), tries)
		c.tariff.observe(c.state)
		if c.bursts++; c.bursts%burstsPerLesson == 0 {
			c.mix.learn()
			c.tariff.adjust(c, st.phase)
		}
		if c.bursts%4 == 0 && stopped() {
			return
		}
	}
}

// hasStrayed reports whether the chain is further from the best plan of this cooling than
// the temperature explains, as when a broken rule was dear to mend.
func (c *chain) hasStrayed(holder *chain, st stretch) bool {
	explained := 3*st.from*math.Sqrt(float64(len(c.items))) + 0.1*c.hot
	return st.phase > 0.4 && holder.record && holder.best.Violation == 0 && c.cost+c.fine(&c.bill)-holder.best.Cost > explained
}

// burst tries one kind of move some times, and returns how many.
func (c *chain) burst(m *moveRecord, most int64) (tries int64) {
	s, began, work := c.state, c.work, min(burstWork, 12*int64(len(c.items)))
	if m.resting {
		s.work += work / 8
		return 0
	}
	for ; tries < most && s.work-began < work; tries++ {
		s.work += 4
		s.threshold = c.temperature * s.rng.exponential()
		if !m.try(s) || !s.acceptable() {
			s.undo()
			continue
		}
		m.accepted++
		m.gain += max(0, -s.delta())
		s.commit()
		c.keepIfBest()
	}
	m.tried += tries
	m.work += float64(s.work - began)
	return tries
}

func (c *chain) keepIfBest() {
	if c.best.Violation == 0 && (c.cost >= c.best.Cost || !c.feasible()) {
		return
	}
	// The margin keeps the drift of the running sums from passing for an improvement.
	score := c.score()
	if score.Compare(engine.Score{Violation: c.best.Violation, Cost: c.best.Cost * (1 - 1e-11)}) < 0 {
		c.best, c.improved, c.record = score, true, true
		c.save()
	}
}
