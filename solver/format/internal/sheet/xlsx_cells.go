package sheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

func (w *workbook) readSheet(s *Sheet, part string) error {
	var cells []Cell
	number, column, rowHidden := 0, -1, false
	endRow := func() {
		s.keep(Row{number, cells, rowHidden})
		cells, column = nil, -1
	}
	defer endRow()
	return w.walk(part, func(d *xml.Decoder, e xml.StartElement) error {
		switch e.Name.Local {
		case "row":
			endRow()
			stated, _ := strconv.Atoi(attribute(e, "r"))
			number, rowHidden = max(number+1, stated), hidden(e, "ht")
		case "col":
			s.hideColumns(e)
		case "c":
			stated, _ := reference(attribute(e, "r"))
			column = max(column+1, stated)
			cell, err := w.readCell(d, e)
			if err != nil || cell.Text == "" {
				return err
			}
			if err := w.budget.take(column+2-len(cells), number); err != nil {
				return err
			}
			cells = append(append(cells, make([]Cell, column-len(cells))...), cell)
		case "mergeCell":
			endRow()
			return w.fillDown(s, attribute(e, "ref"))
		}
		return nil
	})
}

// reference reads one such as "C12". Its column counts from 0, and is -1 if it has none.
func reference(text string) (column, row int) {
	digits := strings.TrimLeft(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for _, letter := range text[:min(3, len(text)-len(digits))] {
		column = 26*column + int(letter-'A') + 1
	}
	row, _ = strconv.Atoi(digits)
	return column - 1, row
}

// fillDown gives every row of a merged cell the value that people see beside it.
func (w *workbook) fillDown(s *Sheet, area string) error {
	from, to, _ := strings.Cut(area, ":")
	column, top := reference(from)
	_, bottom := reference(to)
	first, found := slices.BinarySearchFunc(s.Rows, top, func(r Row, number int) int { return cmp.Compare(r.Number, number) })
	if !found || s.Rows[first].At(column).Text == "" {
		return nil
	}
	for i := first + 1; i < len(s.Rows) && s.Rows[i].Number <= bottom; i++ {
		row := &s.Rows[i]
		missing := max(0, column+1-len(row.Cells))
		if err := w.budget.take(missing+1, row.Number); err != nil {
			return err
		}
		row.Cells = append(row.Cells, make([]Cell, missing)...)
		row.Cells[column] = s.Rows[first].Cells[column]
	}
	return nil
}

func (w *workbook) readCell(d *xml.Decoder, e xml.StartElement) (Cell, error) {
	kind, format := attribute(e, "t"), attribute(e, "s")
	text, valued, formula, err := content(d, "c")
	switch {
	case err != nil:
		return Cell{}, err
	case formula && (!valued || text == "" && kind != "str"):
		return Cell{"a formula that was never worked out; open the workbook and save it again", Broken}, nil
	case text == "":
		return Cell{}, nil
	}
	switch kind {
	case "s":
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(w.strings) {
			return Cell{}, errors.New("a cell's text is missing")
		}
		return Cell{Text: w.strings[i]}, nil
	case "e":
		return Cell{fmt.Sprintf("the error %.20q", text), Broken}, nil
	case "b":
		return Cell{Text: strings.NewReplacer("1", "TRUE", "0", "FALSE").Replace(text)}, nil
	case "", "n":
		return w.numberCell(text, w.styleAt(format)), nil
	case "d":
		return w.isoCell(text, w.styleAt(format)), nil
	}
	return Cell{Text: text}, nil
}

func (w *workbook) numberCell(text string, st style) Cell {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return Cell{Text: text}
	}
	cell := NumberCell(v)
	switch {
	case cell.Kind != Number:
	case st.date || st.time:
		return w.serialCell(v, st)
	case st.digits > len(cell.Text) && v >= 0 && v == math.Trunc(v):
		cell.Text = strings.Repeat("0", st.digits-len(cell.Text)) + cell.Text
	}
	return cell
}
