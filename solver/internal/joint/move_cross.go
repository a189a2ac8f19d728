package joint

import "slices"

// crossRoutes makes a stop drive straight to one of its neighbours: within a route by
// reversing what lies between, and across two by exchanging their tails.
func crossRoutes(s *state) bool {
	s.work += 12
	n := s.rng.pick(s.freeStops)
	m := s.rng.early(s.near[n])
	x, y := &s.nodes.now[n], &s.nodes.now[m]
	if !s.owns(x.route) || !s.owns(y.route) || x.next == m || s.pinned[m] {
		return false
	}
	if x.route == y.route {
		return s.reverse(n, m)
	}
	return s.swapTails(n, m)
}

// reverse turns round the stops from the one after n up to m.
func (s *state) reverse(n, m int32) bool {
	x, y := s.nodes.now[n], s.nodes.now[m]
	at := &s.routes.now[x.route]
	change := s.leg(n, m) + s.leg(x.next, y.next) - x.leg - y.leg
	rate, saved := s.vehicles[at.vehicle].CostPerDistance, s.surveyedFine(at)
	if s.symmetric && !s.promising(rate*change-saved) {
		return false
	}
	stops := s.sequence[:0]
	for k := x.next; k != m; k = s.nodes.now[k].next {
		if s.work++; k == 0 || s.pinned[k] {
			return false
		}
		if stops = append(stops, k); !s.symmetric {
			change += s.leg(s.nodes.now[k].next, k) - s.nodes.now[k].leg
		}
	}
	if !s.promising(rate*change - saved) {
		return false
	}
	at, last := s.routes.edit(x.route), n
	for _, k := range slices.Backward(append(stops, m)) {
		s.link(at, last, k)
		last = k
	}
	s.link(at, last, y.next)
	s.unsettle(x.route)
	s.work += 4 * int64(len(stops))
	return true
}

// swapTails gives n's route the stops from m on, and m's route those after n.
func (s *state) swapTails(n, m int32) bool {
	x, y := s.nodes.now[n], s.nodes.now[m]
	a, b := &s.routes.now[x.route], &s.routes.now[y.route]
	// This takes both trucks to cost the same a mile, and so is only a guess on a mixed fleet.
	v := &s.vehicles[b.vehicle]
	estimate := v.CostPerDistance*(s.leg(n, m)+s.leg(y.prev, x.next)-x.leg-s.leg(y.prev, m)) - s.surveyedFine(a) - s.surveyedFine(b)
	if y.prev == 0 && x.next == 0 {
		estimate -= v.FixedCost
	}
	if s.breaches[outboundLoad] == 0 && !s.priced && estimate >= s.threshold {
		return false
	}
	stops, load := s.sequence[:0], 0.0
	tails := [2]struct {
		first, from, to int32
		sign            float64
	}{{x.next, x.door, y.door, 1}, {m, y.door, x.door, -1}}
	for _, tail := range &tails {
		for k := tail.first; k != 0; k = s.nodes.now[k].next {
			if s.work += 2; s.pinned[k] || !s.allows(tail.to, k) {
				return false
			}
			stops, load = append(stops, k), load+tail.sign*s.items[k].size
			estimate += s.rehandling(k, tail.from, tail.to)
		}
	}
	if !s.promising(estimate + s.shiftFine(a, b, load)) {
		return false
	}
	for _, k := range stops {
		s.takeStop(k)
	}
	r := y.route
	for _, k := range stops {
		if k == m {
			r = x.route
		}
		s.putStop(k, r, s.routes.now[r].last)
	}
	s.closeIfEmpty(y.route)
	return true
}
