package rules

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// A re-plan pays for each stop that is on another route than in its anchor, and each truck that is at another door.
// These count 1 for that, and otherwise 0. They are only for a day with an anchor.

// StopChange is that of a stop on a route, which is -1 for a new one.
func (s *Set) StopChange(n, r int32) int32 {
	visitors := s.day.Anchor.Visitors[s.day.Lead(n)]
	if r == 0 || visitors == nil || slices.Contains(visitors, int(r-1)) {
		return 0
	}
	return 1
}

// DoorChange is that of a stay at a door.
func (s *Set) DoorChange(stay timetable.ID, a int32) int32 {
	if home := s.day.HomeDoor(stay); a == s.day.Nowhere || home == problem.None || home == int(a) {
		return 0
	}
	return 1
}

// ItemChange is that of a stop or an origin where it stands.
func (s *Set) ItemChange(x int32, at *Node) int32 {
	if s.day.IsStop(x) {
		return s.StopChange(x, at.Route)
	}
	return s.DoorChange(s.day.UnloadingOf(x), at.Door)
}

// RouteChange is that of a slot's door, while it is in use.
func (s *Set) RouteChange(r int32, at *Route) int32 {
	if at.Size == 0 {
		return 0
	}
	return s.DoorChange(s.day.LoadingOf(r), at.Door)
}

// The prices of changes, for estimates. They are 0 unless this is a re-plan.

// Price is that of some changes.
func (s *Set) Price(changes int32) float64 {
	if changes == 0 {
		return 0
	}
	return float64(changes) * s.day.Anchor.ChangeCost
}

// JoinPrice is that of a stop going from where it is to a route.
func (s *Set) JoinPrice(n, r int32) float64 {
	if s.day.Anchor == nil {
		return 0
	}
	return s.joinPrice(n, r)
}

func (s *Set) joinPrice(n, r int32) float64 {
	return s.Price(s.StopChange(n, r) - s.StopChange(n, s.Nodes[n].Route))
}

// DoorPrice is that of a stay at a door.
func (s *Set) DoorPrice(stay timetable.ID, a int32) float64 {
	if s.day.Anchor == nil {
		return 0
	}
	return s.Price(s.DoorChange(stay, a))
}

// NewRoutePrice is that of a new route to one stop, at a door.
func (s *Set) NewRoutePrice(n, a int32) float64 {
	if s.day.Anchor == nil {
		return 0
	}
	if r := s.ClosedHome(n); r != 0 {
		return s.DoorPrice(s.day.LoadingOf(r), a)
	}
	return s.Price(s.StopChange(n, -1))
}

// ClosedHome is a stop's route in the anchor if that is not in use, and otherwise 0.
func (s *Set) ClosedHome(n int32) int32 {
	if s.day.Anchor != nil {
		for _, i := range s.day.Anchor.Visitors[s.day.Lead(n)] {
			if s.Routes[i+1].Size == 0 {
				return int32(i + 1)
			}
		}
	}
	return 0
}
