package text

import (
	"fmt"
	"math"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

func workOf(u outcome.DoorUse) string {
	var work []string
	if u.Origins > 0 {
		work = append(work, words.Plural(u.Origins, "origin"))
	}
	switch n := len(u.Routes); {
	case n == 1:
		work = append(work, "route "+u.Routes[0])
	case n > 4:
		work = append(work, words.Plural(n, "route"))
	case n > 1:
		work = append(work, "routes "+strings.Join(u.Routes, ", "))
	}
	return strings.Join(work, ", ")
}

// writeDoors gives a row to each door in use, and only names the others.
func writeDoors(p *page, instance *pb.Instance, plan *pb.Plan) {
	uses := outcome.DoorUses(plan)
	rows := [][]string{{"Door", "Role", "Load", "Capacity", "Fill", "Serves"}}
	doors := map[string][]string{} // by role
	for _, door := range instance.GetDock().GetDoors() {
		use := uses[door.GetId()]
		role, work := use.Role(), workOf(use)
		if role == "both" && !outcome.Timed(instance) {
			role = "BOTH" // it breaks a rule
		}
		switch {
		case role != "" && door.Capacity != nil && !math.IsInf(*door.Capacity, 1):
			rows = append(rows, []string{door.Id, role, words.Figure(use.Load), words.Figure(*door.Capacity), fill(use.Load, *door.Capacity), work})
		case role != "":
			rows = append(rows, []string{door.GetId(), role, words.Figure(use.Load), "", "", work})
		case door.GetMode() == pb.DoorMode_DOOR_MODE_CLOSED:
			role = "closed"
		default:
			role = "idle"
		}
		doors[role] = append(doors[role], door.GetId())
	}
	var counts []string
	for _, role := range []string{"inbound", "outbound", "both", "BOTH", "idle", "closed"} {
		if n := len(doors[role]); n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", n, role))
		}
	}
	p.heading("Doors: " + strings.Join(counts, ", "))
	p.table("<<>><<", withoutEmptyColumns(rows))
	p.wrap("  Idle: ", separated(doors["idle"], ","))
	p.wrap("  Closed: ", separated(doors["closed"], ","))
}

// fill draws a bar that is full, and says 100%, only for a door with no room left.
func fill(load, capacity float64) string {
	const cells = 10
	if !problem.Fits(load, capacity) {
		return "[" + strings.Repeat("!", cells) + "] OVER"
	}
	percent := 100
	if !problem.Fits(capacity, load) && load >= 0 {
		percent = min(99, int(math.Round(100*load/capacity)))
	}
	full := percent * cells / 100
	return fmt.Sprintf("[%s%s] %3d%%", strings.Repeat("#", full), strings.Repeat(".", cells-full), percent)
}

// onwardFreight lists, by a door's id, the doors that its freight goes to and how much.
func onwardFreight(plan *pb.Plan) map[string][]string {
	onward := map[string][]string{}
	for _, t := range plan.GetTransfers() {
		onward[t.GetFromDoor()] = append(onward[t.GetFromDoor()], fmt.Sprintf("%s (%s)", t.GetToDoor(), words.Figure(t.GetQuantity())))
	}
	return onward
}

// writeOrigins lists the origins that have an address, for which the lines about unloading have no room.
func writeOrigins(p *page, instance *pb.Instance, plan *pb.Plan) {
	doors, rows := outcome.InboundDoors(plan), [][]string{{"Origin", "Door", "Address"}}
	for _, o := range instance.GetOrigins() {
		if place := outcome.PlaceOf(o); place.Address != "" {
			rows = append(rows, []string{place.Label(), doors[place.ID], place.AddressLine()})
		}
	}
	if len(rows) > 1 {
		p.heading("Origins")
		p.table("<<<", withoutEmptyColumns(rows))
	}
}

func writeUnloading(p *page, instance *pb.Instance, plan *pb.Plan) {
	if len(plan.GetInbound()) == 0 {
		return
	}
	supply, ready, onward := outcome.Supplies(instance), map[string]float64{}, onwardFreight(plan)
	for _, o := range instance.GetOrigins() {
		ready[o.GetId()] = o.GetReadyTime()
	}
	places := outcome.Origins(instance)
	p.heading("Unloading (quantities in brackets)")
	for _, in := range plan.GetInbound() {
		var origins []string
		for _, id := range in.GetOrigins() {
			note := words.Figure(supply[id])
			if ready[id] > 0 {
				note += ", ready " + clock.Of(instance).Text(ready[id], twoDecimals)
			}
			origins = append(origins, fmt.Sprintf("%s (%s)", places.Of(id).Label(), note))
		}
		p.wrap("  Door "+in.GetDoor()+": ", separated(origins, ","))
		p.wrap("    on to ", separated(onward[in.GetDoor()], ","))
	}
}
