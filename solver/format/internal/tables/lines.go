package tables

import (
	"fmt"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/corrections"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// settleLines makes shipments of the lines of the orders. Their ids must have been matched.
func (r *reader) settleLines() {
	t := r.Tables[schema.Shipments]
	if t == nil || r.Full() {
		return
	}
	r.dropLines(r.takePickups(t))
	r.dropLines(r.correctLines(t))
	r.numberLines(t)
}

func (r *reader) lineCell(i int, name string) grid.Spot {
	at := r.entries[schema.Shipments][i]
	return at.Find(at.Row, name)
}

// correctLines gives the lines that are gone once the negative ones have been taken off.
func (r *reader) correctLines(t *grid.Table) map[int]bool {
	done := corrections.Apply(r.Day.Shipments, func(i int) string { return r.lineCell(i, "line").Cell().Text })
	for _, i := range done.Unmatched {
		at, s := r.lineCell(i, "quantity"), r.Day.Shipments[i]
		r.Fail(at.String(), "is %.10g, and takes off more than was ordered; a negative line must have the supplier and store of the line that it corrects",
			s.Quantity)
	}
	rows := func(lines []int) string {
		var numbers []int
		for _, i := range lines {
			numbers = append(numbers, r.entries[schema.Shipments][i].Row.Number)
		}
		return grid.SomeRows(numbers)
	}
	if done.Applied != nil {
		r.Note("these rows of %s are negative, and were taken off the lines that they correct: %s", t.Label, rows(done.Applied))
	}
	if done.Borrowed != nil {
		r.Warn("these negative rows of %s have an order number of their own, and were taken off other orders of the same supplier and store; "+
			"if they are returns, give them as pickups: %s", t.Label, rows(done.Borrowed))
	}
	return done.Gone
}

// dropLines also takes out the suppliers and stores that only those lines implied.
func (r *reader) dropLines(gone map[int]bool) {
	if len(gone) == 0 {
		return
	}
	keepEntries(r, schema.Shipments, &r.Day.Shipments, func(i int, _ *pb.Shipment) bool { return !gone[i] })
	supplies, ordered := map[string]bool{}, map[string]bool{}
	for _, s := range r.Day.Shipments {
		supplies[s.Origin], ordered[s.Destination] = true, true
	}
	implied := func(s *schema.Schema, i int) bool { return r.entries[s][i].Sheet == r.Tables[schema.Shipments].Sheet }
	keepEntries(r, schema.Origins, &r.Day.Origins, func(i int, o *pb.Origin) bool { return supplies[o.Id] || !implied(schema.Origins, i) })
	keepEntries(r, schema.Destinations, &r.Day.Destinations, func(i int, d *pb.Destination) bool {
		return ordered[d.Id] || d.Pickup > 0 || !implied(schema.Destinations, i)
	})
}

// keepEntries filters a list of the day, and with it the rows that its entries came from.
func keepEntries[T any](r *reader, s *schema.Schema, list *[]T, keep func(int, T) bool) {
	all, entries := *list, r.entries[s]
	*list = nil
	var kept []grid.Spot
	for i, item := range all {
		if keep(i, item) {
			*list, kept = append(*list, item), append(kept, entries[i])
		}
	}
	r.entries[s] = kept
}

// numberLines makes the ids of an order's lines differ: SO-17/1, SO-17/2.
func (r *reader) numberLines(t *grid.Table) {
	lines, taken := map[string]int{}, map[string]bool{}
	for _, s := range r.Day.Shipments {
		lines[s.Id]++
		taken[s.Id] = true
	}
	next := map[string]int{}
	var doubled []string
	for i, s := range r.Day.Shipments {
		if s.Id == "" || lines[s.Id] == 1 {
			continue
		}
		order, line := s.Id, r.lineCell(i, "line").Cell().Text
		s.Id = order + "/" + line
		if line != "" && taken[s.Id] {
			doubled = append(doubled, fmt.Sprintf("%s in row %d", grid.Quote(s.Id), r.entries[schema.Shipments][i].Row.Number))
		}
		for line == "" || taken[s.Id] {
			next[order]++
			line = fmt.Sprint(next[order])
			s.Id = order + "/" + line
		}
		taken[s.Id] = true
	}
	if len(doubled) > 0 {
		r.Warn("%s has these order lines more than once, and each was counted: %s", t.Label, grid.Some(doubled))
	}
}

// skipIdleStores takes out the destinations that get no shipment, if the settings ask for it.
func (r *reader) skipIdleStores() {
	if skip, _ := r.Flag("skip stores without orders"); !skip {
		return
	}
	ordered := map[string]bool{}
	for _, s := range r.Day.Shipments {
		ordered[s.Destination] = true
	}
	for _, m := range []*pb.Matrix{r.Day.GetTravel().GetDistanceMatrix(), r.Day.GetTravel().GetDurationMatrix()} {
		if m != nil && len(m.Ids) == 0 {
			m.Ids = schema.DefaultOrder(r.Day, schema.Distances)
		}
	}
	var skipped []string
	keepEntries(r, schema.Destinations, &r.Day.Destinations, func(_ int, d *pb.Destination) bool {
		if !ordered[d.Id] && !r.pickedUp[d] {
			skipped = append(skipped, grid.Quote(d.Id))
		}
		return ordered[d.Id] || r.pickedUp[d]
	})
	if len(skipped) > 0 {
		r.Note("these stores have no orders, and were skipped: %s", grid.Some(skipped))
	}
}
