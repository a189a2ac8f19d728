package joint

// move is one way to change a plan. try makes the change with the edits of edit.go,
// or returns false to give up at any point. Costing and undoing it are not its concern.
type move struct {
	name string
	try  func(*state) bool
	// suits reports whether the move can do anything on the day.
	suits func(*state) bool
	// Its part of the work before anything is learnt is base, plus more as far as the
	// road decides where a stop belongs, or as far as its origin does (see scales).
	base, onRoad, onBond float64
}

var moves = []move{
	{"ruin-strings", ruinStrings, hasStops, 0.1, 6, 0},
	{"swap-stops", swapStops, hasStops, 0.1, 0.7, 0},
	{"cross-routes", crossRoutes, hasRoads, 0.1, 0.3, 0},
	{"repack-stops", repackStops, hasOneAddress, 1.5, 0, 0},
	{"repack-origins", repackOrigins, hasOrigins, 1.5, 0, -1.2},
	{"carry-origin", carryOrigin, hasOriginsAndStops, 0.02, 0, 8},
	{"ruin-doors", ruinDoors, hasDoors, 0.1, 0, 0.5},
	{"swap-doors", swapDoors, hasDoors, 0.7, 0, -0.42},
	{"shift-block", shiftBlock, hasWalls, 0.3, 0, 0},
	{"move-route", moveRoute, hasLooseRoutes, 0.5, 0, 0},
	{"change-truck", changeTruck, hasFleet, 0.5, 0, 0},
}

func hasOneAddress(s *state) bool { return hasStops(s) && s.oneAddress && count(s.ships) > 1 }

func hasStops(s *state) bool { return len(s.freeStops) > 0 && len(s.freeDoors) > 0 }

func hasRoads(s *state) bool { return hasStops(s) && len(s.freeStops) > 2 && !s.oneAddress }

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
