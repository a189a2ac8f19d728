package floor

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// doorRow is a truck at a door. Only one that loads has a route.
type doorRow struct {
	route *pb.Route
	cells []sheet.Cell
}

// doorSheet has a row for each truck at a door, coming or going, and one for each door without any.
func doorSheet(day *pb.Instance, plan *pb.Plan) *sheet.Sheet {
	trucksOf, uses := untimedTrucks, outcome.DoorUses(plan)
	if outcome.Timed(day) {
		trucksOf = timedTrucks
	}
	headings, trucks := trucksOf(day, plan)
	s := &sheet.Sheet{Name: "Door plan"}
	drivers := rulesOf(day, plan).truckColumns()
	s.Add(append(sheet.Texts(slices.Concat([]string{"door"}, headings, []string{"door load", "door capacity"})...), drivers.headings()...)...)
	for _, door := range day.GetDock().GetDoors() {
		rows, totals := trucks[door.Id], []sheet.Cell{sumCell(uses[door.Id].Load), {}}
		if door.Capacity != nil {
			totals[1] = sheet.NumberCell(*door.Capacity)
		}
		if role := "idle"; len(rows) == 0 && plan != nil {
			if door.Mode == pb.DoorMode_DOOR_MODE_CLOSED {
				role = "closed"
			}
			rows = append(rows, doorRow{cells: append(sheet.Texts(role), make([]sheet.Cell, len(headings)-1)...)})
		}
		for _, row := range rows {
			s.Add(slices.Concat(sheet.Texts(door.Id), row.cells, totals, drivers.cells(row.route))...)
		}
	}
	return s
}

// untimedTrucks gives the rows of each door, by its id.
func untimedTrucks(day *pb.Instance, plan *pb.Plan) (headings []string, trucks map[string][]doorRow) {
	c, supply, ready := clock.Of(day), outcome.Supplies(day), map[string]sheet.Cell{}
	for _, o := range day.GetOrigins() {
		if o.GetReadyTime() > 0 {
			ready[o.Id] = timeCell(c, &o.ReadyTime)
		}
	}
	trucks = map[string][]doorRow{}
	for _, in := range plan.GetInbound() {
		for _, id := range in.GetOrigins() {
			trucks[in.Door] = append(trucks[in.Door], doorRow{cells: []sheet.Cell{textCell("inbound"), textCell(id), {}, {}, sumCell(supply[id]), ready[id], {}}})
		}
	}
	for i, id := range problem.RouteIDs(plan) {
		r := plan.Routes[i]
		trucks[r.Door] = append(trucks[r.Door], doorRow{r, []sheet.Cell{
			textCell("outbound"), {}, routeCell(id), textCell(r.Vehicle), sumCell(r.Load), {}, timeCell(c, r.Departure),
		}})
	}
	return []string{"role", "origin", "route", "vehicle", "quantity", "ready", "leaves"}, trucks
}

// timedTrucks is untimedTrucks in time order. The role is the truck's, so the door's has a column of its own.
func timedTrucks(day *pb.Instance, plan *pb.Plan) (headings []string, trucks map[string][]doorRow) {
	c, uses := clock.Of(day), outcome.DoorUses(plan)
	trucks = map[string][]doorRow{}
	for door, stays := range outcome.Stays(day, plan) {
		for _, s := range stays {
			var role, origin, route, vehicle, ready, leaves sheet.Cell
			if s.Origin != nil {
				role, origin, ready = textCell("inbound"), textCell(s.Origin.Id), timeCell(c, &s.Origin.ReadyTime)
			} else {
				role, route, vehicle, leaves = textCell("outbound"), routeCell(s.ID), textCell(s.Route.Vehicle), timeCell(c, s.Route.Departure)
			}
			trucks[door] = append(trucks[door], doorRow{s.Route, []sheet.Cell{
				role, timeCell(c, &s.Start), timeCell(c, &s.End), origin, route, vehicle, sumCell(s.Quantity),
				ready, timeCell(c, s.Waiting()), timeCell(c, s.Due()), leaves, textCell(uses[door].Role()),
			}})
		}
	}
	return []string{"role", "start", "end", "origin", "route", "vehicle", "quantity", "ready", "waits", "due", "leaves", "door role"}, trucks
}
