package outline

import (
	"slices"
	"strings"
	"unicode"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

var dittos = []string{`"`, `''`, `-"-`, "\u3003", "\u201d", "\u201e", "ditto", "dito", "dto.", "do.", "s.o.", "as above", "same as above"}

// FillDittos gives each ditto mark in a column the value above it.
func FillDittos(rows []sheet.Row, column int) {
	for i := 1; i < len(rows); i++ {
		text := rows[i].At(column).Text
		if text != "" && !unicode.IsDigit(rune(text[len(text)-1])) && slices.ContainsFunc(dittos, func(mark string) bool { return strings.EqualFold(mark, text) }) {
			rows[i].Set(column, rows[i-1].At(column))
		}
	}
}

// Filled says which blank cells were read as the one above.
type Filled struct {
	// Cells counts them, and Row and Column are those of the first.
	Cells, Row, Column int
	// Guessed is set if they are so few that they may as well have been forgotten.
	Guessed bool
}

// FillDown gives blank keys the value above them, where that is what they mean: on a further line of one order,
// or in a column that never says the same twice running. Elsewhere a blank is an omission, and stays.
//
// details has the columns that describe each key, such as a store's name. optional is true of a cell that may be blank.
func (o Orders) FillDown(details map[int][]int, optional func(row, column int) bool) (filled Filled) {
	grouped, guesses := o.groupedColumns(optional), 0
	// named holds the row that last gave each key.
	named := map[int]int{}
	for i := range o.Rows {
		sameOrder, continues := o.text(i, o.ID) != "" && o.text(i, o.ID) == o.text(i-1, o.ID), !o.complete(i)
		for _, key := range o.keys() {
			from, given := named[key]
			switch {
			case o.text(i, key) != "":
				named[key] = i
			case !given || optional(i, key) || !sameOrder && !grouped[key] || o.differs(i, from, details[key]):
			case key == o.ID && (!continues || !o.sameGroup(i, from)):
				delete(named, key)
			default:
				o.Rows[i].Set(key, o.Rows[from].At(key))
				if filled.Cells == 0 {
					filled.Row, filled.Column = i, key
				}
				filled.Cells++
				if !sameOrder {
					guesses++
				}
			}
		}
	}
	filled.Guessed = guesses == 1 || guesses > 0 && 5*guesses < len(o.Rows)
	return filled
}

// sameGroup is true of two rows for one store, as the lines of an order are.
func (o Orders) sameGroup(a, b int) bool { return o.text(a, o.Destination) == o.text(b, o.Destination) }

func (o Orders) differs(row, from int, details []int) bool {
	return slices.ContainsFunc(details, func(column int) bool { return o.text(row, column) != "" && o.text(row, column) != o.text(from, column) })
}

// groupedColumns finds the keys that have blanks, and repeat a value only where a new group or page begins.
func (o Orders) groupedColumns(optional func(row, column int) bool) map[int]bool {
	blanks := map[int]bool{}
	for i := range o.Rows {
		for _, key := range o.keys() {
			blanks[key] = blanks[key] || key >= 0 && o.text(i, key) == "" && !optional(i, key)
		}
	}
	last, repeats := map[int]string{}, map[int]bool{}
	for i, row := range o.Rows {
		begins := i == 0 || row.Number > o.Rows[i-1].Number+1 ||
			slices.ContainsFunc(o.keys(), func(key int) bool { return blanks[key] && o.text(i, key) != "" && o.text(i, key) != last[key] })
		for _, key := range o.keys() {
			if text := o.text(i, key); text != "" {
				repeats[key], last[key] = repeats[key] || text == last[key] && !begins && !row.Continues(key), text
			}
		}
	}
	for key := range blanks {
		blanks[key] = blanks[key] && !repeats[key]
	}
	return blanks
}
