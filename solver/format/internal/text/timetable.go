package text

import (
	"fmt"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// writeTimetable lists each door's trucks in time order. Every row names its door, so that it can be searched for.
func writeTimetable(p *page, instance *pb.Instance, plan *pb.Plan) {
	c, stays, tours := clock.Of(instance), outcome.Stays(instance, plan), outcome.Tours(instance, plan)
	if len(stays) == 0 {
		return
	}
	at := func(time *float64) string {
		if time == nil {
			return ""
		}
		return c.Text(*time, twoDecimals)
	}
	rows := [][]string{{"Door", "Start", "End", "Work", "Quantity", "Ready", "Waits", "Due", "Leaves", ""}}
	for _, door := range instance.GetDock().GetDoors() {
		for _, s := range stays[door.GetId()] {
			var work, ready, leaves, note string
			if s.Origin != nil {
				work, ready = "unload "+outcome.PlaceOf(s.Origin).Label(), at(&s.Origin.ReadyTime)
			} else {
				work, leaves = fmt.Sprint("load route ", s.ID), at(s.Route.Departure)
				if label := tours[s.Number-1].Label(); label != "" {
					work += " (" + label + ")"
				}
			}
			if s.Late() {
				note = "LATE"
			}
			rows = append(rows, []string{door.GetId(), at(&s.Start), at(&s.End), work, words.Figure(s.Quantity), ready, at(s.Waiting()), at(s.Due()), leaves, note})
		}
	}
	p.heading("Timetable")
	p.table("<>><>>>>><", withoutEmptyColumns(rows))
}

// writeCrossings says where the freight that comes in at each door goes.
func writeCrossings(p *page, plan *pb.Plan) {
	if len(plan.GetTransfers()) == 0 {
		return
	}
	onward := onwardFreight(plan)
	p.heading("Across the floor (quantities in brackets)")
	for _, in := range plan.GetInbound() {
		p.wrap("  Door "+in.GetDoor()+" to ", separated(onward[in.GetDoor()], ","))
	}
}
