package changes

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// offer is a column that a row may take, and what that is worth.
type offer struct {
	to    int
	worth int64
}

// assignment is the Hungarian method on a sparse table. Behind the real columns each row has one of its own, worth nothing.
type assignment struct {
	offers       [][]offer
	columns      int
	taken, taker []int
	// No offer is worth more than its row's profit and its column's price together, and a taken one just that.
	profit, price []int64
	// work counts the steps that have been looked at.
	work int
}

// assignWork bounds the search for displacements, beyond which each row takes the best column that is left.
// Only large plans that have little in common need that much.
const assignWork = 10_000_000

// assign gives each row a column of its own, or problem.None, for the greatest worth in all.
func assign(offers [][]offer, columns int) []int {
	rows, none := len(offers), []int{problem.None}
	a := assignment{offers, columns, slices.Repeat(none, rows), slices.Repeat(none, columns+rows), make([]int64, rows), make([]int64, columns+rows), 0}
	for row := range offers {
		if a.work < assignWork {
			a.add(row)
		} else {
			a.addGreedily(row)
		}
	}
	for row, column := range a.taken {
		if column >= columns {
			a.taken[row] = problem.None
		}
	}
	return a.taken
}

// step is the cheapest known way to a column: by which row, and at what loss.
type step struct {
	column, row int
	loss        int64
	final       bool
}

// add seats one more row, along the chain of displacements that loses least.
func (a *assignment) add(first int) {
	var steps []step
	index := map[int]int{}
	var last step
	for row := first; row != problem.None; row = a.taker[last.column] {
		for _, o := range append(slices.Clip(a.offers[row]), offer{to: a.columns + row}) {
			s := step{column: o.to, row: row, loss: last.loss + a.profit[row] + a.price[o.to] - o.worth}
			if k, known := index[o.to]; !known {
				index[o.to], steps = len(steps), append(steps, s)
			} else if !steps[k].final && s.loss < steps[k].loss {
				steps[k] = s
			}
		}
		nearest := problem.None
		for k, s := range steps {
			if !s.final && (nearest == problem.None || s.loss < steps[nearest].loss || s.loss == steps[nearest].loss && a.ends(s) && !a.ends(steps[nearest])) {
				nearest = k
			}
		}
		a.work += len(steps) + 10*len(a.offers[row])
		steps[nearest].final = true
		last = steps[nearest]
	}
	a.profit[first] -= last.loss
	for _, s := range steps {
		if row := a.taker[s.column]; s.final && row != problem.None {
			a.price[s.column] += last.loss - s.loss
			a.profit[row] -= last.loss - s.loss
		}
	}
	for column := last.column; column != problem.None; {
		row := steps[index[column]].row
		a.taker[column], a.taken[row], column = row, column, a.taken[row]
	}
}

// ends reports whether a step displaces no row, and gives one a real column.
func (a *assignment) ends(s step) bool {
	return s.column < a.columns && a.taker[s.column] == problem.None
}

func (a *assignment) addGreedily(row int) {
	best := offer{to: a.columns + row}
	for _, o := range a.offers[row] {
		if o.worth > best.worth && a.taker[o.to] == problem.None {
			best = o
		}
	}
	a.taken[row], a.taker[best.to] = best.to, row
}
