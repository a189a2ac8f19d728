package tables

import (
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// takePickups gives the stores what their rows take back, and returns those lines.
func (r *reader) takePickups(t *grid.Table) map[int]bool {
	lines, amounts, allNegative := map[int]bool{}, map[string]float64{}, map[string]bool{}
	var doubtful []int
	for i, s := range r.Day.Shipments {
		switch row := r.entries[schema.Shipments][i].Row; t.KindOf(row) {
		case grid.Pickup:
			_, seen := amounts[s.Destination]
			allNegative[s.Destination] = s.Quantity <= 0 && (!seen || allNegative[s.Destination])
			lines[i], amounts[s.Destination] = true, amounts[s.Destination]+s.Quantity
		case grid.Unclear:
			if s.Quantity > 0 {
				doubtful = append(doubtful, row.Number)
			}
		}
	}
	if doubtful != nil {
		r.Warn("these rows of %s may be more or less than a delivery, and were planned as one; give what is taken back a row of its own: %s", t.Label, grid.SomeRows(doubtful))
	}
	var overruled []string
	r.pickedUp = map[*pb.Destination]bool{}
	for _, d := range r.Day.Destinations {
		amount, has := amounts[d.Id]
		if !has {
			continue
		}
		if allNegative[d.Id] { // accounts write a return so
			amount = math.Abs(amount)
		}
		if d.Pickup != 0 && d.Pickup != amount {
			overruled = append(overruled, grid.Quote(d.Id))
		}
		d.Pickup, r.pickedUp[d] = amount, true
	}
	if overruled != nil {
		r.Warn("these stores have a pickup of their own, and another in the rows of %s, which was followed: %s", t.Label, grid.Some(overruled))
	}
	if len(lines) > 0 {
		r.Note("%s has pickups in %d of its rows; only their quantity counts", t.Label, len(lines))
	}
	return lines
}
