package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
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
type looks struct {
	heading, text, wrapped, minutes, seconds int
	pages                                    map[pageLook]int
}

// WriteXLSX writes a workbook. Each sheet's first row is its heading, and stays in view and
// on every printed page. An *Error says what a workbook cannot hold.
//
// excelize writes all but the rows. It would hold those of every sheet as XML until the end, and here they go straight into the archive.
func WriteXLSX(w io.Writer, sheets ...*Sheet) error {
	byPart := map[string]*Sheet{}
	for i, s := range sheets {
		if err := checkFits(s); err != nil {
			return err
		}
		byPart[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = s
	}
	frame, l, err := emptyWorkbook(sheets)
	if err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	for _, part := range frame.File {
		if s := byPart[part.Name]; s != nil {
			err = l.fill(archive, part, s)
		} else {
			err = archive.Copy(part)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

// fill copies an empty sheet, and puts the rows in.
func (l looks) fill(archive *zip.Writer, part *zip.File, s *Sheet) error {
	in, err := part.Open()
	if err != nil {
		return err
	}
	defer in.Close()
	empty, err := io.ReadAll(in)
	if err != nil {
		return err
	}
	at := bytes.Index(empty, []byte("</sheetData>"))
	if at < 0 {
		return fmt.Errorf("%s has no place for its rows", part.Name)
	}
	out, err := archive.Create(part.Name)
	if err != nil {
		return err
	}
	_, opening := out.Write(empty[:at])
	err = l.writeRows(out, s)
	_, closing := out.Write(empty[at:])
	return cmp.Or(opening, err, closing)
}

func emptyWorkbook(sheets []*Sheet) (*zip.Reader, looks, error) {
	f := excelize.NewFile()
	defer f.Close()
	l := looks{pages: map[pageLook]int{}}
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
	for _, s := range sheets {
		failures = append(failures, setUp(f, s))
	}
	for _, s := range sheets {
		if s.layout != nil {
			failures = append(failures, l.layOutPages(f, s))
		} else {
			failures = append(failures, layOutTable(f, s))
		}
	}
	data, err := f.WriteToBuffer()
	if err = errors.Join(append(failures, err)...); err != nil {
		return nil, l, err
	}
	frame, err := zip.NewReader(bytes.NewReader(data.Bytes()), int64(data.Len()))
	return frame, l, err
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

func layOutTable(f *excelize.File, s *Sheet) error {
	out, err := f.NewStreamWriter(s.Name)
	if err != nil {
		return err
	}
	err = out.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	for c, width := range widths(s) {
		err = errors.Join(err, out.SetColWidth(c+1, c+1, float64(width)))
	}
	return errors.Join(err, out.Flush())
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
