package arrange

import (
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// Mentions gives, by the key of each id and name in a list's own table or file, the first rows that have it. Its columns need not be bound.
func (a *Arranger) Mentions(s *schema.Schema) map[string][]int {
	rows := map[string][]int{}
	add := func(text string, row int) {
		if key := ids.Key(text); text != "" && len(rows[key]) < grid.MaxListed && !slices.Contains(rows[key], row) {
			rows[key] = append(rows[key], row)
		}
	}
	switch t := a.Tables[s]; {
	case t != nil:
		named := &grid.Table{Source: t.Source, Schema: s}
		a.findHeader(named)
		for column, cell := range named.Header.Cells[:min(named.Width, maxHeadings)] {
			if found, _ := a.matchesIn(named, cell.Text); slices.ContainsFunc(found, func(m schema.Match) bool { return spell.Among(m.Name, "id name") }) {
				for i, row := range named.Body {
					add(row.At(column).Text, i)
				}
			}
		}
	case s == schema.Destinations && a.Tables[schema.Distances] != nil:
		for i, cell := range a.Tables[schema.Distances].Rows[a.Tables[schema.Distances].MatrixTop()].Cells {
			add(cell.Text, i)
		}
	default:
		for i := range a.List(s).Len() {
			add(a.List(s).Get(i).Message().Interface().(interface{ GetId() string }).GetId(), i)
		}
	}
	return rows
}
