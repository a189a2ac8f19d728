package joint

// maxCleared is about the most items that are lifted from one door.
const maxCleared = 20

// ruinDoors lifts much of what stands at a few neighbouring doors and puts it back
// greedily. Half of the time it empties the first and gives it to some other item,
// which is how a door changes its role.
func ruinDoors(s *state) bool {
	s.work += 12
	first := s.rng.pick(s.freeDoors)
	if s.rng.oneIn(2) && !s.handOver(first) {
		return false
	}
	for a, more := first, 1+s.rng.below(3); more > 0; more-- {
		if a = s.otherDoor(a); !s.isFree(a) {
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
	x := int32(1 + s.rng.below(len(s.items)-1))
	if s.pinned[x] || !s.allows(a, x) || s.isStop(x) && !s.ships[a] || !s.isStop(x) && !s.receives[a] {
		return false
	}
	items := s.itemsAt(a)
	if len(items) > maxCleared && s.rng.below(len(items)) >= maxCleared/4 {
		return false
	}
	s.take(x)
	for _, y := range items {
		if y != x {
			s.lift(y)
		}
	}
	if !s.isStop(x) {
		if !s.takesOrigin(a, x) {
			return false
		}
		s.putOrigin(x, a)
		return true
	}
	s.spot = spot{cost: infinity}
	vehicle, cost := s.truckFor(x)
	if cost == infinity || !s.takesTruck(a) {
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
