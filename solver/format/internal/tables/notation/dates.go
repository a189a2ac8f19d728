package notation

import (
	"regexp"
	"strings"
	"time"

	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// Date is a date, and the time of day after it, if any.
type Date struct {
	// DayFirst and MonthFirst are its two readings. One that is in no calendar is zero.
	DayFirst, MonthFirst time.Time
	Clock, Zone          string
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

// ParseDate reads a date as a workbook holds it, or as people and exports write it.
func ParseDate(cell sheet.Cell) (d Date, ok bool) {
	if cell.Kind == sheet.Date {
		day, seconds, timed := cell.Date()
		if timed {
			d.Clock = clock.Format(int(seconds + 0.5))
		}
		d.DayFirst, d.MonthFirst = day, day
		return d, day.Year() >= 1950 // else it is a time that is shown as a date
	}
	if len(cell.Text) < 6 || len(cell.Text) > 60 || cell.Kind != sheet.Text && cell.Kind != sheet.Number {
		return d, false
	}
	if mark, simple := SimpleNumber(cell.Text); simple && (mark >= 0 || len(cell.Text) != len("20260324")) {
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
		d.DayFirst = dateOf(m[form.year], m[form.month], m[form.day])
		d.MonthFirst = d.DayFirst
		if form.Regexp == yearLast && (text[len(m[1])] != '.' || d.DayFirst.IsZero()) { // with dots, the day is first
			d.MonthFirst = dateOf(m[form.year], m[form.day], m[form.month])
		}
		d.Clock, d.Zone = strings.Replace(m[4], ".", ":", 1)+m[5], m[6]
		return d, !d.DayFirst.IsZero() || !d.MonthFirst.IsZero()
	}
	return d, false
}

func dateOf(year, month, day string) time.Time {
	y, m := Atoi(year), Atoi(month)
	if len(year) == 2 {
		y += 2000
	}
	for i := time.January; m == 0 && i <= time.December; i++ {
		if len(month) >= 3 && strings.HasPrefix(strings.ToLower(i.String()), strings.ToLower(month)) {
			m = int(i)
		}
	}
	date := time.Date(y, time.Month(m), Atoi(day), 0, 0, 0, 0, time.UTC)
	if int(date.Month()) != m || date.Day() != Atoi(day) {
		return time.Time{}
	}
	return date
}

// A spreadsheet counts days, and shows that count where a date or time has lost its format.

// These are the counts of 1 January 2010 and 2060.
const FirstSerial, LastSerial = 40179, 58441

// IsSerial is true of a number that may be a date which has lost its format.
func IsSerial(cell sheet.Cell) bool {
	v, ok := BareNumber(cell)
	return ok && FirstSerial <= v && v < LastSerial
}
