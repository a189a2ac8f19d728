package problem

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Gone stands for a door that the day no longer has.
const Gone = -2

// Anchor is the plan that a re-plan counts its changes from. Unlike a Start it is as stated, whatever rule it now breaks.
type Anchor struct {
	ChangeCost float64
	// Routes gives the index of each route's id.
	Routes map[string]int
	// RouteDoors and OriginDoors have None where the plan names no door.
	RouteDoors, OriginDoors []int
	// Visitors has each place's routes. It is nil for a place that the plan does not mention, and empty for one left unserved.
	Visitors [][]int
}

// IsReplan reports whether the options ask for one.
func IsReplan(o *pb.Options) bool {
	return o != nil && (o.Replan || o.ChangeCost != nil || o.Now != nil)
}

// ReadAnchor reads the start of a re-plan, with the change cost that the options state.
func (p *Problem) ReadAnchor(o *pb.Options, faults *Faults) *Anchor {
	m := o.Start
	a := &Anchor{
		ChangeCost: faults.amount(At("options"), "changeCost", o.GetChangeCost()), Routes: map[string]int{},
		OriginDoors: slices.Repeat([]int{None}, len(p.Origins)), Visitors: make([][]int, len(p.Places)),
	}
	door := func(id string) int {
		if d, known := p.doorIndex[id]; known {
			return d
		} else if id == "" {
			return None
		}
		return Gone
	}
	unload := func(origin, at string) {
		if o, known := p.originIndex[origin]; known && a.OriginDoors[o] == None {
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
		if n, known := p.placeIndex[u.GetDestination()]; known {
			a.Visitors[n] = []int{}
		}
	}
	for i, id := range RouteIDs(m) {
		a.Routes[id], a.RouteDoors = i, append(a.RouteDoors, door(m.Routes[i].GetDoor()))
		for _, stop := range m.Routes[i].GetStops() {
			if n, known := p.placeIndex[stop.GetDestination()]; known {
				a.Visitors[n] = append(a.Visitors[n], i)
			}
		}
	}
	return a
}
