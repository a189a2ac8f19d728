package tables

import (
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

var limits = map[*schema]int{
	doors: problem.MaxDoors, origins: problem.MaxOrigins, shipments: problem.MaxShipments, fleet: problem.MaxVehicleTypes,
	destinations: problem.MaxDestinations + 1, // one may be the dock
}

// arrange finds out which table is which, and where its columns are.
func (r *reader) arrange(sources []source) {
	unknown := r.sortTables(sources)
	if t := r.tables[settings]; t != nil {
		r.findSettings(t)
	}
	if r.tables[shipments] == nil && len(r.day.Shipments) == 0 {
		unknown = r.findOrders(unknown)
	}
	hint := r.leaveOut(unknown)
	for _, s := range []*schema{doors, fleet, shipments, origins, destinations} { // each may need those before it
		t := r.tables[s]
		if t == nil {
			continue
		}
		if r.findColumns(t); len(t.body) == 0 && (s == origins || s == fleet) {
			r.Note("%s has no rows, and was left out", t.Label)
			delete(r.tables, s)
		} else if s == shipments {
			r.findViews(t)
			r.findKinds(t)
		}
	}
	if t := r.tables[settings]; t != nil {
		t.ours = r.tables[doors] != nil && r.tables[doors].ours && r.tables[shipments] != nil && r.tables[shipments].ours
	}
	r.findSlots(r.tables[destinations])
	r.findSlots(r.tables[shipments].view(destinations))
	for _, s := range []*schema{doors, destinations, shipments} {
		implied := s == destinations && r.tables[shipments] != nil && (r.placesStores() || r.tables[distances] != nil || r.inSite(distances))
		if r.tables[s] == nil && !r.inSite(s) && !implied {
			r.incomplete[s] = true
			r.fail("", "a day needs a sheet or CSV file called %q, with a row of headings%s%s", s.name, insteadOf[s], hint)
		}
	}
	for _, s := range schemas {
		if t := r.tables[s]; t != nil {
			r.warnOfHidden(t)
		}
	}
	r.needPlaces()
	r.pairLoads()
}

var insteadOf = map[*schema]string{
	doors:        "; it may be in a further file, which the command takes as --with FILE",
	shipments:    `, or an export whose headings are known; the settings can explain any, as "column: HEADING" with origin, destination or quantity`,
	destinations: ", or else each store's lat and lng, or x and y, among the orders",
}

// sortTables goes by names, and returns the sources whose names say nothing.
func (r *reader) sortTables(sources []source) (unknown []source) {
	for _, from := range sources {
		switch s := kindOf(from.Name); {
		case s == nil:
			unknown = append(unknown, from)
		case r.tables[s] != nil:
			r.fail(from.Label, "is a second table of %s, beside %s; remove or rename one", s.name, r.tables[s].Label)
		case len(from.Rows) == 0:
			r.Note("%s is empty, and was left out", from.Label)
		case r.inSite(s):
			r.fail(from.Label, "is a second table of %s, beside that of %s; remove one", s.name, r.site.Label)
		default:
			r.tables[s] = &table{source: from, schema: s}
		}
	}
	return unknown
}

// inSite reports whether a list or matrix came in a JSON file. It is asked before the tables are read.
func (r *reader) inSite(s *schema) bool {
	if s == settings {
		return false
	}
	owner, field := reach(r.day.ProtoReflect(), s.field, false)
	return owner != nil && owner.Has(field)
}

// findOrders knows an export by its headings, whatever it is called. It returns the sources that remain unknown.
func (r *reader) findOrders(unknown []source) (rest []source) {
	for _, from := range unknown {
		var s *sheet.Sheet
		if from.open != nil {
			s = from.open()
		}
		switch first := r.tables[shipments]; {
		case s == nil || !r.isOrders(s):
			rest = append(rest, from)
			r.keepStranger(from, s)
		case first != nil:
			r.fail(from.Label, `looks like a second table of orders, beside %s; call the one to be planned "orders"`, first.Label)
		default:
			from.Sheet = s
			r.tables[shipments] = &table{source: from, schema: shipments}
		}
	}
	if t := r.tables[destinations]; r.tables[shipments] == nil && t != nil && r.isOrders(t.Sheet) {
		r.tables[shipments] = &table{source: t.source, schema: shipments}
		delete(r.tables, destinations)
	}
	if r.tables[shipments] != nil {
		r.strangers = nil
	}
	return rest
}

// isOrders reports whether a sheet has headings for two of an origin, a destination and a load.
func (r *reader) isOrders(s *sheet.Sheet) bool {
	if len(s.Rows) == 0 {
		return false
	}
	t, has := &table{source: source{Sheet: s}, schema: shipments}, map[string]bool{}
	r.findHeader(t)
	for _, cell := range t.header.Cells[:min(len(t.header.Cells), maxHeadings)] {
		found, _ := r.matchesIn(t, cell.Text)
		for _, m := range found {
			if m.kind.of.isLoad() {
				has["load"] = true
			} else if m.is&required != 0 {
				has[m.name] = true
			}
		}
	}
	return len(has) >= 2
}

// leaveOut names the sources that are no table, and returns a hint for the error that a table is missing.
func (r *reader) leaveOut(unknown []source) (hint string) {
	var names []string
	for _, from := range unknown {
		if sheet.IsWorkbook(from.file.Data) && among(fold(from.Name), "notes note readme info about instructions help cover") {
			r.Note("%s was left out", from.Label)
		} else {
			names = append(names, from.Label)
		}
	}
	if len(names) == 0 {
		return ""
	}
	listed := strings.Join(names[:min(len(names), 20)], ", ")
	r.Warn("left out, as no table has such a name: %s", listed)
	return "; these have other names: " + listed
}

// allTables lists the tables and views in a fixed order.
func (r *reader) allTables() (all []*table) {
	for _, s := range schemas {
		if t := r.tables[s]; t != nil {
			all = slices.Concat(all, []*table{t}, t.views)
		}
	}
	return all
}
