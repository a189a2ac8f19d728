package tables

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// clocks notes what is needed to tell whether hours are a safe unit for a day that states none.
type clocks struct {
	// firstClock is a time whose unit is known, firstBare one whose unit is not, and
	// unlikely a bare one that would be a strange number of hours.
	firstClock, firstBare, unlikely spot
	// dotted is a bare one such as 8.30, which may have been meant as 8:30.
	dotted spot
	// bareCost is a cost for time that does not say for how long.
	bareCost     spot
	speedHasUnit bool
}

var (
	hoursAndMinutes = regexp.MustCompile(`(?i)^(\d+) ?h(?:rs?)? ?(\d\d) ?m(?:ins?)?$`)
	// A zero behind, as in 8.30, is a weak sign of a clock.
	dottedTime = regexp.MustCompile(`^[12]?\d[.,][1-5]0$`)
)

// time reads a time of day or a duration, in the day's unit. A time that was on the clock has a reading.
func (r *reader) time(at spot, b binding) (float64, clockReading) {
	whole := at
	at, u := r.ownUnit(at, b)
	days, dated := r.takeDate(&at, b)
	if seconds, onClock := r.clockTime(at); onClock {
		if b.kind == duration {
			return r.lasting(at, b, seconds) / r.dayUnit(at), clockReading{}
		}
		return (days + seconds) / r.dayUnit(at), clockReading{whole, dated}
	}
	if text := at.cell().Text; len(text) >= 4 && text[0] == '0' && clock.Padded.MatchString(text) && strings.Trim(text, "0.,") != "" {
		r.fail(at.String(), "%s may be a time or a number; write %s:%s, or leave out the first zero", quote(text), text[:2], text[len(text)-2:])
	} else if r.dotted.table == nil && b.is&brief == 0 && dottedTime.MatchString(text) {
		r.dotted = at
	}
	v := r.number(at, plain)
	if u.top.of != 0 {
		return (days + v*u.top.size) / r.dayUnit(at), clockReading{}
	}
	if r.firstBare.table == nil && v != 0 {
		r.firstBare = at
	}
	if r.unlikely.table == nil && v-v == 0 && (v > 48 || b.is&brief != 0 && v >= 5) {
		r.unlikely = at
	}
	if days != 0 {
		v += days / r.dayUnit(at)
	}
	return v, clockReading{}
}

// takeDate takes the date off a time of day, and gives the seconds from the day's midnight to that of the time.
func (r *reader) takeDate(at *spot, b binding) (seconds float64, dated bool) {
	if b.kind == duration {
		return 0, false
	}
	if d, ok := parseDate(at.cell()); ok && d.clock != "" {
		seconds, *at = r.sinceMidnight(d, *at), at.showing(d.clock)
		return seconds, true
	}
	if date := at.find(at.row, "delivery date"); date.cell().Text != "" {
		if d, ok := parseDate(date.cell()); ok {
			return r.sinceMidnight(d, date), false
		}
	}
	return r.undated.Sub(r.midnight).Seconds(), false
}

// lasting weighs a duration such as 7:30 against the unit of its heading.
func (r *reader) lasting(at spot, b binding, seconds float64) float64 {
	text, u := at.cell().Text, b.unit.top
	if strings.HasSuffix(fold(b.heading), "mmss") && !strings.HasSuffix(fold(b.heading), "hmmss") && strings.Count(text, ":") == 1 {
		return seconds / 60
	}
	if u.of != 0 && u.size < secondsInHour && seconds >= secondsInHour && !strings.ContainsAny(text, "hH") {
		r.fail(at.String(), "%s may be hours and minutes, or minutes and seconds; as the heading says %s, write a plain number of them", shown(at), u.name)
	}
	return seconds
}

// dayUnit gives the seconds in the day's unit, for converting a value whose own unit is known.
func (r *reader) dayUnit(at spot) float64 {
	if r.firstClock.table == nil {
		r.firstClock = at
	}
	return cmp.Or(clock.SecondsIn(r.day.TimeUnit), 3600)
}

func (r *reader) clockTime(at spot) (seconds float64, ok bool) {
	cell := at.cell()
	if mark, simple := simpleNumber(cell.Text); simple && mark >= 0 && (cell.Kind == sheet.Text || cell.Kind == sheet.Number) {
		return 0, false
	}
	if _, dated := parseDate(cell); cell.Kind == sheet.Date || dated && strings.Trim(cell.Text, "0123456789") != "" {
		r.fail(at.String(), "holds a date where a time belongs; give a time of day, with or without its date, or a length of time")
		return 0, true
	}
	if cell.Kind == sheet.Time {
		seconds, _ = strconv.ParseFloat(cell.Text, 64)
		if seconds > 1000*86400 {
			r.fail(at.String(), "holds a date that is shown as a time; give the time of day alone")
		}
		return seconds, true
	}
	if !strings.ContainsAny(cell.Text, ":hHmM") || cell.Kind != sheet.Text {
		return 0, false
	}
	whole, ok := clock.Seconds(hoursAndMinutes.ReplaceAllString(cell.Text, "$1:$2"))
	if !ok {
		r.fail(at.String(), "%s is neither a number nor a time such as 08:30", quote(cell.Text))
	}
	return float64(whole), true
}

// settleTimeUnit has a day with clock times and no stated unit count in hours, unless its bare numbers speak against it.
func (r *reader) settleTimeUnit() {
	if at := r.dotted; at.table != nil {
		r.Warn("%s in %s was read as a decimal number; if it is a time, write it with a colon", quote(at.cell().Text), at)
	}
	if at := r.unlikely; at.table != nil && r.day.TimeUnit == pb.TimeUnit_TIME_UNIT_HOURS {
		r.Warn(`%s in %s was read as hours, which is the "time unit"`, quote(at.cell().Text), at)
	}
	if r.firstClock.table == nil {
		return
	}
	const advice = `set "time unit" to hours, minutes or seconds in the settings`
	if r.day.TimeUnit == pb.TimeUnit_TIME_UNIT_UNSPECIFIED {
		r.day.TimeUnit = pb.TimeUnit_TIME_UNIT_HOURS
		switch travel := r.day.Travel; {
		case r.unlikely.table != nil:
			r.fail(r.unlikely.String(), "%s has no unit, while %s is on a clock; %s", quote(r.unlikely.cell().Text), r.firstClock, advice)
		case r.firstBare.table != nil:
			r.Warn("times without a unit, as in %s, were read as hours; to be sure, %s", r.firstBare, advice)
		case travel != nil && !travel.Roads && travel.Speed != nil && !r.speedHasUnit:
			r.Warn("the speed was read as distance an hour; to be sure, %s", advice)
		}
		if r.bareCost.table != nil {
			r.Warn("costs for time, as in %s, were read as those of an hour; to be sure, %s", r.bareCost, advice)
		}
	}
	if travel := r.day.Travel; travel == nil || !travel.Roads && travel.Speed == nil && travel.DurationMatrix == nil {
		r.Warn(`the day has clock times but neither a "speed" nor durations, so one unit of distance takes one unit of time, unless a router is asked`)
	}
}
