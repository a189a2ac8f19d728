package tables

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

const hourWords, minuteWords, secondWords = "h hr hrs hour hours", "m min mins minute minutes", "s sec secs second seconds"

// unitIn gives the seconds in the unit of a heading such as "service time (min)", or 0.
func unitIn(heading string) float64 {
	if m := remark.FindStringSubmatch(heading); m != nil {
		return secondsInLastWord(m[1])
	}
	return 0
}

// secondsInLastWord reads the unit of time in "in minutes", "km/h" or "durations_min", or gives 0.
func secondsInLastWord(text string) float64 {
	words := strings.FieldsFunc(text, func(c rune) bool { return !unicode.IsLetter(c) && c != ':' })
	for units, seconds := range map[string]float64{hourWords + " kmh kph mph": 3600, minuteWords: 60, secondWords: 1} {
		if len(words) > 0 && among(strings.ToLower(words[len(words)-1]), units) {
			return seconds
		}
	}
	return 0
}

// clocks notes what is needed to tell whether hours are a safe unit for a day that states none.
type clocks struct {
	// firstClock is a time whose unit is known, firstBare one whose unit is not, and
	// unlikely a bare one that would be a strange number of hours.
	firstClock, firstBare, unlikely spot
	// dotted is a bare one such as 8.30, which may have been meant as 8:30.
	dotted spot
	// bareCost is a cost of waiting that does not say for how long.
	bareCost     spot
	speedHasUnit bool
}

var (
	typedTime = regexp.MustCompile(`(?i)^(\d{1,4})(?:[:h]([0-5]\d)(?::([0-5]\d))?)?[\s\pZ]*(?:([ap])\.?m\.?)?$`)
	// A zero in front, as in 0800 or 06.30, is a strong sign of a clock. One behind, as in 8.30, is a weak one.
	paddedTime = regexp.MustCompile(`^0\d[.,]?[0-5]\d$`)
	dottedTime = regexp.MustCompile(`^[12]?\d[.,][1-5]0$`)
)

// time reads a time of day or a duration, in the day's unit.
func (r *reader) time(at spot, headingUnit float64, is trait) float64 {
	seconds, onClock := r.clockTime(at)
	if !onClock {
		if text := at.cell().Text; paddedTime.MatchString(text) && strings.Trim(text, "0.,") != "" {
			r.fail(at.String(), "%s may be a time or a number; write %s:%s, or leave out the first zero", quote(text), text[:2], text[len(text)-2:])
		} else if r.dotted.table == nil && is&brief == 0 && dottedTime.MatchString(text) {
			r.dotted = at
		}
		v := r.number(at, 0)
		if headingUnit == 0 {
			if r.firstBare.table == nil && v != 0 {
				r.firstBare = at
			}
			if r.unlikely.table == nil && v-v == 0 && (v > 48 || is&brief != 0 && v >= 5) {
				r.unlikely = at
			}
			return v
		}
		seconds = v * headingUnit
	}
	return seconds / r.dayUnit(at)
}

// dayUnit gives the seconds in the day's unit, for converting a value whose own unit is known.
func (r *reader) dayUnit(at spot) float64 {
	if r.firstClock.table == nil {
		r.firstClock = at
	}
	return cmp.Or(clock.SecondsIn(r.day.TimeUnit), 3600)
}

var notKilometres = regexp.MustCompile(`(?i)\b(mph|(m|mi|miles?|metres?|meters?)\s*(/|per\b|an?\b))`)

// convertSpeed honours the unit in a setting such as "speed (km/h)".
func (r *reader) convertSpeed() {
	at, given := r.setting("speed")
	if !given {
		return
	}
	b, _ := at.binding("speed")
	if r.speedHasUnit = b.unit != 0; !r.speedHasUnit {
		return
	}
	r.day.Travel.Speed = new(r.day.Travel.GetSpeed() * r.dayUnit(at) / b.unit)
	if place := r.day.Dock.Location; place != nil && place.Lat != nil && r.tables[distances] == nil && notKilometres.MatchString(b.heading) {
		r.fail(at.String(), "distances from lat and lng are in km; give the speed in km/h")
	}
}

func (r *reader) clockTime(at spot) (seconds float64, ok bool) {
	cell := at.cell()
	if cell.Kind == sheet.Date {
		r.fail(at.String(), "holds a date; give the time of day alone, with 25:00 for one in the next night")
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
	m := typedTime.FindStringSubmatch(cell.Text)
	var parts [3]int
	for i := 0; m != nil && i < len(parts); i++ {
		parts[i], _ = strconv.Atoi(m[i+1])
	}
	if m == nil || m[4] != "" && (parts[0] < 1 || parts[0] > 12) {
		r.fail(at.String(), "%s is neither a number nor a time such as 08:30", quote(cell.Text))
		return 0, true
	}
	if m[4] != "" {
		if parts[0] %= 12; strings.EqualFold(m[4], "p") {
			parts[0] += 12
		}
	}
	return float64(3600*parts[0] + 60*parts[1] + parts[2]), true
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
		case travel != nil && travel.Speed != nil && !r.speedHasUnit:
			r.Warn("the speed was read as distance an hour; to be sure, %s", advice)
		}
		if r.bareCost.table != nil {
			r.Warn("waiting costs, as in %s, were read as those of an hour; to be sure, %s", r.bareCost, advice)
		}
	}
	if travel := r.day.Travel; travel == nil || travel.Speed == nil && travel.DurationMatrix == nil {
		r.Warn(`the day has clock times but neither a "speed" nor durations, so one unit of distance takes one unit of time`)
	}
}
