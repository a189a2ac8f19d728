package grid

import (
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
)

// Text reads an id or a word, and refuses a cell that a spreadsheet has spoilt.
func (set *Set) Text(at Spot) string {
	switch cell := at.Cell(); {
	case cell.Kind == sheet.Broken:
		set.Fail(at.String(), "holds %s", cell.Text)
	case cell.Kind == sheet.Date || cell.Kind == sheet.Time:
		set.Fail(at.String(), "has been turned into a date or time; format the column as text and type it again")
	case strings.Contains(cell.Text, "\n"):
		set.Fail(at.String(), "%s runs over several lines; is a quote left open?", Quote(cell.Text))
	}
	return sheet.Unescape(at.Cell().Text)
}

// Yes reads a cell that must be yes or no.
func (set *Set) Yes(at Spot) bool {
	on, ok := notation.ParseFlag(at.Cell().Text)
	if !ok {
		set.Fail(at.String(), "is %s; it must be yes or no", Shown(at))
	}
	return on
}
