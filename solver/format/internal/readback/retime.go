package readback

import (
	"cmp"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// maxRounds bounds how often a delay is passed on from a truck's trip to its next.
const maxRounds = 20

// retime mends the times that edits have outdated. Work at the doors begins when it was to, or as soon after
// as it can. A truck whose work has changed gets new departures and breaks. What a planner typed stays.
func (r *reader) retime(plan *pb.Plan, routes []*route) {
	var faults problem.Faults
	p := problem.Build(r.day, &faults)
	if p == nil {
		return
	}
	for _, t := range routes {
		if r.typed[t.Departure] && !p.DecidesTimes() {
			r.Warn("the departure that was typed for route %s does not count, as on this day all times are worked out", quote(t.Id))
		}
		moved := (t.LoadStart == nil) != (t.was.LoadStart == nil) || t.GetLoadStart() != t.was.GetLoadStart() || r.typed[t.Departure]
		t.outdated = t.outdated || moved || t.typedBreaks || !r.recorded && p.DecidesTimes()
	}
	trucks, delayed := byTruck(routes), []string{}
	r.forget(trucks)
	for round := 0; p.Timetable != nil && round < maxRounds; round++ {
		e, err := solver.Evaluate(r.day, plan)
		if err != nil { // the plan is stale, so it is a start, which the search mends
			break
		}
		late := r.newQueue(p, plan, trucks, e.Plan).work()
		if r.forget(trucks); len(late) == 0 {
			break
		}
		delayed = append(delayed, slices.DeleteFunc(late, func(name string) bool { return slices.Contains(delayed, name) })...)
	}
	if len(delayed) > 0 {
		r.Note("so that no trucks clash, work at the doors begins later than the sheets say for %s", some(delayed, ", "))
	}
}

// forget drops the departures and breaks of each truck from its first outdated trip on.
func (r *reader) forget(trucks [][]*route) {
	for _, trips := range trucks {
		outdated := false
		for _, t := range trips {
			if outdated = outdated || t.outdated; outdated && !r.typed[t.Departure] {
				t.Departure = nil
			}
			if outdated && !t.typedBreaks {
				t.Breaks = nil
			}
		}
	}
}

// stay is a truck's time at a door.
type stay struct {
	name string
	door int
	// start is the plan's own field. The stay would begin at wanted, and cannot before ready.
	start                 **float64
	wanted, ready, length float64
	typed, done           bool
	// route is nil for a supplier. It waits for some stays, and others wait for it.
	route   *route
	waits   int
	awaited []*stay
}

type queue struct {
	*problem.Problem
	stays []*stay
}

// newQueue takes the lengths of the stays, and when trucks are back, from the plan as it was evaluated.
func (r *reader) newQueue(p *problem.Problem, plan *pb.Plan, trucks [][]*route, evaluated *pb.Plan) *queue {
	q, doors, unloadings := &queue{Problem: p}, map[string]int{}, map[string]*stay{}
	for i, door := range r.day.Dock.Doors {
		doors[door.Id] = i
	}
	add := func(name, door string, start **float64, at outcome.Stay) *stay {
		s := &stay{name: name, door: doors[door], start: start, wanted: at.Start, length: at.End - at.Start, typed: r.typed[*start]}
		q.stays = append(q.stays, s)
		return s
	}
	atDoor, loadings := map[string]outcome.Stay{}, map[string]outcome.Stay{}
	for _, stays := range outcome.Stays(r.day, evaluated) {
		for _, s := range stays {
			if s.Origin != nil {
				atDoor[s.Origin.Id] = s
			} else {
				loadings[s.Route.Id] = s
			}
		}
	}
	for _, u := range plan.Unloadings {
		unloadings[u.Origin] = add("origin "+quote(u.Origin), u.Door, &u.Start, atDoor[u.Origin])
	}
	suppliers := map[string][]string{}
	for _, s := range r.day.Shipments {
		suppliers[s.Destination] = append(suppliers[s.Destination], s.Origin)
	}
	for _, trips := range trucks {
		for i, t := range trips {
			s := add("route "+quote(t.Id), t.Door, &t.LoadStart, loadings[t.Id])
			if s.route = t; i > 0 {
				s.ready = loadings[trips[i-1].Id].Route.GetReturnTime()
				s.await(q.stays[len(q.stays)-2])
			}
			for _, stop := range t.Stops {
				for _, part := range stop.Parts {
					s.await(unloadings[part.Origin])
				}
				for k := 0; len(stop.Parts) == 0 && k < len(suppliers[stop.Destination]); k++ {
					s.await(unloadings[suppliers[stop.Destination][k]])
				}
			}
		}
	}
	slices.SortStableFunc(q.stays, func(a, b *stay) int { return cmp.Or(cmp.Compare(a.wanted, b.wanted), cmp.Compare(a.length, b.length)) })
	return q
}

func (s *stay) await(other *stay) {
	if other != nil && !slices.Contains(other.awaited, s) {
		s.waits, other.awaited = s.waits+1, append(other.awaited, s)
	}
}

// work begins the stays one by one, always the one that can go first, and names those that begin later than they were to.
func (q *queue) work() (late []string) {
	free := make([]float64, len(q.Doors))
	crews := make([]float64, min(q.Timetable.Crews, len(q.stays)))
	typed := slices.DeleteFunc(slices.Clone(q.stays), func(s *stay) bool { return !s.typed })
	for range q.stays {
		var next *stay
		start, crew := math.Inf(1), slices.Index(crews, slices.Min(crews))
		for _, s := range q.stays {
			if s.done || s.waits > 0 {
				continue
			}
			if at := q.earliest(s, free[s.door], crews[crew], typed); next == nil || at < start {
				next, start = s, at
			}
		}
		if next.done = true; start > next.wanted {
			if late = append(late, next.name); next.route != nil {
				next.route.outdated = true
			}
			*next.start = new(start)
		}
		end := start + next.length
		if free[next.door] = max(free[next.door], end+q.Timetable.Changeover); next.length > 0 {
			crews[crew] = max(crews[crew], end)
		}
		for _, s := range next.awaited {
			if s.waits--; next.route == nil {
				s.ready = max(s.ready, end+q.Timetable.Crossing(next.door, s.door))
			}
		}
	}
	return late
}

func (q *queue) earliest(s *stay, doorFree, crewFree float64, typed []*stay) float64 {
	at := max(s.wanted, s.ready, doorFree)
	if s.length > 0 {
		at = max(at, crewFree)
	}
	for _, fixed := range typed {
		if !fixed.done && fixed.door == s.door && !problem.OnTime(at+s.length+q.Timetable.Changeover, fixed.wanted) {
			at = max(at, fixed.wanted+fixed.length+q.Timetable.Changeover)
		}
	}
	if s.typed || problem.OnTime(at, s.wanted) {
		return s.wanted
	}
	return at
}
