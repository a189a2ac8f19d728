package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
)

// titleRows is how far down a table's headings may be.
const titleRows = 50

// table is a sheet whose kind is known.
type table struct {
	source
	*schema
	header sheet.Row
	width  int
	// body has a row for each entry of the table's list or matrix.
	body  []sheet.Row
	bound []binding
}

// binding is a column that a table has.
type binding struct {
	*column
	index int
	// key is that of a further load, and unit the seconds in one, if the heading names a unit of time.
	key  string
	unit float64
	// row and heading are a setting's.
	row     sheet.Row
	heading string
}

// spot is a cell, or with column -1 a row.
type spot struct {
	*table
	row    sheet.Row
	column int
}

func (t *table) at(row sheet.Row, column int) spot { return spot{t, row, column} }

func (t *table) binding(name string) (binding, bool) {
	i := slices.IndexFunc(t.bound, func(b binding) bool { return b.name == name })
	if i < 0 {
		return binding{index: -1}, false
	}
	return t.bound[i], true
}

func (t *table) find(row sheet.Row, name string) spot {
	b, _ := t.binding(name)
	return t.at(row, b.index)
}

func (s spot) cell() sheet.Cell { return s.row.At(s.column) }

func (s spot) String() string {
	place := fmt.Sprintf("%s, row %d", s.Label, s.row.Number)
	if s.column >= 0 {
		place += ", column " + sheet.ColumnName(s.column)
	}
	if heading := s.header.At(s.column).Text; heading != "" && s.row.Number != s.header.Number {
		place += " (" + strings.Trim(quote(heading), `"`) + ")"
	}
	return place
}

// findHeader takes the first row that names the most columns, and what is above it for a title.
func (r *reader) findHeader(t *table) {
	best, most := 0, 0
	for i, row := range t.Rows[:min(len(t.Rows), titleRows)] {
		named := map[*column]bool{nil: true}
		for _, cell := range row.Cells[:min(len(row.Cells), 500)] {
			c, _ := t.match(cell.Text)
			named[c] = true
		}
		if len(named) > most {
			best, most = i, len(named)
		}
	}
	t.header, t.body, t.width = t.Rows[best], t.Rows[best+1:], len(t.Rows[best].Cells)
	for _, row := range t.Rows[:best] {
		if filled := countFilled(row); filled > 1 && 2*filled > len(t.header.Cells) {
			r.Warn("%s is above the headings, and was taken for a title", t.at(row, -1))
		}
	}
}

func countFilled(row sheet.Row) (n int) {
	for _, cell := range row.Cells {
		if cell.Text != "" {
			n++
		}
	}
	return n
}

// findColumns binds a list's headings, and returns those of the columns that are not used.
func (r *reader) findColumns(t *table) (unused []string) {
	if r.findHeader(t); len(t.body) > limits[t.schema] {
		r.fail(t.Label, "has %d rows; the limit is %d", len(t.body), limits[t.schema]/10*10)
		return nil
	}
	ranks := map[*column]int{}
	for _, cell := range t.header.Cells {
		if c, rank := r.matchInUse(t, cell.Text); c != nil && r.extraKey(t, cell.Text) == "" {
			if least, seen := ranks[c]; !seen || rank < least {
				ranks[c] = rank
			}
		}
	}
	for i, cell := range t.header.Cells {
		b := binding{index: i, key: r.extraKey(t, cell.Text)}
		c, rank := r.matchInUse(t, cell.Text)
		if b.key != "" {
			b.column = &column{name: t.extra + ":" + b.key, field: t.extra}
		} else if b.column = c; c == nil || rank > ranks[c] {
			continue
		}
		b.unit = r.unitOf(b.column, t.at(t.header, i))
		if first, twice := t.binding(b.name); twice {
			r.fail(t.at(t.header, i).String(), "%s says the same as %s in column %s; remove or rename one",
				quote(cell.Text), quote(t.header.Cells[first.index].Text), sheet.ColumnName(first.index))
		} else if t.bound = append(t.bound, b); len(t.bound) > 100 {
			r.fail(t.at(t.header, i).String(), "there are too many columns of further loads")
			return nil
		}
	}
	for _, c := range t.columns {
		if _, ok := t.binding(c.name); !ok && c.is&required != 0 {
			r.lacks(t, c)
		}
	}
	return t.unused()
}

func (r *reader) lacks(t *table, c column) {
	var headings []string
	for _, cell := range t.header.Cells {
		headings = append(headings, cell.Text)
	}
	advice := "it may also be called " + strings.Join(strings.Fields(c.synonyms)[:3], ", ")
	if near := spell.Nearest(c.name, headings); near != "" {
		advice = "is it " + quote(near) + "?"
	}
	r.Add(t.at(t.header, -1).String(), "no column is headed %q; %s", c.name, advice)
	r.blamed[t.Label] = true
}

// extraKey is the measure of a heading such as "load: kg", or "". A shipment's column
// may also go by the bare name of a measure that the fleet limits.
func (r *reader) extraKey(t *table, heading string) string {
	heading = sheet.Unescape(heading)
	if prefix, key, ok := strings.Cut(heading, ":"); ok && among(fold(prefix), t.prefixes) {
		key = sheet.Unescape(strings.TrimSpace(key))
		known := r.measure(key)
		hasOwnColumn := slices.ContainsFunc(t.header.Cells, func(c sheet.Cell) bool { return c.Text == prefix+": "+known })
		if known != "" && t.schema == shipments && !hasOwnColumn {
			return known
		}
		return key
	}
	if c, _ := t.match(heading); c == nil && t.schema == shipments {
		return r.measure(heading)
	}
	return ""
}

// measure finds the fleet's spelling of a further load.
func (r *reader) measure(name string) (found string) {
	if t := r.tables[fleet]; t != nil {
		for _, b := range t.bound {
			if b.key == name {
				return name
			}
			if b.key != "" && fold(name) != "" && fold(b.key) == fold(name) {
				found = b.key
			}
		}
	}
	return found
}

// unused names the columns that have a heading or a value, and no binding.
func (t *table) unused() (names []string) {
	filled := map[int]bool{}
	for _, row := range append([]sheet.Row{t.header}, t.body...) {
		for i, cell := range row.Cells {
			if cell.Text != "" && (i < t.width || t.Separator == 0) {
				filled[i] = true
			}
		}
	}
	for _, b := range t.bound {
		delete(filled, b.index)
	}
	for i := 0; len(names) < len(filled); i++ {
		if heading := t.header.At(i).Text; filled[i] && heading != "" {
			names = append(names, quote(heading))
		} else if filled[i] {
			names = append(names, "column "+sheet.ColumnName(i))
		}
	}
	return names
}
