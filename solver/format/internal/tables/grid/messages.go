package grid

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// Shown quotes a cell as a spreadsheet would show it.
func Shown(at Spot) string {
	if cell := at.Cell(); cell.Kind == sheet.Time {
		seconds, _ := strconv.ParseFloat(cell.Text, 64)
		return clock.Format(int(seconds))
	}
	return Quote(at.Cell().Text)
}

// Suggest has only so many tries, as each looks at every name.
func (set *Set) Suggest(word string, names []string) string {
	set.suggestions += len(names)
	if set.suggestions < 500_000 {
		if near := spell.Nearest(word, names); near != "" {
			return "; did you mean " + Quote(near) + "?"
		}
	}
	return ""
}

// SomeRows is Some for the numbers of rows.
func SomeRows(numbers []int) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = fmt.Sprint(n)
	}
	return Some(texts)
}

// Quote makes a cell's text safe and short enough for a message.
func Quote(text string) string {
	if len(text) > 60 {
		return strconv.Quote(strings.ToValidUTF8(text[:60], "") + "...")
	}
	return strconv.Quote(text)
}

// MaxListed bounds the columns, rows or ids that a table's remarks name.
const MaxListed = 50

// Some joins the first few.
func Some(names []string) string {
	const shown = 10
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	return strings.Join(names, ", ")
}
