package tables

import (
	"regexp"
	"slices"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// A fleet has a row for each type of truck, but a fleet list has one for each truck.

var (
	// plate is a British or German registration.
	plate = regexp.MustCompile(`^(?:[A-Z]{2}\d\d ?[A-Z]{3}|\p{Lu}{1,3}[- ][A-Z]{1,2}[- ]?\d{2,4}[EH]?)$`)
	// numbered is as in "Truck 2".
	numbered = regexp.MustCompile(`^(\D*)(\d+)$`)
)

// findRegistrations binds the id of a fleet list: its types if they tell the trucks apart, and else its registrations.
// The other column remains as a further name.
func (r *reader) findRegistrations(t *table) {
	id, named := t.binding("id")
	types := map[string]bool{}
	for _, row := range t.body {
		types[row.At(id.index).Text] = true
	}
	distinct := named && len(types) == len(t.body) && !types[""]
	isRegistration := func(b binding) bool {
		found, _ := r.matchesIn(t, b.heading)
		return slices.ContainsFunc(found, func(m match) bool { return m.name == "registration" })
	}
	for i, b := range t.bound {
		if b.name == "count" && !distinct && t.index("registration") < 0 && isRegistration(b) { // "Truck number"
			t.bound[i].column = t.named("registration")
		}
	}
	registration, listed := t.binding("registration")
	noPlate := func(row sheet.Row) bool { return !plate.MatchString(row.At(id.index).Text) }
	switch {
	case listed:
		t.registrations = &registration
	case named && (isRegistration(id) || !t.ours && t.index("count") < 0 && !slices.ContainsFunc(t.body, noPlate)):
		t.registrations = &id
	}
	if !listed || distinct {
		return
	}
	for i, b := range t.bound {
		switch b.index {
		case registration.index:
			t.bound[i].column = t.named("id")
		case id.index:
			t.bound[i].column = t.named("registration")
		}
	}
	for i, row := range t.body {
		if row.At(registration.index).Text == "" { // hired trucks go by their type
			t.body[i].Set(registration.index, row.At(id.index))
		}
	}
}

// countTrucks gives a row with a registration a count of one, unless it has another.
func (r *reader) countTrucks(t *table) {
	if t.registrations == nil {
		r.warnOfNumberedTrucks(t)
		return
	}
	for i, v := range r.day.Fleet {
		own, other := t.body[i].At(t.registrations.index), t.find(t.body[i], "registration")
		if v.Count == nil && own.Text != "" && (other.column == t.registrations.index || other.cell() != own) {
			v.Count = new(int32(1))
		}
	}
	r.Note("%s has a row for each registration, and one without a count is one truck", t.Label)
}

// warnOfNumberedTrucks is for rows that may be single trucks, as they are numbered through or have a driver each.
func (r *reader) warnOfNumberedTrucks(t *table) {
	if t.index("count") >= 0 || len(t.body) < 2 || t.ours {
		return
	}
	inSeries, last := true, map[string]int{}
	for _, v := range r.day.Fleet {
		m := numbered.FindStringSubmatch(v.Id)
		if m == nil {
			inSeries = false
			break
		}
		before, seen := last[m[1]]
		inSeries, last[m[1]] = inSeries && (!seen || atoi(m[2]) == before+1), atoi(m[2])
	}
	hasDrivers := slices.ContainsFunc(t.header.Cells, func(c sheet.Cell) bool { return among(fold(c.Text), "driver drivername fahrer") })
	if id, _ := t.binding("id"); hasDrivers || inSeries && len(last) < len(t.body) && !strings.Contains(fold(id.heading), "type") {
		r.Warn(`%s has no "count", so each row was read as a type with any number of trucks; if it is one truck, give it a count of 1`, t.Label)
	}
}

// byOwnIDs puts the trucks of a fleet list in place of a name that is not their id: their type, or a registration.
func (r *reader) byOwnIDs(names []string, known *ids.Set) (own []string) {
	t := r.tables[fleet]
	if t == nil || t.index("registration") < 0 {
		return names
	}
	for _, name := range names {
		var found []string
		for i, v := range r.day.Fleet {
			if ids.Key(t.find(t.body[i], "registration").cell().Text) == ids.Key(name) {
				found = append(found, v.Id)
			}
		}
		if found == nil || known.Has(name) && !slices.Contains(found, name) {
			found = []string{name}
		}
		own = append(own, slices.DeleteFunc(found, func(id string) bool { return slices.Contains(own, id) })...)
	}
	return own
}
