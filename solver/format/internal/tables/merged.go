package tables

import (
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// countMergedOnce counts a load that is merged down several lines of an order as a spreadsheet's sum does.
func (r *reader) countMergedOnce(t *table) {
	loads, first, spare := t.loadColumns(), map[int]sheet.Row{}, map[int]bool{}
	for i, row := range t.body {
		merged, own := false, false
		for _, column := range loads {
			if !row.Continues(column) {
				first[column], own = row, own || row.At(column).Text != ""
				continue
			}
			for _, key := range []string{"origin", "destination"} {
				if is, was := t.find(row, key), t.find(first[column], key); is.cell().Text != "" && is.cell() != was.cell() {
					r.fail(t.at(row, column).String(), "is merged with row %d, which has another %s; give each row its own share", was.row.Number, key)
				}
			}
			merged = true
			t.body[i].Set(column, sheet.NumberCell(0))
		}
		spare[i] = merged && !own
	}
	t.drop(spare)
}

// warnOfMerged is for a number that may be that of each row, or of all together.
func (r *reader) warnOfMerged(s *schema, name string) {
	t := r.tables[s]
	if t == nil {
		return
	}
	if i := slices.IndexFunc(t.body, func(row sheet.Row) bool { return row.Continues(t.index(name)) }); i >= 0 {
		r.Warn("%s is merged with the cell above, and was counted for each row; if it is their sum, give each its own", t.find(t.body[i], name))
	}
}
