package joint

import "math"

// doorsNearPartner lists doors around that of one of the item's partners.
func (s *state) doorsNearPartner(x int32, count int) []int32 {
	a := s.nowhere
	if flows := s.items[x].flows; len(flows) > 0 {
		a = s.nodes.now[flows[s.rng.below(len(flows))].to].door
	}
	return s.nearDoors[a][:min(count, len(s.nearDoors[a]))]
}

// forDoors visits the doors worth trying for an item: on a large dock, those that the
// move has touched and those near one of its partners.
func (s *state) forDoors(x int32, everywhere bool, visit func(a int32)) {
	doors := s.freeDoors
	if !everywhere && len(doors) > fewDoors {
		for k := range min(len(s.doors.log), 16) {
			visit(s.doors.log[k].index)
		}
		doors = s.doorsNearPartner(x, nearDoorCount)
	}
	for _, a := range doors {
		visit(a)
	}
	s.work += int64(len(doors))
}

// placeOrigin puts an origin at its cheapest door, or strands it if none takes it.
func (s *state) placeOrigin(o int32, hasty bool) {
	best, least := s.nowhere, math.Inf(1)
	size := s.items[o].size
	try := func(a int32) {
		if !s.takesOrigin(a, o) {
			return
		}
		if cost := s.doorFine(a, inboundLoad, size); cost < least {
			if cost += s.handling(o, a); cost < least && (!hasty || !s.rng.oneIn(20)) {
				best, least = a, cost
			}
		}
	}
	if s.forDoors(o, !hasty, try); best == s.nowhere && hasty {
		hasty = false
		s.forDoors(o, true, try)
	}
	if best == s.nowhere {
		s.chargeLeftOut(o, 1)
	} else {
		s.putOrigin(o, best)
	}
}
