// Package engine is the contract between Solve and its engines. An engine sees
// a checked problem and a Run, and knows nothing of clocks, streams or files.
package engine

import (
	"cmp"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Engine is a way to search.
type Engine interface {
	// Search offers plans to the run until the run stops or the engine is done.
	// It asks Stopped at least every millisecond or so, set-up included, tries no
	// more than run.Iterations moves, and leaves no goroutine behind.
	Search(p *problem.Problem, run *Run)
}

// Score ranks plans, by an engine's own reckoning.
type Score struct {
	// Violation measures how badly a plan breaks the rules, and is 0 if it keeps them.
	Violation float64
	// Cost includes ChangesPrice, which is what a re-plan pays for its changes.
	Cost, ChangesPrice float64
}

// Compare is negative if s is the better score.
func (s Score) Compare(t Score) int {
	return cmp.Or(cmp.Compare(s.Violation, t.Violation), cmp.Compare(s.Cost, t.Cost))
}

// Snapshot is what an engine shows of its search.
type Snapshot struct {
	Temperature, CurrentCost float64
	// Fraction is how much of the search is done, from 0 to 1.
	Fraction float64
	Moves    []MoveStats
	// Bound, if the engine proves one, is a cost that no feasible plan is under.
	// It is +Inf when there is no such plan.
	Bound *float64
}

// MoveStats counts one kind of move, over all chains.
type MoveStats struct {
	Name            string
	Probability     float64
	Tried, Accepted int64
}

// Totals sums the counts of all moves. One iteration is one move tried.
func (s Snapshot) Totals() (tried, accepted int64) {
	for _, m := range s.Moves {
		tried, accepted = tried+m.Tried, accepted+m.Accepted
	}
	return tried, accepted
}
