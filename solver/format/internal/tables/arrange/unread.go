package arrange

import (
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// A read often fails because of a heading that was not understood, and far from it. So its errors name those headings.

// unread lists the headings that have no meaning, unless the settings say to ignore them.
func (a *Arranger) unread(t *grid.Table) (headings []string) {
	for i, cell := range t.Header.Cells[:min(len(t.Header.Cells), maxHeadings)] {
		if m := a.mappingOf(t, cell.Text); cell.Text != "" && t.Owner(i) == nil && (m == nil || !m.ignores()) && !a.Blamed[t.At(t.Header, i).String()] {
			headings = append(headings, grid.Quote(cell.Text))
		}
	}
	return headings[:min(len(headings), grid.MaxListed)]
}

// NameUnread ends the problems of a day that cannot be read.
func (a *Arranger) NameUnread() {
	var all []string
	for _, t := range slices.Concat(a.All(), a.strangers) {
		if headings := a.unread(t); headings != nil && slices.Contains(schema.Lists, t.Schema) && t.Orders == nil {
			all = append(all, strings.Join(headings, ", ")+" in "+t.Label)
		}
	}
	if all != nil && a.Failed() {
		a.Add("", `these columns were not understood: %s; if one matters, set "column: HEADING" to its meaning in the settings`, strings.Join(all, "; "))
	}
}

// keepStranger remembers a sheet that is no table, as it may be the orders under headings of its own.
func (a *Arranger) keepStranger(from grid.Source, s *sheet.Sheet) {
	if s == nil || len(s.Rows) == 0 || len(a.strangers) == 3 {
		return
	}
	from.Sheet = s
	t := &grid.Table{Source: from, Schema: schema.Shipments}
	a.findHeader(t)
	for i, cell := range t.Header.Cells[:min(len(t.Header.Cells), maxHeadings)] {
		if found := slices.Concat(schema.Shipments.Matches(cell.Text), schema.Destinations.Matches(cell.Text)); found != nil {
			t.Bound = append(t.Bound, grid.Binding{Column: found[0].Column, Index: i})
		}
	}
	a.strangers = append(a.strangers, t)
}

// needPlaces says once that the stores lack a column of coordinates, in place of an error for each of them.
func (a *Arranger) needPlaces() {
	described := slices.DeleteFunc([]*grid.Table{a.Tables[schema.Destinations], a.Tables[schema.Shipments].View(schema.Destinations)}, func(t *grid.Table) bool { return t == nil })
	has := func(name string) bool {
		return slices.ContainsFunc(described, func(t *grid.Table) bool { return t.Index(name) >= 0 })
	}
	if len(described) == 0 || a.InSite(schema.Destinations) || a.Incomplete[schema.Destinations] || has("coordinates") {
		return
	}
	for _, t := range described {
		for _, names := range [][2]string{{"lat", "lng"}, {"lng", "lat"}, {"x", "y"}, {"y", "x"}} {
			if b, bound := t.Binding(names[0]); bound && t.HasValue(b) && !has(names[1]) {
				a.lacks(t, t.Named(names[1]))
				a.Unplaced = true
			}
		}
	}
	if t := a.Tables[schema.Destinations]; t != nil && len(t.Body) > 0 && !has("lat") && !has("lng") && !has("x") && !has("y") && a.Tables[schema.Distances] == nil && !a.InSite(schema.Distances) {
		a.Add(t.At(t.Header, -1).String(), `no columns are headed "lat" and "lng", or "x" and "y", and there is no table of distances`)
		a.Unplaced = true
	}
}

// lacksCount blames orders that were weighed for want of a count, where a column that is not understood may be that count.
// It reports whether there is one.
func (a *Arranger) lacksCount(limit *grid.Table, b *grid.Binding) bool {
	t := a.Tables[schema.Shipments]
	if t == nil || a.Quantity.Of == schema.OfCount || a.Quantity.Of == 0 {
		return false
	}
	var numbers []string
	for i, cell := range t.Header.Cells[:min(len(t.Header.Cells), maxHeadings)] {
		if t.Owner(i) == nil && a.mappingOf(t, cell.Text) == nil && holdsNumbers(t, i) && cell.Text != "" {
			numbers = append(numbers, grid.Quote(cell.Text))
		}
	}
	if numbers != nil {
		a.Fail(t.At(t.Header, -1).String(), `no column is known to count the %s that %s in %s limits; is it %s? Then set "column: HEADING" to quantity in the settings`,
			b.Unit, grid.Quote(b.Heading), limit.Label, strings.Join(numbers[:min(len(numbers), 5)], " or "))
	}
	return numbers != nil
}
