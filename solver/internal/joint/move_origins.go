package joint

// swapOrigins sends an origin to another door, in exchange for none, one or two of those there.
func swapOrigins(s *state) bool {
	s.work += 12
	o := s.rng.pick(s.freeOrigins)
	from := s.nodes.now[o].door
	to := s.otherDoor(from)
	if from == to || from == s.nowhere || !s.takesOrigin(to, o) {
		return false
	}
	var others [2]int32
	back := others[:0]
	if there := s.doors.now[to].origins; there > 0 && !s.rng.oneIn(4) {
		if back = append(back, s.anyOrigin(to)); there > 1 && s.rng.oneIn(3) {
			if second := s.anyOrigin(to); second != back[0] {
				back = append(back, second)
			}
		}
	}
	load, estimate := s.items[o].size, s.rehandling(o, from, to)
	for _, p := range back {
		if !s.allows(from, p) {
			return false
		}
		load -= s.items[p].size
		estimate += s.rehandling(p, to, from)
	}
	if !s.promising(estimate + s.doorFine(from, inboundLoad, -load) + s.doorFine(to, inboundLoad, load)) {
		return false
	}
	s.takeOrigin(o)
	s.putOrigin(o, to)
	for _, p := range back {
		s.takeOrigin(p)
		s.putOrigin(p, from)
	}
	return true
}
