package sheet

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

const (
	headingFill = "E3E9F0"
	// A column is as wide as its longest text and the padding. Beyond mostWidth the text wraps,
	// or printing would shrink the whole sheet to fit it.
	padding, mostWidth = 4, 110
)

// looks holds the ids of a workbook's styles.
type looks struct{ heading, text, wrapped, minutes, seconds int }

// WriteXLSX writes a workbook. Each sheet's first row is its heading, and stays in view and
// on every printed page. An *Error says what a workbook cannot hold.
func WriteXLSX(w io.Writer, sheets ...*Sheet) error {
	f := excelize.NewFile()
	defer f.Close()
	var l looks
	var failures []error
	const textFormat = 49 // what is typed there stays as it is, zeros and all
	for _, s := range []struct {
		id    *int
		style excelize.Style
	}{
		{&l.heading, excelize.Style{
			NumFmt: textFormat, Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: true}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{headingFill}},
		}},
		{&l.text, excelize.Style{NumFmt: textFormat, Alignment: &excelize.Alignment{Indent: 1, Horizontal: "left"}}},
		{&l.wrapped, excelize.Style{NumFmt: textFormat, Alignment: &excelize.Alignment{Indent: 1, Horizontal: "left", WrapText: true}}},
		{&l.minutes, excelize.Style{CustomNumFmt: new("[hh]:mm")}},
		{&l.seconds, excelize.Style{CustomNumFmt: new("[hh]:mm:ss")}},
	} {
		id, err := f.NewStyle(&s.style)
		*s.id, failures = id, append(failures, err)
	}
	failures = append(failures, f.SetSheetName("Sheet1", sheets[0].Name))
	// All are set up while they are empty: to hide one, excelize parses every sheet that has been filled.
	for _, s := range sheets {
		failures = append(failures, setUp(f, s))
	}
	for _, s := range sheets {
		failures = append(failures, l.fill(f, s))
	}
	if err := errors.Join(failures...); err != nil {
		return err
	}
	return f.Write(w)
}

func setUp(f *excelize.File, s *Sheet) error {
	name := s.Name
	_, err := f.NewSheet(name)
	if s.Hidden {
		err = errors.Join(err, f.SetSheetVisible(name, false))
	}
	return errors.Join(err,
		f.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		f.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}),
		f.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + name + "'!$1:$1", Scope: name}))
}

func (l looks) fill(f *excelize.File, s *Sheet) error {
	if s.layout != nil {
		return l.fillPages(f, s)
	}
	out, err := f.NewStreamWriter(s.Name)
	if err != nil {
		return err
	}
	err = out.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	for c, width := range widths(s) {
		err = errors.Join(err, out.SetColWidth(c+1, c+1, float64(width)))
	}
	for r := 0; r < len(s.Rows) && err == nil; r++ {
		values, row := make([]any, s.Rows[r].width()), excelize.RowOpts{}
		for c, cell := range s.Rows[r].all() {
			value := l.value(cell, r == 0)
			if text, _ := value.Value.(string); len(text) > excelize.TotalCellChars {
				return &Error{s.Name, r + 1, fmt.Sprintf("a text of %d bytes is too long for a workbook; use CSV", len(text))}
			}
			if lines := (utf8.RuneCountInString(cell.Text)+padding-1)/mostWidth + 1; lines > 1 && value.StyleID == l.text && !s.Hidden {
				value.StyleID, row.Height = l.wrapped, min(max(row.Height, lineHeight*float64(lines)+rowPadding), excelize.MaxRowHeight)
			}
			if cell.Text != "" {
				values[c] = value
			}
		}
		err = out.SetRow("A"+strconv.Itoa(r+1), values, row)
	}
	return errors.Join(err, out.Flush())
}

// value gives text the type of a string, so that none is ever a formula.
func (l looks) value(cell Cell, heading bool) excelize.Cell {
	v, _ := strconv.ParseFloat(cell.Text, 64)
	switch {
	case heading:
		return excelize.Cell{StyleID: l.heading, Value: escape(cell.Text, false)}
	case cell.Kind == Number:
		return excelize.Cell{Value: v}
	case cell.Kind == Time && int(v)%60 == 0:
		return excelize.Cell{StyleID: l.minutes, Value: v / 86400}
	case cell.Kind == Time:
		return excelize.Cell{StyleID: l.seconds, Value: v / 86400}
	}
	return excelize.Cell{StyleID: l.text, Value: escape(cell.Text, false)}
}

func widths(s *Sheet) (columns []int) {
	for _, row := range s.Rows {
		for c, cell := range row.all() {
			if c == 64 {
				break
			}
			if c == len(columns) {
				columns = append(columns, 10)
			}
			columns[c] = max(columns[c], min(utf8.RuneCountInString(cell.Text)+padding, mostWidth))
		}
	}
	return columns
}
