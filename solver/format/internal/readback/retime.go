package readback

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/timetable"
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
	timetable.Wish
	name string
	// start is the plan's own field.
	start **float64
	// route is nil for a supplier.
	route *route
}

type queue struct {
	*problem.Problem
	stays []*stay
}

// newQueue takes the lengths of the stays, and when trucks are back, from the plan as it was evaluated.
func (r *reader) newQueue(p *problem.Problem, plan *pb.Plan, trucks [][]*route, evaluated *pb.Plan) *queue {
	q, doors, unloadings := &queue{Problem: p}, map[string]int{}, map[string][]int{}
	for i, door := range r.day.Dock.Doors {
		doors[door.Id] = i
	}
	add := func(name, door string, start **float64, at outcome.Stay) *stay {
		s := &stay{Wish: timetable.Wish{Door: doors[door], Wanted: at.Start, Length: at.End - at.Start, Fixed: r.typed[*start]}, name: name, start: start}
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
		unloadings[u.Origin] = []int{len(q.stays)}
		add("origin "+quote(u.Origin), u.Door, &u.Start, atDoor[u.Origin])
	}
	suppliers := map[string][]string{}
	for _, s := range r.day.Shipments {
		suppliers[s.Destination] = append(suppliers[s.Destination], s.Origin)
	}
	for _, trips := range trucks {
		for i, t := range trips {
			s := add("route "+quote(t.Id), t.Door, &t.LoadStart, loadings[t.Id])
			s.route = t
			if i > 0 {
				s.Ready, s.After = loadings[trips[i-1].Id].Route.GetReturnTime(), []int{len(q.stays) - 2}
			}
			for _, stop := range t.Stops {
				for _, part := range stop.Parts {
					s.Freight = append(s.Freight, unloadings[part.Origin]...)
				}
				for k := 0; len(stop.Parts) == 0 && k < len(suppliers[stop.Destination]); k++ {
					s.Freight = append(s.Freight, unloadings[suppliers[stop.Destination][k]]...)
				}
			}
		}
	}
	return q
}

// work gives later starts to the stays that need them, and names those.
func (q *queue) work() (late []string) {
	wishes := make([]timetable.Wish, len(q.stays))
	for i, s := range q.stays {
		wishes[i] = s.Wish
	}
	for _, delay := range timetable.Grant(q.Problem, wishes) {
		s := q.stays[delay.Wish]
		late, *s.start = append(late, s.name), new(delay.Start)
		if s.route != nil {
			s.route.outdated = true
		}
	}
	return late
}
