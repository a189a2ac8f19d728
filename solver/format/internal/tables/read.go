package tables

import (
	"math"
	"strconv"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// source is a sheet, and what to call it in messages.
type source struct {
	*sheet.Sheet
	Label string
}

type reader struct {
	*report.Report
	day    *pb.Instance
	tables map[*schema]*table
	// blamed holds the places that have a problem, so that none gets two.
	blamed map[string]bool
	numbers
	clocks
	suggestions int
}

// readDay makes a day of its tables and validates it, naming the cell of each problem.
func readDay(sources []source, to *report.Report) *pb.Instance {
	r := &reader{Report: to, day: &pb.Instance{Dock: &pb.Dock{}}, tables: map[*schema]*table{}, blamed: map[string]bool{}}
	if r.arrange(sources); len(r.blamed) > 0 {
		return nil
	}
	r.findDecimalMarks()
	r.readSettings()
	for _, s := range lists {
		if t := r.tables[s]; t != nil {
			r.readList(t)
		}
	}
	r.findDock()
	r.convertSpeed()
	r.matchIDs()
	r.noteEmptyOrigins()
	for _, s := range matrices {
		if t := r.tables[s]; t != nil {
			r.readMatrix(t)
		}
	}
	r.chooseHandling()
	r.chooseCrossing()
	r.settleTimeUnit()
	if !r.Full() {
		r.validate()
	}
	return r.day
}

func (r *reader) fail(place, format string, args ...any) {
	if !r.Full() && (!r.blamed[place] || place == "") {
		r.blamed[place] = true
		r.Add(place, format, args...)
	}
}

// arrange finds out which table is which, and where its columns are.
func (r *reader) arrange(sources []source) {
	var unknown, unused []string
	for _, from := range sources {
		switch s := kindOf(from.Name); {
		case s == nil:
			unknown = append(unknown, from.Label)
		case r.tables[s] != nil:
			r.fail(from.Label, "is a second table of %s, beside %s; remove or rename one", s.name, r.tables[s].Label)
		case len(from.Rows) > 0:
			r.tables[s] = &table{source: from, schema: s}
		default:
			r.Note("%s is empty, and was left out", from.Label)
		}
	}
	hint := ""
	if len(unknown) > 0 {
		names := strings.Join(unknown[:min(len(unknown), 20)], ", ")
		r.Warn("left out, as no table has such a name: %s", names)
		hint = "; these have other names: " + names
	}
	for _, s := range []*schema{doors, destinations, shipments} {
		if r.tables[s] == nil {
			r.fail("", "a day needs a sheet or CSV file called %q, with a row of headings%s", s.name, hint)
		}
	}
	if t := r.tables[settings]; t != nil {
		r.findSettings(t)
	}
	for _, s := range []*schema{doors, origins, destinations, fleet, shipments} { // the fleet names the further loads
		if t := r.tables[s]; t != nil {
			if extra := r.findColumns(t); len(extra) > 0 {
				unused = append(unused, strings.Join(extra[:min(len(extra), 50)], ", ")+" in "+t.Label)
			}
			if len(t.body) == 0 && (s == origins || s == fleet) {
				r.Note("%s has no rows, and was left out", t.Label)
				delete(r.tables, s)
			}
		}
	}
	if len(unused) > 0 {
		r.Note("these columns are not used: %s", strings.Join(unused, "; "))
	}
}

var limits = map[*schema]int{
	doors: problem.MaxDoors, origins: problem.MaxOrigins, shipments: problem.MaxShipments, fleet: problem.MaxVehicleTypes,
	destinations: problem.MaxDestinations + 1, // one may be the dock
}

func (r *reader) readList(t *table) {
	owner, field := reach(r.day.ProtoReflect(), t.field, true)
	list := owner.Mutable(field).List()
	for _, row := range t.body {
		item := list.AppendMutable().Message()
		if r.Full() {
			continue
		}
		if len(row.Cells) > t.width && t.Separator != 0 {
			r.fail(t.at(row, len(row.Cells)-1).String(), "%s has no heading; put quotes around a value that has a %q in it",
				quote(row.Cells[len(row.Cells)-1].Text), t.Separator)
		}
		for _, b := range t.bound {
			r.readValue(item, b, t.at(row, b.index))
		}
		r.needBoth(t, row, "x", "y")
		if countFilled(row) == 1 && len(t.bound) > 1 && t.schema == fleet {
			r.Warn("%s has only an id, and so is a truck with no limit and no fixed cost; if it is a note, remove it", t.at(row, -1))
		}
	}
	switch t.schema {
	case doors:
		refuseTotal(r, t, r.day.Dock.Doors)
	case fleet:
		refuseTotal(r, t, r.day.Fleet)
	}
}

// refuseTotal keeps a row of sums from becoming a very large door or truck. In the other tables, one fails by itself.
func refuseTotal[T interface {
	GetId() string
	GetCapacity() float64
}](r *reader, t *table, things []T) {
	sum := 0.0
	for i, thing := range things {
		if i > 0 && among(fold(thing.GetId()), "total totals sum grandtotal subtotal") {
			if at := t.at(t.body[i], -1).String(); sum > 0 && math.Abs(thing.GetCapacity()-sum) <= 1e-6*sum {
				r.fail(at, "sums up the rows above it; remove it")
			} else {
				r.Warn("%s looks like a total, and was read as any other row", at)
			}
		}
		sum += thing.GetCapacity()
	}
}

// needBoth refuses half a point, which the schema would complete with 0.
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
			r.fail(r.locate(p.Field), "%s", r.reword(p.Description))
		}
	}
}

// quote makes a cell's text safe and short enough for a message.
func quote(text string) string {
	if len(text) > 60 {
		return strconv.Quote(strings.ToValidUTF8(text[:60], "") + "...")
	}
	return strconv.Quote(text)
}
