package joint

// meanRemoved is about how many stops a ruin lifts, in strings of at most longestString.
const meanRemoved, longestString = 10, 10

// ruinStrings lifts strings of stops from a few routes that pass near one another,
// and puts them back greedily.
func ruinStrings(s *state) bool {
	s.liftStrings(s.rng.pick(s.freeStops))
	return s.recreate()
}

func (s *state) liftStrings(seed int32) {
	trucks := int32(1)
	for _, used := range s.trucks.now {
		trucks += used
	}
	longest := min(longestString, max(2, float64(s.lastStop)/float64(max(1, trucks-1))))
	strings := 1 + int(s.rng.unit()*(4*meanRemoved/(1+longest)-1))
	s.visit++
	for i, n := 0, seed; strings > 0; i++ {
		switch r := s.nodes.now[n].route; {
		case s.pinned[n] || s.isLifted[n]:
		case r == 0:
			if len(s.liftedStops) < meanRemoved {
				s.lift(n)
			}
		case s.bids[r].visit != s.visit:
			s.bids[r].visit = s.visit
			s.liftString(n, longest)
			strings--
		}
		if s.work++; i == len(s.near[seed]) {
			return
		}
		n = s.near[seed][i]
	}
}

// liftString lifts a string that includes n. Half of the time, some stops in its middle stay.
func (s *state) liftString(n int32, longest float64) {
	at := &s.routes.now[s.nodes.now[n].route]
	size := int(at.size)
	length, kept := 1+int(s.rng.unit()*min(float64(size), longest)), 0
	if length > 1 && length < size && s.rng.oneIn(2) {
		for kept = 1; length+kept < size && kept < 100 && !s.rng.oneIn(10); {
			kept++
		}
	}
	first, last := n, n
	before := s.rng.below(length + kept)
	for range length + kept - 1 {
		if prev, next := s.nodes.now[first].prev, s.nodes.now[last].next; next == 0 || before > 0 && prev != 0 {
			first, before = prev, before-1
		} else {
			last = next
		}
	}
	gap := 1 + s.rng.below(max(1, length-1))
	for i := range length + kept {
		next := s.nodes.now[first].next
		if i < gap || i >= gap+kept {
			s.lift(first)
		}
		first = next
	}
	s.work += 2 * int64(length+kept)
}
