package layout

import (
	"math"
	"strings"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// A time that has lost its format shows as a part of a day: 0.3333 is 08:00.

// partOfDay gives the roundest time that has these digits. It is telling if it has many digits for a round time.
func partOfDay(cell sheet.Cell) (seconds int, telling bool) {
	days, _ := notation.BareNumber(cell)
	decimals := 0
	if mark := strings.IndexAny(cell.Text, ".,"); mark >= 0 {
		decimals = len(cell.Text) - mark - 1
	}
	for _, step := range []float64{3600, 900, 300, 60} {
		near := step * math.Round(days*schema.SecondsInDay/step)
		if decimals > 1 && math.Abs(near/schema.SecondsInDay-days) <= max(0.51*math.Pow10(-decimals), 1e-9) {
			return int(near), decimals > 2 && step > 60
		}
	}
	return int(60 * math.Round(days*schema.SecondsInDay/60)), false
}

// bareTimes are the times of a table that are plain numbers without a unit.
type bareTimes struct {
	cells []grid.Spot
	// example is the most telling of those with a fraction.
	example     grid.Spot
	telling     bool
	least, most float64
}

func (b *bareTimes) add(t *grid.Table, column grid.Binding) (others bool) {
	for at := range t.CellsOf(column) {
		v, bare := notation.BareNumber(at.Cell())
		others = others || !bare
		if !bare || column.Unit.Top.Of != 0 {
			continue
		}
		if len(b.cells) == 0 {
			b.least = v
		}
		b.cells, b.least, b.most = append(b.cells, at), min(b.least, v), max(b.most, v)
		_, telling := partOfDay(at.Cell())
		telling = telling && (t.Schema == schema.Destinations || len(at.Cell().Text) > len("0.125")) // a supplier may well come an eighth of an hour late
		if v != math.Trunc(v) && (b.example.Table == nil || telling && !b.telling) {
			b.example, b.telling = at, telling
		}
	}
	return others
}

// mayBeParts allows more than one day only to digits that tell.
func (b *bareTimes) mayBeParts() bool {
	return b.example.Table != nil && b.least >= 0 && (b.most <= 1 || b.telling && b.most < 2)
}

// readFractions turns parts of a day into times. As plain numbers, they would put a whole day's work into its first hour.
func (r *rewriter) readFractions() {
	var all []bareTimes
	var day bareTimes
	onClock := false
	for _, t := range r.All() {
		var own bareTimes
		for _, b := range t.Bound {
			if b.Kind == schema.ClockTime {
				onClock = own.add(t, b) || onClock
			}
			onClock = onClock || b.Kind == schema.ClockSpan && t.HasValue(b)
		}
		all, day.most = append(all, own), max(day.most, own.most)
		day.telling = day.telling || own.mayBeParts() && own.telling && !t.Ours
	}
	_, hasUnit := r.Setting("time unit")
	converted, alone := false, day.most < 2
	for _, own := range all {
		if !own.mayBeParts() {
			continue
		}
		t := own.example.Table
		ofStores := t.Schema == schema.Destinations
		switch {
		case !t.Ours && (alone && (day.telling || onClock || hasUnit && ofStores) || own.telling && ofStores):
			r.makeTimes(own, alone && day.telling)
			converted = true
		case len(own.cells) > 1 && (!t.Ours || own.telling && (hasUnit || onClock)):
			r.Warn("%s in %s was read as a plain number; if it is a part of a day, format the column as a time", grid.Shown(own.example), own.example)
		}
	}
	if converted || onClock {
		r.readDurationFractions(converted)
	}
}

// readDurationFractions is for a stop of 0.0139, which is 20 minutes, and a shift of 0.375.
func (r *rewriter) readDurationFractions(besideOthers bool) {
	for _, t := range r.All() {
		for _, b := range t.Bound {
			if b.Kind != schema.Duration || b.Is&schema.PerUnit != 0 || t.Ours {
				continue
			}
			var own bareTimes
			own.add(t, b)
			isBrief := b.Is&schema.Brief != 0
			if own.mayBeParts() && (isBrief && own.telling && own.most < 0.05 && (besideOthers || t.Schema != schema.Settings) || !isBrief && besideOthers && own.most <= 1) {
				r.makeTimes(own, besideOthers && own.telling)
			}
		}
	}
}

func (r *rewriter) makeTimes(times bareTimes, sure bool) {
	say, was := map[bool]func(string, ...any){true: r.Note, false: r.Warn}[sure], grid.Shown(times.example)
	for _, at := range times.cells {
		seconds, _ := partOfDay(at.Cell())
		at.Row.Cells[at.Column] = sheet.TimeCell(seconds)
	}
	say("numbers such as %s in %s were read as parts of a day: that one is %s; to be sure, format them as times, or put a unit in the heading", was, times.example, grid.Shown(times.example))
}
