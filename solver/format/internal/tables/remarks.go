package tables

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// maxListed bounds the columns, rows or ids that a table's remarks name.
const maxListed = 50

var numeric = regexp.MustCompile(`^(?:\p{Sc}|[A-Z]{3} )?[\s\pZ]*[+-]?[\d.,]*\d[\d.,:'\s\pZ]*(?:[\pL\p{Sc}%/.\x{b3}]{1,8}3?|h\d\d|h \d\d ?min)?$`)

// looksNumeric is true of a number, with or without a unit, and of a time or a span of times.
func looksNumeric(cell sheet.Cell) bool {
	_, dated := parseDate(cell)
	return cell.Kind == sheet.Number || cell.Kind == sheet.Time || dated || numeric.MatchString(cell.Text) ||
		isWindow(cell.Text) || bareSpan.MatchString(cell.Text)
}

// holdsNumbers reports whether at least half of a column's first values are numbers or times.
func (t *table) holdsNumbers(index int) bool {
	numbers, filled := 0, 0
	for i := 0; i < len(t.body) && filled < 200; i++ {
		if cell := narrowed(t.body[i].At(index)); cell.Text != "" && cell.Text != "-" {
			if filled++; looksNumeric(cell) {
				numbers++
			}
		}
	}
	return numbers > 0 && 2*numbers >= filled
}

// filledColumns lists the columns that have a heading or a value.
func (t *table) filledColumns() []int {
	filled := map[int]bool{}
	for _, row := range append([]sheet.Row{t.header}, t.body...) {
		for i, cell := range row.Cells {
			if cell.Text != "" && (i < t.width || t.Separator == 0) {
				filled[i] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(filled))
}

// explainColumns says how each column was understood, and warns of numbers that were not.
func (r *reader) explainColumns() {
	var harmless []string
	for _, s := range lists {
		t := r.tables[s]
		if t == nil {
			continue
		}
		var unused []string
		filled := t.filledColumns()
		for _, i := range filled[:min(len(filled), maxHeadings)] {
			heading := t.header.At(i).Text
			reading := &pb.ColumnReading{Table: t.Label, Column: sheet.ColumnName(i), Heading: strings.ToValidUTF8(words.Shorten(heading), "")}
			r.Explain(reading)
			name, m := "column "+reading.Column, r.mappingOf(t, heading)
			if heading != "" {
				name = quote(heading)
			}
			if m != nil {
				m.used = true
			}
			switch owner := t.owner(i); {
			case owner != nil:
				b := owner.bindingAt(i)
				reading.Meaning, reading.Unit = owner.name+": "+words.Printable(b.name), r.unitAsRead(b)
			case m != nil && m.ignores():
			case t.holdsNumbers(i) && heading != "":
				r.Warn("%s in %s holds numbers or times, and is not used; in the settings, set %s to what it means, or to ignore", name, t.Label, quote("column: "+heading))
			case t.holdsNumbers(i):
				r.Warn("%s in %s holds numbers or times, and is not used, as it has no heading", name, t.Label)
			case s == shipments && r.warnOfText(t, i):
			default:
				unused = append(unused, name)
			}
		}
		if len(unused) > 0 {
			harmless = append(harmless, strings.Join(unused[:min(len(unused), maxListed)], ", ")+" in "+t.Label)
		}
	}
	if len(harmless) > 0 {
		r.Note("these columns are not used: %s", strings.Join(harmless, "; "))
	}
	r.noteUnusedMappings()
}

// warnOfText looks for the two unused columns of text that change what an order is: its unit, and its status.
func (r *reader) warnOfText(t *table, index int) bool {
	isUnit := among(fold(t.header.At(index).Text), "unit uom unitofmeasure qtyunit quantityunit einheit")
	var first spot
	for _, row := range t.body {
		switch at, word := t.at(row, index), fold(row.At(index).Text); {
		case among(word, "cancelled canceled void deleted onhold storniert"):
			r.Warn("%s says %s, and was planned like any other order; delete what is not to be planned", at, shown(at))
			return true
		case !isUnit || word == "":
		case first.table == nil:
			first = at
		case word != fold(first.cell().Text):
			r.Warn("%s says %s and row %d says %s, but all quantities were read in one unit", at, shown(at), first.row.Number, shown(first))
			return true
		}
	}
	return false
}

// warnOfHidden names what was read though a spreadsheet does not show it.
func (r *reader) warnOfHidden(t *table) {
	if t.Hidden {
		r.Warn("%s is hidden, and was read as the table of %s; show it to check it, or delete it", t.Label, t.name)
		return
	}
	var rows, columns []string
	for _, row := range t.Rows {
		if row.Hidden {
			rows = append(rows, fmt.Sprint(row.Number))
		}
	}
	for i, cell := range t.header.Cells {
		if t.ColumnHidden(i) && (t.owner(i) != nil || t.columns == nil) {
			columns = append(columns, cmp.Or(quote(cell.Text), sheet.ColumnName(i)))
		}
	}
	if len(rows) > 0 {
		r.Warn("%s has %s, read like any other: %s; delete what is not to be planned", t.Label, words.Plural(len(rows), "hidden row"), some(rows))
	}
	if len(columns) > 0 {
		r.Warn("%s has %s, read like any other: %s", t.Label, words.Plural(len(columns), "hidden column"), some(columns))
	}
}

// some joins the first few.
func some(names []string) string {
	const shown = 10
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	return strings.Join(names, ", ")
}
