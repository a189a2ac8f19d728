package vrplib

import (
	"maps"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/lines"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// layout says which cells of each row a file lists.
type layout struct{ lower, diagonal, upper bool }

// A triangle is of a symmetric matrix, so one listed by columns is the other listed by rows.
var layouts = map[string]layout{
	"FULL_MATRIX":    {lower: true, diagonal: true, upper: true},
	"LOWER_ROW":      {lower: true},
	"UPPER_COL":      {lower: true},
	"LOWER_DIAG_ROW": {lower: true, diagonal: true},
	"UPPER_DIAG_COL": {lower: true, diagonal: true},
	"UPPER_ROW":      {upper: true},
	"LOWER_COL":      {upper: true},
	"UPPER_DIAG_ROW": {upper: true, diagonal: true},
	"LOWER_DIAG_COL": {upper: true, diagonal: true},
}

// span gives the columns that the layout lists in a row, the last left out.
func (l layout) span(row, size int) (from, to int) {
	from, to = row+1, row
	if l.diagonal {
		from, to = row, row+1
	}
	if l.lower {
		from = 0
	}
	if l.upper {
		to = size
	}
	return from, to
}

// readMatrix returns the distances with the depot first, or nil after reporting a problem.
func (v *reader) readMatrix() *pb.Matrix {
	v.require("EDGE_WEIGHT_FORMAT", "EDGE_WEIGHT_SECTION")
	name := v.choice("EDGE_WEIGHT_FORMAT", slices.Sorted(maps.Keys(layouts))...)
	p, shape, size := v.parts["EDGE_WEIGHT_SECTION"], layouts[name], len(v.Nodes)
	if p == nil || name == "" || !v.checkCells(p, name) {
		return nil
	}
	m := &pb.Matrix{Rows: make([]*pb.Row, size)}
	for i := range m.Rows {
		m.Rows[i] = &pb.Row{Values: make([]float64, size)}
	}
	row, column, end := -1, 0, 0
	for l := range p.rows() {
		for word := range strings.FieldsSeq(l.Text) {
			if v.Full() {
				return nil
			}
			for column == end {
				row++
				column, end = shape.span(row, size)
			}
			if from, to := v.depotFirst(row), v.depotFirst(column); from == to {
				v.Number(l.Number, "a distance", word) // unused, and may be -1 or huge to say so
			} else if m.Rows[from].Values[to] = v.Amount(l.Number, "a distance", word); shape.lower != shape.upper {
				m.Rows[to].Values[from] = m.Rows[from].Values[to]
			}
			column++
		}
	}
	return m
}

// checkCells runs before the matrix is allocated, so that a small file cannot claim a large one.
func (v *reader) checkCells(p *part, name string) bool {
	has, needs := 0, 0
	for l := range p.rows() {
		has += lines.CountWords(l.Text)
	}
	for row := range v.Nodes {
		from, to := layouts[name].span(row, len(v.Nodes))
		needs += to - from
	}
	if has != needs {
		v.AddLine(p.line, "%s has %s; %s with DIMENSION %d needs %d", p.name, words.Plural(has, "value"), name, len(v.Nodes), needs)
	}
	return has == needs
}

func (v *reader) depotFirst(i int) int {
	switch {
	case i == v.depot:
		return 0
	case i < v.depot:
		return i + 1
	}
	return i
}
