package paper

import (
	"math"
	"math/rand/v2"

	"github.com/dockroute/dockroute/solver/internal/engine"
)

// repairHeat is the temperature for violations at T0. A step that overloads doors
// by one more mean load then passes about once in 30 tries.
const repairHeat = 0.3

// chain is one run of the paper's algorithm.
type chain struct {
	parameters
	status
	run     *engine.Run
	index   int
	rng     *rand.Rand
	pace    pace
	decoder *decoder

	// The paper's S0, S' and S*.
	neighbour, current, best solution
}

// anneal follows the paper's pseudo-code, whose line numbers are on the right.
func (c *chain) anneal(initial *solution) {
	c.temperature, c.wheel = c.t0, newWheel() // 4, 7
	if !c.begin(initial) {                    // 1-3
		return
	}
	var noImpr, noImprInt int64 // 5, 6
	for noImpr < c.limit {      // 8
		foundBest := false
		for range c.maxInnerLoop { // 11
			move, ok := c.tryMove() // 12
			if !ok {
				return
			}
			noImprInt++      // 22, 31
			if c.accepts() { // 13, 14, 26
				c.accepted[move]++
				c.standOn(&c.neighbour)                        // 15, 27
				if c.current.score.Compare(c.best.score) < 0 { // 16
					c.keepBest()
					foundBest, noImpr, noImprInt = true, 0, 0 // 18-20
				}
			}
			if noImprInt > c.limitInt { // 33
				c.standOn(&c.best)
				noImprInt = 0
			}
		}
		c.temperature *= c.alpha // 40
		c.wheel.update()         // 41
		if !foundBest {
			noImpr++ // 43
		}
		c.done = max(c.done, float64(noImpr)/float64(c.limit))
	}
}

// begin stands on the initial solution, and reports whether there is a search to make.
func (c *chain) begin(initial *solution) bool {
	if c.neighbour.set(initial); !c.decoder.evaluate(&c.neighbour) {
		return false
	}
	c.standOn(&c.neighbour)
	c.keepBest()
	freight := firstDoor(c.decoder.Problem) - 1
	if doors := len(initial.main) - freight; freight == 0 || doors == 0 {
		c.done = 1
		return false
	}
	return !c.run.Stopped()
}

// tryMove makes a neighbour of the current solution, unless the chain must end.
func (c *chain) tryMove() (move int, ok bool) {
	if c.run.Iterations > 0 && c.iterations == engine.Share(c.run.Iterations, c.index, c.run.Chains) {
		return 0, false
	}
	move = c.wheel.draw(c.rng)
	c.neighbour.set(&c.current)
	c.neighbour.shake(move, c.rng)
	if !c.decoder.evaluate(&c.neighbour) {
		return 0, false
	}
	c.wheel.record(move, c.neighbour.score.Cost)
	c.tried[move]++
	c.iterations++
	return move, true
}

// accepts is the Metropolis rule on cost, among feasible solutions. A chain that
// has yet to reach one applies it to violations instead.
func (c *chain) accepts() bool {
	from, to := c.current.score, c.neighbour.score
	if from.Violation > 0 {
		return c.metropolis(to.Violation-from.Violation, repairHeat*c.temperature/c.t0)
	}
	return to.Violation == 0 && c.metropolis(to.Cost-from.Cost, c.temperature)
}

func (c *chain) metropolis(delta, temperature float64) bool {
	return delta <= 0 || c.rng.Float64() < math.Exp(-delta/temperature)
}

func (c *chain) standOn(s *solution) {
	c.current.set(s)
	c.cost = s.score.Cost
}

func (c *chain) keepBest() {
	c.best.set(&c.current)
	c.run.Offer(c.index, c.decoder.plan(&c.best), c.best.score)
}
