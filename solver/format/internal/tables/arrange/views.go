package arrange

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// A flat export is a table of shipments whose rows also describe their origins and destinations.
// Those columns are bound as two further tables, its views, over the same rows.

func (a *Arranger) findViews(orders *grid.Table) {
	for _, s := range []*schema.Schema{schema.Origins, schema.Destinations} {
		view := &grid.Table{Source: orders.Source, Schema: s, Header: orders.Header, Width: orders.Width, Body: orders.Body, Orders: orders}
		a.bindColumns(view)
		if len(view.Bound) > 0 {
			orders.Views = append(orders.Views, view)
		}
	}
	if len(orders.Body) == 0 && len(orders.Views) > 0 && !a.Incomplete[schema.Shipments] {
		a.Warn("%s has no orders under its headings", orders.Label)
	}
}

// sharesWithOrders reports whether a heading among the orders is about this view. One that does not
// say whose it is, is the store's, unless only a supplier has such a thing.
func sharesWithOrders(t *grid.Table, m schema.Match, heading string) bool {
	_, owned := t.WithoutOwner(spell.Fold(heading))
	if t.Schema == schema.Origins {
		return m.Name != "id" && (owned || m.Name == "ready time" || m.Name == "waiting cost" && m.Rank <= 0) && !spell.Among(spell.Fold(heading), "supplier vendor origin")
	}
	return m.Name != "id" && (m.Kind != schema.Label || owned || m.Rank <= 0 || m.Field == "allowedVehicles")
}

// tooVague keeps a bare "date" or "name" from being a store's, unless the orders are all that describe the stores.
// Beside a table of stores, they are as likely to be an order's date and a product's name.
func (a *Arranger) tooVague(t *grid.Table, m schema.Match, heading string) bool {
	if m.Rank == schema.MappedRank || t.Orders != nil && a.Tables[t.Schema] == nil && !a.InSite(t.Schema) {
		return false
	}
	return spell.Fold(heading) == "date" || t.Orders != nil && spell.Fold(heading) == "name"
}

var hoursHeading = regexp.MustCompile(`open|clos|hours`)

// findSlots is for a table that has both, as "Opens" and "Closes" beside "Delivery from" and "Delivery to".
// It binds the second as a further view of the rows that describe the stores.
func (a *Arranger) findSlots(stores *grid.Table) {
	if stores == nil {
		return
	}
	whole := cmp.Or(stores.Orders, stores)
	second := &grid.Table{Source: whole.Source, Schema: schema.Destinations, Header: whole.Header, Width: whole.Width, Body: whole.Body, Orders: whole}
	if span, bound := stores.Binding("window"); bound && (stores.Index("earliest") >= 0 || stores.Index("latest") >= 0) {
		second.Bound = append(second.Bound, span)
	}
	free := a.candidates(second)
	for _, name := range []string{"earliest", "latest", "window"} {
		if found := free[schema.Destinations.Named(name)]; found != nil && second.Index("window") < 0 {
			second.Bound = append(second.Bound, slices.MinFunc(found, func(a, b candidate) int { return a.rank - b.rank }).Binding)
		}
	}
	areHours := func(bound []grid.Binding) bool {
		return slices.ContainsFunc(bound, func(b grid.Binding) bool { return b.IsWindow() && hoursHeading.MatchString(spell.Fold(b.Heading)) })
	}
	first := slices.DeleteFunc(slices.Clone(stores.Bound), func(b grid.Binding) bool { return second.BindingAt(b.Index).Column != nil })
	if len(second.Bound) > 0 && areHours(first) != areHours(second.Bound) {
		stores.Bound, whole.Views, second.Slots = first, append(whole.Views, second), true
	}
}
