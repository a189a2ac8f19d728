package arrange

import (
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/outline"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// dropPages needs the table's headings to have been found.
func (a *Arranger) dropPages(t *grid.Table, titles []sheet.Row) {
	var dropped []int
	t.Body, dropped = outline.WithoutPages(titles, t.Header, t.Body)
	if dropped != nil {
		a.Note("%s repeats its headings, or has the lines of a printed page, and these rows were left out: %s", t.Label, grid.SomeRows(dropped))
	}
}

// takeUnitsRow joins a row of units under the headings to them.
func (a *Arranger) takeUnitsRow(t *grid.Table) {
	if len(t.Body) == 0 || len(t.Body[0].Cells) > min(t.Width, maxHeadings) {
		return
	}
	header := t.Header
	header.Cells = slices.Clone(header.Cells)
	for i, cell := range t.Body[0].Cells {
		text, heading := strings.Trim(cell.Text, "()[]"), header.Cells[i].Text
		if text == "" || text == "-" {
			continue
		}
		found, _ := a.matchesIn(t, heading)
		if _, whole := schema.ParseUnit(text, schema.Plain); !whole && !spell.Among(spell.Fold(text), "hhmm deg degrees") || notation.IsDigit(text[0]) ||
			slices.ContainsFunc(found, func(m schema.Match) bool { return m.Kind.IsText() }) {
			return
		}
		if schema.RemarkOf(heading) == "" {
			header.Cells[i].Text += " (" + strings.ReplaceAll(text, "hhmm", "hh:mm") + ")"
		}
	}
	if t.Ours && slices.Equal(header.Cells, t.Header.Cells) { // an id may be a dash
		return
	}
	a.Note("%s was read as the units of the columns", t.At(t.Body[0], -1))
	t.Header, t.Body = header, t.Body[1:]
}
