package text

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/dockroute/dockroute/solver/format/internal/words"
)

const (
	pageWidth = 100
	// maxColumnWidth keeps one long id from pushing every row of its table aside. It has room for a name with its id.
	maxColumnWidth = 64
	maxIndent      = 40
)

// page lays out plain text. All of it passes through line, which makes it printable.
type page struct{ bytes.Buffer }

func (p *page) line(format string, args ...any) {
	p.WriteString(strings.TrimRight(words.Printable(fmt.Sprintf(format, args...)), " "))
	p.WriteByte('\n')
}

func (p *page) heading(title string) {
	p.line("")
	p.line("%s", title)
}

// bullets keeps each item on one line, so that it can be searched for.
func (p *page) bullets(title string, items []string) {
	if len(items) > 0 {
		p.heading(fmt.Sprintf("%s (%d)", title, len(items)))
	}
	for _, item := range items {
		p.line("  - %s", item)
	}
}

// wrap fills lines with items, never breaking one. It writes nothing if there are none.
func (p *page) wrap(lead string, items []string) {
	text, used := lead, cellWidth(lead)
	indent := min(used, maxIndent)
	for i, item := range items {
		if i > 0 && used+cellWidth(item) > pageWidth {
			p.line("%s", text)
			text, used = strings.Repeat(" ", indent), indent
		}
		text += item + " "
		used += cellWidth(item) + 1
	}
	if len(items) > 0 {
		p.line("%s", text)
	}
}

// separated puts a mark after each item but the last.
func separated(items []string, mark string) []string {
	marked := slices.Clone(items)
	for i := range len(marked) - 1 {
		marked[i] += mark
	}
	return marked
}

// table aligns each column as its character of align says, < or >. An empty column takes no room.
func (p *page) table(align string, rows [][]string) {
	widths := make([]int, len(align))
	for _, row := range rows {
		for c, cell := range row {
			widths[c] = max(widths[c], min(cellWidth(cell), maxColumnWidth))
		}
	}
	for _, row := range rows {
		text := ""
		for c, cell := range row {
			switch padding := strings.Repeat(" ", max(0, widths[c]-cellWidth(cell))); {
			case widths[c] == 0:
			case align[c] == '>':
				text += "  " + padding + cell
			default:
				text += "  " + cell + padding
			}
		}
		if text != "" {
			p.line("%s", text)
		}
	}
}

// withoutEmptyColumns blanks each heading, in the first row, that has nothing under it.
func withoutEmptyColumns(rows [][]string) [][]string {
	for c := range rows[0] {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[c] != "" }) {
			rows[0][c] = ""
		}
	}
	return rows
}

// cellWidth is the number of terminal cells that s takes once it is printable.
func cellWidth(s string) int {
	cells := 0
	for _, c := range words.Printable(s) {
		switch kind := width.LookupRune(c).Kind(); {
		case c >= utf8.RuneSelf && unicode.In(c, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			cells += 2
		default:
			cells++
		}
	}
	return cells
}

// twoDecimals keeps to two decimals where it can, so that a timetable's points line up.
func twoDecimals(v float64) string {
	if v >= 0.01 && v < 1 {
		return strconv.FormatFloat(v, 'f', 2, 64)
	}
	return words.Decimal(v)
}
