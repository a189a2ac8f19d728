// Package tables turns a planner's tables into a day, and back. It opens the files and builds the day from their rows.
// The packages below it each take one step, in the order of readDay:
//
//   - schema has the tables, columns and units, and notation the ways to write a number, date or window.
//   - grid holds the tables of one day, which all steps share, and names their cells in messages.
//   - arrange finds out which table is which, and what each column means.
//   - layout rewrites the cells of an export until each row says all of itself.
//   - values reads a cell as a number or time in the day's units.
//   - hours settles which day and which half of it a time belongs to.
//   - write lays a day out as tables.
package tables

import (
	"regexp"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/arrange"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/hours"
	"github.com/dockroute/dockroute/solver/format/internal/tables/layout"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/format/internal/tables/values"
)

// reader builds the day from the rows of its tables.
type reader struct {
	*grid.Set
	values *values.Reader
	hours  *hours.Log
	// hasSite is set if a part of the day came in a JSON file.
	hasSite bool
	// entries holds the row that each entry of a list came from.
	entries map[*schema.Schema][]grid.Spot
	// cells holds where a value came from, if its entry's row does not tell.
	cells map[cellOf]grid.Spot
	// sides holds the first word for each wall.
	sides map[protoreflect.EnumNumber]string
	// pickedUp holds the stores that have a pickup among the orders.
	pickedUp map[*pb.Destination]bool
}

// readDay makes a day of its tables and validates it, naming the cell of each problem.
func readDay(sources []grid.Source, site Site, to *report.Report) *pb.Instance {
	r := newReader(site, to)
	columns := arrange.Tables(r.Set, sources)
	defer columns.NameUnread()
	if r.Incomplete[schema.Doors] && r.Incomplete[schema.Destinations] && r.Incomplete[schema.Shipments] || r.Full() {
		return nil
	}
	r.values.FindDecimalMarks()
	layout.Undo(r.values, columns.Mentions)
	r.values.FindRoadUnit()
	r.values.FindDate()
	layout.OpenMidnights(r.values)
	r.readTables()
	r.hours.Settle()
	r.values.Settle()
	columns.Explain(r.values.UnitAsRead)
	r.nameDay()
	if !r.Full() {
		r.validate()
	}
	return r.Day
}

// readTables fills the day in, once each cell says all of itself.
func (r *reader) readTables() {
	r.readSettings()
	for _, s := range []*schema.Schema{schema.Doors, schema.Fleet, schema.Origins, schema.Destinations, schema.Shipments} { // each may name those before it
		if t := r.Tables[s]; t != nil {
			r.readList(t)
		}
	}
	r.unifyIDs(schema.Origins)
	r.unifyIDs(schema.Destinations)
	r.readView(schema.Origins)
	r.readView(schema.Destinations)
	r.readSlots()
	r.findDock()
	r.matchIDs()
	r.settleLines()
	r.skipIdleStores()
	r.noteEmptyOrigins()
	for _, s := range schema.Matrices {
		if t := r.Tables[s]; t != nil {
			r.readMatrix(t)
		}
	}
	r.chooseHandling()
	r.chooseCrossing()
}

func newReader(site Site, to *report.Report) *reader {
	set := grid.NewSet(site.Day, site.Label, to)
	v := values.NewReader(set)
	r := &reader{
		Set: set, values: v, hours: hours.NewLog(v), hasSite: site.Day != nil,
		entries: map[*schema.Schema][]grid.Spot{}, cells: map[cellOf]grid.Spot{}, sides: map[protoreflect.EnumNumber]string{},
	}
	for _, s := range schema.Lists {
		r.entries[s] = slices.Repeat([]grid.Spot{{Table: &grid.Table{Source: grid.Source{Label: site.Label}, Schema: s}, Column: -1}}, r.List(s).Len())
	}
	return r
}

// nameDay calls an unnamed day after the file of its orders, unless that is one of a set such as shipments.csv.
func (r *reader) nameDay() {
	t := r.Tables[schema.Shipments]
	if r.Day.Name == "" && t != nil && (t.Separator == 0 || r.Tables[schema.Destinations] == nil || !schema.IsTable(t.Name)) {
		r.Day.Name = t.DayName
	}
}

func (r *reader) readList(t *grid.Table) {
	list := r.List(t.Schema)
	for _, row := range t.Body {
		item := list.AppendMutable().Message()
		r.entries[t.Schema] = append(r.entries[t.Schema], t.At(row, -1))
		if r.Full() {
			continue
		}
		if len(row.Cells) > t.Width && t.Separator != 0 {
			r.Fail(t.At(row, len(row.Cells)-1).String(), "%s has no heading; put quotes around a value that has a %q in it",
				grid.Quote(row.Cells[len(row.Cells)-1].Text), t.Separator)
		}
		r.readRow(t, row, item)
		if grid.CountFilled(row) == 1 && len(t.Bound) > 1 && t.Schema == schema.Fleet {
			r.Warn("%s has only an id, and so is a truck with no limit and no fixed cost; if it is a note, remove it", t.At(row, -1))
		}
	}
	switch t.Schema {
	case schema.Doors:
		refuseTotal(r, t, r.Day.Dock.Doors)
	case schema.Fleet:
		refuseTotal(r, t, r.Day.Fleet)
		r.countTrucks(t)
		r.warnOfBlankRates(t)
	}
}

func (r *reader) readRow(t *grid.Table, row sheet.Row, into protoreflect.Message) {
	for _, b := range t.Bound {
		if b.Name != "origin" || !t.IsPickup(row) { // what is taken back comes from no supplier
			r.readValue(into, b, t.At(row, b.Index))
		}
	}
	if !r.Unplaced {
		r.needBoth(t, row, "x", "y")
	}
	r.needBoth(t, row, "overtime after", "overtime cost")
	if d, ok := into.Interface().(*pb.Destination); ok {
		r.readLaterWindows(t, row, d)
	}
}

// needBoth refuses half a point or rule, which the schema would complete with 0.
func (r *reader) needBoth(t *grid.Table, row sheet.Row, first, second string) {
	a, b := t.Find(row, first), t.Find(row, second)
	if a.Cell().Text == "" {
		a, b, first, second = b, a, second, first
	}
	if a.Cell().Text != "" && b.Cell().Text == "" {
		r.Fail(b.String(), "%s is missing, though %s is given", second, first)
	}
}

func (r *reader) validate() {
	if _, err := solver.Validate(r.Day); err != nil {
		for _, p := range err.(*solver.InputError).Problems { //nolint:errorlint // it is Validate's only error
			if !r.follows(p.Field) {
				r.Fail(r.locate(p.Field), "%s", r.reword(p.Description))
			}
		}
	}
}

var aboutIDs = regexp.MustCompile(`\.(id|origin|destination|allowed.*)$|[mM]atrix|^dock\.doors$`)

// follows reports whether a field's problem may only follow from a missing table or column of ids.
func (r *reader) follows(field string) bool {
	for s, incomplete := range r.Incomplete {
		if incomplete && (aboutIDs.MatchString(field) || r.Tables[s] == nil && strings.HasPrefix(field, s.Field)) {
			return true
		}
	}
	return r.Unplaced && strings.HasPrefix(field, "destinations") && strings.Contains(field, ".location")
}
