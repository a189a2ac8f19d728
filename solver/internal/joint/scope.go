package joint

import (
	"cmp"
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// scope is the part of a plan that moves may change.
type scope struct {
	// pinned items are never lifted. A route of pinned stops may still change doors.
	pinned []bool
	// receives and ships say what each door may take on; a locked door takes nothing.
	receives, ships []bool
	// free doors may have all that stands at them changed, and foreign routes are another chain's.
	free, foreign []bool
	// The items that are not pinned, and the doors that take anything on.
	freeStops, freeOrigins, freeDoors []int32
}

func newScope(d *day, start *problem.Start) scope {
	sc := scope{
		pinned: make([]bool, len(d.items)), foreign: make([]bool, d.slots+1),
		receives: make([]bool, d.stride), ships: make([]bool, d.stride), free: make([]bool, d.stride),
	}
	locked := func(door int) bool { return door != problem.None && start != nil && start.Locked[door] }
	if start != nil {
		for _, u := range start.Unloads {
			sc.pinned[d.originItem(u.Origin)] = locked(u.Door)
		}
		for _, r := range start.Routes {
			for _, n := range r.Stops {
				sc.pinned[n] = start.KeepRoutes || locked(r.Door)
			}
		}
	}
	for x := int32(1); int(x) < len(d.items); x++ {
		sc.admit(x, d.isStop(x), sc.pinned[x])
	}
	for _, a := range d.doorsByPreference() {
		if !locked(int(a)) {
			sc.receives[a], sc.ships[a], sc.free[a] = d.Doors[a].CanReceive, d.Doors[a].CanShip, true
			sc.freeDoors = append(sc.freeDoors, a)
		}
	}
	return sc
}

func (sc *scope) admit(x int32, isStop, pinned bool) {
	if sc.pinned[x] = pinned; !pinned && isStop {
		sc.freeStops = append(sc.freeStops, x)
	} else if !pinned {
		sc.freeOrigins = append(sc.freeOrigins, x)
	}
}

// doorsByPreference orders the open doors as a first plan should give them to origins:
// those that cannot ship, then the left wall, each from the middle outwards.
func (d *day) doorsByPreference() []int32 {
	rank := make([]float64, d.stride)
	for side, wall := range d.walls {
		for i, a := range wall {
			if rank[a] = float64(side) + math.Abs(float64(i)/float64(len(wall))-0.5); d.Doors[a].CanShip {
				rank[a] += 2
			}
		}
	}
	return slices.SortedStableFunc(slices.Values(d.open), func(a, b int32) int { return cmp.Compare(rank[a], rank[b]) })
}

// owns reports whether a route is in use and may be changed.
func (s *state) owns(r int32) bool {
	at := &s.routes.now[r]
	return at.size > 0 && s.ships[at.door] && !s.foreign[r]
}

// takesOrigin reports whether the origin may join the door as it stands.
func (s *state) takesOrigin(a, o int32) bool {
	return s.receives[a] && s.doors.now[a].trucks == 0 && s.allows(a, o)
}

// takesTruck reports whether one more route may join the door as it stands.
func (s *state) takesTruck(a int32) bool {
	at := &s.doors.now[a]
	return s.ships[a] && at.origins == 0 && int(at.trucks) < s.Doors[a].MaxTrucks
}

// takesStop reports whether a stop may join a route.
func (s *state) takesStop(r, n int32) bool { return s.owns(r) && s.allows(s.routes.now[r].door, n) }

func (s *state) allows(a, x int32) bool { return !s.restricted || s.items[x].allowed.Has(int(a)) }

// allowsAll reports whether the door is allowed to every item of the list that starts at x.
func (s *state) allowsAll(a, x int32) bool {
	for ; s.restricted && x != 0; x = s.nodes.now[x].next {
		if !s.allows(a, x) {
			return false
		}
	}
	return true
}

// otherDoor picks a door, most often one near a. It may be a itself, or not free.
func (s *state) otherDoor(a int32) int32 {
	if near := s.nearDoors[a]; len(near) > 0 && !s.rng.oneIn(8) {
		return s.rng.early(near)
	}
	return s.rng.pick(s.freeDoors)
}

// anyOrigin picks one of the origins at a door that has some.
func (s *state) anyOrigin(a int32) int32 {
	at := &s.doors.now[a]
	return s.skip(at.firstOrigin, s.rng.below(int(at.origins)))
}

// anyRoute picks one of the routes at a door that has some.
func (s *state) anyRoute(a int32) int32 {
	r := s.doors.now[a].firstRoute
	if trucks := int(s.doors.now[a].trucks); trucks > 1 {
		for range s.rng.below(trucks) {
			r = s.routes.now[r].next
		}
	}
	return r
}

// anyStop picks one of the stops at a door that has some.
func (s *state) anyStop(a int32) int32 {
	at := &s.routes.now[s.anyRoute(a)]
	return s.skip(at.first, s.rng.below(int(at.size)))
}

func (s *state) skip(x int32, count int) int32 {
	s.work += int64(count)
	for range count {
		x = s.nodes.now[x].next
	}
	return x
}
