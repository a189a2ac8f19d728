// Package readback reads a plan from the sheets that floor wrote, with what a planner has changed in them.
//
// The sheets repeat each decision, and round times. So they come with a record of the plan as it
// was written: a cell that differs from the record is an edit, and one that does not says nothing.
package readback

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/tables"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

type reader struct {
	*report.Report
	book
	day   *pb.Instance
	clock clock.Day
	// was is the plan before any edit, as far as that is known. Only a recorded one is exact and whole.
	was      *pb.Plan
	recorded bool
	// wasRoute gives its routes by id, and wasOn those that visit a destination.
	wasRoute map[string]*pb.Route
	wasOn    map[string][]*pb.Route

	doors, origins, destinations, vehicles *names

	// typed holds the times that a planner has set, which nothing may move.
	typed map[*float64]bool
	// edits says in a few words each what was changed.
	edits []string
}

// Read gives the plan and, by JSON path, the cell of each id in it that the day does not have. An edit
// that is not taken is a problem or a warning in the report. The notes say what was made of the others.
func Read(ctx context.Context, day *pb.Instance, files []tables.File, rep *report.Report) (*pb.Plan, map[string]string) {
	r := &reader{Report: rep, book: open(ctx, files, rep), day: day, clock: clock.Of(day), typed: map[*float64]bool{}}
	if r.Failed() {
		return nil, nil
	}
	r.doors, r.vehicles = namesOf("door", day.GetDock().GetDoors()), namesOf("vehicle type", day.GetFleet())
	r.origins, r.destinations = namesOf("origin", day.GetOrigins()), namesOf("destination", day.GetDestinations())
	marks := r.recall()

	plan := &pb.Plan{}
	r.readOrigins(plan)
	routes := r.readRoutes(plan)
	if r.Failed() {
		return nil, nil
	}
	if !r.recorded && len(r.of(doorPlan).rows) == 0 {
		r.Add("", "the sheets hold no plan; the solve that wrote them found none")
	}
	r.readParts(routes)
	if r.checkLoadList(plan); r.Failed() {
		return nil, nil
	}
	if r.recorded {
		r.checkMarks(marks, plan)
	}
	if len(r.edits) > 0 {
		r.Note("the plan was edited: %s", some(r.edits, "; "))
	}
	if r.recorded && len(r.edits) == 0 {
		return r.was, r.strangers(r.was)
	}
	r.retime(plan, routes)
	return plan, r.strangers(plan)
}

func (r *reader) edited(format string, args ...any) {
	r.edits = append(r.edits, fmt.Sprintf(format, args...))
}

// statement is what one cell says of a decision.
type statement struct {
	at    spot
	value string
}

// settle gives the one edit among the statements of a decision, or else what it was, at no cell.
func (r *reader) settle(what, was string, said []statement) statement {
	edit := statement{value: was}
	for _, s := range said {
		switch {
		case s.value == was || s.value == edit.value:
		case edit.at.table == nil:
			edit = s
		default:
			r.Add(s.at.String(), "makes %s %s, but %s makes it %s; make them agree", what, quote(s.value), edit.at, quote(edit.value))
			return edit
		}
	}
	if edit.at.table != nil && (r.recorded || was != "") {
		r.edited("%s is %s, not %s (%s)", what, quote(edit.value), quote(was), edit.at)
	}
	return edit
}

// settleTime is settle for a time. A blank cell leaves it to be worked out.
func (r *reader) settleTime(what string, was *float64, cells []spot) *float64 {
	var said []statement
	times := map[string]*float64{}
	for _, at := range cells {
		if at.column >= 0 {
			time := r.time(at)
			said, times[r.shown(time)] = append(said, statement{at, r.shown(time)}), time
		}
	}
	if !r.recorded { // nothing tells an edit from what was written
		said = slices.DeleteFunc(said, func(s statement) bool { return s.value == "" })
	}
	edit := r.settle(what, r.shown(was), said)
	if edit.at.table == nil {
		return clone(was)
	}
	time := times[edit.value]
	r.typed[time] = r.recorded && time != nil
	return time
}

func clone(time *float64) *float64 {
	if time == nil {
		return nil
	}
	return new(*time)
}

// strangers finds the cells of the ids that the day has lost since the plan was written.
func (r *reader) strangers(plan *pb.Plan) map[string]string {
	cells := map[string]string{}
	add := func(n *names, id, path string, indexes ...any) {
		if at, lost := n.lost[id]; lost {
			cells[fmt.Sprintf(path, indexes...)] = at.String()
		}
	}
	for i, in := range plan.Inbound {
		add(r.doors, in.Door, "inbound[%d].door", i)
		for k, id := range in.Origins {
			add(r.origins, id, "inbound[%d].origins[%d]", i, k)
		}
	}
	for i, u := range plan.Unloadings {
		add(r.doors, u.Door, "unloadings[%d].door", i)
		add(r.origins, u.Origin, "unloadings[%d].origin", i)
	}
	for i, route := range plan.Routes {
		add(r.doors, route.Door, "routes[%d].door", i)
		add(r.vehicles, route.Vehicle, "routes[%d].vehicle", i)
		for k, stop := range route.Stops {
			add(r.destinations, stop.Destination, "routes[%d].stops[%d].destination", i, k)
		}
	}
	return cells
}

// before gives a route as it was written, or an empty one if it is new.
func (r *reader) before(id string) *pb.Route { return cmp.Or(r.wasRoute[id], &pb.Route{}) }

func sameMessages[M proto.Message](a, b []M) bool {
	return slices.EqualFunc(a, b, func(x, y M) bool { return proto.Equal(x, y) })
}
