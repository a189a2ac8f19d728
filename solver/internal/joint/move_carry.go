package joint

// maxCarried bounds the stops that go with one origin.
const maxCarried = 12

// carryOrigin sends an origin to another door, in exchange for as many as must make
// room there, and lifts the stops that depend on them so that they can follow.
func carryOrigin(s *state) bool {
	s.work += 12
	o := s.rng.pick(s.freeOrigins)
	from := s.nodes.now[o].door
	to := s.otherDoor(from)
	if s.rng.oneIn(2) {
		to = s.nodes.now[s.rng.pick(s.freeOrigins)].door
	}
	if from == to || from == s.nowhere || !s.takesOrigin(to, o) {
		return false
	}
	s.liftWithStops(o)
	for there := &s.doors.now[to]; there.origins > 0 && (there.load+s.items[o].size > s.capacity[to] || s.rng.oneIn(4)); {
		p := s.anyOrigin(to)
		if !s.allows(from, p) {
			return false
		}
		s.liftWithStops(p)
		s.putOrigin(p, from)
	}
	s.putOrigin(o, to)
	return s.recreate()
}

// liftWithStops takes out an origin, and lifts the stops of whose freight it brings a good part.
func (s *state) liftWithStops(o int32) {
	s.takeOrigin(o)
	flows := s.items[o].flows
	for _, f := range flows {
		if 3*f.quantity >= s.items[f.to].size && (len(flows) <= maxCarried || s.rng.below(len(flows)) < maxCarried) {
			s.lift(f.to)
		}
	}
}
