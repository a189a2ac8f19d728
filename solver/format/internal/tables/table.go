package tables

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// table is a sheet whose kind is known.
type table struct {
	source
	*schema
	header sheet.Row
	width  int
	// body has a row for each entry of the table's list or matrix.
	body  []sheet.Row
	bound []binding
	// views are those of a flat export, and orders is the export that this is a view of.
	views  []*table
	orders *table
	// slots is set for a view that has only a second window for each store.
	slots bool
	// kinds gives the meaning of each value that tells deliveries from pickups.
	kinds map[string]rowKind
	// registrations is the column that makes a fleet a list of single trucks.
	registrations *binding
	// ours is set if the headings are just as we write them. Such a table may hold any day, however
	// odd, and must be read back as it was. So it is not put right where it has another reading.
	ours bool
}

// binding is a column that a table has.
type binding struct {
	*column
	index   int
	heading string
	// key is that of a further load.
	key string
	// unit is what the heading states, and into the unit in which the day keeps a load.
	unit unit
	into scale
	// row is a setting's.
	row sheet.Row
}

// spot is a cell, or with column -1 a row.
type spot struct {
	*table
	row    sheet.Row
	column int
	// part, if set, stands for the cell's text.
	part string
}

func (t *table) at(row sheet.Row, column int) spot { return spot{table: t, row: row, column: column} }

func (t *table) binding(name string) (binding, bool) {
	i := slices.IndexFunc(t.bound, func(b binding) bool { return b.name == name })
	if i < 0 {
		return binding{index: -1}, false
	}
	return t.bound[i], true
}

// index is -1 for a column that the table does not have.
func (t *table) index(name string) int {
	b, _ := t.binding(name)
	return b.index
}

// drop takes rows out of the table and its views.
func (t *table) drop(rows map[int]bool) {
	var kept []sheet.Row
	for i, row := range t.body {
		if !rows[i] {
			kept = append(kept, row)
		}
	}
	for _, same := range append([]*table{t}, t.views...) {
		same.body = kept
	}
}

func (t *table) find(row sheet.Row, name string) spot {
	return t.at(row, t.index(name))
}

// cellsOf yields the filled cells of a column, or the one of a setting.
func (t *table) cellsOf(b binding) iter.Seq[spot] {
	return func(yield func(spot) bool) {
		for _, rows := range [][]sheet.Row{{b.row}, t.body} {
			for _, row := range rows {
				if row.At(b.index).Text != "" && !yield(t.at(row, b.index)) {
					return
				}
			}
		}
	}
}

func (s spot) cell() sheet.Cell {
	if s.part != "" {
		return sheet.Cell{Text: s.part}
	}
	return s.row.At(s.column)
}

func (s spot) String() string {
	if s.Sheet == nil { // a JSON file
		return s.Label
	}
	place := fmt.Sprintf("%s, row %d", s.Label, s.row.Number)
	if s.column >= 0 {
		place += ", column " + sheet.ColumnName(s.column)
	}
	if heading := s.header.At(s.column).Text; heading != "" && s.row.Number != s.header.Number {
		place += " (" + strings.Trim(quote(heading), `"`) + ")"
	}
	return place
}

// showing is the same cell with a part of its text.
func (s spot) showing(text string) spot {
	s.part = text
	return s
}

// owner finds the table, or the view of it, that has bound a column.
func (t *table) owner(index int) *table {
	for _, other := range append([]*table{t}, t.views...) {
		if other.bindingAt(index).column != nil {
			return other
		}
	}
	return nil
}

func (t *table) bindingAt(index int) binding {
	for _, b := range t.bound {
		if b.index == index {
			return b
		}
	}
	return binding{}
}

func (t *table) hasValue(b binding) bool {
	return t.schema == settings || slices.ContainsFunc(t.body, func(row sheet.Row) bool { return row.At(b.index).Text != "" })
}

func countFilled(row sheet.Row) (n int) {
	for _, cell := range row.Cells {
		if cell.Text != "" {
			n++
		}
	}
	return n
}
