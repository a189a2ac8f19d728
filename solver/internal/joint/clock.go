package joint

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// span sums up the timing of a run of stops, so that two runs join in constant time.
// A late truck is set back to the end of the window, and warp is by how much in all.
// Starting between earliest and latest gives the least duration and the least warp.
type span struct{ duration, warp, earliest, latest float64 }

// then is the span of a, a drive, and b.
func (a span) then(drive float64, b span) span {
	offset := a.duration - a.warp + drive
	wait := max(b.earliest-offset-a.latest, 0)
	warp := max(a.earliest+offset-b.latest, 0)
	return span{
		duration: a.duration + drive + wait + b.duration,
		warp:     a.warp + warp + b.warp,
		earliest: max(b.earliest-offset, a.earliest) - wait,
		latest:   min(b.latest-offset, a.latest) + warp,
	}
}

// lateness is the excess of a whole route that cannot leave before ready.
func (a span) lateness(ready, maxDuration float64) float64 {
	return a.warp + over(ready, a.latest) + over(a.duration, maxDuration)
}

func (d *day) listVisits() {
	if !d.Timed {
		return
	}
	d.visits = make([]span, len(d.Places))
	for n := range d.Places {
		p := &d.Places[n]
		d.visits[n] = span{duration: p.Service, earliest: p.Earliest, latest: p.Latest * (1 + problem.ClockTolerance/2)}
	}
}

// drive is the duration of a leg of known length.
func (d *day) drive(from, to int32, length float64) float64 {
	if duration := d.Duration(int(from), int(to), length); duration <= math.MaxFloat64 && (length > 0 || d.gap(from, to) == 0) {
		return duration
	}
	return 0
}
