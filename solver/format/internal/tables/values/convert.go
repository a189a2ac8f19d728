package values

import (
	"cmp"
	"strconv"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// conversions holds the units of the day, into which all others are turned.
type conversions struct {
	// roads is the unit of the day's distances. If it is only assumed, from the first limit or cost to name one, no other converts into it.
	roads   grid.Stated
	assumed bool
	// bareDistance is the unit of a distance that names none.
	bareDistance schema.Scale
	// firstBareDistance matters if another distance had to be converted.
	firstBareDistance grid.Spot
	converted         bool
	currency          grid.Stated
}

// FindRoadUnit needs the columns to be bound.
func (r *Reader) FindRoadUnit() {
	if at, given := r.Setting("distance unit"); given {
		if u, _ := schema.ParseUnit(r.Text(at), schema.Distance); u.Top.Of == schema.OfDistance {
			r.bareDistance = u.Top
		} else {
			r.Fail(at.String(), "is %s; it must be km, m or miles", grid.Quote(at.Cell().Text))
		}
	}
	if t := r.Tables[schema.Distances]; t != nil {
		r.roads.Scale = cmp.Or(r.MatrixBinding(t).Unit.Top, r.bareDistance)
		return
	}
	if r.Day.GetTravel().GetDistanceMatrix() == nil {
		r.roads.Scale = r.unitOfPlaces()
	}
	r.roads.Scale = cmp.Or(r.roads.Scale, r.bareDistance)
}

func (r *Reader) unitOfPlaces() (found schema.Scale) {
	onGlobe := r.Day.Dock.Location != nil && r.Day.Dock.Location.Lat != nil
	for _, t := range r.All() {
		for _, b := range t.Bound {
			if b.IsCoordinate() {
				found = cmp.Or(found, b.Unit.Top)
			}
			onGlobe = onGlobe || (b.Kind == schema.Degrees || b.Kind == schema.Pair && !r.OnPlane(b)) && t.HasValue(b)
		}
	}
	if onGlobe {
		return schema.ScaleOf("km", schema.OfDistance)
	}
	return found
}

// ownUnit takes the unit off a cell that has one, and gives the unit that holds for it.
func (r *Reader) ownUnit(at grid.Spot, b grid.Binding) (grid.Spot, schema.Unit) {
	if at.Cell().Kind != sheet.Text {
		return at, b.Unit
	}
	number, u := schema.SplitUnit(at.Cell().Text, b.Kind)
	if u == (schema.Unit{}) {
		return at, b.Unit
	}
	if !b.Fits(u) || b.Into.Of != 0 && u.Top.Of != 0 && u.Top.Of != b.Into.Of {
		r.Fail(at.String(), "%s is in %s, which is no unit for this column", grid.Quote(at.Cell().Text), u)
		u = schema.Unit{}
	}
	return at.Showing(number), u.Or(b.Unit)
}

// Amount reads any number but a time, in the day's units.
func (r *Reader) Amount(at grid.Spot, b grid.Binding) float64 {
	at, u := r.ownUnit(at, b)
	v := r.Number(at, b.Kind)
	if b.Kind.Of == 0 {
		return v
	}
	times, over := r.ratio(at, b, u.Top, b.Kind.Of)
	if b.Kind.Per != 0 {
		perTimes, perOver := r.ratio(at, b, u.Per, b.Kind.Per)
		times, over = times*perOver, over*perTimes
	}
	if b.Kind == schema.Speed {
		r.speedHasUnit = u.Per.Of != 0
	} else if b.Kind == schema.MoneyPerTime && u.Per.Of == 0 && v != 0 && r.bareCost.Table == nil {
		r.bareCost = at
	}
	if times == over {
		return v
	}
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v*times/over, 'g', 15, 64), 64) // 1.1 t is 1100 kg, to the last digit
	return v
}

// ratio gives the size of a unit, and that of the day's unit for the same.
func (r *Reader) ratio(at grid.Spot, b grid.Binding, s schema.Scale, of schema.Dimension) (size, days float64) {
	if of == schema.OfDistance {
		return r.distanceRatio(at, b, cmp.Or(s, r.bareDistance))
	}
	switch {
	case s.Of == 0:
	case of == schema.OfTime:
		return s.Size, r.dayUnit(at)
	case of == schema.OfMoney:
		r.agree(&r.currency, s, at, "give all costs in one currency")
		return s.Size, 1
	case s.Of == schema.OfCount && b.Key == "":
		r.agree(&r.Quantity, s, at, "give quantities and capacities in one unit")
	case b.Into.Of != 0:
		return s.Size, b.Into.Size
	}
	return 1, 1
}

func (r *Reader) distanceRatio(at grid.Spot, b grid.Binding, s schema.Scale) (size, days float64) {
	if s.Of == 0 {
		if r.firstBareDistance.Table == nil && !b.IsCoordinate() && at.Schema != schema.Distances {
			r.firstBareDistance = at
		}
		return 1, 1
	}
	if r.roads.Of == 0 {
		r.roads, r.assumed = grid.Stated{Scale: schema.ScaleOf(strings.Fields(s.Words)[0], schema.OfDistance), Place: at.String()}, true
	}
	if r.assumed {
		r.agree(&r.roads, s, at, `the day's distances name no unit, so set "distance unit" in the settings`)
	}
	r.converted = r.converted || s.Name != r.roads.Name
	return s.Size, r.roads.Size
}

// agree refuses a second unit where only one can hold. It does so once for a column.
func (r *Reader) agree(first *grid.Stated, s schema.Scale, at grid.Spot, advice string) {
	if first.Name == "" {
		*first = grid.Stated{Scale: s, Place: at.String()}
	} else if column := at.Label + "\x00" + strconv.Itoa(at.Column); s.Name != "" && s.Name != first.Name && !r.Blamed[column] {
		r.Blamed[column] = true
		r.Fail(at.String(), "is in %s, while %s is in %s; %s", s.Name, first.Place, first.Name, advice)
	}
}

func (r *Reader) warnOfBareDistances() {
	if r.converted && r.firstBareDistance.Table != nil {
		r.Warn(`%s names no unit of distance, and was read in %s; to be sure, put the unit in its heading, or set "distance unit"`, r.firstBareDistance, r.roads.Name)
	}
}

// UnitAsRead says what became of a column's unit.
func (r *Reader) UnitAsRead(b grid.Binding) string {
	into := b.Unit
	for _, s := range []*schema.Scale{&into.Top, &into.Per} {
		switch {
		case s.Of == schema.OfDistance && r.roads.Of != 0:
			*s = r.roads.Scale
		case s.Of == schema.OfTime && r.Day.TimeUnit != pb.TimeUnit_TIME_UNIT_UNSPECIFIED:
			*s = schema.ScaleOf(schema.WordFor(r.Day.TimeUnit.Descriptor().Values().ByNumber(r.Day.TimeUnit.Number())), schema.OfTime)
		case s.Of != 0 && s.Of == b.Into.Of:
			*s = b.Into
		}
	}
	if into.String() == b.Unit.String() {
		return into.String()
	}
	return b.Unit.String() + ", converted to " + into.String()
}

// MatrixBinding takes the unit of a matrix from its corner, or else from its name.
func (r *Reader) MatrixBinding(t *grid.Table) grid.Binding {
	b, header := grid.Binding{Column: schema.MatrixValues[t.Schema]}, t.Rows[t.MatrixTop()]
	corner := header.At(grid.FirstFilled(t.Rows[len(t.Rows)-1])).Text
	if _, whole := schema.ParseUnit(corner, b.Kind); !whole {
		corner = schema.RemarkOf(corner)
	}
	name := schema.Tokens(t.Name)
	for _, text := range []string{corner, schema.RemarkOf(t.Name), name[len(name)-1]} {
		if u, _ := schema.ParseUnit(text, b.Kind); b.Kind.Of != 0 && u.Top.Of != 0 && u.Top.Size != schema.SecondsInDay {
			b.Unit.Top = u.Top
			if !b.Fits(b.Unit) {
				r.Fail(t.Label, "is in %s, which is no unit for a %s", b.Unit, b.Kind.Name)
				b.Unit = schema.Unit{}
			}
			break
		}
	}
	return b
}
