package tables

import (
	"cmp"
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/outline"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// dropTotals takes the rows of sums off the orders.
func (r *reader) dropTotals(t *table) {
	gone, rows := map[int]bool{}, map[outline.Verdict][]int{}
	for _, total := range r.outlineOf(t).Totals() {
		row := t.body[total.Row]
		gone[total.Row], rows[total.Verdict] = total.Verdict != outline.Unlikely, append(rows[total.Verdict], row.Number)
		if total.Leads && gone[total.Row] {
			t.handDown(total.Row)
		}
		if total.Verdict == outline.Wrong && len(rows[outline.Wrong]) <= maxListed {
			r.Warn("%s is a total of %.10g, and was left out, but the rows above it have %.10g; are some missing?", t.at(row, -1), total.Stated, total.Sum)
		}
	}
	t.drop(gone)
	if numbers := rows[outline.Certain]; numbers != nil {
		r.Note("these rows of %s are totals, and were left out: %s", t.Label, someRows(numbers))
	}
	if numbers := rows[outline.Likely]; numbers != nil {
		r.Warn("these rows of %s add up others, and were left out as totals; give any that is an order its own order number: %s", t.Label, someRows(numbers))
	}
	if numbers := rows[outline.Unlikely]; numbers != nil {
		r.Warn("these rows of %s may be totals, but were read as orders; remove any that is not one: %s", t.Label, someRows(numbers))
	}
}

// dropOtherTotals takes a last row that is called Total off the other lists, unless the orders name it.
func (r *reader) dropOtherTotals() {
	for _, s := range []*schema{doors, fleet, origins, destinations} {
		t, orders := r.tables[s], r.tables[shipments]
		if t == nil || t.ours || len(t.body) < 2 || orders == nil {
			continue
		}
		last := t.body[len(t.body)-1]
		id := t.find(last, "id").cell().Text
		isNamed := func(row sheet.Row) bool { return orders.find(row, s.singular()).cell().Text == id }
		if outline.SaysTotal(cmp.Or(id, last.At(firstFilled(last)).Text)) && (id == "" || !slices.ContainsFunc(orders.body, isNamed)) {
			r.Note("%s is a total, and was left out", t.at(last, -1))
			t.drop(map[int]bool{len(t.body) - 1: true})
		}
	}
}

// refuseTotal keeps any other row of sums from becoming a very large door or truck. In the other tables, one fails by itself.
func refuseTotal[T interface {
	GetId() string
	GetCapacity() float64
}](r *reader, t *table, things []T) {
	sum := 0.0
	for i, thing := range things {
		if i > 0 && outline.SaysTotal(thing.GetId()) {
			if at := t.at(t.body[i], -1).String(); sum > 0 && math.Abs(thing.GetCapacity()-sum) <= 1e-6*sum {
				r.fail(at, "sums up the rows above it; remove it")
			} else {
				r.Warn("%s looks like a total, and was read as any other row", at)
			}
		}
		sum += thing.GetCapacity()
	}
}
