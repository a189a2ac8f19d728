package evaluate

import (
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/schedule"
)

const (
	dockHours = pb.ViolationKind_VIOLATION_KIND_DOCK_HOURS
	offShift  = pb.ViolationKind_VIOLATION_KIND_SHIFT
)

// walk follows one truck's clock through its day. Without an evaluation it is a trial, and only counts what is wrong.
type walk struct {
	*problem.Problem
	*duty
	e *evaluation

	trip *trip
	now  float64
	// duration is summed apart from the clock, whose readings may be large.
	duration, lateCost float64
	faults             int
	// waited is whether the trip has waited for a window, after which the dock is not to blame for lateness.
	waited bool
	rests
}

// timeDuty gives a truck's trips their times, and checks and costs them.
func (e *evaluation) timeDuty(d *duty) {
	w := walk{Problem: e.Problem, duty: d, e: e}
	if e.Uses.Any() || len(d.trips) > 1 {
		w.follow(chooseTimes(e.Problem, d, &e.schedule, false))
	} else {
		t := d.trips[0]
		w.follow([]schedule.Trip{{Departure: plainDeparture(e.Problem, t), Breaks: t.Breaks}})
	}
	e.out.LateCost += w.lateCost
}

// broken counts a rule that does not hold, and reports whether it needs a violation.
func (w *walk) broken(holds bool) bool {
	if !holds {
		w.faults++
	}
	return !holds && w.e != nil
}

func (w *walk) follow(times []schedule.Trip) {
	for i, t := range w.trips {
		before := w.duration
		w.leave(i, times[i].Departure)
		w.tour(times[i].Breaks)
		if w.e != nil {
			t.out.Departure, t.out.ReturnTime = new(times[i].Departure), new(w.now)
			t.out.Cost += w.vehicle.TimeCost(w.duration) - w.vehicle.TimeCost(before)
			for _, b := range times[i].Breaks {
				t.out.Breaks = append(t.out.Breaks, &pb.Break{Start: b.Start, End: b.End})
			}
		}
	}
	w.end()
}

// leave begins the i-th trip.
func (w *walk) leave(i int, departure float64) {
	w.trip, w.waited = w.trips[i], false
	if i > 0 {
		w.checkBack(departure)
		if w.duration += max(0, departure-w.now); problem.OnTime(w.now+w.vehicle.BreakLength, departure) {
			w.rested()
		}
	} else if begins := w.vehicle.Shift.Earliest; w.broken(problem.OnTime(begins, departure)) {
		at := w.Clock.Apart(begins, departure)
		w.e.broken.Add(offShift, w.trip.site(), begins, departure, "%s leaves at %s, before its shift begins at %s", w.trip.name(), at(departure), at(begins))
	}
	w.now = departure
	w.checkDeparture()
}

// checkBack checks that the truck is back from the trip before.
func (w *walk) checkBack(departure float64) {
	t := w.trip
	if w.Timetable != nil {
		if start := *t.LoadStart; w.broken(problem.OnTime(w.now, start)) {
			at := w.Clock.Apart(w.now, start)
			w.e.broken.Add(tooEarly, t.site(), w.now, start, "%s is loaded from %s, but the truck is not back before %s", t.name(), at(start), at(w.now))
		}
	} else if free := w.now + w.vehicle.ReloadTime; w.broken(problem.OnTime(free, departure)) {
		at, state := w.Clock.Apart(free, departure), "back"
		if free > w.now {
			state = "back and reloaded"
		}
		w.e.broken.Add(tooEarly, t.site(), free, departure, "%s leaves at %s, but the truck is not %s before %s", t.name(), at(departure), state, at(free))
	}
}

// checkDeparture leaves to the timetable what its loading implies, and to the return what that does.
func (w *walk) checkDeparture() {
	t, dock := w.trip, &w.Places[problem.Dock]
	if w.vehicle.Open && w.broken(problem.OnTime(w.now, dock.Latest)) {
		at := w.Clock.Apart(w.now, dock.Latest)
		w.e.broken.Add(dockHours, t.site(), w.now, dock.Latest, "%s leaves at %s, after the dock closes at %s", t.name(), at(w.now), at(dock.Latest))
		w.blameDock()
	}
	if w.Timetable != nil {
		return
	}
	if w.broken(problem.OnTime(dock.Earliest, w.now)) {
		at := w.Clock.Apart(dock.Earliest, w.now)
		w.e.broken.Add(dockHours, t.site(), dock.Earliest, w.now, "%s leaves at %s, before the dock opens at %s", t.name(), at(w.now), at(dock.Earliest))
	}
	if w.broken(problem.OnTime(t.ready, w.now)) {
		at := w.Clock.Apart(t.ready, w.now)
		w.e.broken.Add(tooEarly, t.site(), t.ready, w.now, "%s leaves at %s, before the freight of origin %s arrives at %s",
			t.name(), at(w.now), w.Origins[t.lastOrigin].Label(), at(t.ready))
	}
}

// tour drives the trip that has just left.
func (w *walk) tour(breaks []problem.Break) {
	t := w.trip
	if w.ahead = breaks; w.e != nil {
		t.out.Departure = new(w.now)
	}
	for k := range t.Stops {
		w.serve(k, w.drive(t.drives[k]))
	}
	w.duration += w.drive(t.drives[len(t.Stops)])
	w.checkLeftOver()
	if closes := w.Places[problem.Dock].Latest; !w.vehicle.Open && w.broken(problem.OnTime(w.now, closes)) {
		at := w.Clock.Apart(w.now, closes)
		w.e.broken.Add(dockHours, t.site(), w.now, closes, "%s returns at %v, after the dock closes at %v", t.name(), at(w.now), at(closes))
		w.blameDock()
	}
}

// serve makes the k-th stop, which the truck has just reached after some time on the road.
func (w *walk) serve(k int, road float64) {
	place, arrival := &w.Places[w.trip.Stops[k]], w.now
	w.restBefore(place)
	begin, late := place.Begin(w.now)
	if w.broken(problem.OnTime(w.now, place.Latest)) {
		at, verb := w.Clock.Apart(w.now, place.Latest), "reached"
		if w.now > arrival {
			verb = "served, after a break,"
		}
		w.e.broken.Add(pb.ViolationKind_VIOLATION_KIND_TIME_WINDOW, w.trip.siteAt(place), w.now, place.Latest,
			"destination %s is %s at %v, after its window closes at %v", place.Label(), verb, at(w.now), at(place.Latest))
		w.blameDock()
	}
	if !math.IsInf(place.Latest, 1) || problem.OnTime(begin, begin-late) {
		late = 0
	}
	waiting := begin - arrival
	w.now, w.waited = begin+place.Service, w.waited || waiting > 0
	w.duration += road + waiting + place.Service
	if w.lateCost += late * place.LateCost; w.e != nil {
		stop := w.trip.out.Stops[k]
		stop.Arrival, stop.Waiting, stop.Departure, stop.Lateness = new(arrival), new(waiting), new(w.now), late
	}
}

func (w *walk) blameDock() {
	if !w.waited {
		w.e.blameDock(w.trip)
	}
}

// end checks the day as a whole.
func (w *walk) end() {
	t := w.trip
	if ends := w.vehicle.Shift.Latest; w.broken(problem.OnTime(w.now, ends)) {
		at := w.Clock.Apart(w.now, ends)
		w.e.broken.Add(offShift, t.site(), w.now, ends, "%s ends at %s, after its shift does at %s", t.name(), at(w.now), at(ends))
		w.blameDock()
	}
	// The duration's tolerance also covers what OnTime forgives.
	if limit := w.vehicle.MaxDuration; w.broken(problem.Fits(w.duration-w.now*problem.ClockTolerance, limit)) {
		lasting := w.Clock.Lengths(w.duration, limit)
		w.e.broken.Add(pb.ViolationKind_VIOLATION_KIND_MAX_DURATION, t.site(), w.duration, limit,
			"%s lasts %v, over its truck's limit of %v", w.name(), lasting(w.duration), lasting(limit))
	}
}
