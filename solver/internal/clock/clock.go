// Package clock writes a day's times as 08:30, and the other figures of its messages.
package clock

import (
	"fmt"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Day is the seconds in a day's unit of time, or 0 if it states none.
type Day float64

// Of gives the clock of a day.
func Of(day *pb.Instance) Day { return Day(SecondsIn(day.GetTimeUnit())) }

// Minute rounds a time to the minute, in seconds, if it can go on a clock.
func (c Day) Minute(v float64) (seconds int, ok bool) {
	v *= float64(c)
	return 60 * int(math.Round(v/60)), c != 0 && v >= 0 && v < 1000*3600
}

// Text writes a time on the clock, or else as a number in the given way.
func (c Day) Text(v float64, otherwise func(float64) string) string {
	if seconds, ok := c.Minute(v); ok {
		return Format(seconds)
	}
	return otherwise(v)
}

// SecondsIn gives the length of a unit of time, or 0 if it is not stated.
func SecondsIn(unit pb.TimeUnit) float64 {
	switch unit {
	case pb.TimeUnit_TIME_UNIT_HOURS:
		return 3600
	case pb.TimeUnit_TIME_UNIT_MINUTES:
		return 60
	case pb.TimeUnit_TIME_UNIT_SECONDS:
		return 1
	}
	return 0
}

// Format writes seconds as 08:30, or as 08:30:15.
func Format(seconds int) string {
	text := fmt.Sprintf("%02d:%02d", seconds/3600, seconds/60%60)
	if seconds%60 != 0 {
		text += fmt.Sprintf(":%02d", seconds%60)
	}
	return text
}
