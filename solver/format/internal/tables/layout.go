package tables

import (
	"fmt"
	"math"
	"slices"
	"strings"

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

// takeUnitsRow joins a row of units under the headings to them.
func (r *reader) takeUnitsRow(t *table) {
	if len(t.body) == 0 || len(t.body[0].Cells) > min(t.width, maxHeadings) {
		return
	}
	header := t.header
	header.Cells = slices.Clone(header.Cells)
	for i, cell := range t.body[0].Cells {
		text, heading := strings.Trim(cell.Text, "()[]"), header.Cells[i].Text
		if text == "" || text == "-" {
			continue
		}
		found, _ := r.matchesIn(t, heading)
		if _, whole := parseUnit(text, plain); !whole && !among(fold(text), "hhmm deg degrees") || isDigit(text[0]) ||
			slices.ContainsFunc(found, func(m match) bool { return m.kind.isText() }) {
			return
		}
		if remarkOf(heading) == "" {
			header.Cells[i].Text += " (" + strings.ReplaceAll(text, "hhmm", "hh:mm") + ")"
		}
	}
	if t.ours && slices.Equal(header.Cells, t.header.Cells) { // an id may be a dash
		return
	}
	r.Note("%s was read as the units of the columns", t.at(t.body[0], -1))
	t.header, t.body = header, t.body[1:]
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
	r.warnOfMerged(fleet, "count")
	r.warnOfMerged(destinations, "pickup")
	if t := r.tables[shipments]; t != nil && !r.incomplete[shipments] && len(t.loadColumns()) > 0 {
		r.countMergedOnce(t)
		r.dropTotals(t)
		r.joinPartRows(t)
		r.fillKeys(t)
	}
	r.dropOtherTotals()
	r.fillSides()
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

func someRows(numbers []int) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = fmt.Sprint(n)
	}
	return some(texts)
}
