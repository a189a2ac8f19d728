// Package sheet reads and writes grids of cells, as CSV files and as the sheets of an
// .xlsx workbook. It knows nothing of what they mean.
package sheet

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/dockroute/dockroute/solver/internal/clock"
)

// Sheet is a grid.
type Sheet struct {
	Name string
	// Rows leaves out the blank ones, when it has been read.
	Rows []Row
	// Separator is that of a CSV file, and 0 in a workbook.
	Separator rune
	// Hidden is set for a sheet that has no tab in its workbook.
	Hidden        bool
	hiddenColumns []span
	// layout is set for a sheet of pages.
	layout *layout
}

// Row has its number as a spreadsheet shows it, or its line in a CSV file.
type Row struct {
	Number int
	Cells  []Cell
	// Hidden is set for a row that was hidden by hand, by a filter or in a folded group.
	Hidden bool
	// merged lists the columns in which it only continues a merged cell.
	merged []int
	// numbers follow the Cells of a row that is to be written.
	numbers []float64
	// role and height, in points, are for a sheet of pages.
	role   role
	height float64
}

// Cell holds a value as text. That of a Number or a Time is a number in Go's syntax.
type Cell struct {
	Text string
	Kind Kind
}

// String is the cell as it is shown.
func (c Cell) String() string {
	if seconds, err := strconv.ParseFloat(c.Text, 64); c.Kind == Time && err == nil {
		return clock.Format(int(math.Round(seconds)))
	}
	return c.Text
}

// Kind is what a workbook knows of a cell. Every cell of a CSV file is Text.
type Kind uint8

// The kinds of cell.
const (
	Text Kind = iota
	Number
	// Time is a time of day or a duration, in seconds.
	Time
	// Date is a date, as "2026-03-09", or one with a time, as "2026-03-09 08:30:00". Cell.Date takes it apart.
	Date
	// Broken says what is wrong, in place of a value.
	Broken
)

// At returns a blank cell past the end of the row.
func (r Row) At(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Set replaces a cell, which may lie past the end of the row.
func (r *Row) Set(column int, cell Cell) {
	if column >= 0 && cell != r.At(column) {
		r.Cells = append(r.Cells, make([]Cell, max(0, column+1-len(r.Cells)))...)
		r.Cells[column] = cell
	}
}

// Continues reports whether a cell is a lower part of a merged one, whose value it repeats.
func (r Row) Continues(column int) bool { return slices.Contains(r.merged, column) }

// Add appends a row for writing.
func (s *Sheet) Add(cells ...Cell) {
	s.Rows = append(s.Rows, Row{Number: len(s.Rows) + 1, Cells: cells})
}

// AddNumbers appends a row of a matrix for writing. Its cells are made only as they are written.
func (s *Sheet) AddNumbers(label string, numbers []float64) {
	s.Rows = append(s.Rows, Row{Number: len(s.Rows) + 1, Cells: Texts(label), numbers: numbers})
}

func (r Row) width() int { return len(r.Cells) + len(r.numbers) }

// all yields the cells to write, each with its column.
func (r Row) all() iter.Seq2[int, Cell] {
	return func(yield func(int, Cell) bool) {
		for c, cell := range r.Cells {
			if !yield(c, cell) {
				return
			}
		}
		for i, v := range r.numbers {
			if !yield(len(r.Cells)+i, NumberCell(v)) {
				return
			}
		}
	}
}

// AsRead gives the sheet as reading its workbook would. The two may share their cells.
func (s *Sheet) AsRead() *Sheet {
	read := &Sheet{Name: s.Name}
	for _, row := range s.Rows {
		// Few rows need a copy, which for all would double what a large plan takes.
		if slices.ContainsFunc(row.Cells, func(cell Cell) bool { return cell.escaped() != cell }) {
			row.Cells = slices.Clone(row.Cells)
			for i, cell := range row.Cells {
				row.Cells[i] = cell.escaped()
			}
		}
		read.keep(row)
	}
	return read
}

func (c Cell) escaped() Cell {
	if c.Kind == Text {
		c.Text = escape(c.Text, false)
	}
	return c
}

// FileName is the name of the sheet as a CSV file.
func (s *Sheet) FileName() string {
	return strings.ToLower(strings.ReplaceAll(s.Name, " ", "-")) + ".csv"
}

// Texts makes a cell of each.
func Texts(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// NumberCell holds v exactly.
func NumberCell(v float64) Cell {
	text := strconv.FormatFloat(v, 'f', -1, 64)
	switch {
	case v-v != 0: // a workbook has no number for it
		return Cell{Text: strings.Replace(strings.TrimPrefix(text, "+"), "Inf", "Infinity", 1)}
	case len(text) > 24:
		text = strconv.FormatFloat(v, 'g', -1, 64)
	}
	return Cell{text, Number}
}

// TimeCell shows a number of seconds, which must not be negative, on a clock.
func TimeCell(seconds int) Cell { return Cell{strconv.Itoa(seconds), Time} }

// ColumnName is "A" for column 0.
func ColumnName(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return ColumnName(column/26-1) + ColumnName(column%26)
}

// Error is what keeps a file from being read or written. Row is 0 if it is no one row's fault.
type Error struct {
	Sheet   string
	Row     int
	Message string
}

func (e *Error) Error() string { return e.Message }

// keep adds a row that was read, without the blanks at its end.
func (s *Sheet) keep(row Row) {
	for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1].Text == "" {
		row.Cells = row.Cells[:len(row.Cells)-1]
	}
	if len(row.Cells) > 0 {
		s.Rows = append(s.Rows, row)
	}
}

func trim(text string) string {
	return strings.TrimFunc(text, func(c rune) bool { return unicode.IsSpace(c) || c == '\u200b' || c == '\ufeff' })
}
