package evaluate

import (
	"cmp"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

const tooEarly = pb.ViolationKind_VIOLATION_KIND_TOO_EARLY

// stay is a truck's time at a door. The truck is an origin or, if that is None, a route.
type stay struct {
	door, origin int
	start, end   float64
	route        *trip
	// crossed is when a route's freight is at its door, and lastOrigin whose comes last.
	crossed    float64
	lastOrigin int
	// before is the earlier stay that keeps the door longest.
	before *stay
	// late holds the violations that an earlier start would have eased.
	late violation.List
}

func (e *evaluation) truck(s *stay) mention.Text {
	if s.origin != problem.None {
		return mention.Sprintf("origin %s", e.Origins[s.origin].Label())
	}
	return mention.Sprintf("%s (starts at %q)", s.route.called(), mention.Destination(s.route.first.ID))
}

// staySite is where a truck breaks a rule of the dock. Its subject is the door.
func (e *evaluation) staySite(s *stay) violation.Site {
	if s.origin == problem.None {
		return s.route.site()
	}
	return e.unloadingSite(problem.Unload{Origin: s.origin, Door: s.door}).Under(e.Doors[s.door].ID)
}

func (e *evaluation) timeUnloading(u problem.Unload) {
	origin := &e.Origins[u.Origin]
	start, end := *u.Start, *u.Start+origin.UnloadTime
	e.out.Unloadings = append(e.out.Unloadings, &pb.Unloading{Origin: origin.ID, Door: e.Doors[u.Door].ID, Start: new(start), End: new(end)})
	e.out.WaitingCost += origin.WaitingCost * max(0, start-origin.Ready)
	e.unloaded[u.Origin], e.stays = end, append(e.stays, stay{door: u.Door, origin: u.Origin, start: start, end: end})
	if !problem.OnTime(origin.Ready, start) {
		at := e.Clock.Apart(origin.Ready, start)
		e.broken.Add(tooEarly, e.unloadingSite(u), origin.Ready, start, "origin %s is unloaded from %s, before it arrives at %s", origin.Label(), at(start), at(origin.Ready))
	}
	if !problem.OnTime(end, origin.Due) {
		at := e.Clock.Apart(end, origin.Due)
		e.broken.Add(pb.ViolationKind_VIOLATION_KIND_DUE_TIME, e.unloadingSite(u), end, origin.Due,
			"origin %s is unloaded by %s, after its due time of %s", origin.Label(), at(end), at(origin.Due))
		e.stays[len(e.stays)-1].late = violation.List{e.broken.Last()}
	}
}

func (e *evaluation) timeLoading(t *trip) {
	start, end := *t.LoadStart, *t.LoadStart+t.loadingTime(e.Problem)
	t.out.LoadStart, t.out.LoadEnd, t.stay = new(start), new(end), len(e.stays)
	crossed, last := freightCrossed(e.Problem, &t.Route, e.originDoor, e.unloaded)
	e.stays = append(e.stays, stay{door: t.Door, origin: problem.None, start: start, end: end, route: t, crossed: crossed, lastOrigin: last})
	if !problem.OnTime(crossed, start) {
		at := e.Clock.Apart(crossed, start)
		e.broken.Add(tooEarly, t.site(), crossed, start, "%s is loaded from %s, but the freight of origin %s is not there before %s",
			t.name(), at(start), e.Origins[last].Label(), at(crossed))
	}
	if t.Departure != nil && !problem.OnTime(end, *t.Departure) {
		at := e.Clock.Apart(end, *t.Departure)
		e.broken.Add(tooEarly, t.site(), end, *t.Departure, "%s leaves at %s, before its loading ends at %s", t.name(), at(*t.Departure), at(end))
	}
}

// freightCrossed is when the last of a route's freight reaches its door, and whose that is.
// An origin without a door is a violation of its own, and holds nothing up.
func freightCrossed(p *problem.Problem, r *problem.Route, originDoor []int, unloaded []float64) (crossed float64, last int) {
	for k := range r.Stops {
		for _, f := range p.Flows(r, k) {
			if from := originDoor[f.To]; from != problem.None {
				if at := unloaded[f.To] + p.Timetable.Crossing(from, r.Door); at > crossed {
					crossed, last = at, f.To
				}
			}
		}
	}
	return crossed, last
}

func (e *evaluation) checkStays() {
	if e.Timetable == nil {
		return
	}
	slices.SortStableFunc(e.stays, func(a, b stay) int { return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end)) })
	e.checkQueues()
	e.checkCrews()
	e.explainDelays()
}

func (e *evaluation) checkQueues() {
	// holder is the stay that keeps each door longest, of those so far.
	holder, opens := make([]*stay, len(e.Doors)), e.Places[problem.Dock].Earliest
	for i := range e.stays {
		s := &e.stays[i]
		door, before := &e.Doors[s.door], holder[s.door]
		if !problem.OnTime(opens, s.start) {
			at := e.Clock.Apart(opens, s.start)
			e.broken.Add(pb.ViolationKind_VIOLATION_KIND_DOCK_HOURS, e.staySite(s), opens, s.start,
				"%s is at door %s from %s, before the dock opens at %s", e.truck(s), door.Label(), at(s.start), at(opens))
		}
		if before != nil && !problem.OnTime(before.end+e.Timetable.Changeover, s.start) {
			free, changeover := before.end+e.Timetable.Changeover, ""
			at := e.Clock.Apart(free, s.start)
			if free > before.end {
				changeover = ", and with the changeover it is free at " + at(free)
			}
			e.broken.Add(pb.ViolationKind_VIOLATION_KIND_DOOR_CLASH, e.staySite(s), free, s.start, "%s wants door %s at %s, but %s has it from %s to %s%s",
				e.truck(s), door.Label(), at(s.start), e.truck(before), at(before.start), at(before.end), changeover)
		}
		if s.before = before; before == nil || s.end > before.end {
			holder[s.door] = s
		}
	}
}

// checkCrews reports each truck that finds every crew at work.
func (e *evaluation) checkCrews() {
	if len(e.stays) <= e.Timetable.Crews {
		return
	}
	ends := make([]float64, 0, len(e.stays)) // of the trucks being worked, in order
	for i := range e.stays {
		s := &e.stays[i]
		if problem.OnTime(s.end, s.start) {
			continue
		}
		for len(ends) > 0 && problem.OnTime(ends[0], s.start) {
			ends = ends[1:]
		}
		k, _ := slices.BinarySearch(ends, s.end)
		if ends = slices.Insert(ends, k, s.end); len(ends) > e.Timetable.Crews {
			e.broken.Add(pb.ViolationKind_VIOLATION_KIND_CREWS, e.staySite(s).Under(violation.WholeDay.Subject), float64(len(ends)), float64(e.Timetable.Crews),
				"with %s at door %s, %d trucks are worked at %s, and the crews can work %d",
				e.truck(s), e.Doors[s.door].Label(), len(ends), e.Clock.Moment(s.start), e.Timetable.Crews)
		}
	}
}
