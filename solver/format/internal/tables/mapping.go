package tables

import (
	"slices"
	"strings"
)

// mapping is a setting such as "column: Drop Qty", whose value says what that heading means.
type mapping struct {
	heading, meaning string
	// only is the table that the value names, as in "fleet: capacity".
	only *schema
	at   spot
	used bool
}

func (m *mapping) ignores() bool { return among(fold(m.meaning), "ignore ignored unused notused") }

// mappedHeading gives the heading that a setting's name is about.
func mappedHeading(name string) (heading string, ok bool) {
	prefix, heading, ok := strings.Cut(name, ":")
	return strings.TrimSpace(heading), ok && among(fold(prefix), "column heading")
}

func (r *reader) addMapping(heading string, value spot) {
	m := &mapping{heading: heading, meaning: r.text(value), at: value}
	if name, rest, ok := strings.Cut(m.meaning, ":"); ok && slices.Contains(lists, kindOf(name)) {
		m.only, m.meaning = kindOf(name), strings.TrimSpace(rest)
	}
	var names []string
	known := m.ignores()
	for _, s := range lists {
		if m.only == nil || m.only == s {
			prefix, _, extra := strings.Cut(m.meaning, ":")
			known = known || s.matches(m.meaning) != nil || extra && among(fold(prefix), s.prefixes)
			for _, c := range s.columns {
				names = append(names, c.name)
			}
		}
	}
	switch {
	case !known:
		r.fail(value.String(), "there is no column called %s%s", quote(m.meaning), r.suggest(m.meaning, names))
	case len(r.mappings) == maxHeadings:
		r.fail(value.Label, "maps more than %d headings", maxHeadings)
	default:
		r.mappings = append(r.mappings, m)
	}
}

// mappingOf finds what the settings say of a heading in a table, or nil.
func (r *reader) mappingOf(t *table, heading string) *mapping {
	if len(r.mappings) == 0 || heading == "" {
		return nil
	}
	whole, short := fold(heading), fold(remark.ReplaceAllString(heading, ""))
	for _, m := range r.mappings {
		own := fold(m.heading)
		if (m.heading == heading || own != "" && (own == whole || own == short)) &&
			(m.only == nil || m.only == t.schema || t.orders != nil && m.only == shipments) {
			return m
		}
	}
	return nil
}

func (r *reader) noteUnusedMappings() {
	for _, m := range r.mappings {
		if !m.used {
			r.Note("%s maps %s, which no table has", m.at.at(m.at.row, -1), quote(m.heading))
		}
	}
}
