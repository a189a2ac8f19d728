package sheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	secondsInDay = 86400
	// longestTime is in days. More than that is a date, even where its format shows only the time.
	longestTime = 1000
	// lastSerial follows the year 9999, where a spreadsheet's calendar ends.
	lastSerial = 2958466
	// timedLayout is the text of a Date that has a time of day.
	timedLayout = "2006-01-02 15:04:05.999"
)

// Date takes a cell of that kind apart: the midnight in UTC of the day that it shows, and the seconds
// since. timed is false for a date alone, and true for one with a time of day, even if that is 00:00.
func (c Cell) Date() (day time.Time, seconds float64, timed bool) {
	date, clock, timed := strings.Cut(c.Text, " ")
	day, _ = time.Parse(time.DateOnly, date)
	if at, err := time.Parse(timedLayout, date+" "+clock); err == nil {
		seconds = at.Sub(day).Seconds()
	}
	return day, seconds, timed
}

func dateCell(day time.Time, seconds float64, showsTime bool) Cell {
	at := day.Add(time.Duration(seconds * float64(time.Second)).Round(time.Millisecond))
	if showsTime || !at.Equal(at.Truncate(24*time.Hour)) {
		return Cell{at.Format(timedLayout), Date}
	}
	return Cell{at.Format(time.DateOnly), Date}
}

// secondsCell rounds to the millisecond, as a fraction of a day is never quite the time that was typed.
func secondsCell(seconds float64) Cell {
	cell := NumberCell(math.Round(seconds*1e3) / 1e3)
	if cell.Kind == Number {
		cell.Kind = Time
	}
	return cell
}

// firstDay is the day whose number is 0. The 1900 system counts a 29 February 1900 that never was.
func (w *workbook) firstDay(beforeMarch1900 bool) time.Time {
	switch {
	case w.from1904:
		return time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	case beforeMarch1900:
		return time.Date(1899, 12, 31, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
}

// serialCell reads a number of days whose format shows a date or a time.
func (w *workbook) serialCell(days float64, st style) Cell {
	if !st.date && days <= longestTime {
		return secondsCell(days * secondsInDay)
	}
	if !(0 <= days && days < lastSerial) {
		return Cell{"a date that is in no calendar", Broken}
	}
	whole, part := math.Modf(days)
	return dateCell(w.firstDay(whole < 60).AddDate(0, 0, int(whole)), part*secondsInDay, st.time)
}

var (
	// A zone is dropped: a spreadsheet has none, and shows the time as it is written.
	isoMoment   = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)?(?:[T ]?(\d{2,4}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?(?:Z|[+-]\d\d:?\d\d)?$`)
	isoDuration = regexp.MustCompile(`^P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$`)
)

// isoCell reads a date, time or duration as a strict workbook holds it, in ISO 8601.
func (w *workbook) isoCell(text string, st style) Cell {
	if m := isoDuration.FindStringSubmatch(text); m != nil {
		return secondsCell(inSeconds(m[1:], secondsInDay, 3600, 60, 1))
	}
	m := isoMoment.FindStringSubmatch(text)
	if m == nil || m[1]+m[2] == "" {
		return Cell{Text: text}
	}
	seconds := inSeconds(m[2:], 3600, 60, 1)
	if m[1] == "" {
		return secondsCell(seconds)
	}
	day, err := time.Parse(time.DateOnly, m[1])
	if err != nil {
		return Cell{Text: text}
	}
	// Some programs write a time alone as one on the calendar's first days.
	first := w.firstDay(!w.from1899 && day.Before(time.Date(1900, 3, 1, 0, 0, 0, 0, time.UTC)))
	if days := max(0, day.Sub(first).Hours()/24); !st.date && days <= longestTime && day.Year() >= 1899 {
		return secondsCell(days*secondsInDay + seconds)
	}
	return dateCell(day, seconds, st.time || !st.date && m[2] != "")
}

func inSeconds(parts []string, units ...float64) (seconds float64) {
	for i, unit := range units {
		v, _ := strconv.ParseFloat(parts[i], 64) // a part that is left out is 0
		seconds += v * unit
	}
	return seconds
}

// SerialDate reads a count of days that has no format, to the minute, in the usual calendar of 1900.
func SerialDate(days float64, timed bool) Cell {
	return dateCell(new(workbook).firstDay(false), 60*math.Round(days*secondsInDay/60), timed)
}
