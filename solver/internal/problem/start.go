package problem

import (
	"cmp"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
)

// Start is what still holds of an earlier plan. No origin appears twice, and no door is used against
// a rule other than its capacity, but by work that has begun. A route's door or vehicle is None where it must be chosen anew.
//
// A destination is on no more routes than it allows, and never twice on one. If it is on several, their
// parts deliver it in full with lawful cuts, none is empty, and exactly one has Pickup.
// A route with a Truck has a Vehicle, and that truck's Trips run from 1 to at most its MaxTrips.
type Start struct {
	Plan
	KeepRoutes bool
	// Locked is indexed by door.
	Locked []bool
	// Queues has the trucks whose turns are known at each door of a timed day, in their order.
	Queues [][]Turn
	// Anchor is nil unless this is a re-plan.
	Anchor *Anchor
	// Warnings says what was dropped and what is new.
	Warnings []mention.Text
}

// Holds reports whether a route must keep its door and its stops.
func (s *Start) Holds(route *Route) bool {
	return route.Stage != Planned || route.Door != None && s.Locked[route.Door]
}

// Stamp tells the start as it stands, from stated.Stale, what of it has begun. It reports false if anything else is to begin before now.
func (s *Start) Stamp(plan *Plan) bool {
	origins, routes := map[int]Stage{}, map[string]*Route{}
	for _, u := range s.Unloads {
		origins[u.Origin] = u.Stage
	}
	for i := range s.Routes {
		routes[s.Routes[i].ID] = &s.Routes[i]
	}
	plan.Now = s.Now
	ahead := func(time *float64) bool { return time == nil || OnTime(s.Now, *time) }
	for i := range plan.Unloads {
		u := &plan.Unloads[i]
		if u.Stage = origins[u.Origin]; u.Stage == Planned && !ahead(u.Start) {
			return false
		}
	}
	for i := range plan.Routes {
		route := &plan.Routes[i]
		if begun := routes[route.ID]; begun != nil && begun.Stage != Planned {
			route.Stage, route.Departure = begun.Stage, cmp.Or(begun.Departure, route.Departure)
		} else if !ahead(route.LoadStart) || !ahead(route.Departure) {
			return false
		}
	}
	return true
}

// Turn is a truck of a start at its door.
type Turn struct {
	// Index is among the start's routes if Loads, and otherwise among its unloads.
	Loads bool
	Index int
	// Start is as stated, or else that of the truck before it.
	Start float64
	// Fixed is whether its work has begun. Those come first.
	Fixed bool
}

// Stage is how far a truck's work at its door has come by now.
type Stage uint8

// Work that has begun is fixed, and work that has ended breaks no door rule.
const (
	Planned Stage = iota
	Begun
	Ended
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
