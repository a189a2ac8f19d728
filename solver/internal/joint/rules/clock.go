package rules

import (
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// A truck leaves once its freight is in, serves each stop within its window, and is back
// within the dock's hours and its own longest duration.

// segment sums up the timing of a run of stops, so that two runs join in constant time.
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

// lateness is the excess of a whole route that cannot leave before ready.
func (a segment) lateness(ready, maxDuration float64) float64 {
	return a.warp + over(ready, a.latest) + over(a.duration, maxDuration)
}

func hasClock(d *model.Day) bool { return d.Clocked }

// PaddedTime widens a clock limit by half of the evaluator's tolerance.
func PaddedTime(latest float64) float64 { return latest * (1 + problem.ClockTolerance/2) }

// clock keeps the segments of each route.
type clock struct {
	day *model.Day
	// visits has each place alone, upTo runs from the dock through a stop, and onFrom from a stop back to the dock.
	// With duties, onFrom and a route's whole end at its last stop, as the way home depends on the truck.
	visits, upTo, onFrom []segment
	routes               []routeClock
	// ready is when each stop's freight is in. On a timed day without duties it is 0, and a route's turn answers for a late departure.
	ready []float64
	// lastDepartures has the latest for a trip to each stop alone, on a timed day.
	lastDepartures []float64
}

type routeClock struct {
	whole segment
	// home is the drive from its last stop.
	ready, home float64
	// loaded is when the route's loading would end on a timed day, with the stop that was last priced for it.
	loaded float64
}

func newClock(d *model.Day) clock {
	c := clock{day: d, routes: make([]routeClock, d.Slots+1)}
	if !hasClock(d) {
		return c
	}
	c.visits, c.upTo, c.onFrom = make([]segment, len(d.Places)), make([]segment, len(d.Places)), make([]segment, len(d.Places))
	for n := range d.Places {
		p := &d.Places[n]
		c.visits[n] = segment{duration: p.Service, earliest: p.Earliest, latest: PaddedTime(p.Latest)}
	}
	c.upTo[problem.Dock], c.onFrom[problem.Dock] = c.visits[problem.Dock], c.visits[problem.Dock]
	if c.ready = d.Ready; d.Timed() {
		c.listLastDepartures()
	} else {
		c.routes[0].ready = d.Now
	}
	return c
}

func (c *clock) listLastDepartures() {
	d := c.day
	if !d.Duties {
		c.ready = make([]float64, len(d.Places))
	}
	for n := range int32(len(d.Places)) {
		trip := c.visits[problem.Dock].then(d.Drive(problem.Dock, n, d.Leg(problem.Dock, n)), c.visits[n])
		if !d.Uses.Open {
			trip = trip.then(d.Drive(n, problem.Dock, d.Leg(n, problem.Dock)), c.visits[problem.Dock])
		}
		c.lastDepartures = append(c.lastDepartures, trip.latest)
	}
}

// summarize walks from both ends at once, which lets the processor overlap the two.
func (c *clock) summarize(r int32, at *Route, nodes []Node) {
	d := c.day
	head, tail := c.visits[problem.Dock], c.visits[problem.Dock]
	drive, ready := d.Drive(problem.Dock, at.First, at.FirstLeg), 0.0
	for n, m := at.First, at.Last; n != 0; n, m = nodes[n].Next, nodes[m].Prev {
		head = head.then(drive, c.visits[n])
		if d.Duties && m == at.Last {
			tail = c.visits[m]
		} else {
			tail = c.visits[m].then(d.Drive(m, nodes[m].Next, nodes[m].Leg), tail)
		}
		c.upTo[n], c.onFrom[m] = head, tail
		drive, ready = d.Drive(n, nodes[n].Next, nodes[n].Leg), max(ready, c.ready[n])
	}
	if !d.Duties {
		head = head.then(drive, c.visits[problem.Dock])
	}
	if d.Now > 0 && !d.Timed() {
		ready, _ = sinceNow(d, r, ready)
	}
	c.routes[r].whole, c.routes[r].ready, c.routes[r].home = head, ready, drive
}

func (c *clock) excess(r int32, v *problem.Vehicle) float64 {
	return c.routes[r].whole.lateness(c.routes[r].ready, v.MaxDuration)
}

func (c *clock) excessWith(r int32, v *problem.Vehicle, at *Position) float64 {
	d, n := c.day, at.Stop
	whole := c.upTo[at.Before].then(d.Drive(at.Before, n, at.In), c.visits[n]).then(d.Drive(n, at.After, at.Out), c.onFrom[at.After])
	return whole.lateness(max(c.routes[r].ready, c.routes[r].loaded, c.ready[n]), v.MaxDuration)
}
