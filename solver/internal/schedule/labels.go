package schedule

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Once the first departure is fixed, it is best to do all as early as possible and to rest on the road as late as
// possible. What is left to choose is the window at each stop, and whether to rest in a wait. A label is one series of
// such choices up to some step, for every first departure at once. The search keeps those that no other beats.

// maxLabels bounds them at one step. Real days have a handful.
const maxLabels = 32

// label has the truck done with a step at the later of time and the first departure plus span.
// A late truck is set back to the end of the window, and warp is by how much in all.
type label struct {
	time, span, warp float64
	// latest is the last first departure that adds no warp.
	latest float64
	// driven is the driving since the last break, or 0 if the rest of the day needs none.
	driven float64
	// late is the cost of late service after the earliest departure. It rises from the departure free on.
	late, free float64
	kink
	parent int32
	rested bool
}

// kink is the first departure from which one step's late service costs more, and how steeply.
type kink struct{ from, slope float64 }

func (l *label) beats(other *label) bool {
	return l.warp == 0 && other.warp > 0 || l.time <= other.time && l.span <= other.span && l.warp <= other.warp &&
		l.latest >= other.latest && l.driven <= other.driven && l.late <= other.late && min(l.free, other.latest) >= min(other.free, other.latest)
}

func (l *label) pass(time float64) { l.time, l.span = l.time+time, l.span+time }

// misses keeps half of the evaluator's tolerance for the rounding of its own sums.
func misses(time, latest float64) bool { return time > latest*(1+problem.ClockTolerance/2) }

// search finds the best day whose first departure is in a window.
func (t *Truck) search(first problem.Window) Outcome {
	start := label{time: first.Earliest, latest: max(first.Earliest, first.Latest), free: math.Inf(1), parent: -1}
	if misses(first.Earliest, first.Latest) {
		start.warp = first.Earliest - first.Latest
	}
	t.labels = append(t.labels[:0], start)
	from, toDrive := 0, t.driving
	for k := 1; k < len(t.steps); k++ {
		s, until := &t.steps[k], len(t.labels)
		toDrive -= s.drive
		for i := from; i < until; i++ {
			l := t.labels[i]
			l.parent, l.kink, l.rested = int32(i), kink{}, false
			t.drive(&l, s.drive, toDrive)
			t.arrive(&l, s, until)
		}
		from = until
	}
	best := t.finish(int32(from), first.Earliest)
	for i := from + 1; i < len(t.labels); i++ {
		if o := t.finish(int32(i), first.Earliest); o.before(&best) {
			best = o
		}
	}
	return best
}

// breaksIn counts those that some driving since the last one needs.
func (t *Truck) breaksIn(driving float64) float64 {
	after := t.vehicle.BreakAfter
	if driving <= after {
		return 0
	}
	return max(0, math.Ceil(driving/after-problem.Tolerance/4)-1)
}

func (t *Truck) drive(l *label, drive, toDrive float64) {
	l.pass(drive)
	l.driven += drive
	if breaks := t.breaksIn(l.driven); breaks > MaxBreaks {
		l.warp, l.driven = l.warp+drive, 0
	} else if breaks > 0 {
		l.pass(breaks * t.vehicle.BreakLength)
		l.driven -= breaks * t.vehicle.BreakAfter
	}
	if l.driven+toDrive <= t.vehicle.BreakAfter {
		l.driven = 0
	}
}

// arrive adds a label's ways through a step to those from an index on.
func (t *Truck) arrive(l *label, s *step, from int) {
	l.pass(s.stay)
	if waits := t.serve(l, s, from); l.driven > 0 && (waits || s.stay > 0) {
		l.pass(max(0, t.vehicle.BreakLength-s.stay))
		l.driven, l.rested = 0, true
		t.serve(l, s, from)
	}
}

// serve tries each window that can be the first one not closed, and reports whether any means a wait.
func (t *Truck) serve(l *label, s *step, from int) (waits bool) {
	place := s.place
	switch {
	case place == nil:
		t.keep(l.within(s.hours, 0), from)
		return l.time < s.hours.Earliest
	case place.Windows == nil:
		t.keep(l.within(problem.Window{Earliest: place.Earliest, Latest: place.Latest}, place.Service), from)
		return l.time < place.Earliest
	}
	for k, w := range place.Windows {
		last := k == len(place.Windows)-1
		if !last && misses(l.time, w.Latest) {
			continue
		}
		waits = waits || l.time < w.Earliest
		if last && w.Latest < place.Latest {
			t.keep(l.lateAfter(w, place), from)
		} else {
			t.keep(l.within(w, place.Service), from)
		}
		if !misses(l.latest+l.span, w.Latest) {
			break
		}
	}
	return waits
}

func (l label) within(w problem.Window, service float64) label {
	l.latest = min(l.latest, max(w.Latest, l.time)-l.span)
	if misses(l.time, w.Latest) {
		l.warp += l.time - w.Latest
		l.pass(w.Latest - l.time)
	}
	l.time = max(l.time, w.Earliest)
	l.span = max(l.span, l.time-l.latest) // a wait that no departure avoids
	l.pass(service)
	return l
}

func (l label) lateAfter(w problem.Window, place *problem.Place) label {
	if place.LateCost > 0 {
		l.kink = kink{max(w.Latest, l.time) - l.span, place.LateCost}
		l.late, l.free = l.late+place.LateCost*max(0, l.time-w.Latest), min(l.free, l.from)
	}
	return l.within(problem.Window{Earliest: w.Earliest, Latest: math.Inf(1)}, place.Service)
}

// keep adds a label to those from an index on, unless one of them beats it.
func (t *Truck) keep(l label, from int) {
	for i := from; i < len(t.labels); i++ {
		if t.labels[i].beats(&l) {
			return
		}
		if last := len(t.labels) - 1; l.beats(&t.labels[i]) {
			t.labels[i], t.labels = t.labels[last], t.labels[:last]
			i--
		}
	}
	if len(t.labels)-from < maxLabels {
		t.labels = append(t.labels, l)
	}
}
