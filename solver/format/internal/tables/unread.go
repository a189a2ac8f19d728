package tables

import (
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// A read often fails because of a heading that was not understood, and far from it. So its errors name those headings.

// unread lists the headings that have no meaning, unless the settings say to ignore them.
func (r *reader) unread(t *table) (headings []string) {
	for i, cell := range t.header.Cells[:min(len(t.header.Cells), maxHeadings)] {
		if m := r.mappingOf(t, cell.Text); cell.Text != "" && t.owner(i) == nil && (m == nil || !m.ignores()) && !r.blamed[t.at(t.header, i).String()] {
			headings = append(headings, quote(cell.Text))
		}
	}
	return headings[:min(len(headings), maxListed)]
}

// nameUnread ends the problems of a day that cannot be read.
func (r *reader) nameUnread() {
	var all []string
	for _, t := range slices.Concat(r.allTables(), r.strangers) {
		if headings := r.unread(t); headings != nil && slices.Contains(lists, t.schema) && t.orders == nil {
			all = append(all, strings.Join(headings, ", ")+" in "+t.Label)
		}
	}
	if all != nil && r.Failed() {
		r.Add("", `these columns were not understood: %s; if one matters, set "column: HEADING" to its meaning in the settings`, strings.Join(all, "; "))
	}
}

// keepStranger remembers a sheet that is no table, as it may be the orders under headings of its own.
func (r *reader) keepStranger(from source, s *sheet.Sheet) {
	if s == nil || len(s.Rows) == 0 || len(r.strangers) == 3 {
		return
	}
	from.Sheet = s
	t := &table{source: from, schema: shipments}
	r.findHeader(t)
	for i, cell := range t.header.Cells[:min(len(t.header.Cells), maxHeadings)] {
		if found := slices.Concat(shipments.matches(cell.Text), destinations.matches(cell.Text)); found != nil {
			t.bound = append(t.bound, binding{column: found[0].column, index: i})
		}
	}
	r.strangers = append(r.strangers, t)
}

// needPlaces says once that the stores lack a column of coordinates, in place of an error for each of them.
func (r *reader) needPlaces() {
	described := slices.DeleteFunc([]*table{r.tables[destinations], r.tables[shipments].view(destinations)}, func(t *table) bool { return t == nil })
	has := func(name string) bool {
		return slices.ContainsFunc(described, func(t *table) bool { return t.index(name) >= 0 })
	}
	if len(described) == 0 || r.inSite(destinations) || r.incomplete[destinations] || has("coordinates") {
		return
	}
	for _, t := range described {
		for _, names := range [][2]string{{"lat", "lng"}, {"lng", "lat"}, {"x", "y"}, {"y", "x"}} {
			if b, bound := t.binding(names[0]); bound && t.hasValue(b) && !has(names[1]) {
				r.lacks(t, t.named(names[1]))
				r.unplaced = true
			}
		}
	}
	if t := r.tables[destinations]; t != nil && len(t.body) > 0 && !has("lat") && !has("lng") && !has("x") && !has("y") && r.tables[distances] == nil && !r.inSite(distances) {
		r.Add(t.at(t.header, -1).String(), `no columns are headed "lat" and "lng", or "x" and "y", and there is no table of distances`)
		r.unplaced = true
	}
}

// lacksCount blames orders that were weighed for want of a count, where a column that is not understood may be that count.
// It reports whether there is one.
func (r *reader) lacksCount(limit *table, b *binding) bool {
	t := r.tables[shipments]
	if t == nil || r.quantity.of == ofCount || r.quantity.of == 0 {
		return false
	}
	var numbers []string
	for i, cell := range t.header.Cells[:min(len(t.header.Cells), maxHeadings)] {
		if t.owner(i) == nil && r.mappingOf(t, cell.Text) == nil && t.holdsNumbers(i) && cell.Text != "" {
			numbers = append(numbers, quote(cell.Text))
		}
	}
	if numbers != nil {
		r.fail(t.at(t.header, -1).String(), `no column is known to count the %s that %s in %s limits; is it %s? Then set "column: HEADING" to quantity in the settings`,
			b.unit, quote(b.heading), limit.Label, strings.Join(numbers[:min(len(numbers), 5)], " or "))
	}
	return numbers != nil
}
