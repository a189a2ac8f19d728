package values

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/spell"
	"github.com/dockroute/dockroute/solver/format/internal/tables/grid"
	"github.com/dockroute/dockroute/solver/format/internal/tables/notation"
	"github.com/dockroute/dockroute/solver/format/internal/tables/schema"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// clocks notes what is needed to tell whether hours are a safe unit for a day that states none.
type clocks struct {
	// firstClock is a time whose unit is known, firstBare one whose unit is not, and
	// unlikely a bare one that would be a strange number of hours.
	firstClock, firstBare, unlikely grid.Spot
	// dotted is a bare one such as 8.30, which may have been meant as 8:30.
	dotted grid.Spot
	// bareCost is a cost for time that does not say for how long.
	bareCost     grid.Spot
	speedHasUnit bool
}

var (
	hoursAndMinutes = regexp.MustCompile(`(?i)^(\d+) ?h(?:rs?)? ?(\d\d) ?m(?:ins?)?$`)
	// A zero behind, as in 8.30, is a weak sign of a clock.
	dottedTime = regexp.MustCompile(`^[12]?\d[.,][1-5]0$`)
)

// Time reads a time of day or a duration, in the day's unit. A time that was on the clock has a reading.
func (r *Reader) Time(at grid.Spot, b grid.Binding) (float64, ClockReading) {
	whole := at
	at, u := r.ownUnit(at, b)
	days, dated := r.takeDate(&at, b)
	if seconds, onClock := r.clockTime(at); onClock {
		if b.Kind == schema.Duration {
			return r.lasting(at, b, seconds) / r.dayUnit(at), ClockReading{}
		}
		return (days + seconds) / r.dayUnit(at), ClockReading{whole, dated}
	}
	if text := at.Cell().Text; len(text) >= 4 && text[0] == '0' && clock.Padded.MatchString(text) && strings.Trim(text, "0.,") != "" {
		r.Fail(at.String(), "%s may be a time or a number; write %s:%s, or leave out the first zero", grid.Quote(text), text[:2], text[len(text)-2:])
	} else if r.dotted.Table == nil && b.Is&schema.Brief == 0 && dottedTime.MatchString(text) {
		r.dotted = at
	}
	v := r.Number(at, schema.Plain)
	if u.Top.Of != 0 {
		return (days + v*u.Top.Size) / r.dayUnit(at), ClockReading{}
	}
	if r.firstBare.Table == nil && v != 0 {
		r.firstBare = at
	}
	if r.unlikely.Table == nil && v-v == 0 && (v > 48 || b.Is&schema.Brief != 0 && v >= 5) {
		r.unlikely = at
	}
	if days != 0 {
		v += days / r.dayUnit(at)
	}
	return v, ClockReading{}
}

// takeDate takes the date off a time of day, and gives the seconds from the day's midnight to that of the time.
func (r *Reader) takeDate(at *grid.Spot, b grid.Binding) (seconds float64, dated bool) {
	if b.Kind == schema.Duration {
		return 0, false
	}
	if d, ok := notation.ParseDate(at.Cell()); ok && d.Clock != "" {
		seconds, *at = r.SinceMidnight(d, *at), at.Showing(d.Clock)
		return seconds, true
	}
	if date := at.Find(at.Row, "delivery date"); date.Cell().Text != "" {
		if d, ok := notation.ParseDate(date.Cell()); ok {
			return r.SinceMidnight(d, date), false
		}
	}
	return r.Undated.Sub(r.Midnight).Seconds(), false
}

// lasting weighs a duration such as 7:30 against the unit of its heading.
func (r *Reader) lasting(at grid.Spot, b grid.Binding, seconds float64) float64 {
	text, u := at.Cell().Text, b.Unit.Top
	if strings.HasSuffix(spell.Fold(b.Heading), "mmss") && !strings.HasSuffix(spell.Fold(b.Heading), "hmmss") && strings.Count(text, ":") == 1 {
		return seconds / 60
	}
	if u.Of != 0 && u.Size < schema.SecondsInHour && seconds >= schema.SecondsInHour && !strings.ContainsAny(text, "hH") {
		r.Fail(at.String(), "%s may be hours and minutes, or minutes and seconds; as the heading says %s, write a plain number of them", grid.Shown(at), u.Name)
	}
	return seconds
}

// dayUnit gives the seconds in the day's unit, for converting a value whose own unit is known.
func (r *Reader) dayUnit(at grid.Spot) float64 {
	if r.firstClock.Table == nil {
		r.firstClock = at
	}
	return cmp.Or(clock.SecondsIn(r.Day.TimeUnit), 3600)
}

func (r *Reader) clockTime(at grid.Spot) (seconds float64, ok bool) {
	cell := at.Cell()
	if mark, simple := notation.SimpleNumber(cell.Text); simple && mark >= 0 && (cell.Kind == sheet.Text || cell.Kind == sheet.Number) {
		return 0, false
	}
	if _, dated := notation.ParseDate(cell); cell.Kind == sheet.Date || dated && strings.Trim(cell.Text, "0123456789") != "" {
		r.Fail(at.String(), "holds a date where a time belongs; give a time of day, with or without its date, or a length of time")
		return 0, true
	}
	if cell.Kind == sheet.Time {
		seconds, _ = strconv.ParseFloat(cell.Text, 64)
		if seconds > 1000*86400 {
			r.Fail(at.String(), "holds a date that is shown as a time; give the time of day alone")
		}
		return seconds, true
	}
	if !strings.ContainsAny(cell.Text, ":hHmM") || cell.Kind != sheet.Text {
		return 0, false
	}
	whole, ok := clock.Seconds(hoursAndMinutes.ReplaceAllString(cell.Text, "$1:$2"))
	if !ok {
		r.Fail(at.String(), "%s is neither a number nor a time such as 08:30", grid.Quote(cell.Text))
	}
	return float64(whole), true
}

// settleTimeUnit has a day with clock times and no stated unit count in hours, unless its bare numbers speak against it.
func (r *Reader) settleTimeUnit() {
	if at := r.dotted; at.Table != nil {
		r.Warn("%s in %s was read as a decimal number; if it is a time, write it with a colon", grid.Quote(at.Cell().Text), at)
	}
	if at := r.unlikely; at.Table != nil && r.Day.TimeUnit == pb.TimeUnit_TIME_UNIT_HOURS {
		r.Warn(`%s in %s was read as hours, which is the "time unit"`, grid.Quote(at.Cell().Text), at)
	}
	if r.firstClock.Table == nil {
		return
	}
	const advice = `set "time unit" to hours, minutes or seconds in the settings`
	if r.Day.TimeUnit == pb.TimeUnit_TIME_UNIT_UNSPECIFIED {
		r.Day.TimeUnit = pb.TimeUnit_TIME_UNIT_HOURS
		switch travel := r.Day.Travel; {
		case r.unlikely.Table != nil:
			r.Fail(r.unlikely.String(), "%s has no unit, while %s is on a clock; %s", grid.Quote(r.unlikely.Cell().Text), r.firstClock, advice)
		case r.firstBare.Table != nil:
			r.Warn("times without a unit, as in %s, were read as hours; to be sure, %s", r.firstBare, advice)
		case travel != nil && !travel.Roads && travel.Speed != nil && !r.speedHasUnit:
			r.Warn("the speed was read as distance an hour; to be sure, %s", advice)
		}
		if r.bareCost.Table != nil {
			r.Warn("costs for time, as in %s, were read as those of an hour; to be sure, %s", r.bareCost, advice)
		}
	}
	if travel := r.Day.Travel; travel == nil || !travel.Roads && travel.Speed == nil && travel.DurationMatrix == nil {
		r.Warn(`the day has clock times but neither a "speed" nor durations, so one unit of distance takes one unit of time, unless a router is asked`)
	}
}

// ClockReading is where a time on the clock came from, and whether it had a date. It is zero for a plain number.
type ClockReading struct {
	At    grid.Spot
	Dated bool
}
