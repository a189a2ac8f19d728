package sheet

import (
	"errors"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// pageLook is the style of a kind of cell in a kind of row.
type pageLook struct {
	role
	time bool
}

func (l pageLook) style() *excelize.Style {
	style := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: 11, Bold: l.role != factRow && l.role != bodyRow},
		Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "center", WrapText: l.role >= headingRow},
	}
	switch l.role {
	case titleRow:
		style.Font.Size = 17
	case changeRow:
		style.Font.Color = "B3261E"
	case headingRow:
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{headingFill}}
	case bodyRow:
		style.Border = []excelize.Border{{Type: "bottom", Style: 1, Color: "B8C0CA"}}
	}
	if l.time {
		style.CustomNumFmt = new("[hh]:mm")
	}
	return style
}

// layOutPages sets up a sheet that a Stack has made, and adds the styles of its cells.
func (l looks) layOutPages(f *excelize.File, s *Sheet) error {
	err := errors.Join(
		f.SetPageLayout(s.Name, &excelize.PageLayoutOptions{Orientation: new("portrait")}),
		f.SetPageMargins(s.Name, &excelize.PageLayoutMarginsOptions{Left: new(0.5), Right: new(0.5), Top: new(0.5), Bottom: new(0.5)}),
		f.SetSheetView(s.Name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	out, failure := f.NewStreamWriter(s.Name)
	if failure != nil {
		return failure
	}
	for c, width := range s.layout.widths {
		err = errors.Join(err, out.SetColWidth(c+1, c+1, width))
	}
	for _, row := range s.layout.breaks[:min(len(s.layout.breaks), mostBreaks)] {
		err = errors.Join(err, out.InsertPageBreak("A"+strconv.Itoa(row)))
	}
	for _, row := range s.Rows {
		for _, cell := range row.Cells {
			look := pageLook{row.role, cell.Kind == Time}
			if _, known := l.pages[look]; !known {
				l.pages[look], failure = f.NewStyle(look.style())
				err = errors.Join(err, failure)
			}
		}
	}
	return errors.Join(err, out.Flush())
}

// mostBreaks is what Excel opens in one sheet.
const mostBreaks = 1023
