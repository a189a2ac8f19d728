package evaluate

import (
	"fmt"
	"slices"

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
		late.Message += fmt.Sprintf("; the truck waits until %s for the freight of origin %s", e.Clock.Moment(leaves), e.Origins[t.lastOrigin].Label())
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
			late.Message += cause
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
func (e *evaluation) delay(s *stay, crewEnds []float64) string {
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
		return fmt.Sprintf("%s for the freight of origin %s, which arrives at %s and is unloaded by %s", waits, origin.Label(), at(origin.Ready), at(end))
	case s.before != nil && sameTime(s.before.end+e.Timetable.Changeover, s.start):
		return fmt.Sprintf("%s for door %q, which %s has from %s to %s", waits, e.Doors[s.door].ID, e.truck(s.before), at(s.before.start), at(s.before.end))
	case k < len(crewEnds) && sameTime(crewEnds[k], s.start):
		return waits + " for a crew"
	}
	return ""
}
