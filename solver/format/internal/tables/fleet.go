package tables

import (
	"regexp"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// warnOfBlankRates finds the trucks whose rates are blank beside others that have them. A blank is
// a default, so a hired truck whose tariff is kept elsewhere would cost next to nothing and take all the work.
func (r *reader) warnOfBlankRates(t *grid.Table) {
	rates := slices.DeleteFunc(slices.Clone(t.Bound), func(b grid.Binding) bool {
		return !slices.Contains([]string{"fixed cost", "cost per distance", "cost per time"}, b.Name) || !t.HasValue(b)
	})
	if len(rates) == 0 || len(rates) == 1 && t.Ours { // we write a cost of 0 as a blank
		return
	}
	_, hasDefault := r.Setting("cost per distance")
	hasDefault = hasDefault || r.Day.Travel != nil && r.Day.Travel.CostPerDistance != nil
	perDistance := slices.IndexFunc(rates, func(b grid.Binding) bool { return b.Name == "cost per distance" })
	var free, defaulted []string
	for i, v := range r.Day.Fleet {
		row := t.Body[i]
		blank := !slices.ContainsFunc(rates, func(b grid.Binding) bool { return row.At(b.Index).Text != "" })
		switch {
		case v.Count != nil && *v.Count == 0, grid.CountFilled(row) == 1, blank && len(rates) == 1 && perDistance == 0 && hasDefault:
		case blank:
			free = append(free, grid.Quote(v.Id)+" in "+t.At(row, -1).String())
		case perDistance >= 0 && v.CostPerDistance == nil && !hasDefault && !t.Ours:
			defaulted = append(defaulted, grid.Quote(v.Id)+" in "+t.At(row, rates[perDistance].Index).String())
		}
	}
	if free != nil {
		r.Warn("these trucks have no rates, though others have, and so may take all the work; fill in their costs, with 0 for none: %s", grid.Some(free))
	}
	if defaulted != nil {
		r.Warn("these trucks have no cost per distance, though others have, and were given 1; fill it in, with 0 for none: %s", grid.Some(defaulted))
	}
}

// numbered is as in "Truck 2".
var numbered = regexp.MustCompile(`^(\D*)(\d+)$`)

// countTrucks gives a row with a registration a count of one, unless it has another.
func (r *reader) countTrucks(t *grid.Table) {
	if t.Registrations == nil {
		r.warnOfNumberedTrucks(t)
		return
	}
	for i, v := range r.Day.Fleet {
		own, other := t.Body[i].At(t.Registrations.Index), t.Find(t.Body[i], "registration")
		if v.Count == nil && own.Text != "" && (other.Column == t.Registrations.Index || other.Cell() != own) {
			v.Count = new(int32(1))
		}
	}
	r.Note("%s has a row for each registration, and one without a count is one truck", t.Label)
}

// warnOfNumberedTrucks is for rows that may be single trucks, as they are numbered through, or have drivers or registrations.
func (r *reader) warnOfNumberedTrucks(t *grid.Table) {
	if t.Index("count") >= 0 || len(t.Body) < 2 || t.Ours {
		return
	}
	inSeries, last := true, map[string]int{}
	for _, v := range r.Day.Fleet {
		m := numbered.FindStringSubmatch(v.Id)
		if m == nil {
			inSeries = false
			break
		}
		before, seen := last[m[1]]
		inSeries, last[m[1]] = inSeries && (!seen || notation.Atoi(m[2]) == before+1), notation.Atoi(m[2])
	}
	hasDrivers := slices.ContainsFunc(t.Header.Cells, func(c sheet.Cell) bool { return spell.Among(spell.Fold(c.Text), "driver drivername fahrer") })
	hasPlate := slices.ContainsFunc(r.Day.Fleet, func(v *pb.Vehicle) bool { return notation.IsPlate(v.Id) })
	if id, _ := t.Binding("id"); hasDrivers || hasPlate || inSeries && len(last) < len(t.Body) && !strings.Contains(spell.Fold(id.Heading), "type") {
		r.Warn(`%s has no "count", so each row was read as a type with any number of trucks; if it is one truck, give it a count of 1`, t.Label)
	}
}

// byOwnIDs puts the trucks of a fleet list in place of a name that is not their id: their type, or a registration.
func (r *reader) byOwnIDs(names []string, known *ids.Set) (own []string) {
	t := r.Tables[schema.Fleet]
	if t == nil || t.Index("registration") < 0 {
		return names
	}
	for _, name := range names {
		var found []string
		for i, v := range r.Day.Fleet {
			if ids.Key(t.Find(t.Body[i], "registration").Cell().Text) == ids.Key(name) {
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
