package joint

// moveRoute sends one truck to another door. A truck there may come back in
// exchange; origins there must find other doors.
func moveRoute(s *state) bool {
	s.work += 12
	r := s.nodes.now[1+s.rng.below(int(s.lastStop))].route
	from := s.routes.now[r].door
	if r == 0 || from != s.nowhere && !s.free[from] {
		return false
	}
	to := s.otherDoor(from)
	there := &s.doors.now[to]
	if from == to || !s.free[to] || !s.ships[to] || !s.allowsAll(to, s.routes.now[r].first) || there.origins > 0 && !s.rng.oneIn(8) {
		return false
	}
	for there.origins > 0 {
		s.lift(there.firstOrigin)
	}
	s.detach(r)
	if there.trucks > 0 && (!s.takesTruck(to) || s.rng.oneIn(2)) {
		other := s.anyRoute(to)
		if from != s.nowhere && !s.allowsAll(from, s.routes.now[other].first) {
			return false
		}
		s.detach(other)
		s.attach(other, from)
	}
	s.attach(r, to)
	if s.rng.oneIn(8) {
		s.liftStrings(s.routes.now[r].first)
	}
	return len(s.liftedOrigins)+len(s.liftedStops) == 0 || s.recreate()
}
