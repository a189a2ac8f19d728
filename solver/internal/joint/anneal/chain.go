package anneal

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/moves"
	"github.com/dockroute/dockroute/solver/internal/joint/plan"
	"github.com/dockroute/dockroute/solver/internal/joint/random"
	"github.com/dockroute/dockroute/solver/internal/joint/recreate"
)

// chain anneals one plan.
type chain struct {
	day         *model.Day
	plan        *plan.Plan
	rng         *random.Source
	recreator   *recreate.Recreator
	mover       *moves.Mover
	squeeze     *recreate.Squeeze
	squeezing   squeezing
	selection   selection
	penalties   penalties
	temperature float64
	bursts      int

	// best is the score of the saved plan, and improved whether it is new to the run.
	best     engine.Score
	improved bool
	// record is whether the chain found its best plan in the current cooling, after the
	// plan that this began with had melted.
	record bool
}

// newChain returns a chain with no plan yet. Its penalties are such that a first plan keeps every rule it can.
func newChain(d *model.Day, rng *random.Source) *chain {
	d = d.ForChain()
	p := plan.New(d)
	c := &chain{day: d, plan: p, rng: rng, recreator: recreate.New(d, p, rng), penalties: newPenalties(d, p), temperature: d.Hot}
	c.mover, c.squeeze = moves.NewMover(d, p, c.recreator, rng), recreate.NewSqueeze(c.recreator)
	c.penalties.setAll(d.MaxPenalty)
	return c
}

// begin readies a chain that has its first plan.
func (c *chain) begin() {
	c.penalties.setAll(c.day.FirstPenalty)
	c.plan.Save()
	c.best, c.improved, c.selection = c.plan.Score(&c.penalties.units), true, newSelection(c.day, c.mover)
}

func (c *chain) keepIfBest() {
	if c.best.Violation == 0 && (c.plan.Total().Amount >= c.best.Cost || !c.plan.Feasible()) {
		return
	}
	// The margin keeps the drift of the running sums from passing for an improvement.
	score := c.plan.Score(&c.penalties.units)
	if score.Compare(engine.Score{Violation: c.best.Violation, Cost: c.best.Cost * (1 - 1e-11)}) < 0 {
		c.best, c.improved, c.record = score, true, true
		c.plan.Save()
	}
}

// hasStrayed reports whether the chain is further from the best plan of this cooling than
// the temperature explains, as when a broken rule was dear to mend.
func (c *chain) hasStrayed(holder *chain, st stretch) bool {
	total, explained := c.plan.Total(), 3*st.from*math.Sqrt(float64(c.day.Size()))+0.1*c.day.Hot
	return st.phase > 0.4 && holder.record && holder.best.Violation == 0 &&
		total.Amount+c.plan.Weights().Penalty(&total.Cost)-holder.best.Cost > explained
}

// takePart narrows the chain to its part of a common plan.
func (c *chain) takePart(partition *plan.Partition, index int) {
	partition.Assign(c.plan, index)
	c.penalties.excuse(partition.Parts())
	c.selection.review(c.mover)
	c.keepIfBest()
}
