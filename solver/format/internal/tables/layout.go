package tables

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/outline"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// dropPages needs the table's headings to have been found.
func (r *reader) dropPages(t *table, titles []sheet.Row) {
	var dropped []int
	if t.body, dropped = outline.WithoutPages(titles, t.header, t.body); dropped != nil {
		r.Note("%s repeats its headings, or has the lines of a printed page, and these rows were left out: %s", t.Label, someRows(dropped))
	}
}

// undoLayout leaves each row of the tables saying all of itself, and no more. It needs the decimal marks.
func (r *reader) undoLayout() {
	for _, t := range r.allTables() {
		for _, b := range t.bound {
			if !t.ours && (b.name != "id" || t.schema == shipments) {
				outline.FillDittos(t.body, b.index)
			}
		}
	}
	r.fillSides()
	r.warnOfMerged(fleet, "count")
	r.warnOfMerged(destinations, "pickup")
	t := r.tables[shipments]
	if t == nil || r.incomplete[shipments] || len(t.loadColumns()) == 0 {
		return
	}
	t.moveSigns()
	r.countMergedOnce(t)
	r.dropTotals(t)
	r.joinPartRows(t)
	r.fillKeys(t)
}

func (r *reader) outlineOf(t *table) outline.Orders {
	o := outline.Orders{Rows: t.body, ID: t.index("id"), Origin: t.index("origin"), Destination: t.index("destination"), IsNumber: looksNumeric}
	quiet := *r // a quantity that cannot be read is reported in its turn
	b, _ := t.binding("quantity")
	o.Quantity = func(row sheet.Row) float64 {
		if row.At(b.index).Text == "" {
			return math.NaN()
		}
		quiet.Report, quiet.blamed = &report.Report{}, map[string]bool{}
		if v := quiet.amount(t.at(row, b.index), b); !quiet.Failed() {
			return v
		}
		return math.NaN()
	}
	listed := map[int]map[string][]int{o.Origin: r.mentions(origins), o.Destination: r.mentions(destinations)}
	o.Listed = func(column int, name string) bool { return listed[column][ids.Key(name)] != nil }
	return o
}

// loadColumns are those of the quantity, the weight and the like.
func (t *table) loadColumns() (columns []int) {
	for _, b := range t.bound {
		if b.kind.of.isLoad() || b.key != "" {
			columns = append(columns, b.index)
		}
	}
	return columns
}

// ledgerMinus is a negative number as accounts write it.
var ledgerMinus = regexp.MustCompile(`^(\d[\d.,' ]*)-$|^\((\d[\d.,' ]*)\)$`)

func (t *table) moveSigns() {
	for _, column := range t.loadColumns() {
		for i, row := range t.body {
			if text := row.At(column).Text; text != "" && !isDigit(text[len(text)-1]) {
				t.body[i].Set(column, sheet.Cell{Text: ledgerMinus.ReplaceAllString(text, "-$1$2"), Kind: row.At(column).Kind})
			}
		}
	}
}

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

// joinPartRows takes out the rows without a load that only head a group of lines, or carry on the text of one.
func (r *reader) joinPartRows(t *table) {
	loads, origin, destination := t.loadColumns(), t.index("origin"), t.index("destination")
	parts := map[int]bool{}
	var numbers []int
	for i, row := range t.body {
		has := func(column int) bool { return row.At(column).Text != "" }
		switch {
		case slices.ContainsFunc(loads, has) || has(origin) && has(destination):
			continue
		case i > 0 && !slices.ContainsFunc(t.bound, func(b binding) bool { return b.name != "line" && has(b.index) }) && !t.viewHas(row):
		case has(origin) != has(destination) && t.handDown(i):
		default:
			continue
		}
		parts[i], numbers = true, append(numbers, row.Number)
	}
	if t.drop(parts); numbers != nil {
		r.Note("these rows of %s have no quantity, and were read as part of the lines beside them: %s", t.Label, someRows(numbers))
	}
}

func (t *table) viewHas(row sheet.Row) bool {
	return slices.ContainsFunc(t.views, func(view *table) bool {
		return slices.ContainsFunc(view.bound, func(b binding) bool { return row.At(b.index).Text != "" && !row.Continues(b.index) })
	})
}

// handDown gives the next row what the head of a group says, unless that row names a store or supplier in its place.
func (t *table) handDown(head int) bool {
	if head+1 == len(t.body) {
		return false
	}
	row, next, loads := t.body[head], &t.body[head+1], t.loadColumns()
	for _, key := range []int{t.index("origin"), t.index("destination")} {
		if row.At(key).Text != "" && next.At(key).Text != "" {
			return false
		}
	}
	for i, cell := range row.Cells {
		if next.At(i).Text == "" && !slices.Contains(loads, i) {
			next.Set(i, cell)
		}
	}
	return true
}

// fillKeys reads a blank supplier, store or order number as the one above, where the layout shows that it means so.
func (r *reader) fillKeys(t *table) {
	o, details := r.outlineOf(t), map[int][]int{}
	for _, view := range t.views {
		for _, b := range view.bound {
			if key := t.index(view.singular()); b.kind == prose || b.isPlace() {
				details[key] = append(details[key], b.index)
			}
		}
	}
	filled := o.FillDown(details, func(row, column int) bool { return column == o.Origin && t.isPickup(t.body[row]) })
	if filled.Cells == 0 {
		return
	}
	at := t.at(t.body[filled.Row], filled.Column)
	if filled.Guessed {
		r.Warn("%s is blank, and was read as %s, like the cell above; fill in any such cell that means something else", at, shown(at))
	} else {
		r.Note("blank cells such as %s were read as the cell above", at)
	}
}

// fillSides is for a wall that is named once above its doors. Without positions or costs, a door must have one.
func (r *reader) fillSides() {
	t := r.tables[doors]
	if t == nil || t.index("x") >= 0 || r.tables[handling] != nil || r.day.Dock.Handling != nil {
		return
	}
	side, named := t.index("side"), map[string]bool{}
	for _, row := range t.body {
		text := row.At(side).Text
		if named[text] && text != "" {
			return
		}
		named[text] = true
	}
	if !named[""] || len(named) < 3 {
		return
	}
	for i := 1; i < len(t.body); i++ {
		if t.body[i].At(side).Text == "" {
			t.body[i].Set(side, t.body[i-1].At(side))
		}
	}
	r.Note("blank sides in %s were read as the cell above", t.Label)
}

func someRows(numbers []int) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = fmt.Sprint(n)
	}
	return some(texts)
}
