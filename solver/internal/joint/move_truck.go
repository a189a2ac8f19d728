package joint

// changeTruck puts a route on another type of truck, or has two routes trade theirs.
// It then often ruins the stops around, so that the loads can fit the new sizes.
func changeTruck(s *state) bool {
	s.work += 12
	n, m := int32(1+s.rng.below(int(s.lastStop))), int32(1+s.rng.below(int(s.lastStop)))
	r, other := s.nodes.now[n].route, s.nodes.now[m].route
	old, vehicle := s.routes.now[r].vehicle, int32(s.rng.below(len(s.vehicles)))
	if !s.owns(r) {
		return false
	}
	if !s.hasSpare(vehicle) || s.rng.oneIn(4) {
		if !s.owns(other) {
			return false
		}
		vehicle = s.routes.now[other].vehicle
		s.setVehicle(other, old)
	}
	if s.setVehicle(r, vehicle); vehicle == old || s.rng.oneIn(3) {
		return vehicle != old
	}
	s.liftStrings(n)
	return s.recreate()
}
