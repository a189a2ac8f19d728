package sheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// style is what a cell's format says of its number.
type style struct {
	kind Kind
	// digits is the width to which a format such as 00000 pads with zeros.
	digits int
}

// literals are the parts of a number format that are no placeholder. [h] and its like are one.
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|am/pm`)

func styleOf(id int, code string) style {
	code = literals.ReplaceAllString(strings.ToLower(code), "")
	switch {
	case code != "" && strings.Trim(code, "0") == "":
		return style{Number, min(len(code), 30)}
	case strings.ContainsAny(code, "dy"), code == "" && (14 <= id && id <= 17 || id == 22):
		return style{kind: Date}
	case strings.ContainsAny(code, "hs"), strings.Contains(code, "[m"), code == "" && (18 <= id && id <= 21 || 45 <= id && id <= 47):
		return style{kind: Time}
	}
	return style{kind: Number}
}

func (w *workbook) readStyles() error {
	codes, section := map[string]string{}, ""
	return w.walk("xl/styles.xml", func(_ *xml.Decoder, e xml.StartElement) error {
		switch name, id := e.Name.Local, attribute(e, "numFmtId"); {
		case name == "numFmts" || name == "cellXfs" || name == "cellStyleXfs" || name == "dxfs":
			section = name
		case len(w.styles)+len(codes) > 1<<18:
			return errors.New("it has too many styles")
		case name == "numFmt" && section == "numFmts":
			code := attribute(e, "formatCode")
			codes[id] = code[:min(len(code), 255)]
		case name == "xf" && section == "cellXfs":
			number, _ := strconv.Atoi(id)
			w.styles = append(w.styles, styleOf(number, codes[id]))
		}
		return nil
	})
}

func (w *workbook) readSheet(s *Sheet, part string) error {
	var cells []Cell
	number, column := 0, -1
	endRow := func() {
		s.keep(number, cells)
		cells, column = nil, -1
	}
	defer endRow()
	return w.walk(part, func(d *xml.Decoder, e xml.StartElement) error {
		switch e.Name.Local {
		case "row":
			endRow()
			stated, _ := strconv.Atoi(attribute(e, "r"))
			number = max(number+1, stated)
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
		st := style{kind: Number}
		if i, _ := strconv.Atoi(format); i >= 0 && i < len(w.styles) {
			st = w.styles[i]
		}
		return numberCell(text, st), nil
	}
	return Cell{Text: text}, nil
}

func numberCell(text string, st style) Cell {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return Cell{Text: text}
	}
	if st.kind == Time {
		v = math.Round(v*86400e3) / 1e3 // a fraction of a day is never quite the time that was typed
	}
	cell := NumberCell(v)
	if cell.Kind == Number {
		cell.Kind = st.kind
	}
	if v >= 0 && v == math.Trunc(v) && cell.Kind == Number {
		cell.Text = strings.Repeat("0", max(0, st.digits-len(cell.Text))) + cell.Text
	}
	return cell
}
