package arrange

import (
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// mapping is a setting such as "column: Drop Qty", whose value says what that heading means.
type mapping struct {
	heading, meaning string
	// only is the table that the value names, as in "fleet: capacity".
	only *schema.Schema
	at   grid.Spot
	used bool
}

func (m *mapping) ignores() bool {
	return spell.Among(spell.Fold(m.meaning), "ignore ignored unused notused")
}

// mappedHeading gives the heading that a setting's name is about.
func mappedHeading(name string) (heading string, ok bool) {
	prefix, heading, ok := strings.Cut(name, ":")
	return strings.TrimSpace(heading), ok && spell.Among(spell.Fold(prefix), "column heading")
}

func (a *Arranger) addMapping(heading string, value grid.Spot) {
	m := &mapping{heading: heading, meaning: a.Text(value), at: value}
	if name, rest, ok := strings.Cut(m.meaning, ":"); ok && slices.Contains(schema.Lists, schema.Of(name)) {
		m.only, m.meaning = schema.Of(name), strings.TrimSpace(rest)
	}
	var names []string
	known := m.ignores()
	for _, s := range schema.Lists {
		if m.only == nil || m.only == s {
			prefix, _, extra := strings.Cut(m.meaning, ":")
			known = known || s.Matches(m.meaning) != nil || extra && spell.Among(spell.Fold(prefix), s.Prefixes)
			for _, c := range s.Columns {
				names = append(names, c.Name)
			}
		}
	}
	switch {
	case !known:
		a.Fail(value.String(), "there is no column called %s%s", grid.Quote(m.meaning), a.Suggest(m.meaning, names))
	case len(a.mappings) == maxHeadings:
		a.Fail(value.Label, "maps more than %d headings", maxHeadings)
	default:
		a.mappings = append(a.mappings, m)
	}
}

// mappingOf finds what the settings say of a heading in a table, or nil.
func (a *Arranger) mappingOf(t *grid.Table, heading string) *mapping {
	if len(a.mappings) == 0 || heading == "" {
		return nil
	}
	whole, short := spell.Fold(heading), spell.Fold(schema.Remark.ReplaceAllString(heading, ""))
	for _, m := range a.mappings {
		own := spell.Fold(m.heading)
		if (m.heading == heading || own != "" && (own == whole || own == short)) &&
			(m.only == nil || m.only == t.Schema || t.Orders != nil && m.only == schema.Shipments) {
			return m
		}
	}
	return nil
}

func (a *Arranger) noteUnusedMappings() {
	for _, m := range a.mappings {
		if !m.used {
			a.Note("%s maps %s, which no table has", m.at.At(m.at.Row, -1), grid.Quote(m.heading))
		}
	}
}
