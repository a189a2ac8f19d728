package stated

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Anchor reads the start of a re-plan, with the change cost that the options state.
func Anchor(p *problem.Problem, o *pb.Options, faults *problem.Faults) *problem.Anchor {
	m := o.Start
	a := &problem.Anchor{
		ChangeCost: faults.Amount(problem.At("options"), "changeCost", o.GetChangeCost()), Routes: map[string]int{},
		OriginDoors: slices.Repeat([]int{problem.None}, len(p.Origins)), Visitors: make([][]int, len(p.Places)),
	}
	door := func(id string) int {
		if d, known := p.DoorIndex[id]; known {
			return d
		} else if id == "" {
			return problem.None
		}
		return problem.Gone
	}
	unload := func(origin, at string) {
		if o, known := p.OriginIndex[origin]; known && a.OriginDoors[o] == problem.None {
			a.OriginDoors[o] = door(at)
		}
	}
	for _, u := range m.Unloadings {
		unload(u.GetOrigin(), u.GetDoor())
	}
	for _, in := range m.Inbound {
		for _, id := range in.GetOrigins() {
			unload(id, in.Door)
		}
	}
	for _, u := range m.Unserved {
		if n, known := p.PlaceIndex[u.GetDestination()]; known {
			a.Visitors[n] = []int{}
		}
	}
	for i, id := range problem.RouteIDs(m) {
		a.Routes[id], a.RouteDoors = i, append(a.RouteDoors, door(m.Routes[i].GetDoor()))
		for _, stop := range m.Routes[i].GetStops() {
			if n, known := p.PlaceIndex[stop.GetDestination()]; known {
				a.Visitors[n] = append(a.Visitors[n], i)
			}
		}
	}
	return a
}
