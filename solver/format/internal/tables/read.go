package tables

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

type reader struct {
	*report.Report
	day    *pb.Instance
	site   Site
	tables map[*schema]*table
	// entries holds the row that each entry of a list came from.
	entries map[*schema][]spot
	// cells holds where a value came from, if its entry's row does not tell.
	cells    map[cellOf]spot
	mappings []*mapping
	// blamed holds the places that have a problem, so that none gets two.
	blamed map[string]bool
	// incomplete holds the lists whose ids are not known, so that nothing is blamed for naming one.
	incomplete map[*schema]bool
	// sides holds the first word for each wall.
	sides map[protoreflect.EnumNumber]string
	// strangers are the sheets that may be the orders, if no other is.
	strangers []*table
	// unplaced is set if it has been said that a column of coordinates is missing.
	unplaced bool
	// pickedUp holds the stores that have a pickup among the orders.
	pickedUp map[*pb.Destination]bool
	slots    []slot
	numbers
	clocks
	calendar
	nights
	conversions
	suggestions int
}

// readDay makes a day of its tables and validates it, naming the cell of each problem.
func readDay(sources []source, site Site, to *report.Report) *pb.Instance {
	r := newReader(site, to)
	defer r.nameUnread()
	if r.arrange(sources); r.incomplete[doors] && r.incomplete[destinations] && r.incomplete[shipments] || r.Full() {
		return nil
	}
	r.findDecimalMarks()
	r.undoLayout()
	r.readSerials()
	r.readFractions()
	r.findRoadUnit()
	r.findDate()
	r.readMidnights()
	r.readSettings()
	for _, s := range []*schema{doors, fleet, origins, destinations, shipments} { // each may name those before it
		if t := r.tables[s]; t != nil {
			r.readList(t)
		}
	}
	r.unifyIDs(origins)
	r.unifyIDs(destinations)
	r.readView(origins)
	r.readView(destinations)
	r.readSlots()
	r.findDock()
	r.matchIDs()
	r.settleLines()
	r.skipIdleStores()
	r.noteEmptyOrigins()
	for _, s := range matrices {
		if t := r.tables[s]; t != nil {
			r.readMatrix(t)
		}
	}
	r.chooseHandling()
	r.chooseCrossing()
	r.readNights()
	r.narrowWindows()
	r.settleTimeUnit()
	r.warnOfBareDistances()
	r.explainColumns()
	r.nameDay()
	if !r.Full() {
		r.validate()
	}
	return r.day
}

func newReader(site Site, to *report.Report) *reader {
	r := &reader{
		Report: to, day: cmp.Or(site.Day, &pb.Instance{}), site: site, tables: map[*schema]*table{}, entries: map[*schema][]spot{},
		cells: map[cellOf]spot{}, blamed: map[string]bool{}, incomplete: map[*schema]bool{}, sides: map[protoreflect.EnumNumber]string{},
		nights: nights{readings: map[clockField]clockReading{}},
	}
	r.day.Dock = cmp.Or(r.day.Dock, &pb.Dock{})
	for _, s := range lists {
		r.entries[s] = slices.Repeat([]spot{{table: &table{source: source{Label: site.Label}, schema: s}, column: -1}}, r.list(s).Len())
	}
	return r
}

func (r *reader) list(s *schema) protoreflect.List {
	owner, field := reach(r.day.ProtoReflect(), s.field, true)
	return owner.Mutable(field).List()
}

// nameDay calls an unnamed day after the file of its orders, unless that is one of a set such as shipments.csv.
func (r *reader) nameDay() {
	t := r.tables[shipments]
	if r.day.Name == "" && t != nil && t.file.Name != "" && (t.Separator == 0 || r.tables[destinations] == nil || !isTable(t.Name)) {
		r.day.Name = t.file.DayName()
	}
}

func (r *reader) fail(place, format string, args ...any) {
	if !r.Full() && (!r.blamed[place] || place == "") {
		r.blamed[place] = true
		r.Add(place, format, args...)
	}
}

func (r *reader) readList(t *table) {
	list := r.list(t.schema)
	for _, row := range t.body {
		item := list.AppendMutable().Message()
		r.entries[t.schema] = append(r.entries[t.schema], t.at(row, -1))
		if r.Full() {
			continue
		}
		if len(row.Cells) > t.width && t.Separator != 0 {
			r.fail(t.at(row, len(row.Cells)-1).String(), "%s has no heading; put quotes around a value that has a %q in it",
				quote(row.Cells[len(row.Cells)-1].Text), t.Separator)
		}
		r.readRow(t, row, item)
		if countFilled(row) == 1 && len(t.bound) > 1 && t.schema == fleet {
			r.Warn("%s has only an id, and so is a truck with no limit and no fixed cost; if it is a note, remove it", t.at(row, -1))
		}
	}
	switch t.schema {
	case doors:
		refuseTotal(r, t, r.day.Dock.Doors)
	case fleet:
		refuseTotal(r, t, r.day.Fleet)
		r.countTrucks(t)
		r.warnOfBlankRates(t)
	}
}

func (r *reader) readRow(t *table, row sheet.Row, into protoreflect.Message) {
	for _, b := range t.bound {
		if b.name != "origin" || !t.isPickup(row) { // what is taken back comes from no supplier
			r.readValue(into, b, t.at(row, b.index))
		}
	}
	if !r.unplaced {
		r.needBoth(t, row, "x", "y")
	}
	r.needBoth(t, row, "overtime after", "overtime cost")
	if d, ok := into.Interface().(*pb.Destination); ok {
		r.readLaterWindows(t, row, d)
	}
}

// needBoth refuses half a point or rule, which the schema would complete with 0.
func (r *reader) needBoth(t *table, row sheet.Row, first, second string) {
	a, b := t.find(row, first), t.find(row, second)
	if a.cell().Text == "" {
		a, b, first, second = b, a, second, first
	}
	if a.cell().Text != "" && b.cell().Text == "" {
		r.fail(b.String(), "%s is missing, though %s is given", second, first)
	}
}

// reach follows a path of JSON names to its last field. Unless it may create the
// messages on the way, it returns nil if one is absent.
func reach(m protoreflect.Message, path string, create bool) (protoreflect.Message, protoreflect.FieldDescriptor) {
	name, rest, deeper := strings.Cut(path, ".")
	field := m.Descriptor().Fields().ByJSONName(name)
	switch {
	case !deeper:
		return m, field
	case !create && !m.Has(field):
		return nil, nil
	case !create:
		return reach(m.Get(field).Message(), rest, false)
	}
	return reach(m.Mutable(field).Message(), rest, true)
}

func (r *reader) validate() {
	if _, err := solver.Validate(r.day); err != nil {
		for _, p := range err.(*solver.InputError).Problems { //nolint:errorlint // it is Validate's only error
			if !r.follows(p.Field) {
				r.fail(r.locate(p.Field), "%s", r.reword(p.Description))
			}
		}
	}
}

var aboutIDs = regexp.MustCompile(`\.(id|origin|destination|allowed.*)$|[mM]atrix|^dock\.doors$`)

// follows reports whether a field's problem may only follow from a missing table or column of ids.
func (r *reader) follows(field string) bool {
	for s, incomplete := range r.incomplete {
		if incomplete && (aboutIDs.MatchString(field) || r.tables[s] == nil && strings.HasPrefix(field, s.field)) {
			return true
		}
	}
	return r.unplaced && strings.HasPrefix(field, "destinations") && strings.Contains(field, ".location")
}

// quote makes a cell's text safe and short enough for a message.
func quote(text string) string {
	if len(text) > 60 {
		return strconv.Quote(strings.ToValidUTF8(text[:60], "") + "...")
	}
	return strconv.Quote(text)
}
