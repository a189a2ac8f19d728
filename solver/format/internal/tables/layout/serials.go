package layout

import (
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// readSerials turns such counts into dates, where they can be nothing else.
func (r *rewriter) readSerials() {
	for _, t := range r.All() {
		var dates, times []grid.Spot
		for _, b := range t.Bound {
			// Under a column's own name, as we write it, a bare time is always in the day's unit.
			isTime := b.Kind == schema.ClockTime && b.Unit.Top.Of == 0 && (t.Orders != nil || spell.Fold(b.Heading) != spell.Fold(b.Name))
			if !isTime && b.Kind != schema.CalendarDate {
				continue
			}
			for at := range t.CellsOf(b) {
				if _, bare := notation.BareNumber(at.Cell()); bare && isTime {
					times = append(times, at)
				} else if notation.IsSerial(at.Cell()) {
					dates = append(dates, at)
				}
			}
		}
		r.makeDates(dates, false)
		if r.areSerials(times) {
			r.makeDates(times, true)
		}
	}
}

// areSerials asks for counts of days within one week, with a fraction among them.
func (r *rewriter) areSerials(times []grid.Spot) bool {
	least, most, fraction := math.Inf(1), 0.0, false
	for _, at := range times {
		v, _ := notation.BareNumber(at.Cell())
		least, most, fraction = min(least, v), max(most, v), fraction || v != math.Trunc(v)
	}
	unit, _ := r.Setting("time unit")
	if !fraction || r.Day.TimeUnit == pb.TimeUnit_TIME_UNIT_SECONDS || spell.Among(spell.Fold(unit.Cell().Text), schema.SecondWords) {
		return false
	}
	return notation.FirstSerial <= least && most < notation.LastSerial && most-least <= 7
}

func (r *rewriter) makeDates(cells []grid.Spot, timed bool) {
	for i, at := range cells {
		days, _ := notation.BareNumber(at.Cell())
		date := sheet.SerialDate(days, timed)
		if i == 0 {
			r.Note("numbers such as %s in %s were read as a spreadsheet's dates: that one is %s", grid.Shown(at), at, date.Text)
		}
		at.Row.Cells[at.Column] = date
	}
}
