package joint

// swapDoors exchanges all that stands at two doors, or passes it round among three.
func swapDoors(s *state) bool {
	s.work += 12
	a := s.rng.pick(s.freeDoors)
	b := s.otherDoor(a)
	if s.send(a, b); a != b && s.rng.oneIn(6) {
		if c := s.otherDoor(b); c != a {
			s.send(b, c)
			b = c
		}
	}
	s.send(b, a)
	return s.permuteDoors()
}

// send adds to the permutation that permuteDoors will carry out.
func (s *state) send(from, to int32) {
	if from != to {
		s.target[from], s.moved = to, append(s.moved, from)
	}
}

// permuteDoors moves all that stands at each moved door to its target.
func (s *state) permuteDoors() bool {
	ok := s.permutationAllowed()
	if ok {
		handling, fine := s.permutationCost()
		if ok = s.promising(handling + fine); ok {
			s.cost += handling
			s.permute()
		}
	}
	for _, a := range s.moved {
		s.target[a] = a
	}
	s.moved = s.moved[:0]
	return ok
}

func (s *state) permutationAllowed() bool {
	anything := false
	for _, a := range s.moved {
		at, b := &s.doors.now[a], s.target[a]
		if !s.free[a] || at.origins > 0 && !s.receives[b] || at.trucks > 0 && (!s.ships[b] || int(at.trucks) > s.Doors[b].MaxTrucks) {
			return false
		}
		if s.restricted {
			for _, x := range s.itemsAt(a) {
				if !s.allows(b, x) {
					return false
				}
			}
		}
		anything = anything || at.origins+at.trucks > 0
	}
	return anything
}

func (s *state) permutationCost() (handling, fine float64) {
	var sides [rules]bool
	for _, a := range s.moved {
		at := &s.doors.now[a]
		sides[at.rule()] = sides[at.rule()] || at.origins+at.trucks > 0
		fine += s.price[at.rule()] * (over(at.load, s.capacity[s.target[a]]) - over(at.load, s.capacity[a]))
	}
	bothSides := sides[inboundLoad] && sides[outboundLoad]
	for _, a := range s.moved {
		for _, x := range s.itemsAt(a) {
			if bothSides {
				handling += s.permutedHandling(x, a)
			} else {
				handling += s.rehandling(x, a, s.target[a])
			}
		}
	}
	return handling, fine
}

// permutedHandling is the change in an item's handling when its partners may move too.
// A flow whose ends both move is counted half at each.
func (s *state) permutedHandling(x, a int32) float64 {
	rates, b, sum := s.ratesFor(x), int(s.target[a]), 0.0
	for _, f := range s.items[x].flows {
		from := s.nodes.now[f.to].door
		to := s.target[from]
		change := f.quantity * (rates[int(to)*s.stride+b] - rates[int(from)*s.stride+int(a)])
		if from != to {
			change /= 2
		}
		sum += change
	}
	s.work += 3 * int64(len(s.items[x].flows)) / 2
	return sum
}

func (s *state) permute() {
	contents := s.contents[:0]
	for _, a := range s.moved {
		at, b := s.doors.now[a], s.target[a]
		contents = append(contents, at)
		s.shiftExcess(at.rule(), over(at.load, s.capacity[a]), over(at.load, s.capacity[b]))
		for _, x := range s.itemsAt(a) {
			s.nodes.edit(x).door = b
			s.work += 4
		}
		for r := at.firstRoute; r != 0; r = s.routes.now[r].next {
			s.routes.edit(r).door = b
		}
	}
	for i, a := range s.moved {
		*s.doors.edit(s.target[a]) = contents[i]
	}
}
