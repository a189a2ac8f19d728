// Package values reads cells as numbers and times in the day's units.
package values

import (
	"math"

	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
)

// Reader knows how the tables of one day write their values. FindDecimalMarks, FindRoadUnit and FindDate
// work that out, and Settle follows the last cell.
type Reader struct {
	*grid.Set
	numbers
	clocks
	calendar
	conversions
}

// NewReader reads the cells of a set, and reports their problems to it.
func NewReader(set *grid.Set) *Reader { return &Reader{Set: set} }

// Settle gives the day its unit of time, and warns of units that were assumed.
func (r *Reader) Settle() {
	r.settleTimeUnit()
	r.warnOfBareDistances()
}

// Preview gives a function that reads amounts ahead of their turn. It reports nothing and settles no unit,
// and gives NaN for a cell that is blank or cannot be read.
func (r *Reader) Preview() func(grid.Spot, grid.Binding) float64 {
	quiet, set := *r, *r.Set
	quiet.Set = &set
	return func(at grid.Spot, b grid.Binding) float64 {
		if at.Cell().Text == "" {
			return math.NaN()
		}
		set.Report, set.Blamed = &report.Report{}, map[string]bool{}
		if v := quiet.Amount(at, b); !set.Failed() {
			return v
		}
		return math.NaN()
	}
}

// OnClock reports whether any time that has been read has a known unit.
func (r *Reader) OnClock() bool { return r.firstClock.Table != nil }
