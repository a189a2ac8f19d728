package layout

import (
	"cmp"
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/outline"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// dropTotals takes the rows of sums off the orders.
func (r *rewriter) dropTotals(t *grid.Table) {
	gone, rows := map[int]bool{}, map[outline.Verdict][]int{}
	for _, total := range r.outlineOf(t).Totals() {
		row := t.Body[total.Row]
		gone[total.Row], rows[total.Verdict] = total.Verdict != outline.Unlikely, append(rows[total.Verdict], row.Number)
		if total.Leads && gone[total.Row] {
			handDown(t, total.Row)
		}
		if total.Verdict == outline.Wrong && len(rows[outline.Wrong]) <= grid.MaxListed {
			r.Warn("%s is a total of %.10g, and was left out, but the rows above it have %.10g; are some missing?", t.At(row, -1), total.Stated, total.Sum)
		}
	}
	t.Drop(gone)
	if numbers := rows[outline.Certain]; numbers != nil {
		r.Note("these rows of %s are totals, and were left out: %s", t.Label, grid.SomeRows(numbers))
	}
	if numbers := rows[outline.Likely]; numbers != nil {
		r.Warn("these rows of %s add up others, and were left out as totals; give any that is an order its own order number: %s", t.Label, grid.SomeRows(numbers))
	}
	if numbers := rows[outline.Unlikely]; numbers != nil {
		r.Warn("these rows of %s may be totals, but were read as orders; remove any that is not one: %s", t.Label, grid.SomeRows(numbers))
	}
}

// dropOtherTotals takes a last row that is called Total off the other lists, unless the orders name it.
func (r *rewriter) dropOtherTotals() {
	for _, s := range []*schema.Schema{schema.Doors, schema.Fleet, schema.Origins, schema.Destinations} {
		t, orders := r.Tables[s], r.Tables[schema.Shipments]
		if t == nil || t.Ours || len(t.Body) < 2 || orders == nil {
			continue
		}
		last := t.Body[len(t.Body)-1]
		id := t.Find(last, "id").Cell().Text
		isNamed := func(row sheet.Row) bool { return orders.Find(row, s.Singular()).Cell().Text == id }
		if outline.SaysTotal(cmp.Or(id, last.At(grid.FirstFilled(last)).Text)) && (id == "" || !slices.ContainsFunc(orders.Body, isNamed)) {
			r.Note("%s is a total, and was left out", t.At(last, -1))
			t.Drop(map[int]bool{len(t.Body) - 1: true})
		}
	}
}
