package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// A truck leaves once its freight is in, serves each stop within its window, and is back within the dock's hours and its shift.

// segment sums up the timing of a run of stops.
// A late truck is set back to the end of the window, and warp is by how much in all.
// Starting between earliest and latest gives the least duration and the least warp.
type segment struct{ duration, warp, earliest, latest float64 }

// then is the segment of a, a drive, and b.
func (a segment) then(drive float64, b segment) segment {
	offset := a.duration - a.warp + drive
	wait := max(b.earliest-offset-a.latest, 0)
	warp := max(a.earliest+offset-b.latest, 0)
	return segment{
		duration: a.duration + drive + wait + b.duration,
		warp:     a.warp + warp + b.warp,
		earliest: max(b.earliest-offset, a.earliest) - wait,
		latest:   min(b.latest-offset, a.latest) + warp,
	}
}

// delays reports whether it makes any difference that a goes straight before b.
func (a segment) delays(b segment) bool {
	return a.earliest > b.earliest || a.latest < b.latest || a.duration+a.warp > 0
}

// reachedAt is when a segment ends, and its warp, for a truck that is there at some time. It is quicker than a join.
func (a *segment) reachedAt(time float64) (end, warp float64) {
	if time > a.latest {
		return a.latest + a.duration - a.warp, a.warp + time - a.latest
	}
	return later(time, a.earliest) + a.duration - a.warp, a.warp
}

// visit is the segment of one place.
func visit(place *problem.Place) segment {
	return segment{duration: place.Service, earliest: place.Earliest, latest: PaddedTime(place.Latest)}
}

// isIrregular reports whether a place has several windows, or may be served late at a price. Its segment is then only a bound.
func isIrregular(place *problem.Place) bool { return place.Windows != nil }

func notBefore(time float64) segment { return segment{earliest: time, latest: math.Inf(1)} }

// ending is the end of a trip, by some time.
func (s *Set) ending(v *problem.Vehicle, by float64) segment {
	by = min(by, v.Shift.Latest)
	if !v.Open {
		by = min(by, s.day.Places[problem.Dock].Latest)
	}
	return segment{latest: PaddedTime(by)}
}

// PaddedTime widens a clock limit by half of the evaluator's tolerance.
func PaddedTime(latest float64) float64 { return latest * (1 + problem.ClockTolerance/2) }

// later is quicker than max, which minds NaN.
func later(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}
