package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// scope is the part of a plan that moves may change.
type scope struct {
	// pinned items are never removed. A route of pinned stops may still change doors.
	pinned []bool
	// stages says of each item how far its truck's work has come.
	stages []problem.Stage
	// receives and ships say what each door may take on; a locked door takes nothing.
	receives, ships []bool
	// free doors may have all that stands at them changed, and foreign routes are another chain's or have begun.
	free, foreign []bool
	// The items that are not pinned, and the doors that take anything on.
	freeStops, freeOrigins, freeDoors []int32
}

func newScope(d *model.Day) scope {
	start := d.Start
	sc := scope{
		pinned: make([]bool, len(d.Items)), stages: make([]problem.Stage, len(d.Items)), foreign: make([]bool, d.Slots+1),
		receives: make([]bool, d.Stride), ships: make([]bool, d.Stride), free: make([]bool, d.Stride),
	}
	locked := func(door int) bool { return door != problem.None && start != nil && start.Locked[door] }
	if start != nil {
		for _, u := range start.Unloads {
			o := d.OriginItem(u.Origin)
			sc.pinned[o], sc.stages[o] = locked(u.Door) || u.Stage != problem.Planned, u.Stage
		}
		for _, r := range start.Routes {
			for _, n := range r.Stops {
				sc.pinned[n], sc.stages[n] = start.KeepRoutes || start.Holds(&r), r.Stage
			}
			if r.Stage != problem.Planned {
				sc.foreign[d.SlotOf(&r)] = true
			}
		}
	}
	sc.admit(d, func(x int32) bool { return sc.pinned[x] })
	for _, a := range doorsByPreference(d) {
		if !locked(int(a)) {
			sc.receives[a], sc.ships[a], sc.free[a] = d.Doors[a].CanReceive, d.Doors[a].CanShip, true
			sc.freeDoors = append(sc.freeDoors, a)
		}
	}
	return sc
}

// admit lists the leads and origins that are not pinned, the leads in the order of the day's tour if it has one.
func (sc *scope) admit(d *model.Day, pinned func(x int32) bool) {
	sc.freeStops, sc.freeOrigins = sc.freeStops[:0], sc.freeOrigins[:0]
	for k := range d.LastDestination {
		n := k + 1
		if d.Tour != nil {
			n = d.Tour[k]
		}
		sc.pinned[n] = pinned(n)
		if !sc.pinned[n] {
			sc.freeStops = append(sc.freeStops, n)
		}
	}
	for o := d.OriginItem(0); int(o) < len(d.Items); o++ {
		sc.pinned[o] = pinned(o)
		if !sc.pinned[o] {
			sc.freeOrigins = append(sc.freeOrigins, o)
		}
	}
}

// doorsByPreference orders the open doors as a first plan should give them to origins:
// those that cannot ship, then the left wall, each from the middle outwards.
func doorsByPreference(d *model.Day) []int32 {
	rank := make([]float64, d.Stride)
	for side, wall := range d.Walls {
		for i, a := range wall {
			rank[a] = float64(side) + math.Abs(float64(i)/float64(len(wall))-0.5)
			if d.Doors[a].CanShip {
				rank[a] += 2
			}
		}
	}
	return slices.SortedStableFunc(slices.Values(d.OpenDoors), func(a, b int32) int { return cmp.Compare(rank[a], rank[b]) })
}

// FreeStops lists the leads that are not pinned. Like the next two lists, it must not be changed.
func (p *Plan) FreeStops() []int32 { return p.scope.freeStops }

// FreeOrigins lists those that are not pinned.
func (p *Plan) FreeOrigins() []int32 { return p.scope.freeOrigins }

// FreeDoors lists those that take anything on, with the best for origins first.
func (p *Plan) FreeDoors() []int32 { return p.scope.freeDoors }

// Pinned reports whether an item must stay on its route, or an origin at its door.
func (p *Plan) Pinned(x int32) bool { return p.scope.pinned[x] }

// IsFree reports whether all that stands at a door may be changed.
func (p *Plan) IsFree(a int32) bool { return p.scope.free[a] }

// Receives reports whether a door may take on origins.
func (p *Plan) Receives(a int32) bool { return p.scope.receives[a] }

// Ships reports whether a door may take on routes.
func (p *Plan) Ships(a int32) bool { return p.scope.ships[a] }

// Owns reports whether a route is in use and may be changed.
func (p *Plan) Owns(r int32) bool {
	at := &p.routes.Now[r]
	return at.Size > 0 && p.scope.ships[at.Door] && !p.scope.foreign[r]
}

// mayMix reports whether a door may take on one direction, given how many it has of the other. Only taking turns lets it have both.
func (p *Plan) mayMix(others int32) bool { return others == 0 || p.turns != nil }

// TakesOrigin reports whether the origin may join the door as it stands.
func (p *Plan) TakesOrigin(a, o int32) bool {
	return p.scope.receives[a] && p.mayMix(p.doors.Now[a].Trucks) && p.day.Allows(a, o)
}

// TakesTruck reports whether one more route may join the door as it stands.
func (p *Plan) TakesTruck(a int32) bool {
	at := &p.doors.Now[a]
	return p.scope.ships[a] && p.mayMix(at.Origins) && int(at.Trucks) < p.day.Doors[a].MaxTrucks
}

// KeepsMaxTrucks reports whether a door has no more routes than it may.
func (p *Plan) KeepsMaxTrucks(a int32) bool { return int(p.Trucks(a)) <= p.day.Doors[a].MaxTrucks }

// TakesStop reports whether a stop may join a route.
func (p *Plan) TakesStop(r, n int32) bool {
	return p.Owns(r) && p.day.Allows(p.routes.Now[r].Door, n) && (!p.day.Splits || !p.VisitsAlso(r, n))
}

// AllowsAll reports whether the door is allowed to every item of the list that starts at x.
func (p *Plan) AllowsAll(a, x int32) bool {
	for ; p.day.Restricted && x != 0; x = p.nodes.Now[x].Next {
		if !p.day.Allows(a, x) {
			return false
		}
	}
	return true
}
