package clock

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

var (
	// Typed matches a time as people write it, and a bare hour.
	Typed = regexp.MustCompile(`(?i)^(\d{1,4})(?:[:h]([0-5]\d)(?::([0-5]\d))?)?[\s\pZ]*(?:([ap])\.?m\.?|Uhr)?$`)
	// Padded matches a number with a zero in front, as 0800 or 06.30, which is a strong sign of a clock.
	Padded = regexp.MustCompile(`^0\d[.,]?[0-5]\d$`)
	// dotted and runTogether match numbers that are also ways to write a time: 7.30 and 730.
	dotted      = regexp.MustCompile(`^([01]?\d|2[0-3])[.,][0-5]\d$`)
	runTogether = regexp.MustCompile(`^(1?\d|2[0-3])[0-5]\d$`)
)

// Seconds reads a time such as 08:30, 8h30 or 8:30 pm. A bare number is none.
func Seconds(text string) (seconds int, ok bool) {
	if !strings.ContainsAny(text, ":hHmM") {
		return 0, false
	}
	m := Typed.FindStringSubmatch(text)
	var parts [3]int
	for i := 0; m != nil && i < len(parts); i++ {
		parts[i], _ = strconv.Atoi(m[i+1])
	}
	if m == nil || m[4] != "" && (parts[0] < 1 || parts[0] > 12) {
		return 0, false
	}
	if m[4] != "" {
		if parts[0] %= 12; strings.EqualFold(m[4], "p") {
			parts[0] += 12
		}
	}
	return 3600*parts[0] + 60*parts[1] + parts[2], true
}

// Read gives a time of a day, in its unit, from a clock reading or a number of that unit. Where the dock is
// open past midnight, a reading in those hours is of the next morning. An error reads on from the text.
func Read(day *pb.Instance, text string) (float64, error) {
	const hour = 3600
	unit, hours := float64(Of(day)), day.GetDock().GetTimeWindow()
	if seconds, ok := Seconds(text); ok {
		if unit == 0 {
			return 0, errors.New("is on the clock, but the day has no time unit; give a number, or give the day one")
		}
		v, next := float64(seconds)/unit, float64(seconds+24*3600)/unit
		if v < hours.GetEarliest() && next <= hours.GetLatest() && !math.IsInf(hours.GetLatest(), 1) {
			return next, nil
		}
		return v, nil
	}
	v, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case err != nil || !(v >= 0) || math.IsInf(v, 1):
		return 0, errors.New("is neither a time such as 07:30 nor a number from 0 up")
	case unit != 0 && v != 0 && Padded.MatchString(text):
		return 0, errors.New("may be a time or a number; write it with a colon, or leave out the first zero")
	case unit != 0 && dotted.MatchString(text) && (unit != hour || v != math.Trunc(v)), unit == hour && runTogether.MatchString(text):
		return 0, errors.New("may be a time or a number; write the time with a colon, as in 07:30")
	}
	return v, nil
}
