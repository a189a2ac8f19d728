package arrange

import (
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// A fleet has a row for each type of truck, but a fleet list has one for each truck.

// findRegistrations binds the id of a fleet list: its types if they tell the trucks apart, and else its registrations.
// The other column remains as a further name.
func (a *Arranger) findRegistrations(t *grid.Table) {
	id, named := t.Binding("id")
	types := map[string]bool{}
	for _, row := range t.Body {
		types[row.At(id.Index).Text] = true
	}
	distinct := named && len(types) == len(t.Body) && !types[""]
	isRegistration := func(b grid.Binding) bool {
		found, _ := a.matchesIn(t, b.Heading)
		return slices.ContainsFunc(found, func(m schema.Match) bool { return m.Name == "registration" })
	}
	for i, b := range t.Bound {
		if b.Name == "count" && !distinct && t.Index("registration") < 0 && isRegistration(b) { // "Truck number"
			t.Bound[i].Column = t.Named("registration")
		}
	}
	a.findPlates(t)
	registration, listed := t.Binding("registration")
	noPlate := func(row sheet.Row) bool { return !notation.IsPlate(row.At(id.Index).Text) }
	switch {
	case listed:
		t.Registrations = &registration
	case named && (isRegistration(id) || !t.Ours && t.Index("count") < 0 && !slices.ContainsFunc(t.Body, noPlate)):
		t.Registrations = &id
	}
	if !listed || distinct {
		return
	}
	for i, b := range t.Bound {
		switch b.Index {
		case registration.Index:
			t.Bound[i].Column = t.Named("id")
		case id.Index:
			t.Bound[i].Column = t.Named("registration")
		}
	}
	for i, row := range t.Body {
		if row.At(registration.Index).Text == "" { // hired trucks go by their type
			t.Body[i].Set(registration.Index, row.At(id.Index))
		}
	}
}

// findPlates knows a column of registrations by its values, in a table without counts.
func (a *Arranger) findPlates(t *grid.Table) {
	for i, heading := range t.Header.Cells[:min(t.Width, maxHeadings)] {
		b := grid.Binding{Column: t.Named("registration"), Index: i, Heading: heading.Text}
		other := func(row sheet.Row) bool { return row.At(i).Text != "" && !notation.IsPlate(row.At(i).Text) }
		free := t.Index("registration") < 0 && t.Index("count") < 0 && t.Owner(i) == nil && a.mappingOf(t, heading.Text) == nil
		if free && t.HasValue(b) && !slices.ContainsFunc(t.Body, other) {
			t.Bound = append(t.Bound, b)
		}
	}
}
