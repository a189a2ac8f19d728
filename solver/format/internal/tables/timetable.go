package tables

import (
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// chooseCrossing refuses a day that says two things of its crossing times.
func (r *reader) chooseCrossing() {
	if at, given := r.Setting("crossing time"); given && r.Tables[schema.Crossing] != nil {
		r.Fail(at.String(), "gives the crossing time in a second way, beside %s; remove one", r.Tables[schema.Crossing].Label)
	}
}

// noteEmptyOrigins is for a row of sums or a note among the origins. On a timed day it would hold a door, like any truck.
func (r *reader) noteEmptyOrigins() {
	t := r.Tables[schema.Origins]
	if t == nil || !r.Timed() {
		return
	}
	supplies := map[string]bool{}
	for _, s := range r.Day.Shipments {
		supplies[s.Origin] = true
	}
	var rows []string
	for i, o := range r.Day.Origins {
		if !supplies[o.Id] && len(rows) < 20 {
			rows = append(rows, grid.Quote(o.Id)+" in "+t.At(t.Body[i], -1).String())
		}
	}
	if len(rows) > 0 {
		r.Warn("these origins have no shipment, yet each takes a turn at a door; remove any that is a total or a note: %s", strings.Join(rows, "; "))
	}
}
