package evaluate

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// sameTime reports whether two clock readings differ by no more than rounding.
func sameTime(a, b float64) bool { return problem.OnTime(a, b) && problem.OnTime(b, a) }

// blameDock marks the last violation as one that an earlier departure would have eased. On a timed day
// the cause is added by explainDelays, as it may be a truck that has not been seen yet.
func (e *evaluation) blameDock(t *trip) {
	late, leaves := e.broken.Last(), t.out.GetDeparture()
	if e.Timetable != nil {
		if s := &e.stays[t.stay]; sameTime(s.end, leaves) {
			s.late = append(s.late, late)
		}
		return
	}
	if t.ready == leaves && leaves > e.Places[problem.Dock].Earliest {
		late.Explain(mention.Sprintf("; the truck waits until %s for the freight of origin %s", e.Clock.Moment(leaves), e.Origins[t.lastOrigin].Label()))
	}
}

// explainDelays says in the violations of each late truck what held it at the dock.
func (e *evaluation) explainDelays() {
	var ends []float64
	for i := range e.stays {
		s := &e.stays[i]
		if s.late == nil {
			continue
		}
		if ends == nil {
			ends = e.crewEnds()
		}
		cause := e.delay(s, ends)
		for _, late := range s.late {
			late.Explain(cause)
		}
	}
}

// crewEnds lists in order the times at which a truck's work ends while every crew is busy.
func (e *evaluation) crewEnds() []float64 {
	starts, ends, full := []float64{}, []float64{}, []float64{}
	for _, s := range e.stays {
		if s.end > s.start {
			starts, ends = append(starts, s.start), append(ends, s.end)
		}
	}
	slices.Sort(ends)
	for ended, end := range ends {
		if begun, _ := slices.BinarySearch(starts, end); begun-ended >= e.Timetable.Crews {
			full = append(full, end)
		}
	}
	return full
}

// delay is what a stay begins right after, for the end of a message, or nothing if it need not have waited.
func (e *evaluation) delay(s *stay, crewEnds []float64) mention.Text {
	at := e.Clock.Moment
	waits, arrives := "; the truck waits until "+at(s.start), e.Places[problem.Dock].Earliest
	if s.origin != problem.None {
		arrives = max(arrives, e.Origins[s.origin].Ready)
	}
	k, _ := slices.BinarySearch(crewEnds, s.start*(1-problem.ClockTolerance))
	switch {
	case problem.OnTime(s.start, arrives):
	case s.origin == problem.None && sameTime(s.crossed, s.start):
		origin, end := &e.Origins[s.lastOrigin], e.unloaded[s.lastOrigin]
		return mention.Sprintf("%s for the freight of origin %s, which arrives at %s and is unloaded by %s", waits, origin.Label(), at(origin.Ready), at(end))
	case s.before != nil && sameTime(s.before.end+e.Timetable.Changeover, s.start):
		return mention.Sprintf("%s for door %s, which %s has from %s to %s", waits, e.Doors[s.door].Label(), e.truck(s.before), at(s.before.start), at(s.before.end))
	case k < len(crewEnds) && sameTime(crewEnds[k], s.start):
		return mention.Plain(waits + " for a crew")
	}
	return mention.Text{}
}
