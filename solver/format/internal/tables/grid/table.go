package grid

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// Table is a sheet whose kind is known.
type Table struct {
	Source
	*schema.Schema
	Header sheet.Row
	Width  int
	// Body has a row for each entry of the table's list or matrix.
	Body  []sheet.Row
	Bound []Binding
	// Views are those of a flat export, and Orders is the export that this is a view of.
	Views  []*Table
	Orders *Table
	// Slots is set for a view that has only a second window for each store.
	Slots bool
	// Kinds gives the meaning of each value that tells deliveries from pickups.
	Kinds map[string]RowKind
	// Registrations is the column that makes a fleet a list of single trucks.
	Registrations *Binding
	// Ours is set if the headings are just as we write them. Such a table may hold any day, however
	// odd, and must be read back as it was. So it is not put right where it has another reading.
	Ours bool
}

// Binding is a column that a table has.
type Binding struct {
	*schema.Column
	Index   int
	Heading string
	// Key is that of a further load.
	Key string
	// Unit is what the heading states, and Into the unit in which the day keeps a load.
	Unit schema.Unit
	Into schema.Scale
	// Row is a setting's.
	Row sheet.Row
}

// Spot is a cell, or with column -1 a row.
type Spot struct {
	*Table
	Row    sheet.Row
	Column int
	// part, if set, stands for the cell's text.
	part string
}

// At is a cell of the table, or with column -1 a row.
func (t *Table) At(row sheet.Row, column int) Spot { return Spot{Table: t, Row: row, Column: column} }

// Binding finds a column by its own name.
func (t *Table) Binding(name string) (Binding, bool) {
	i := slices.IndexFunc(t.Bound, func(b Binding) bool { return b.Name == name })
	if i < 0 {
		return Binding{Index: -1}, false
	}
	return t.Bound[i], true
}

// Index is -1 for a column that the table does not have.
func (t *Table) Index(name string) int {
	b, _ := t.Binding(name)
	return b.Index
}

// Drop takes rows out of the table and its views.
func (t *Table) Drop(rows map[int]bool) {
	if len(rows) == 0 {
		return
	}
	kept := make([]sheet.Row, 0, len(t.Body))
	for i, row := range t.Body {
		if !rows[i] {
			kept = append(kept, row)
		}
	}
	for _, same := range append([]*Table{t}, t.Views...) {
		same.Body = kept
	}
}

// Find is a row's cell in the column of that name. It is blank if there is none.
func (t *Table) Find(row sheet.Row, name string) Spot {
	return t.At(row, t.Index(name))
}

// CellsOf yields the filled cells of a column, or the one of a setting.
func (t *Table) CellsOf(b Binding) iter.Seq[Spot] {
	return func(yield func(Spot) bool) {
		for _, rows := range [][]sheet.Row{{b.Row}, t.Body} {
			for _, row := range rows {
				if row.At(b.Index).Text != "" && !yield(t.At(row, b.Index)) {
					return
				}
			}
		}
	}
}

// Cell is blank for a row.
func (s Spot) Cell() sheet.Cell {
	if s.part != "" {
		return sheet.Cell{Text: s.part}
	}
	return s.Row.At(s.Column)
}

func (s Spot) String() string {
	if s.Sheet == nil { // a JSON file
		return s.Label
	}
	place := fmt.Sprintf("%s, row %d", s.Label, s.Row.Number)
	if s.Column >= 0 {
		place += ", column " + sheet.ColumnName(s.Column)
	}
	if heading := s.Header.At(s.Column).Text; heading != "" && s.Row.Number != s.Header.Number {
		place += " (" + strings.Trim(Quote(heading), `"`) + ")"
	}
	return place
}

// Showing is the same cell with a part of its text.
func (s Spot) Showing(text string) Spot {
	s.part = text
	return s
}

// Owner finds the table, or the view of it, that has bound a column.
func (t *Table) Owner(index int) *Table {
	for _, other := range append([]*Table{t}, t.Views...) {
		if other.BindingAt(index).Column != nil {
			return other
		}
	}
	return nil
}

// BindingAt has no Column if that index is not bound.
func (t *Table) BindingAt(index int) Binding {
	for _, b := range t.Bound {
		if b.Index == index {
			return b
		}
	}
	return Binding{}
}

// HasValue reports whether any cell of a column is filled.
func (t *Table) HasValue(b Binding) bool {
	return t.Schema == schema.Settings || slices.ContainsFunc(t.Body, func(row sheet.Row) bool { return row.At(b.Index).Text != "" })
}

// CountFilled counts the cells that are not blank.
func CountFilled(row sheet.Row) (n int) {
	for _, cell := range row.Cells {
		if cell.Text != "" {
			n++
		}
	}
	return n
}

// Source is a sheet, and what to call it in messages.
type Source struct {
	*sheet.Sheet
	Label string
	// DayName is what its file would call a day.
	DayName    string
	InWorkbook bool
	// Open reads a sheet that was passed over because of its name. It may give nil.
	Open func() *sheet.Sheet
}

// View gives what a flat export says of its origins or destinations, or nil. The table may be nil.
func (t *Table) View(s *schema.Schema) *Table {
	for i := 0; t != nil && i < len(t.Views); i++ {
		if t.Views[i].Schema == s {
			return t.Views[i]
		}
	}
	return nil
}

// LoadColumns are those of the quantity, the weight and the like.
func (t *Table) LoadColumns() (columns []int) {
	for _, b := range t.Bound {
		if b.Kind.Of.IsLoad() || b.Key != "" {
			columns = append(columns, b.Index)
		}
	}
	return columns
}

// BindingOf finds the column of a field. For a message it is the last of those that fill it.
func (t *Table) BindingOf(path string) (found Binding, ok bool) {
	path, _, _ = strings.Cut(path, "[")
	found.Index = -1
	for _, b := range t.Bound {
		if b.Kind == schema.Pair && strings.HasPrefix(path, b.Field) || b.Field == path && (b.Kind != schema.ClockSpan || !ok) || b.Kind == schema.ClockSpan && strings.HasPrefix(path, b.Field+".") || b.Key != "" && b.Field+"."+b.Key == path {
			return b, true
		}
		if strings.HasPrefix(b.Field, path+".") {
			found, ok = b, true
		}
	}
	return found, ok
}

// MatrixTop finds the row of ids. A title has one cell. So has the top row of a matrix of one, but that is not in the first column.
func (t *Table) MatrixTop() int {
	return max(0, slices.IndexFunc(t.Rows, func(row sheet.Row) bool {
		return len(row.Cells) > 1 && len(row.Cells) >= len(t.Rows[len(t.Rows)-1].Cells)-1
	}))
}

// FirstFilled is -1 for a blank row.
func FirstFilled(row sheet.Row) int {
	return slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return c.Text != "" })
}
