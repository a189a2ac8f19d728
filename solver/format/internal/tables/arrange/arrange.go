// Package arrange finds out which table is which and what each column means, and tells the user how it understood them.
package arrange

import (
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Arranger knows how the headings were understood.
type Arranger struct {
	*grid.Set
	mappings []*mapping
	// strangers are the sheets that may be the orders, if no other is.
	strangers []*grid.Table
}

// Tables adds the sources to the set, each as its kind of table and with its columns bound.
func Tables(set *grid.Set, sources []grid.Source) *Arranger {
	a := &Arranger{Set: set}
	a.arrange(sources)
	return a
}

// IsOrders reports whether a sheet has the headings of a table of orders.
func IsOrders(s *sheet.Sheet) bool {
	a := &Arranger{Set: grid.NewSet(nil, "", &report.Report{})}
	return a.isOrders(s)
}

var limits = map[*schema.Schema]int{
	schema.Doors: problem.MaxDoors, schema.Origins: problem.MaxOrigins, schema.Shipments: problem.MaxShipments, schema.Fleet: problem.MaxVehicleTypes,
	schema.Destinations: problem.MaxDestinations + 1, // one may be the dock
}

func (a *Arranger) arrange(sources []grid.Source) {
	unknown := a.sortTables(sources)
	if t := a.Tables[schema.Settings]; t != nil {
		a.findSettings(t)
	}
	if a.Tables[schema.Shipments] == nil && len(a.Day.Shipments) == 0 {
		unknown = a.findOrders(unknown)
	}
	hint := a.leaveOut(unknown)
	for _, s := range []*schema.Schema{schema.Doors, schema.Fleet, schema.Shipments, schema.Origins, schema.Destinations} { // each may need those before it
		t := a.Tables[s]
		if t == nil {
			continue
		}
		a.findColumns(t)
		if len(t.Body) == 0 && (s == schema.Origins || s == schema.Fleet) {
			a.Note("%s has no rows, and was left out", t.Label)
			delete(a.Tables, s)
		} else if s == schema.Shipments {
			a.findViews(t)
			a.findKinds(t)
		}
	}
	if t := a.Tables[schema.Settings]; t != nil {
		t.Ours = a.Tables[schema.Doors] != nil && a.Tables[schema.Doors].Ours && a.Tables[schema.Shipments] != nil && a.Tables[schema.Shipments].Ours
	}
	a.findSlots(a.Tables[schema.Destinations])
	a.findSlots(a.Tables[schema.Shipments].View(schema.Destinations))
	for _, s := range []*schema.Schema{schema.Doors, schema.Destinations, schema.Shipments} {
		implied := s == schema.Destinations && a.Tables[schema.Shipments] != nil && (a.PlacesStores() || a.Tables[schema.Distances] != nil || a.InSite(schema.Distances))
		if a.Tables[s] == nil && !a.InSite(s) && !implied {
			a.Incomplete[s] = true
			a.Fail("", "a day needs a sheet or CSV file called %q, with a row of headings%s%s", s.TableName, insteadOf[s], hint)
		}
	}
	for _, s := range schema.Schemas {
		if t := a.Tables[s]; t != nil {
			a.warnOfHidden(t)
		}
	}
	a.needPlaces()
	a.pairLoads()
}

var insteadOf = map[*schema.Schema]string{
	schema.Doors:        "; it may be in a further file, which the command takes as --with FILE",
	schema.Shipments:    `, or an export whose headings are known; the settings can explain any, as "column: HEADING" with origin, destination or quantity`,
	schema.Destinations: ", or else each store's lat and lng, or x and y, among the orders",
}

// sortTables goes by names, and returns the sources whose names say nothing.
func (a *Arranger) sortTables(sources []grid.Source) (unknown []grid.Source) {
	for _, from := range sources {
		switch s := schema.Of(from.Name); {
		case s == nil:
			unknown = append(unknown, from)
		case a.Tables[s] != nil:
			a.Fail(from.Label, "is a second table of %s, beside %s; remove or rename one", s.TableName, a.Tables[s].Label)
		case len(from.Rows) == 0:
			a.Note("%s is empty, and was left out", from.Label)
		case a.InSite(s):
			a.Fail(from.Label, "is a second table of %s, beside that of %s; remove one", s.TableName, a.SiteLabel)
		default:
			a.Tables[s] = &grid.Table{Source: from, Schema: s}
		}
	}
	return unknown
}

// findOrders knows an export by its headings, whatever it is called. It returns the sources that remain unknown.
func (a *Arranger) findOrders(unknown []grid.Source) (rest []grid.Source) {
	for _, from := range unknown {
		var s *sheet.Sheet
		if from.Open != nil {
			s = from.Open()
		}
		switch first := a.Tables[schema.Shipments]; {
		case s == nil || !a.isOrders(s):
			rest = append(rest, from)
			a.keepStranger(from, s)
		case first != nil:
			a.Fail(from.Label, `looks like a second table of orders, beside %s; call the one to be planned "orders"`, first.Label)
		default:
			from.Sheet = s
			a.Tables[schema.Shipments] = &grid.Table{Source: from, Schema: schema.Shipments}
		}
	}
	if t := a.Tables[schema.Destinations]; a.Tables[schema.Shipments] == nil && t != nil && a.isOrders(t.Sheet) {
		a.Tables[schema.Shipments] = &grid.Table{Source: t.Source, Schema: schema.Shipments}
		delete(a.Tables, schema.Destinations)
	}
	if a.Tables[schema.Shipments] != nil {
		a.strangers = nil
	}
	return rest
}

// isOrders reports whether a sheet has headings for two of an origin, a destination and a load.
func (a *Arranger) isOrders(s *sheet.Sheet) bool {
	if len(s.Rows) == 0 {
		return false
	}
	t, has := &grid.Table{Source: grid.Source{Sheet: s}, Schema: schema.Shipments}, map[string]bool{}
	a.findHeader(t)
	for _, cell := range t.Header.Cells[:min(len(t.Header.Cells), maxHeadings)] {
		found, _ := a.matchesIn(t, cell.Text)
		for _, m := range found {
			if m.Kind.Of.IsLoad() {
				has["load"] = true
			} else if m.Is&schema.Required != 0 {
				has[m.Name] = true
			}
		}
	}
	return len(has) >= 2
}

// leaveOut names the sources that are no table, and returns a hint for the error that a table is missing.
func (a *Arranger) leaveOut(unknown []grid.Source) (hint string) {
	var names []string
	for _, from := range unknown {
		if from.InWorkbook && spell.Among(spell.Fold(from.Name), "notes note readme info about instructions help cover") {
			a.Note("%s was left out", from.Label)
		} else {
			names = append(names, from.Label)
		}
	}
	if len(names) == 0 {
		return ""
	}
	listed := strings.Join(names[:min(len(names), 20)], ", ")
	a.Warn("left out, as no table has such a name: %s", listed)
	return "; these have other names: " + listed
}
