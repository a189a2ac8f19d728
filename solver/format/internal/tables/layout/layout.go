// Package layout rewrites the cells of an export that was made to be printed, or that has lost its formats, as what they mean.
package layout

import (
	"github.com/dockroute/dockroute/solver/format/internal/outline"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/format/internal/tables/values"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// rewriter changes the cells of a day's tables.
type rewriter struct {
	*grid.Set
	values   *values.Reader
	mentions Mentions
}

// Mentions gives, by the key of each id and name in a list's own table, some rows that have it.
type Mentions func(*schema.Schema) map[string][]int

// Undo leaves each row of the tables saying all of itself and no more, and gives dates and times back the
// formats that they have lost. It needs the decimal marks.
func Undo(v *values.Reader, mentions Mentions) {
	r := &rewriter{Set: v.Set, values: v, mentions: mentions}
	r.completeRows()
	r.readSerials()
	r.readFractions()
}

func (r *rewriter) completeRows() {
	for _, t := range r.All() {
		for _, b := range t.Bound {
			if !t.Ours && (b.Name != "id" || t.Schema == schema.Shipments) {
				outline.FillDittos(t.Body, b.Index)
			}
		}
	}
	r.warnOfMerged(schema.Fleet, "count")
	r.warnOfMerged(schema.Destinations, "pickup")
	if t := r.Tables[schema.Shipments]; t != nil && !r.Incomplete[schema.Shipments] && len(t.LoadColumns()) > 0 {
		r.countMergedOnce(t)
		r.dropTotals(t)
		r.joinPartRows(t)
		r.fillKinds(t)
		r.fillKeys(t)
	}
	r.dropOtherTotals()
	r.fillSides()
}

func (r *rewriter) outlineOf(t *grid.Table) outline.Orders {
	o := outline.Orders{Rows: t.Body, ID: t.Index("id"), Origin: t.Index("origin"), Destination: t.Index("destination"), IsNumber: notation.LooksNumeric}
	b, _ := t.Binding("quantity")
	preview := r.values.Preview()
	o.Quantity = func(row sheet.Row) float64 { return preview(t.At(row, b.Index), b) }
	listed := map[int]map[string][]int{o.Origin: r.mentions(schema.Origins), o.Destination: r.mentions(schema.Destinations)}
	o.Listed = func(column int, name string) bool { return listed[column][ids.Key(name)] != nil }
	return o
}
