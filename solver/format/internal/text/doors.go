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

// roleOf returns "" for a door that is not used.
func roleOf(u outcome.DoorUse) (role, work string) {
	routes := words.Plural(len(u.Routes), "route")
	if len(u.Routes) == 1 {
		routes = "route " + u.Routes[0]
	} else if len(u.Routes) <= 4 {
		routes = "routes " + strings.Join(u.Routes, ", ")
	}
	switch {
	case u.Origins > 0 && len(u.Routes) > 0:
		return "BOTH", words.Plural(u.Origins, "origin") + ", " + routes
	case u.Origins > 0:
		return "inbound", words.Plural(u.Origins, "origin")
	case len(u.Routes) > 0:
		return "outbound", routes
	}
	return "", ""
}

// writeDoors gives a row to each door in use, and only names the others.
func writeDoors(p *page, instance *pb.Instance, plan *pb.Plan) {
	uses := outcome.DoorUses(plan)
	rows := [][]string{{"Door", "Role", "Load", "Capacity", "Fill", "Serves"}}
	doors := map[string][]string{} // by role
	for _, door := range instance.GetDock().GetDoors() {
		use := uses[door.GetId()]
		role, work := roleOf(use)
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
	for _, role := range []string{"inbound", "outbound", "BOTH", "idle", "closed"} {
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

func writeUnloading(p *page, instance *pb.Instance, plan *pb.Plan) {
	if len(plan.GetInbound()) == 0 {
		return
	}
	supply, ready, onward := map[string]float64{}, map[string]float64{}, map[string][]string{}
	for _, s := range instance.GetShipments() {
		supply[s.GetOrigin()] += s.GetQuantity()
	}
	for _, o := range instance.GetOrigins() {
		ready[o.GetId()] = o.GetReadyTime()
	}
	for _, t := range plan.GetTransfers() {
		onward[t.GetFromDoor()] = append(onward[t.GetFromDoor()], fmt.Sprintf("%s (%s)", t.GetToDoor(), words.Figure(t.GetQuantity())))
	}
	p.heading("Unloading (quantities in brackets)")
	for _, in := range plan.GetInbound() {
		var origins []string
		for _, id := range in.GetOrigins() {
			note := words.Figure(supply[id])
			if ready[id] > 0 {
				note += ", ready " + clock.Of(instance).Text(ready[id], twoDecimals)
			}
			origins = append(origins, fmt.Sprintf("%s (%s)", id, note))
		}
		p.wrap("  Door "+in.GetDoor()+": ", separated(origins, ","))
		p.wrap("    on to ", separated(onward[in.GetDoor()], ","))
	}
}
