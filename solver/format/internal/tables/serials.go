package tables

import (
	"math"
	"strconv"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// A spreadsheet counts days, and shows that count where a date or time has lost its format.

// These are the counts of 1 January 2010 and 2060.
const firstSerial, lastSerial = 40179, 58441

func bareNumber(cell sheet.Cell) (v float64, ok bool) {
	v, err := strconv.ParseFloat(strings.Replace(cell.Text, ",", ".", 1), 64)
	return v, err == nil && (cell.Kind == sheet.Text || cell.Kind == sheet.Number)
}

func isSerial(cell sheet.Cell) bool {
	v, ok := bareNumber(cell)
	return ok && firstSerial <= v && v < lastSerial
}

// readSerials turns such counts into dates, where they can be nothing else.
func (r *reader) readSerials() {
	for _, t := range r.allTables() {
		var dates, times []spot
		for _, b := range t.bound {
			// Under a column's own name, as we write it, a bare time is always in the day's unit.
			isTime := b.kind == clockTime && b.unit.top.of == 0 && (t.orders != nil || fold(b.heading) != fold(b.name))
			if !isTime && b.kind != calendarDate {
				continue
			}
			for at := range t.cellsOf(b) {
				if _, bare := bareNumber(at.cell()); bare && isTime {
					times = append(times, at)
				} else if isSerial(at.cell()) {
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
func (r *reader) areSerials(times []spot) bool {
	least, most, fraction := math.Inf(1), 0.0, false
	for _, at := range times {
		v, _ := bareNumber(at.cell())
		least, most, fraction = min(least, v), max(most, v), fraction || v != math.Trunc(v)
	}
	unit, _ := r.setting("time unit")
	if !fraction || r.day.TimeUnit == pb.TimeUnit_TIME_UNIT_SECONDS || among(fold(unit.cell().Text), secondWords) {
		return false
	}
	return firstSerial <= least && most < lastSerial && most-least <= 7
}

func (r *reader) makeDates(cells []spot, timed bool) {
	for i, at := range cells {
		days, _ := bareNumber(at.cell())
		date := sheet.SerialDate(days, timed)
		if i == 0 {
			r.Note("numbers such as %s in %s were read as a spreadsheet's dates: that one is %s", shown(at), at, date.Text)
		}
		at.row.Cells[at.column] = date
	}
}
