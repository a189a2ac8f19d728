package floor

import (
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

func columnOf(s *sheet.Sheet, heading string) int {
	return slices.Index(s.Rows[0].Cells, textCell(heading))
}

// describe adds the names and addresses of the ids under a heading.
func describe(s *sheet.Sheet, heading string, places outcome.Places) {
	column := columnOf(s, heading)
	addPlaces(s, heading+" ", places, func(row sheet.Row) string { return row.At(column).Text })
}

// addPlaces adds a column of names and one of addresses, each only if some place has one. They
// come last, so that the other columns are where a macro or a script expects them.
func addPlaces(s *sheet.Sheet, prefix string, places outcome.Places, id func(sheet.Row) string) {
	add := func(heading string, text func(outcome.Place) string) {
		given := false
		for _, p := range places {
			given = given || text(p) != ""
		}
		for i := 0; given && i < len(s.Rows); i++ {
			cell := textCell(prefix + heading)
			if i > 0 {
				cell = textCell(text(places[id(s.Rows[i])]))
			}
			s.Rows[i].Cells = slices.Concat(s.Rows[i].Cells, []sheet.Cell{cell}) // append would double every row
		}
	}
	add("name", outcome.Place.NameLine)
	add("address", outcome.Place.AddressLine)
}
