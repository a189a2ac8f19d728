package moves

// shiftBlock reverses or rotates a run of doors, along one wall or both, or mirrors it
// across the dock. Doors that trade much freight can so move without being torn apart.
func shiftBlock(m *Mover) bool {
	m.plan.Spend(16)
	walls := m.day.Walls[:]
	if side := m.rng.Below(2); len(walls[1-side]) == 0 || len(walls[side]) > 0 && m.rng.OneIn(4) {
		walls = walls[side : side+1]
	} else if len(walls[side]) == 0 {
		walls = walls[1-side : 2-side]
	}
	slots := min(len(walls[0]), len(walls[len(walls)-1]))
	u := m.rng.Unit()
	length := min(slots, 1+m.rng.Below(2)+int(u*u*u*float64(slots)))
	first, turn := m.rng.Below(slots-length+1), m.rng.Below(length)
	reverse, mirror := m.rng.OneIn(2), len(walls) == 2 && m.rng.OneIn(5)
	ends, endLength := m.rng.OneIn(2), 1+m.rng.Below(2) // only the run's ends change places
	for side, wall := range walls {
		onto := wall
		if mirror {
			onto = walls[1-side]
		}
		for i := range length {
			j := (i + turn) % length
			if reverse {
				j = length - 1 - i
				if ends && i >= endLength && j >= endLength {
					continue
				}
			}
			m.permutation.Send(wall[first+i], onto[first+j])
		}
	}
	return m.permuteDoors()
}
