package joint

// maxCarried bounds the stops that go with one origin.
const maxCarried = 12

// carryOrigin sends an origin to another door, in exchange for none, one or two of those
// there, and lifts the stops that depend on them so that they can follow.
func carryOrigin(s *state) bool {
	s.work += 16
	o := s.rng.pick(s.freeOrigins)
	from := s.nodes.now[o].door
	to := s.doorForCarrying(o)
	if from == to || from == s.nowhere || !s.takesOrigin(to, o) {
		return false
	}
	var others [2]int32
	back, load := others[:0], s.items[o].size
	for there := &s.doors.now[to]; len(back) < min(len(others), int(there.origins)); {
		if there.load+load <= s.capacity[to] && !s.rng.oneIn(3) {
			break
		}
		p := s.anyOrigin(to)
		if len(back) > 0 && p == back[0] || !s.allows(from, p) {
			return false
		}
		back, load = append(back, p), load-s.items[p].size
	}
	// Lifting is dear, and an overload is seldom made up for on the road.
	if s.doorFine(from, inboundLoad, -load)+s.doorFine(to, inboundLoad, load) > s.threshold+3*s.temperature {
		return false
	}
	s.carry(o, to)
	for _, p := range back {
		s.carry(p, from)
	}
	return s.recreate()
}

// doorForCarrying picks a door near the origin's own, or that of an origin whose stops lie near its stops.
func (s *state) doorForCarrying(o int32) int32 {
	flows := s.items[o].flows
	if len(flows) == 0 || s.rng.oneIn(4) {
		return s.otherDoor(s.nodes.now[o].door)
	}
	if near := s.near[flows[s.rng.below(len(flows))].to]; len(near) > 0 {
		if flows = s.items[s.rng.early(near)].flows; len(flows) > 0 {
			return s.nodes.now[flows[s.rng.below(len(flows))].to].door
		}
	}
	return s.nowhere
}

func (s *state) carry(o, to int32) {
	flows := s.items[o].flows
	for _, f := range flows {
		if s.dependsOn(f.to, f.quantity) && (len(flows) <= maxCarried || s.rng.below(len(flows)) < maxCarried) {
			s.lift(f.to)
		}
	}
	s.takeOrigin(o)
	s.putOrigin(o, to)
}

// dependsOn reports whether a flow is a good part of a stop's freight.
func (d *day) dependsOn(n int32, quantity float64) bool { return 3*quantity >= d.items[n].size }
