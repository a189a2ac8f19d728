package joint

// shiftBlock reverses or rotates a run of doors, along one wall or both, or mirrors it
// across the dock. Doors that trade much freight can so move without being torn apart.
func shiftBlock(s *state) bool {
	s.work += 16
	walls := s.walls[:]
	if side := s.rng.below(2); len(walls[1-side]) == 0 || len(walls[side]) > 0 && s.rng.oneIn(4) {
		walls = walls[side : side+1]
	} else if len(walls[side]) == 0 {
		walls = walls[1-side : 2-side]
	}
	slots := min(len(walls[0]), len(walls[len(walls)-1]))
	u := s.rng.unit()
	length := min(slots, 1+s.rng.below(2)+int(u*u*u*float64(slots)))
	first, turn := s.rng.below(slots-length+1), s.rng.below(length)
	reverse, mirror := s.rng.oneIn(2), len(walls) == 2 && s.rng.oneIn(5)
	ends, endLength := s.rng.oneIn(2), 1+s.rng.below(2) // only the run's ends change places
	for side, wall := range walls {
		onto := wall
		if mirror {
			onto = walls[1-side]
		}
		for i := range length {
			j := (i + turn) % length
			if reverse {
				if j = length - 1 - i; ends && i >= endLength && j >= endLength {
					continue
				}
			}
			s.send(wall[first+i], onto[first+j])
		}
	}
	return s.permuteDoors()
}
