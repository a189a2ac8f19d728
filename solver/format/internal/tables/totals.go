package tables

import (
	"math"

	"github.com/dockroute/dockroute/solver/format/internal/outline"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
)

// refuseTotal keeps any other row of sums from becoming a very large door or truck. In the other tables, one fails by itself.
func refuseTotal[T interface {
	GetId() string
	GetCapacity() float64
}](r *reader, t *grid.Table, things []T) {
	sum := 0.0
	for i, thing := range things {
		if i > 0 && outline.SaysTotal(thing.GetId()) {
			if at := t.At(t.Body[i], -1).String(); sum > 0 && math.Abs(thing.GetCapacity()-sum) <= 1e-6*sum {
				r.Fail(at, "sums up the rows above it; remove it")
			} else {
				r.Warn("%s looks like a total, and was read as any other row", at)
			}
		}
		sum += thing.GetCapacity()
	}
}
