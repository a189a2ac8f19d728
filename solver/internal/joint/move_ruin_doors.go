package joint

// maxCleared is about the most items that are lifted from one door.
const maxCleared = 20

// ruinDoors lifts much of what stands at a few neighbouring doors and puts it back
// greedily. Often it first empties a door or two and gives each to some other item,
// which is how doors change their roles.
func ruinDoors(s *state) bool {
	s.work += 12
	first := s.rng.pick(s.freeDoors)
	for a := first; s.rng.oneIn(2); a = s.otherDoor(a) {
		if !s.handOver(a) {
			return false
		}
	}
	for a, more := first, 1+s.rng.below(3); more > 0; more-- {
		if a = s.otherDoor(a); !s.free[a] {
			continue
		}
		for at := &s.doors.now[a]; at.origins+at.trucks > 0 && !s.rng.oneIn(5); {
			if at.origins > 0 {
				s.lift(s.anyOrigin(a))
			} else {
				s.lift(s.anyStop(a))
			}
		}
	}
	return s.recreate()
}

func (s *state) handOver(a int32) bool {
	pool := s.freeStops
	if !s.ships[a] || s.receives[a] && s.rng.oneIn(2) {
		pool = s.freeOrigins
	}
	if len(pool) == 0 || !s.free[a] {
		return false
	}
	x := s.rng.pick(pool)
	if !s.allows(a, x) {
		return false
	}
	items := s.itemsAt(a)
	if len(items) > maxCleared && s.rng.below(len(items)) >= maxCleared/4 {
		return false
	}
	for _, y := range items {
		s.lift(y)
	}
	s.lift(x)
	s.delist(x)
	if !s.isStop(x) {
		if !s.takesOrigin(a, x) {
			return false
		}
		s.putOrigin(x, a)
		return true
	}
	vehicle := int32(s.rng.below(len(s.vehicles)))
	if !s.hasSpare(vehicle) || !s.takesTruck(a) {
		return false
	}
	s.putStop(x, s.openRoute(a, vehicle), 0)
	return true
}

// itemsAt lists all that stands at a door. The list holds until the next is asked for.
func (s *state) itemsAt(a int32) []int32 {
	items, at := s.sequence[:0], &s.doors.now[a]
	for o := at.firstOrigin; o != 0; o = s.nodes.now[o].next {
		items = append(items, o)
	}
	for r := at.firstRoute; r != 0; r = s.routes.now[r].next {
		for n := s.routes.now[r].first; n != 0; n = s.nodes.now[n].next {
			items = append(items, n)
		}
	}
	s.work += int64(len(items))
	return items
}
