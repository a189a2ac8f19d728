package values

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
)

// calendar knows how the day's dates are written, and from which midnight times count.
type calendar struct {
	monthFirst bool
	// Midnight is zero if there are no dates. Undated is the date of a time that has none.
	Midnight, Undated time.Time
}

// Pick takes the reading of a date that the day's tables use.
func (c calendar) Pick(d notation.Date) time.Time {
	if c.monthFirst {
		return d.MonthFirst
	}
	return d.DayFirst
}

type datedCell struct {
	notation.Date
	at grid.Spot
}

// datedCells lists the cells with dates, one for each date in a column.
func (r *Reader) datedCells() (cells []datedCell) {
	for _, t := range r.All() {
		for _, b := range t.Bound {
			if b.Kind != schema.ClockTime && b.Kind != schema.ClockSpan && b.Kind != schema.CalendarDate {
				continue
			}
			seen := map[notation.Date]bool{}
			for _, row := range slices.Concat([]sheet.Row{b.Row}, t.Body) {
				cell := row.At(b.Index)
				if b.Kind == schema.ClockSpan {
					if parts := notation.SplitSpan(cell.Text); parts != nil {
						cell.Text = parts[0]
					}
				}
				d, ok := notation.ParseDate(cell)
				ok = ok && (d.Clock != "" || b.Kind == schema.CalendarDate)
				if r.Full() {
					return cells
				}
				d.Clock = ""
				if ok && !seen[d] {
					seen[d], cells = true, append(cells, datedCell{d, t.At(row, b.Index)})
				}
			}
		}
	}
	return cells
}

// FindDate settles the day's date: the one that is stated, or else the first that any time has.
func (r *Reader) FindDate() {
	cells := r.datedCells()
	r.Midnight, _ = time.Parse(time.DateOnly, r.Day.Date)
	r.Undated = r.Midnight
	if len(cells) == 0 {
		return
	}
	r.findDateOrder(cells)
	cells = slices.DeleteFunc(cells, func(c datedCell) bool { return r.Pick(c.Date).IsZero() })
	if len(cells) == 0 {
		return
	}
	slices.SortStableFunc(cells, func(a, b datedCell) int { return r.Pick(a.Date).Compare(r.Pick(b.Date)) })
	if at, given := r.Setting("date"); given {
		d, _ := notation.ParseDate(at.Cell())
		r.Midnight = r.Pick(d)
	}
	r.Undated = r.Midnight
	if r.Midnight.IsZero() {
		r.Midnight = r.Pick(cells[0].Date)
		firstDelivery := max(0, slices.IndexFunc(cells, func(c datedCell) bool { return c.at.Schema != schema.Origins }))
		r.Undated = r.Pick(cells[firstDelivery].Date)
	}
	r.Day.Date = r.Midnight.Format(time.DateOnly)
	last := cells[len(cells)-1]
	if end := r.Pick(last.Date); end.Sub(r.Midnight) > 24*time.Hour || last.at.BindingAt(last.at.Column).Kind == schema.CalendarDate && end.After(r.Undated) {
		r.Warn("the dates run from %s to %s, in %s, and all were planned as one day", r.Day.Date, end.Format(time.DateOnly), last.at)
	}
	if i := slices.IndexFunc(cells, func(c datedCell) bool { return c.Zone != cells[0].Zone }); i >= 0 {
		r.Warn("%s and %s are in different time zones; each time was read as it is written", cells[0].at, cells[i].at)
	}
}

// findDateOrder goes by the setting, else by a date with one reading, else by which reading keeps the dates together.
func (r *Reader) findDateOrder(cells []datedCell) {
	if at, given := r.Setting("date order"); given {
		text := spell.Fold(r.Text(at))
		r.monthFirst = strings.HasPrefix(text, "m")
		if !r.monthFirst && !strings.HasPrefix(text, "d") {
			r.Fail(at.String(), "is %s; it must be day first or month first", grid.Quote(at.Cell().Text))
		}
		return
	}
	if i := slices.IndexFunc(cells, func(c datedCell) bool { return c.DayFirst.IsZero() || c.MonthFirst.IsZero() }); i >= 0 {
		r.monthFirst = cells[i].DayFirst.IsZero()
		return
	}
	i := slices.IndexFunc(cells, func(c datedCell) bool { return c.DayFirst != c.MonthFirst })
	if i < 0 {
		return
	}
	span := func(c calendar) time.Duration {
		first, last := cmp.Or(r.Midnight, c.Pick(cells[0].Date)), cmp.Or(r.Midnight, c.Pick(cells[0].Date))
		for _, cell := range cells {
			if date := c.Pick(cell.Date); date.Before(first) {
				first = date
			} else if date.After(last) {
				last = date
			}
		}
		return last.Sub(first)
	}
	const week, advice = 7 * 24 * time.Hour, `set "date order" to day first or month first in the settings`
	byDay, byMonth, c := span(calendar{}), span(calendar{monthFirst: true}), cells[i]
	r.monthFirst = byMonth < byDay
	const spelt = "2 January"
	switch settled := !r.Midnight.IsZero() || slices.ContainsFunc(cells, func(c datedCell) bool { return c.DayFirst.Equal(c.MonthFirst) }); {
	case min(byDay, byMonth) > week:
		r.Fail(c.at.String(), "%s may be %s or %s; %s", grid.Shown(c.at), c.DayFirst.Format(spelt), c.MonthFirst.Format(spelt), advice)
	case !settled || byDay == byMonth:
		r.Warn("%s in %s may have its day and month either way round, and was read as %s; to be sure, %s",
			grid.Shown(c.at), c.at, r.Pick(c.Date).Format(spelt), advice)
	}
}

// SinceMidnight gives the seconds from the day's midnight to that of a date.
func (r *Reader) SinceMidnight(d notation.Date, at grid.Spot) float64 {
	switch date := r.Pick(d); {
	case date.IsZero():
		r.Fail(at.String(), "%s has its day and month the other way round from the other dates", grid.Shown(at))
	case date.Before(r.Midnight):
		r.Fail(at.String(), "%s is before the day's date, %s", grid.Shown(at), r.Day.Date)
	default:
		return date.Sub(r.Midnight).Seconds()
	}
	return 0
}
