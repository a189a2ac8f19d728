package format

import (
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/tables"
)

// dayClock is the seconds in a day's unit of time, or 0 if it states none.
type dayClock float64

func clockOf(day *pb.Instance) dayClock { return dayClock(tables.SecondsIn(day.GetTimeUnit())) }

// minute rounds a time to the minute, in seconds, if it can go on a clock.
func (c dayClock) minute(v float64) (seconds int, ok bool) {
	v *= float64(c)
	return 60 * int(math.Round(v/60)), c != 0 && v >= 0 && v < 1000*3600
}

func (c dayClock) cell(v *float64) sheet.Cell {
	if v == nil || math.IsInf(*v, 1) {
		return sheet.Cell{}
	}
	if seconds, ok := c.minute(*v); ok {
		return sheet.TimeCell(seconds)
	}
	return roundedCell(*v)
}

// text writes a time on the clock, or else as a number in the given way.
func (c dayClock) text(v float64, otherwise func(float64) string) string {
	if seconds, ok := c.minute(v); ok {
		return sheet.Clock(seconds)
	}
	return otherwise(v)
}
