// Package grid holds the tables of a day while they are read: their rows, what each column means, and where a cell is.
package grid

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// Set is the tables of one day, and the day as far as it has been read. Its report takes the problems.
type Set struct {
	*report.Report
	Day    *pb.Instance
	Tables map[*schema.Schema]*Table
	// SiteLabel names the JSON file that the day began as, if there is one.
	SiteLabel string
	// Quantity is the unit of the day's quantities and capacities, once anything has stated one.
	Quantity Stated
	// Blamed holds the places that have a problem, so that none gets two.
	Blamed map[string]bool
	// Incomplete holds the lists whose ids are not known, so that nothing is blamed for naming one.
	Incomplete map[*schema.Schema]bool
	// Unplaced is set if it has been said that a column of coordinates is missing.
	Unplaced bool

	suggestions int
}

// NewSet has no tables yet. They add to the site, which may be nil.
func NewSet(site *pb.Instance, siteLabel string, to *report.Report) *Set {
	day := cmp.Or(site, &pb.Instance{})
	day.Dock = cmp.Or(day.Dock, &pb.Dock{})
	return &Set{
		Report: to, Day: day, SiteLabel: siteLabel,
		Tables: map[*schema.Schema]*Table{}, Blamed: map[string]bool{}, Incomplete: map[*schema.Schema]bool{},
	}
}

// InSite reports whether a list or matrix came in a JSON file. It is asked before the tables are read.
func (set *Set) InSite(s *schema.Schema) bool {
	if s == schema.Settings {
		return false
	}
	owner, field := schema.Reach(set.Day.ProtoReflect(), s.Field, false)
	return owner != nil && owner.Has(field)
}

// All lists the tables and views in a fixed order.
func (set *Set) All() (all []*Table) {
	for _, s := range schema.Schemas {
		if t := set.Tables[s]; t != nil {
			all = slices.Concat(all, []*Table{t}, t.Views)
		}
	}
	return all
}

// Stated is a unit, and the place that names it.
type Stated struct {
	schema.Scale
	Place string
}

// PlacesStores reports whether the orders can do without a table of destinations.
func (set *Set) PlacesStores() bool {
	view := set.Tables[schema.Shipments].View(schema.Destinations)
	return view != nil && slices.ContainsFunc(view.Bound, Binding.IsPlace)
}

// List gives the entries that the day has so far.
func (set *Set) List(s *schema.Schema) protoreflect.List {
	owner, field := schema.Reach(set.Day.ProtoReflect(), s.Field, true)
	return owner.Mutable(field).List()
}

// Fail reports a problem, unless its place has one already.
func (set *Set) Fail(place, format string, args ...any) {
	if !set.Full() && (!set.Blamed[place] || place == "") {
		set.Blamed[place] = true
		set.Add(place, format, args...)
	}
}

// Timed reports whether the tables give the dock a timetable. It needs the settings to have been found.
func (set *Set) Timed() bool {
	t := set.Tables[schema.Settings]
	return set.Day.GetDock().GetTimetable() != nil || set.Tables[schema.Crossing] != nil || t != nil && slices.ContainsFunc(t.Bound, func(b Binding) bool { return b.Is&schema.OfTimetable != 0 })
}
