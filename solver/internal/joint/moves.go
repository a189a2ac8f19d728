package joint

// move is one way to change a plan. try makes the change with the edits of edit.go,
// or returns false to give up at any point. Costing and undoing it are not its concern.
type move struct {
	name string
	try  func(*state) bool
	// suits reports whether the move can do anything on the day.
	suits func(*state) bool
	// share is its part of the work before anything is learnt, relative to the others.
	share float64
}

var moves = []move{
	{"ruin-strings", ruinStrings, hasStops, tFloat("mStrings", 6)},
	{"swap-stops", swapStops, hasStops, tFloat("mStops", 1)},
	{"cross-routes", crossRoutes, hasRoads, tFloat("mCross", 0.5)},
	{"swap-origins", swapOrigins, hasOrigins, tFloat("mOrigins", 1)},
	{"carry-origin", carryOrigin, hasOriginsAndStops, tFloat("mCarry", 1)},
	{"ruin-doors", ruinDoors, hasDoors, tFloat("mRuinDoors", 0.5)},
	{"swap-doors", swapDoors, hasDoors, tFloat("mDoors", 1)},
	{"shift-block", shiftBlock, hasWalls, tFloat("mBlock", 0.3)},
	{"move-route", moveRoute, hasLooseRoutes, 0.5},
	{"change-truck", changeTruck, hasFleet, 0.5},
}

func hasStops(s *state) bool { return len(s.freeStops) > 0 && len(s.freeDoors) > 0 }

func hasRoads(s *state) bool { return hasStops(s) && len(s.freeStops) > 2 && s.roadScale() > 0 }

func hasOrigins(s *state) bool { return len(s.freeOrigins) > 0 && count(s.receives) > 1 }

func hasOriginsAndStops(s *state) bool { return hasOrigins(s) && hasStops(s) && s.priced }

func hasDoors(s *state) bool {
	return len(s.items) > 1 && (count(s.receives) > 1 || count(s.ships) > 1 || s.stranded > 0 && len(s.freeDoors) > 0)
}

func hasWalls(s *state) bool { return hasDoors(s) && len(s.freeDoors) > 3 && s.priced }

// hasLooseRoutes is false where exchanging whole doors does all that moving a route could.
func hasLooseRoutes(s *state) bool {
	shared := s.restricted || s.doors.now[s.nowhere].trucks > 0
	for _, a := range s.freeDoors {
		shared = shared || s.ships[a] && s.Doors[a].MaxTrucks > 1
	}
	return shared && s.lastStop > 0 && count(s.ships) > 0 && hasDoors(s)
}

func hasFleet(s *state) bool { return len(s.vehicles) > 1 && s.lastStop > 0 && count(s.ships) > 0 }

func count(flags []bool) (n int) {
	for _, set := range flags {
		if set {
			n++
		}
	}
	return n
}
