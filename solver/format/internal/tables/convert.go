package tables

import (
	"cmp"
	"strconv"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// stated is a unit, and the place that names it.
type stated struct {
	scale
	place string
}

// conversions holds the units of the day, into which all others are turned.
type conversions struct {
	// roads is the unit of the day's distances. If it is only assumed, from the first limit or cost to name one, no other converts into it.
	roads   stated
	assumed bool
	// bareDistance is the unit of a distance that names none.
	bareDistance scale
	// firstBareDistance matters if another distance had to be converted.
	firstBareDistance spot
	converted         bool
	quantity          stated
	currency          stated
}

// checkUnit refuses a heading whose unit its column cannot have, and takes that unit off.
func (r *reader) checkUnit(b *binding, heading spot) {
	said := remarkOf(b.heading)
	switch {
	case b.is&perUnit != 0 && b.unit.top.of != ofTime && b.unit.per.of == ofTime:
		r.fail(heading.String(), "%s is a speed; give the time that one unit takes, as in %q", quote(said), b.name+" (min)")
		b.unit = unit{}
	case !b.fits(b.unit):
		r.fail(heading.String(), "%s is in %s, which is no unit for a %s", quote(b.heading), b.unit, b.kind.name)
		b.unit = unit{}
	case b.unit == unit{} && said != "" && !strings.Contains(said, ":") && (b.kind == weight || b.kind == volume || b.kind == distance || b.kind == duration || b.kind == speed):
		r.Warn("%s in %s is no known unit for a %s, so the numbers were taken as they are", quote(said), heading, b.kind.name)
	}
}

// findRoadUnit needs the columns to be bound.
func (r *reader) findRoadUnit() {
	if at, given := r.setting("distance unit"); given {
		if u, _ := parseUnit(r.text(at), distance); u.top.of == ofDistance {
			r.bareDistance = u.top
		} else {
			r.fail(at.String(), "is %s; it must be km, m or miles", quote(at.cell().Text))
		}
	}
	if t := r.tables[distances]; t != nil {
		r.roads.scale = cmp.Or(r.matrixBinding(t).unit.top, r.bareDistance)
		return
	}
	if r.day.GetTravel().GetDistanceMatrix() == nil {
		r.roads.scale = r.unitOfPlaces()
	}
	r.roads.scale = cmp.Or(r.roads.scale, r.bareDistance)
}

func (r *reader) unitOfPlaces() (found scale) {
	onGlobe := r.day.Dock.Location != nil && r.day.Dock.Location.Lat != nil
	for _, t := range r.allTables() {
		for _, b := range t.bound {
			if b.isCoordinate() {
				found = cmp.Or(found, b.unit.top)
			}
			onGlobe = onGlobe || (b.kind == degrees || b.kind == pair && !r.onPlane(b)) && t.hasValue(b)
		}
	}
	if onGlobe {
		return scaleOf("km", ofDistance)
	}
	return found
}

func (c *column) isCoordinate() bool {
	return c.kind == distance && strings.Contains(c.field, "location.")
}

// ownUnit takes the unit off a cell that has one, and gives the unit that holds for it.
func (r *reader) ownUnit(at spot, b binding) (spot, unit) {
	if at.cell().Kind != sheet.Text {
		return at, b.unit
	}
	number, u := splitUnit(at.cell().Text, b.kind)
	if u == (unit{}) {
		return at, b.unit
	}
	if !b.fits(u) || b.into.of != 0 && u.top.of != 0 && u.top.of != b.into.of {
		r.fail(at.String(), "%s is in %s, which is no unit for this column", quote(at.cell().Text), u)
		u = unit{}
	}
	return at.showing(number), u.or(b.unit)
}

// amount reads any number but a time, in the day's units.
func (r *reader) amount(at spot, b binding) float64 {
	at, u := r.ownUnit(at, b)
	v := r.number(at, b.kind)
	if b.kind.of == 0 {
		return v
	}
	times, over := r.ratio(at, b, u.top, b.kind.of)
	if b.kind.per != 0 {
		perTimes, perOver := r.ratio(at, b, u.per, b.kind.per)
		times, over = times*perOver, over*perTimes
	}
	if b.kind == speed {
		r.speedHasUnit = u.per.of != 0
	} else if b.kind == moneyPerTime && u.per.of == 0 && v != 0 && r.bareCost.table == nil {
		r.bareCost = at
	}
	if times == over {
		return v
	}
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v*times/over, 'g', 15, 64), 64) // 1.1 t is 1100 kg, to the last digit
	return v
}

// ratio gives the size of a unit, and that of the day's unit for the same.
func (r *reader) ratio(at spot, b binding, s scale, of dimension) (size, days float64) {
	if of == ofDistance {
		return r.distanceRatio(at, b, cmp.Or(s, r.bareDistance))
	}
	switch {
	case s.of == 0:
	case of == ofTime:
		return s.size, r.dayUnit(at)
	case of == ofMoney:
		r.agree(&r.currency, s, at, "give all costs in one currency")
		return s.size, 1
	case s.of == ofCount && b.key == "":
		r.agree(&r.quantity, s, at, "give quantities and capacities in one unit")
	case b.into.of != 0:
		return s.size, b.into.size
	}
	return 1, 1
}

func (r *reader) distanceRatio(at spot, b binding, s scale) (size, days float64) {
	if s.of == 0 {
		if r.firstBareDistance.table == nil && !b.isCoordinate() && at.schema != distances {
			r.firstBareDistance = at
		}
		return 1, 1
	}
	if r.roads.of == 0 {
		r.roads, r.assumed = stated{scaleOf(strings.Fields(s.words)[0], ofDistance), at.String()}, true
	}
	if r.assumed {
		r.agree(&r.roads, s, at, `the day's distances name no unit, so set "distance unit" in the settings`)
	}
	r.converted = r.converted || s.name != r.roads.name
	return s.size, r.roads.size
}

// agree refuses a second unit where only one can hold. It does so once for a column.
func (r *reader) agree(first *stated, s scale, at spot, advice string) {
	if first.name == "" {
		*first = stated{s, at.String()}
	} else if column := at.Label + "\x00" + strconv.Itoa(at.column); s.name != "" && s.name != first.name && !r.blamed[column] {
		r.blamed[column] = true
		r.fail(at.String(), "is in %s, while %s is in %s; %s", s.name, first.place, first.name, advice)
	}
}

func (r *reader) warnOfBareDistances() {
	if r.converted && r.firstBareDistance.table != nil {
		r.Warn(`%s names no unit of distance, and was read in %s; to be sure, put the unit in its heading, or set "distance unit"`, r.firstBareDistance, r.roads.name)
	}
}

// unitAsRead says what became of a column's unit.
func (r *reader) unitAsRead(b binding) string {
	into := b.unit
	for _, s := range []*scale{&into.top, &into.per} {
		switch {
		case s.of == ofDistance && r.roads.of != 0:
			*s = r.roads.scale
		case s.of == ofTime && r.day.TimeUnit != pb.TimeUnit_TIME_UNIT_UNSPECIFIED:
			*s = scaleOf(wordFor(r.day.TimeUnit.Descriptor().Values().ByNumber(r.day.TimeUnit.Number())), ofTime)
		case s.of != 0 && s.of == b.into.of:
			*s = b.into
		}
	}
	if into.String() == b.unit.String() {
		return into.String()
	}
	return b.unit.String() + ", converted to " + into.String()
}
