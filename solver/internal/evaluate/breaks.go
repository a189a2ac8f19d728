package evaluate

import (
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/schedule"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

const badBreak = pb.ViolationKind_VIOLATION_KIND_BREAK

// rests is what a walk knows of its driver's breaks.
type rests struct {
	// ahead has the trip's that are still to come.
	ahead []problem.Break
	// driven is the driving since the last. overdue is the violation of that stint, if it has one.
	driven  float64
	overdue *violation.Entry
	// overdriven is whether any stint of the day is too long.
	overdriven bool
	// improvises makes the driver rest whenever the driving runs out, and taken lists those breaks.
	improvises bool
	taken      []problem.Break
}

func (r *rests) rested() { r.driven, r.overdue = 0, nil }

// drive covers a leg with the breaks on it, and returns how long that takes. One at its very end is the stop's.
func (w *walk) drive(left float64) (elapsed float64) {
	elapsed = left
	for count := 0; w.improvises && count < schedule.MaxBreaks && !w.mayDrive(left); count++ {
		stint := max(0, w.vehicle.BreakAfter-w.driven)
		b := problem.Break{Start: w.now + stint, End: w.now + stint + w.vehicle.BreakLength}
		w.taken, w.now, left, elapsed = append(w.taken, b), b.End, left-stint, elapsed+w.vehicle.BreakLength
		w.rested()
	}
	for len(w.ahead) > 0 && !problem.OnTime(w.now+left, w.ahead[0].Start) {
		start := w.ahead[0].Start
		if w.broken(problem.OnTime(w.now, start)) {
			at := w.Clock.Apart(w.now, start)
			w.e.broken.Add(badBreak, w.trip.site(), w.now, start, "%s has a break from %s, but its driver is neither on the road nor waiting before %s",
				w.trip.name(), at(start), at(w.now))
		}
		stint := max(0, start-w.now)
		w.steer(stint)
		left, elapsed = left-stint, elapsed+w.rest()
	}
	w.steer(left)
	return elapsed
}

func (w *walk) mayDrive(time float64) bool {
	return problem.Fits(w.driven+time-(w.now+time)*problem.ClockTolerance, w.vehicle.BreakAfter)
}

// steer drives for some time. A stint that is too long has one violation, which grows with it.
func (w *walk) steer(time float64) {
	lawful := w.mayDrive(time)
	if w.now, w.driven = w.now+time, w.driven+time; lawful {
		return
	}
	if w.overdriven = true; !w.broken(false) {
		return
	}
	var latest violation.List
	limit := w.vehicle.BreakAfter
	lasting := w.Clock.Lengths(w.driven, limit)
	latest.Add(badBreak, w.trip.site(), w.driven, limit, "by %s, the driver of %s has driven %s without a break, over the limit of %s",
		w.Clock.Moment(w.now), w.trip.name(), lasting(w.driven), lasting(limit))
	if v := latest.Last(); w.overdue == nil {
		w.overdue, w.e.broken = v, append(w.e.broken, v)
	} else {
		*w.overdue = *v
	}
}

// rest takes the next break, and returns how long it holds the truck up.
func (w *walk) rest() float64 {
	b, least := w.ahead[0], w.vehicle.BreakLength
	if w.broken(least > 0) {
		w.e.broken.Add(badBreak, w.trip.site(), b.End-b.Start, 0, "%s has a break from %s, but its truck has no break rule", w.trip.name(), w.Clock.Moment(b.Start))
	} else if w.broken(problem.OnTime(b.Start+least, b.End)) {
		lasting := w.Clock.Lengths(least, b.End-b.Start)
		w.e.broken.Add(badBreak, w.trip.site(), least, b.End-b.Start, "%s has a break from %s that lasts %s, and must last %s",
			w.trip.name(), w.Clock.Moment(b.Start), lasting(b.End-b.Start), lasting(least))
	}
	held := max(0, b.End-w.now)
	w.ahead, w.now = w.ahead[1:], max(w.now, b.End)
	w.rested()
	return held
}

// restBefore takes the breaks that start no later than a service would. A service of no length goes first.
func (w *walk) restBefore(place *problem.Place) {
	for len(w.ahead) > 0 {
		begin, _ := place.Begin(w.now)
		if start := w.ahead[0].Start; problem.OnTime(begin, start) && (place.Service == 0 || !problem.OnTime(start, begin)) {
			return
		}
		w.rest()
	}
}

func (w *walk) checkLeftOver() {
	if w.broken(len(w.ahead) == 0) {
		start := w.ahead[0].Start
		at := w.Clock.Apart(start, w.now)
		w.e.broken.Add(badBreak, w.trip.site(), start, w.now, "%s has a break from %s, which is not on its way; it ends at %s", w.trip.name(), at(start), at(w.now))
	}
}
