package svg

import (
	"math"
	"strconv"

	"github.com/dockroute/dockroute/solver/internal/clock"
)

// axis lays time out from left to right, from one tick to another.
type axis struct {
	clock       clock.Day
	from, step  float64
	steps       int
	left, width float64
}

// clockSteps are the round distances between ticks, in minutes.
var clockSteps = []float64{1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440}

func newAxis(c clock.Day, from, to, left, width float64) axis {
	const tickRoom = 64
	if !(to-from > 1e-9*to) { // all work is at one moment
		to = from + max(1, from/10)
	}
	a := axis{clock: c, left: left, width: width}
	least := (to - from) / (width/tickRoom - 2)
	if _, onClock := c.Minute(to); onClock {
		for _, minutes := range clockSteps {
			if step := 60 * minutes / float64(c); a.step == 0 && step >= least {
				a.step = step
			}
		}
	}
	if a.step == 0 {
		a.step = roundUp(least)
	}
	a.from = a.step * math.Floor(from/a.step+1e-9)
	a.steps = max(1, int(math.Ceil((to-a.from)/a.step-1e-9)))
	return a
}

// roundUp gives the next of 1, 2, 5, 10, 20 and so on.
func roundUp(v float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(max(v, 1e-300))))
	for _, times := range []float64{1, 2, 5} {
		if times*power >= v {
			return times * power
		}
	}
	return 10 * power
}

func (a axis) x(time float64) float64 {
	return a.left + a.width*min(max((time-a.from)/(a.step*float64(a.steps)), 0), 1)
}

func (a axis) text(time float64) string {
	return a.clock.Text(time, func(v float64) string { return strconv.FormatFloat(v, 'g', 10, 64) })
}

func (a axis) drawLabels(c *canvas, y float64) {
	// Long numbers, such as seconds since 1970, leave ticks between their labels.
	widest := 0.0
	for i := range a.steps + 1 {
		widest = max(widest, textWidth(a.text(a.from+float64(i)*a.step), 11))
	}
	for i := 0; i <= a.steps; i += int(math.Ceil((widest + 12) * float64(a.steps) / a.width)) {
		time := a.from + float64(i)*a.step
		c.text(a.x(time), y, 11, "middle", faint, a.text(time))
	}
}

func (a axis) drawGrid(c *canvas, top, height float64) {
	for i := range a.steps + 1 {
		c.add(`<path d="M%v %vv%v" stroke="%v"/>`, a.x(a.from+float64(i)*a.step), top, height, rule)
	}
}
