package tables

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// typedDate is a date, and the time of day after it, if any.
type typedDate struct {
	// dayFirst and monthFirst are its two readings. One that is in no calendar is zero.
	dayFirst, monthFirst time.Time
	clock, zone          string
}

var (
	weekday     = regexp.MustCompile(`(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+`)
	afterDate   = `(?:(?:T|,?\s+(?:at\s+)?)(\d{1,2}[:h.]\d\d(?::\d\d)?|\d{1,2})(?:\.\d+)?(?:\s*Uhr)?(\s*[ap]\.?m\.?)?\s*(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?)?$`
	yearFirst   = regexp.MustCompile(`(?i)^(\d{4})[-/.](\d\d?)[-/.](\d\d?)` + afterDate)
	compactDate = regexp.MustCompile(`(?i)^(20\d\d)(\d\d)(\d\d)` + afterDate)
	yearLast    = regexp.MustCompile(`(?i)^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)` + afterDate)
	dayAndName  = regexp.MustCompile(`(?i)^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)` + afterDate)
	nameAndDay  = regexp.MustCompile(`(?i)^([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})` + afterDate)
)

// parseDate reads a date as a workbook holds it, or as people and exports write it.
func parseDate(cell sheet.Cell) (d typedDate, ok bool) {
	if cell.Kind == sheet.Date {
		day, seconds, timed := cell.Date()
		if timed {
			d.clock = clock.Format(int(seconds + 0.5))
		}
		d.dayFirst, d.monthFirst = day, day
		return d, day.Year() >= 1950 // else it is a time that is shown as a date
	}
	if len(cell.Text) < 6 || len(cell.Text) > 60 || cell.Kind != sheet.Text && cell.Kind != sheet.Number {
		return d, false
	}
	if mark, simple := simpleNumber(cell.Text); simple && (mark >= 0 || len(cell.Text) != len("20260324")) {
		return d, false
	}
	text := weekday.ReplaceAllString(strings.Join(strings.Fields(cell.Text), " "), "")
	for _, form := range []struct {
		*regexp.Regexp
		year, month, day int
	}{{yearFirst, 1, 2, 3}, {compactDate, 1, 2, 3}, {yearLast, 3, 2, 1}, {dayAndName, 3, 2, 1}, {nameAndDay, 3, 1, 2}} {
		m := form.FindStringSubmatch(text)
		if m == nil {
			continue
		}
		d.dayFirst = dateOf(m[form.year], m[form.month], m[form.day])
		if d.monthFirst = d.dayFirst; form.Regexp == yearLast && (text[len(m[1])] != '.' || d.dayFirst.IsZero()) { // with dots, the day is first
			d.monthFirst = dateOf(m[form.year], m[form.day], m[form.month])
		}
		d.clock, d.zone = strings.Replace(m[4], ".", ":", 1)+m[5], m[6]
		return d, !d.dayFirst.IsZero() || !d.monthFirst.IsZero()
	}
	return d, false
}

func dateOf(year, month, day string) time.Time {
	y, m := atoi(year), atoi(month)
	if len(year) == 2 {
		y += 2000
	}
	for i := time.January; m == 0 && i <= time.December; i++ {
		if len(month) >= 3 && strings.HasPrefix(strings.ToLower(i.String()), strings.ToLower(month)) {
			m = int(i)
		}
	}
	date := time.Date(y, time.Month(m), atoi(day), 0, 0, 0, 0, time.UTC)
	if int(date.Month()) != m || date.Day() != atoi(day) {
		return time.Time{}
	}
	return date
}

// calendar knows how the day's dates are written, and from which midnight times count.
type calendar struct {
	monthFirst bool
	// midnight is zero if there are no dates. undated is the date of a time that has none.
	midnight, undated time.Time
}

func (c calendar) pick(d typedDate) time.Time {
	if c.monthFirst {
		return d.monthFirst
	}
	return d.dayFirst
}

type datedCell struct {
	typedDate
	at spot
}

// datedCells lists the cells with dates, one for each date in a column.
func (r *reader) datedCells() (cells []datedCell) {
	for _, t := range r.allTables() {
		for _, b := range t.bound {
			if b.kind != clockTime && b.kind != clockSpan && b.kind != calendarDate {
				continue
			}
			seen := map[typedDate]bool{}
			for _, row := range slices.Concat([]sheet.Row{b.row}, t.body) {
				cell := row.At(b.index)
				if parts := splitSpan(cell.Text); b.kind == clockSpan && parts != nil {
					cell.Text = parts[0]
				}
				d, ok := parseDate(cell)
				if ok = ok && (d.clock != "" || b.kind == calendarDate); r.Full() {
					return cells
				}
				if d.clock = ""; ok && !seen[d] {
					seen[d], cells = true, append(cells, datedCell{d, t.at(row, b.index)})
				}
			}
		}
	}
	return cells
}

// findDate settles the day's date: the one that is stated, or else the first that any time has.
func (r *reader) findDate() {
	cells := r.datedCells()
	r.midnight, _ = time.Parse(time.DateOnly, r.day.Date)
	if r.undated = r.midnight; len(cells) == 0 {
		return
	}
	r.findDateOrder(cells)
	cells = slices.DeleteFunc(cells, func(c datedCell) bool { return r.pick(c.typedDate).IsZero() })
	if len(cells) == 0 {
		return
	}
	slices.SortStableFunc(cells, func(a, b datedCell) int { return r.pick(a.typedDate).Compare(r.pick(b.typedDate)) })
	if at, given := r.setting("date"); given {
		d, _ := parseDate(at.cell())
		r.midnight = r.pick(d)
	}
	if r.undated = r.midnight; r.midnight.IsZero() {
		r.midnight = r.pick(cells[0].typedDate)
		firstDelivery := max(0, slices.IndexFunc(cells, func(c datedCell) bool { return c.at.schema != origins }))
		r.undated = r.pick(cells[firstDelivery].typedDate)
	}
	r.day.Date = r.midnight.Format(time.DateOnly)
	last := cells[len(cells)-1]
	if end := r.pick(last.typedDate); end.Sub(r.midnight) > 24*time.Hour || last.at.bindingAt(last.at.column).kind == calendarDate && end.After(r.undated) {
		r.Warn("the dates run from %s to %s, in %s, and all were planned as one day", r.day.Date, end.Format(time.DateOnly), last.at)
	}
	if i := slices.IndexFunc(cells, func(c datedCell) bool { return c.zone != cells[0].zone }); i >= 0 {
		r.Warn("%s and %s are in different time zones; each time was read as it is written", cells[0].at, cells[i].at)
	}
}

// findDateOrder goes by the setting, else by a date with one reading, else by which reading keeps the dates together.
func (r *reader) findDateOrder(cells []datedCell) {
	if at, given := r.setting("date order"); given {
		text := fold(r.text(at))
		if r.monthFirst = strings.HasPrefix(text, "m"); !r.monthFirst && !strings.HasPrefix(text, "d") {
			r.fail(at.String(), "is %s; it must be day first or month first", quote(at.cell().Text))
		}
		return
	}
	if i := slices.IndexFunc(cells, func(c datedCell) bool { return c.dayFirst.IsZero() || c.monthFirst.IsZero() }); i >= 0 {
		r.monthFirst = cells[i].dayFirst.IsZero()
		return
	}
	i := slices.IndexFunc(cells, func(c datedCell) bool { return c.dayFirst != c.monthFirst })
	if i < 0 {
		return
	}
	span := func(c calendar) time.Duration {
		first, last := cmp.Or(r.midnight, c.pick(cells[0].typedDate)), cmp.Or(r.midnight, c.pick(cells[0].typedDate))
		for _, cell := range cells {
			if date := c.pick(cell.typedDate); date.Before(first) {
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
	switch settled := !r.midnight.IsZero() || slices.ContainsFunc(cells, func(c datedCell) bool { return c.dayFirst.Equal(c.monthFirst) }); {
	case min(byDay, byMonth) > week:
		r.fail(c.at.String(), "%s may be %s or %s; %s", shown(c.at), c.dayFirst.Format(spelt), c.monthFirst.Format(spelt), advice)
	case !settled || byDay == byMonth:
		r.Warn("%s in %s may have its day and month either way round, and was read as %s; to be sure, %s",
			shown(c.at), c.at, r.pick(c.typedDate).Format(spelt), advice)
	}
}

// sinceMidnight gives the seconds from the day's midnight to that of a date.
func (r *reader) sinceMidnight(d typedDate, at spot) float64 {
	switch date := r.pick(d); {
	case date.IsZero():
		r.fail(at.String(), "%s has its day and month the other way round from the other dates", shown(at))
	case date.Before(r.midnight):
		r.fail(at.String(), "%s is before the day's date, %s", shown(at), r.day.Date)
	default:
		return date.Sub(r.midnight).Seconds()
	}
	return 0
}

// shown quotes a cell as a spreadsheet would show it.
func shown(at spot) string {
	if cell := at.cell(); cell.Kind == sheet.Time {
		seconds, _ := strconv.ParseFloat(cell.Text, 64)
		return clock.Format(int(seconds))
	}
	return quote(at.cell().Text)
}
