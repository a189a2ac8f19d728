package sheet

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// checkFits says what a workbook cannot hold, before any of it is written.
func checkFits(s *Sheet) error {
	const mostEscaped = 4 // bytes for each byte of a text
	if len(s.Rows) > excelize.TotalRows {
		return &Error{s.Name, 0, fmt.Sprintf("%d rows are too many for a workbook; use CSV", len(s.Rows))}
	}
	for r, row := range s.Rows {
		if row.width() > excelize.MaxColumns {
			return &Error{s.Name, r + 1, fmt.Sprintf("%d columns are too many for a workbook; use CSV", row.width())}
		}
		for _, cell := range row.Cells {
			if mostEscaped*(len(cell.Text)+1) <= excelize.TotalCellChars {
				continue
			}
			if size := len(escape(cell.Text, false)); size > excelize.TotalCellChars {
				return &Error{s.Name, r + 1, fmt.Sprintf("a text of %d bytes is too long for a workbook; use CSV", size)}
			}
		}
	}
	return nil
}

// rowWriter writes a sheet's rows as XML. Its errors come with Flush.
type rowWriter struct {
	*bufio.Writer
	looks
	sheet *Sheet
}

func (l looks) writeRows(w io.Writer, s *Sheet) error {
	out := rowWriter{bufio.NewWriter(w), l, s}
	for r, row := range s.Rows {
		number := strconv.Itoa(r + 1)
		out.write(`<row r="`, number)
		if height := out.heightOf(r); height > 0 {
			out.write(`" ht="`, strconv.FormatFloat(height, 'f', -1, 64), `" customHeight="1`)
		}
		out.write(`">`)
		for c, cell := range row.all() {
			if cell.Text != "" || s.layout != nil { // on a page, an empty cell has its line too
				out.write(`<c r="`, ColumnName(c), number)
				if style := out.styleOf(r, cell); style != 0 {
					out.write(`" s="`, strconv.Itoa(style))
				}
				out.writeValue(cell, out.isHeading(r))
			}
		}
		out.write(`</row>`)
	}
	return out.Flush()
}

func (w rowWriter) write(texts ...string) {
	for _, text := range texts {
		_, _ = w.WriteString(text)
	}
}

func (w rowWriter) isHeading(r int) bool { return r == 0 && w.sheet.layout == nil }

// writeValue ends a cell. It gives text the type of a string, so that none is ever a formula.
func (w rowWriter) writeValue(cell Cell, asText bool) {
	switch {
	case cell.Text == "":
		w.write(`"></c>`)
	case cell.Kind == Number && !asText:
		w.write(`"><v>`, cell.Text, `</v></c>`)
	case cell.Kind == Time && !asText:
		w.write(`"><v>`, strconv.FormatFloat(secondsOf(cell)/86400, 'f', -1, 64), `</v></c>`)
	default:
		w.write(`" t="inlineStr"><is><t>`)
		_ = xml.EscapeText(w, []byte(escape(cell.Text, false)))
		w.write(`</t></is></c>`)
	}
}

func secondsOf(cell Cell) float64 {
	v, _ := strconv.ParseFloat(cell.Text, 64)
	return v
}

func (w rowWriter) styleOf(r int, cell Cell) int {
	switch {
	case w.sheet.layout != nil:
		return w.pages[pageLook{w.sheet.Rows[r].role, cell.Kind == Time}]
	case w.isHeading(r):
		return w.heading
	case cell.Kind == Number:
		return 0
	case cell.Kind == Time && int(secondsOf(cell))%60 == 0:
		return w.minutes
	case cell.Kind == Time:
		return w.seconds
	case w.linesOf(cell) > 1:
		return w.wrapped
	}
	return w.text
}

func (w rowWriter) linesOf(cell Cell) int {
	if w.sheet.Hidden {
		return 1
	}
	return (utf8.RuneCountInString(cell.Text)+padding-1)/mostWidth + 1
}

// heightOf is 0 for a row of the usual height.
func (w rowWriter) heightOf(r int) float64 {
	row, lines := w.sheet.Rows[r], 1
	if w.sheet.layout != nil || w.isHeading(r) {
		return row.height
	}
	for _, cell := range row.Cells {
		lines = max(lines, w.linesOf(cell))
	}
	if lines == 1 {
		return 0
	}
	return min(lineHeight*float64(lines)+rowPadding, excelize.MaxRowHeight)
}
