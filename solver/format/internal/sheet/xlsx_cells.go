package sheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

func (w *workbook) readSheet(s *Sheet, part string) error {
	var cells []Cell
	var zeros []position
	distrusted := w.uncalculated
	number, column, rowHidden := 0, -1, false
	endRow := func() {
		s.keep(Row{Number: number, Cells: cells, Hidden: rowHidden})
		cells, column = nil, -1
	}
	endRows := func() {
		if endRow(); distrusted {
			s.distrust(zeros)
		}
		zeros = nil
	}
	defer endRows()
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
			cell, zeroResult, err := w.readCell(d, e)
			if err != nil || cell.Text == "" {
				return err
			}
			if err := w.budget.take(column+1-len(cells), 1-min(len(cells), 1), number); err != nil {
				return err
			}
			cells = append(append(cells, make([]Cell, column-len(cells))...), cell)
			if zeroResult {
				zeros = append(zeros, position{number, column})
			}
		case "sheetCalcPr": // it follows the cells
			distrusted = distrusted || awaitsCalculation(e)
		case "mergeCell":
			endRows()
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
	first, found := s.findRow(top)
	if !found || s.Rows[first].At(column).Text == "" {
		return nil
	}
	for i := first + 1; i < len(s.Rows) && s.Rows[i].Number <= bottom; i++ {
		row := &s.Rows[i]
		missing := max(0, column+1-len(row.Cells))
		if w.merged++; w.merged > MaxCells {
			return errors.New("its merged cells overlap")
		}
		if err := w.budget.take(missing, 0, row.Number); err != nil {
			return err
		}
		row.Cells = append(row.Cells, make([]Cell, missing)...)
		row.Cells[column], row.merged = s.Rows[first].Cells[column], append(row.merged, column)
	}
	return nil
}

// readCell also reports whether the cell is a formula whose stored result is 0.
func (w *workbook) readCell(d *xml.Decoder, e xml.StartElement) (cell Cell, zeroResult bool, err error) {
	kind := attribute(e, "t")
	c, err := content(d, "c")
	text := cmp.Or(c.value, c.text)
	if c.text != "" && (kind == "inlineStr" || kind == "s" && c.value == "") {
		text, kind = c.text, "inlineStr"
	}
	switch {
	case err != nil:
		return Cell{}, false, err
	case c.formula && (!c.valued || text == "" && kind != "str"):
		return uncalculated, false, nil
	case text == "":
		return Cell{}, false, nil
	}
	cell, err = w.valueCell(text, kind, attribute(e, "s"))
	return cell, c.formula && kind != "s" && kind != "b" && (text == "0" || text == "0.0"), err
}

func (w *workbook) valueCell(text, kind, format string) (Cell, error) {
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
		if w.stylesLost && format != "" && format != "0" { // a time would pass for a number
			return Cell{}, errors.New("a cell's format is missing")
		}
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
