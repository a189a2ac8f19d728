package joint

// swapStops exchanges two stops of different routes, or moves one in behind the
// other. They are neighbours on the road or on the floor.
func swapStops(s *state) bool {
	s.work += 14
	n := s.rng.pick(s.freeStops)
	m := s.stopNear(n)
	x, y := s.nodes.now[n], s.nodes.now[m]
	if x.route == 0 || y.route == 0 || x.route == y.route || !s.takesStop(y.route, n) {
		return false
	}
	from, to := &s.routes.now[x.route], &s.routes.now[y.route]
	here, there := &s.vehicles[from.vehicle], &s.vehicles[to.vehicle]
	estimate := s.rehandling(n, x.door, y.door) - s.surveyedFine(from) - s.surveyedFine(to)
	if s.pinned[m] || !s.takesStop(x.route, m) || s.rng.oneIn(4) {
		estimate += s.shiftFine(from, to, s.items[n].size)
		estimate += there.CostPerDistance*s.detour(m, n, y.next) - here.CostPerDistance*s.detour(x.prev, n, x.next)
		if from.size == 1 {
			estimate -= here.FixedCost
		}
		if !s.promising(estimate) {
			return false
		}
		s.take(n)
		s.putStop(n, y.route, m)
		return true
	}
	estimate += s.rehandling(m, y.door, x.door) + s.shiftFine(from, to, s.items[n].size-s.items[m].size)
	estimate += here.CostPerDistance*s.replacing(n, m) + there.CostPerDistance*s.replacing(m, n)
	if !s.promising(estimate) {
		return false
	}
	s.takeStop(n)
	s.takeStop(m)
	s.putStop(n, y.route, y.prev)
	s.putStop(m, x.route, x.prev)
	return true
}

// stopNear returns 0 if it finds none.
func (s *state) stopNear(n int32) int32 {
	if near := s.near[n]; len(near) > 0 && (!s.priced || !s.oneAddress && s.rng.oneIn(2)) {
		return s.rng.early(near)
	}
	if a := s.otherDoor(s.nodes.now[n].door); s.doors.now[a].trucks > 0 {
		return s.anyStop(a)
	}
	return 0
}

// detour is how much longer it is to go from a to b by way of n.
func (d *day) detour(a, n, b int32) float64 {
	if d.oneAddress {
		return 0
	}
	return d.leg(a, n) + d.leg(n, b) - d.leg(a, b)
}

// replacing is how much longer n's route gets with m in its place.
func (s *state) replacing(n, m int32) float64 {
	if s.oneAddress {
		return 0
	}
	at := &s.nodes.now[n]
	return s.leg(at.prev, m) + s.leg(m, at.next) - s.leg(at.prev, n) - at.leg
}
