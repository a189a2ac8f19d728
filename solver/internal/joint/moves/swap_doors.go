package moves

// swapDoors exchanges all that stands at two doors, or passes it round among three.
func swapDoors(m *Mover) bool {
	m.plan.Spend(12)
	a := m.rng.Pick(m.plan.FreeDoors())
	b := m.otherDoor(a)
	m.permutation.Send(a, b)
	if a != b && m.rng.OneIn(6) {
		if c := m.otherDoor(b); c != a {
			m.permutation.Send(b, c)
			b = c
		}
	}
	m.permutation.Send(b, a)
	return m.permuteDoors()
}

func (m *Mover) permuteDoors() bool {
	ok := m.plan.CanPermute(m.permutation) && m.promising(m.plan.EstimatePermutation(m.permutation))
	if ok {
		m.plan.Permute(m.permutation)
	}
	m.permutation.Clear()
	return ok
}
