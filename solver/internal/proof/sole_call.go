package proof

import (
	"fmt"
	"math"

	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// soleCall is a truck with nothing to do but visit one destination. No plan's visit there is sooner or shorter.
type soleCall struct {
	*prover
	place *problem.Place
	truck *problem.Vehicle
	journey
	soonest earliest
}

// callTimes are lower bounds.
type callTimes struct{ leaves, arrives, ends, duration float64 }

// at gives the times of a truck that is loaded by then.
func (c *soleCall) at(loaded float64) (t callTimes) {
	resting := func(driving float64) float64 { return c.breaks(driving) * c.truck.BreakLength }
	t.leaves = max(loaded, c.truck.Shift.Earliest)
	t.arrives = t.leaves + c.out.time + resting(c.out.driving)
	t.duration = c.out.time + c.place.Service + c.back.time + resting(c.driving())
	// A wait for the window may hold a break, and so the way back may begin rested.
	begins, _ := c.place.Begin(t.arrives)
	t.ends = max(begins+c.place.Service+c.back.time+resting(c.back.driving), t.leaves+t.duration)
	return t
}

func (c *soleCall) driving() float64 { return c.out.driving + c.back.driving }

// breaks is the fewest that some driving needs, if each stint gains all that the tolerances forgive.
func (c *soleCall) breaks(driving float64) float64 {
	if driving <= c.truck.BreakAfter || math.IsInf(driving, 1) {
		return 0
	}
	clock := max(c.soonest.leaves, c.truck.Shift.Earliest, c.place.Earliest) + driving
	return math.Ceil(driving/(c.truck.BreakAfter*(1+2*problem.Tolerance)+4*clock*problem.ClockTolerance)) - 1
}

// cause ends a message about a time that misses its limit, after some driving. A shift or a supplier
// is named only if the limit could be kept but for the wait for it.
func (c *soleCall) cause(time func(callTimes) float64, limit, driving float64) (text mention.Text) {
	unhindered, anyShift := c.Places[problem.Dock].Earliest+c.soonest.loading, *c
	anyShift.truck = new(*c.truck)
	anyShift.truck.Shift.Earliest = 0
	switch begins := c.truck.Shift.Earliest; {
	case !problem.OnTime(time(anyShift.at(unhindered)), limit):
	case begins > c.soonest.leaves:
		text = mention.Sprintf(": no truck%s begins its shift before %s", ThatItAllows(c.place), c.Clock.Moment(begins))
	case c.soonest.origin != problem.None:
		text = c.steps(c.soonest, c.out.time)
	}
	return mention.Sprintf("%s%s", text, c.breaksText(driving))
}

func (c *soleCall) breaksText(driving float64) string {
	breaks, count := c.breaks(driving), "a break"
	if breaks == 0 {
		return ""
	}
	if breaks > 1 {
		count = fmt.Sprintf("%.0f breaks", breaks)
	}
	return fmt.Sprintf("; the driver needs %s of %s in %s of driving", count, c.Clock.Length(c.truck.BreakLength), c.Clock.Length(driving))
}
