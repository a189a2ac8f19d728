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
