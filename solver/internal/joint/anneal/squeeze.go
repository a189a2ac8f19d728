package anneal

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// squeezes reports whether a day is one on which a squeeze follows a cooling that met no feasible plan.
// A tiny day needs none, a re-plan would rather be late than far from its start, and where roads are few, a stop that is left out may leave no road.
func squeezes(d *model.Day) bool {
	return d.LastDestination > 15 && !d.Splits && d.Anchor == nil && d.Now == 0 && !d.Sparse
}

// reheat follows a cooling with the next or, if it met no feasible plan, with a squeeze.
func (s *search) reheat(cooling *cooling, fraction float64) {
	squeezed := s.squeezing
	s.squeezing = !squeezed && s.beginSqueeze()
	if s.squeezing {
		cooling.linger()
		return
	}
	if squeezed {
		s.endSqueeze()
		s.squeezed++
	}
	s.tight = squeezed || s.squeezed >= 3 && !s.chains[0].day.Large() // one lucky cooling does not make a day easy
	s.regroup()
	short := s.chooseBoost()
	cooling.reheat(fraction, s.tight || short)
}

// beginSqueeze reports whether one is called for, and any chain can make it.
func (s *search) beginSqueeze() bool {
	d := s.chains[0].day
	if !squeezes(d) || s.partition != nil || d.Large() && s.leader().best.Violation == 0 ||
		slices.ContainsFunc(s.chains, func(c *chain) bool { return c.penalties.metFeasible }) {
		return false
	}
	if !s.eachChain(func(i int) { s.chains[i].beginSqueeze() }) {
		return true
	}
	began := slices.ContainsFunc(s.chains, func(c *chain) bool { return c.squeezing.on })
	if !began {
		s.endSqueeze()
	}
	return began
}

func (s *search) endSqueeze() {
	for _, c := range s.chains {
		*c.plan.Weights() = c.squeezing.weights
	}
}

// squeezing is the state of a chain that is at it.
type squeezing struct {
	on bool
	// weights are those to go back to.
	weights rules.Weights
}

func (c *chain) beginSqueeze() {
	c.squeezing.weights = *c.plan.Weights()
	c.penalties.setAll(c.day.MaxPenalty)
	c.squeezing.on = len(c.plan.FreeStops()) > 0 && c.squeeze.Begin()
}

// squeezeOn works through a stretch. Once every stop has a place, the rest goes to making the plan cheaper.
func (c *chain) squeezeOn(st stretch, tries int64, stopped func() bool) {
	began, ruins := c.plan.Work(), &c.selection[0]
	c.temperature = st.from
	for ; c.squeezing.on && !c.squeeze.Done(); tries-- {
		if tries == 0 || c.plan.Work()-began >= st.work || tries%16 == 0 && stopped() {
			return
		}
		ruins.tried++
		if c.squeeze.Step(c.temperature * c.rng.Exponential()) {
			ruins.accepted++
		}
	}
	st.work -= c.plan.Work() - began
	if c.squeezing.on {
		c.keepIfBest()
	}
	c.anneal(st, tries, stopped)
}
