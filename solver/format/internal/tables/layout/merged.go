package layout

import (
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// countMergedOnce counts a load that is merged down several lines of an order as a spreadsheet's sum does.
func (r *rewriter) countMergedOnce(t *grid.Table) {
	loads, first, spare := t.LoadColumns(), map[int]sheet.Row{}, map[int]bool{}
	for i, row := range t.Body {
		merged, own := false, false
		for _, column := range loads {
			if !row.Continues(column) {
				first[column], own = row, own || row.At(column).Text != ""
				continue
			}
			for _, key := range []string{"origin", "destination"} {
				if is, was := t.Find(row, key), t.Find(first[column], key); is.Cell().Text != "" && is.Cell() != was.Cell() {
					r.Fail(t.At(row, column).String(), "is merged with row %d, which has another %s; give each row its own share", was.Row.Number, key)
				}
			}
			merged = true
			t.Body[i].Set(column, sheet.NumberCell(0))
		}
		if merged && !own {
			spare[i] = true
		}
	}
	t.Drop(spare)
}

// warnOfMerged is for a number that may be that of each row, or of all together.
func (r *rewriter) warnOfMerged(s *schema.Schema, name string) {
	t := r.Tables[s]
	if t == nil {
		return
	}
	if i := slices.IndexFunc(t.Body, func(row sheet.Row) bool { return row.Continues(t.Index(name)) }); i >= 0 {
		r.Warn("%s is merged with the cell above, and was counted for each row; if it is their sum, give each its own", t.Find(t.Body[i], name))
	}
}
