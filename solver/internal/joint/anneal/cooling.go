package anneal

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
)

// cooling sets the temperature, in one cooling after another. The first is short and each is several times longer than
// the last, so there is a well cooled plan soon after any moment. Once a set part of the
// budget is spent, one cooling takes all the rest, unless a series of them does better.
type cooling struct {
	*model.Scales
	size float64
	// routeLength is the stops of a route of the first plan on a large day, and otherwise 0.
	routeLength float64
	// top is the temperature at which the current cooling began, and series counts the coolings of the series.
	top    float64
	series int
	// The current cooling ends when it has done length work, or at the fraction until of the budget.
	length, until float64
	done, phase   float64
	// work is what one chain has done in all coolings, since the budget's fraction began.
	work, began float64
}

const (
	// The first cooling does firstWork for each item, and each later one growth times more.
	firstWork, growth = 3000, 4
	// earlyShare is the part of the budget that goes to the growing coolings.
	earlyShare = 0.09
	// seriesOriginWeight is the least OriginWeight at which a series pays.
	// Routes alone, and doors alone, gain more from one slow cooling.
	seriesOriginWeight = 0.2
	// meltWork is the work for each item that a cooling from the full heat needs.
	meltWork = 8e5
	// stretchWork is the work between two meetings of the chains: a few milliseconds.
	stretchWork = 1e6
)

// heats are the starts of a series' coolings in turn, as parts of the full heat. A plan that is
// only warmed keeps its layout and its number of trucks, which a melted one seldom finds again.
var heats = [...]float64{1, 0.25, 0.4, 0.25, 0.16, 0.25}

// stretch is a part of a cooling, short enough for the chains to meet after it.
type stretch struct {
	from, to float64 // temperatures
	// phase is how far the cooling has come, from 0 to 1, and span how much further the stretch takes it.
	phase, span float64
	work        int64
}

func newCooling(sc *model.Scales, size int, routeLength, fraction float64) *cooling {
	c := &cooling{Scales: sc, size: float64(size), routeLength: routeLength, began: fraction}
	c.length = firstWork * c.size / growth
	c.reheat(fraction, false)
	return c
}

// ownBudget is the work of one chain when the caller sets no budget.
func (c *cooling) ownBudget() float64 {
	return c.Effort * max(100, c.size*c.size)
}

// longest bounds the work of the growing coolings.
func (c *cooling) longest() float64 { return 100 * c.size * c.size * c.size }

// seriesLength is the work of each cooling of a series.
func (c *cooling) seriesLength() float64 {
	return min(c.longest(), max(c.longest()/25, 5*stretchWork))
}

func (c *cooling) cooled() bool { return c.phase >= 1 }

// workUntil estimates the work that is left before the budget's fraction reaches until.
func (c *cooling) workUntil(until, fraction float64) float64 {
	if c.work == 0 || fraction <= c.began {
		return math.Inf(1)
	}
	return max(0, until-fraction) * c.work / (fraction - c.began)
}

// linger follows a cooling with as much work again, at a low heat.
func (c *cooling) linger() {
	c.length, c.until = c.done, 1
	c.done, c.phase, c.top = 0, 0, max(c.Cold, c.Hot*0.25)
}

// reheat begins the next cooling. On a tight day that is a short one, which leaves time to squeeze its plan.
func (c *cooling) reheat(fraction float64, tight bool) {
	c.done, c.phase, c.top = 0, 0, c.Hot
	if tight {
		c.length, c.until = min(c.length*growth, c.workUntil(1, fraction)/8+firstWork*c.size), 1
		return
	}
	c.length, c.until = min(c.length*growth, max(c.longest(), c.length)), earlyShare
	left := c.workUntil(earlyShare, fraction)
	if fraction >= earlyShare || left < c.length/growth {
		c.length, c.until = math.Inf(1), 1
		left = c.workUntil(1, fraction)
		if c.series > 0 || c.OriginWeight >= seriesOriginWeight && left >= 2*float64(len(heats))*c.seriesLength() {
			c.length, c.top = c.seriesLength(), c.Cold+(c.Hot-c.Cold)*heats[c.series%len(heats)]
			c.series++
		}
	}
	if left < 2*c.length {
		c.length = math.Inf(1)
	}
	if c.routeLength > 0 && c.series == 0 {
		c.top = max(c.top*c.affordable(min(c.length, left)), min(c.top, 2*c.Cold))
	}
}

// affordable is the part of the full heat from which a large day can cool in some work. Too much would melt
// a good plan, and leave no time to find another. Long routes take more: they begin worse, and untangle only when hot.
func (c *cooling) affordable(work float64) float64 {
	return math.Sqrt(min(1, work/c.size/meltWork) * min(max(1, c.routeLength/25), 3))
}

// next plans a stretch of at most the given work.
func (c *cooling) next(fraction float64) stretch {
	left := max(1, min(c.length-c.done, c.workUntil(c.until, fraction)))
	work := min(left, max(stretchWork, 200*c.size), max(burstWork, (c.done+left)/16))
	if c.work == 0 {
		work = min(work, 10*burstWork) // just enough to learn how fast the budget goes
	}
	st := stretch{from: c.temperature(), phase: c.phase, work: int64(math.Ceil(work))}
	c.phase += (1 - c.phase) * work / left
	if work == left {
		c.phase = 1
	}
	st.to, st.span = c.temperature(), c.phase-st.phase
	return st
}

func (c *cooling) spent(work float64) { c.done, c.work = c.done+work, c.work+work }

// temperature falls on a parabola, which leaves more time than a geometric fall would to
// the heat at which doors settle, and still ends slowly enough for the routes.
func (c *cooling) temperature() float64 { return c.Cold + (c.top-c.Cold)*(1-c.phase)*(1-c.phase) }
