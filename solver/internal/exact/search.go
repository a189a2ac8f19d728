package exact

import (
	"iter"
	"math"
	"math/bits"

	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

var infinity = math.Inf(1)

// set holds doors, or destinations, of which place n is member n-1.
type set uint32

func (s set) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(bits.TrailingZeros32(uint32(rest))); {
			rest &= rest - 1
		}
	}
}

// byOrigin holds an amount for each origin.
type byOrigin [maxOrigins]float64

type search struct {
	*problem.Problem
	floor
	tours
	run *engine.Run

	// The branch that the search is on: its routes, what each carries for each origin,
	// its door, and the door of each origin.
	routes     []set
	carried    [maxDoors + 1]byOrigin
	routeDoor  [maxDoors]int
	originDoor [maxOrigins]int
	// prices[k][o][d] is the handling of origin o's freight on the first k routes, if it unloads at door d.
	prices [maxDoors + 1][maxOrigins][maxDoors]float64
	packing

	// No plan costs less than bound, which began as firstBound. Branches are cut at cutoff, just under best.
	firstBound, bound, best, cutoff float64
	annealed, branched              engine.MoveStats
	work                            int
	stopped                         bool
}

func newSearch(p *problem.Problem, run *engine.Run) *search {
	return &search{
		Problem: p, floor: newFloor(p), run: run, best: infinity, cutoff: infinity,
		annealed: engine.MoveStats{Name: "anneal"}, branched: engine.MoveStats{Name: "branch", Probability: 1},
	}
}

func (s *search) offer(plan *problem.Plan, score engine.Score) {
	if score.Violation == 0 {
		// The margin keeps the search from visiting every plan that ties with the best.
		s.best, s.cutoff = score.Cost, score.Cost*(1-problem.Tolerance/10)
	}
	s.run.Offer(0, plan, score)
}

// enters counts a branch, and reports whether its bound leaves it worth a visit.
func (s *search) enters(bound float64) bool {
	if limit := s.run.Iterations; limit > 0 && s.annealed.Tried+s.branched.Tried >= limit {
		s.stopped = true
	}
	if !s.spend(100) {
		return false
	}
	if s.branched.Tried++; bound < s.cutoff {
		s.branched.Accepted++
	}
	return bound < s.cutoff
}

// spend counts steps of a few nanoseconds, and reports whether the search may go on.
func (s *search) spend(work int) bool {
	if s.work += work; s.work > 50_000 && !s.stopped {
		s.work, s.stopped = 0, s.run.Stopped()
		s.publish()
	}
	return !s.stopped
}

func (s *search) publish() {
	bound, closed := min(s.bound, s.best), 1.0
	if bound < s.best {
		closed = (bound - s.firstBound) / (s.best - s.firstBound)
	}
	snapshot := engine.Snapshot{Bound: &bound, Moves: []engine.MoveStats{s.annealed, s.branched}}
	tried, _ := snapshot.Totals()
	if snapshot.Fraction = max(closed, s.run.Fraction(tried, closed)); s.best < infinity {
		snapshot.CurrentCost = s.best
	}
	s.run.Publish(snapshot)
}
