package sheet

import (
	"slices"
	"strings"

	"golang.org/x/text/width"
)

// Stack is pages of one kind, such as the drivers'. It is the one description of them for a workbook and for HTML.
type Stack struct {
	Name string
	// Banner is on top of every page.
	Banner  string
	Columns []Column
	Pages   []Page
}

// Column has a share of a page's width.
type Column struct {
	Heading string
	Share   int
}

// Page is what one person is handed. It may run over several sheets of paper.
type Page struct {
	Title string
	// Changes says how it differs from the page that it replaces. Facts go under those.
	Changes, Facts []string
	Tables         []Table
}

// Table has a cell for each column of its stack. Its caption may be empty.
type Table struct {
	Caption string
	Rows    [][]Cell
}

// Heading is the title, marked if the page has changed.
func (p Page) Heading() string {
	if len(p.Changes) > 0 {
		return "CHANGED: " + p.Title
	}
	return p.Title
}

// DropEmptyColumns takes out those that no page uses.
func (s *Stack) DropEmptyColumns() {
	var rows []*[]Cell
	for _, p := range s.Pages {
		for _, t := range p.Tables {
			for i := range t.Rows {
				rows = append(rows, &t.Rows[i])
			}
		}
	}
	for c := len(s.Columns) - 1; c >= 0 && len(rows) > 0; c-- {
		if !slices.ContainsFunc(rows, func(row *[]Cell) bool { return (*row)[c].Text != "" }) {
			s.Columns = slices.Delete(s.Columns, c, c+1)
			for _, row := range rows {
				*row = slices.Delete(*row, c, c+1)
			}
		}
	}
}

// Shares gives each column's part of the width, from 0 to 1.
func (s *Stack) Shares() (shares []float64) {
	total := 0
	for _, c := range s.Columns {
		total += c.Share
	}
	for _, c := range s.Columns {
		shares = append(shares, float64(c.Share)/float64(total))
	}
	return shares
}

// A workbook's page is so many characters wide and points high, which fits upright A4 and Letter.
const (
	pageWidth, pageHeight      = 104.0, 820.0
	lineHeight, rowPadding     = 14.0, 4.0
	titleHeight, titleStretch  = 26.0, 1.7
	mostLines, characterMargin = 28, 1.08
)

// layout is how a sheet of pages is printed.
type layout struct {
	widths []float64
	// breaks holds the rows that begin a page.
	breaks []int
	used   float64
}

// role is what a row is on a page.
type role uint8

const (
	plainRow role = iota
	factRow
	titleRow
	changeRow
	captionRow
	headingRow
	bodyRow
)

// Sheet lays the pages out one under another. It breaks a long one itself, so as to repeat its title and headings.
func (s *Stack) Sheet() *Sheet {
	out := &Sheet{Name: s.Name, layout: &layout{}}
	var headings []Cell
	for i, share := range s.Shares() {
		out.layout.widths, headings = append(out.layout.widths, share*pageWidth), append(headings, Cell{Text: s.Columns[i].Heading})
	}
	out.addLine(factRow, lineHeight, wrap(s.Banner, pageWidth)[0])
	for i, p := range s.Pages {
		out.newPage(i > 0, p.Heading())
		room := func(height float64) (turned bool) {
			if turned = out.layout.used+height > pageHeight; turned {
				out.newPage(true, p.Heading()+" (continued)")
			}
			return turned
		}
		write := func(as role, texts ...string) {
			for _, line := range wrap(strings.Join(texts, "\n"), pageWidth) {
				room(lineHeight)
				out.addLine(as, lineHeight+2, line)
			}
		}
		write(changeRow, p.Changes...)
		write(factRow, p.Facts...)
		for _, t := range p.Tables {
			room(6 * lineHeight)
			out.addLine(factRow, lineHeight/2, "")
			write(captionRow, t.Caption)
			for k, row := range t.Rows {
				if room(out.heightOf(row)) || k == 0 {
					out.addRow(headingRow, out.heightOf(headings), headings)
				}
				out.addRow(bodyRow, out.heightOf(row), row)
			}
		}
	}
	return out
}

func (s *Sheet) newPage(broken bool, title string) {
	if s.layout.used = lineHeight; broken {
		s.layout.breaks = append(s.layout.breaks, len(s.Rows)+1)
	}
	for _, line := range wrap(title, pageWidth/titleStretch) {
		s.addLine(titleRow, titleHeight, line)
	}
}

func (s *Sheet) addLine(as role, height float64, text string) { s.addRow(as, height, Texts(text)) }

func (s *Sheet) addRow(as role, height float64, cells []Cell) {
	s.Rows = append(s.Rows, Row{Number: len(s.Rows) + 1, Cells: cells, role: as, height: height})
	s.layout.used += height
}

// heightOf is stated in the workbook, as a spreadsheet would choose its own and so move the breaks.
func (s *Sheet) heightOf(row []Cell) float64 {
	lines := 1
	for c, cell := range row {
		lines = max(lines, len(wrap(cell.String(), s.layout.widths[c]-1)))
	}
	return float64(min(lines, mostLines))*lineHeight + rowPadding
}

// wrap breaks a text into lines of about so many digits' width.
func wrap(text string, room float64) (lines []string) {
	for paragraph := range strings.Lines(text) {
		var line []rune
		used, space, sinceSpace := 0.0, -1, 0.0
		for _, c := range strings.TrimSuffix(paragraph, "\n") {
			size := runeWidth(c)
			if used+size > room && len(line) > 0 && c != ' ' {
				if space < 0 {
					lines, line, used = append(lines, string(line)), nil, 0
				} else {
					lines, line, used = append(lines, string(line[:space])), line[space+1:], sinceSpace
				}
				space = -1
			}
			if line, used, sinceSpace = append(line, c), used+size, sinceSpace+size; c == ' ' {
				space, sinceSpace = len(line)-1, 0
			}
		}
		lines = append(lines, string(line))
	}
	return lines
}

func runeWidth(c rune) float64 {
	switch kind := width.LookupRune(c).Kind(); {
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 2
	case strings.ContainsRune(" .,:;'()[]iljtfr", c):
		return 0.65
	case 'A' <= c && c <= 'Z' || c == 'm' || c == 'w':
		return 1.3 * characterMargin
	}
	return characterMargin
}
