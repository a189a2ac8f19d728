package tables

import (
	"slices"
	"unicode"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// prototype is an empty message of the kind that the table's columns lead into.
func (t *table) prototype() protoreflect.Message {
	day := (&pb.Instance{}).ProtoReflect()
	if t.schema == settings {
		return day
	}
	owner, field := reach(day, t.field, true)
	return owner.NewField(field).List().NewElement().Message()
}

func firstFilled(row sheet.Row) int {
	return slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return c.Text != "" })
}

// findSettings binds each row that has a setting's name and, beside it, a value.
func (r *reader) findSettings(t *table) {
	var names []string
	for _, c := range t.columns {
		names = append(names, c.name)
	}
	isHeader := func(row sheet.Row) bool {
		return countFilled(row) > 1 && slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return fold(c.Text) == "value" }) &&
			slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return among(fold(c.Text), "setting settings key name parameter option") })
	}
	rows, nameColumn, valueColumn := t.Rows, -1, -1
	if i := slices.IndexFunc(rows[:min(len(rows), titleRows)], isHeader); i >= 0 {
		valueColumn = slices.IndexFunc(rows[i].Cells, func(c sheet.Cell) bool { return fold(c.Text) == "value" })
		nameColumn = slices.IndexFunc(rows[i].Cells, func(c sheet.Cell) bool { return among(fold(c.Text), "setting settings key name parameter option") })
		rows, t.width = rows[i+1:], len(rows[i].Cells)
	}
	for _, row := range rows {
		at, value := t.at(row, nameColumn), valueColumn
		if nameColumn < 0 {
			at.column = firstFilled(row)
			value, t.width = at.column+1, at.column+2
		}
		name := at.cell().Text
		var c *column
		if found := t.matches(name); found != nil {
			c = found[0].column
		}
		switch heading, maps := mappedHeading(name); {
		case isHeader(row): // repeated on a further page
		case maps && row.At(value).Text != "":
			r.addMapping(heading, t.at(row, value))
		case row.At(value).Text == "" && c != nil:
			r.checkUnset(at, value)
		case row.At(value).Text == "" && (countFilled(row) == 1 || name == ""):
			r.Warn("%s has no setting with a value beside it, and was left out", t.at(row, -1))
		case c == nil:
			r.fail(at.String(), "there is no setting called %s%s", quote(name), r.suggest(name, names))
		case len(row.Cells) > t.width && t.Separator == ',':
			r.fail(t.at(row, len(row.Cells)-1).String(), "a setting has one value; put quotes around one that has a comma in it")
		default:
			if first, twice := t.binding(c.name); twice {
				r.fail(at.String(), "%q is already set in row %d", c.name, first.row.Number)
			}
			b := binding{column: c, index: value, unit: unitIn(name, c.kind), row: row, heading: name}
			r.checkUnit(&b, at)
			t.bound = append(t.bound, b)
		}
		if r.Full() {
			return
		}
	}
}

// checkUnset looks for a setting's value in the wrong column.
func (r *reader) checkUnset(name spot, value int) {
	for i, cell := range name.row.Cells {
		if i == name.column || cell.Text == "" {
			continue
		}
		if at := name.at(name.row, i).String(); unicode.IsDigit(rune(cell.Text[0])) {
			r.fail(at, "the value of %s belongs in column %s", quote(name.cell().Text), sheet.ColumnName(value))
		} else {
			r.Warn("%s was taken for a note, and %s is not set", at, quote(name.cell().Text))
		}
		return
	}
}

func (r *reader) setting(name string) (at spot, given bool) {
	t := r.tables[settings]
	if t == nil {
		return spot{}, false
	}
	b, given := t.binding(name)
	return t.at(b.row, b.index), given
}

// flag reads a setting that is yes or no.
func (r *reader) flag(name string) (on, given bool) {
	at, given := r.setting(name)
	return given && r.yes(at), given
}

func (r *reader) readSettings() {
	siteUnit, placedBySite := r.day.TimeUnit, r.day.Dock.Location != nil
	for i := range settings.columns { // in this order, the unit comes before the times
		if at, given := r.setting(settings.columns[i].name); given && settings.columns[i].field != "" {
			b, _ := at.binding(settings.columns[i].name)
			r.readValue(r.day.ProtoReflect(), b, at)
		}
	}
	if at, given := r.setting("time unit"); given && siteUnit != 0 && siteUnit != r.day.TimeUnit {
		r.fail(at.String(), "is not the time unit of %s; remove one", r.site.Label)
	}
	if at, given := r.setting("dock location"); given && slices.ContainsFunc(at.bound, func(b binding) bool { return b.isPlace() && b.kind != pair }) {
		r.fail(at.String(), "gives the dock's place in a second way; remove one")
	}
	for _, names := range [][2]string{{"dock x", "dock y"}, {"dock y", "dock x"}, {"dock lat", "dock lng"}, {"dock lng", "dock lat"}} {
		at, given := r.setting(names[0])
		if _, both := r.setting(names[1]); given && !both && !placedBySite {
			r.fail(at.String(), "%q is missing", names[1])
			r.blamed[at.Label] = true
		}
	}
}

// findDock takes the dock's place and hours from a row of the destinations that is
// called dock or depot and gets no shipment, unless the settings give another place.
func (r *reader) findDock() {
	dock := r.day.Dock
	i := slices.IndexFunc(r.day.Destinations, func(d *pb.Destination) bool { return among(fold(d.Id), "dock depot crossdock") })
	if i < 0 || r.day.Destinations[i].Location == nil ||
		slices.ContainsFunc(r.day.Shipments, func(s *pb.Shipment) bool { return s.Destination == r.day.Destinations[i].Id }) {
		if dock.Location == nil && r.tables[distances] == nil && !r.inSite(distances) && !r.incomplete[destinations] {
			r.fail(r.locate("dock.location"), `the dock has no place; set "dock x" and "dock y", or "dock lat" and "dock lng", `+
				`or add a row with the id "dock" to the destinations`)
		}
		return
	}
	row, at := r.day.Destinations[i], r.entries[destinations][i]
	if dock.Location != nil && !proto.Equal(dock.Location, row.Location) {
		r.Warn("%s was read as a customer, as the settings put the dock elsewhere", at)
		return
	}
	place := &pb.Destination{Id: row.Id, Name: row.Name, Address: row.Address, Location: row.Location, TimeWindow: row.TimeWindow}
	if row.GetMaxVisits() == 1 { // a column that was filled down
		place.MaxVisits = row.MaxVisits
	}
	if !proto.Equal(row, place) || row.TimeWindow != nil && dock.TimeWindow != nil {
		r.fail(at.String(), "the dock's row may hold only its place, and its hours if the settings do not")
	}
	if dock.Location = row.Location; row.TimeWindow != nil {
		dock.TimeWindow = row.TimeWindow
	}
	if dock.Id == "" {
		dock.Id = row.Id
	}
	r.day.Destinations, r.entries[destinations] = slices.Delete(r.day.Destinations, i, i+1), slices.Delete(r.entries[destinations], i, i+1)
}

// chooseHandling refuses a day that says two things of its floor, and fills in one that says nothing.
func (r *reader) chooseHandling() {
	var said []string
	for _, names := range [][]string{{"width", "spacing"}, {"floor metric", "floor cost per distance"}} {
		for _, name := range names {
			if at, given := r.setting(name); given {
				said = append(said, at.String())
				break
			}
		}
	}
	if t := r.tables[handling]; t != nil {
		said = append(said, t.Label)
	}
	dock := r.day.Dock
	switch {
	case len(said) > 1:
		r.fail(said[1], "gives the cost of handling in a second way, beside %s; remove one", said[0])
	case len(said) == 1:
		for _, pair := range [][2]string{{"width", "spacing"}, {"spacing", "width"}} {
			_, given := r.setting(pair[0])
			if _, both := r.setting(pair[1]); given && !both {
				r.Warn("%q is set and %q is not, so it is 0", pair[0], pair[1])
			}
		}
	case dock.Handling != nil: // from a JSON file
	case slices.ContainsFunc(dock.Doors, func(d *pb.Door) bool { return d.Position != nil }):
		dock.Handling = &pb.Dock_Floor{Floor: &pb.Floor{}}
		r.Note(`handling costs 1 for each unit of quantity and of floor distance; to change that, set "floor cost per distance"`)
	default:
		dock.Handling = &pb.Dock_IShape{IShape: &pb.IShape{Width: 4, Spacing: 4}}
		r.Note(`handling costs 4 across the dock and 4 for each slot along it; to change that, set "width" and "spacing"`)
	}
}
