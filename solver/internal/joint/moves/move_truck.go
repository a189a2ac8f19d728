package moves

// moveTruck gives a route or a supplier another turn, at its own door or another.
func moveTruck(m *Mover) bool {
	p := m.plan
	p.Spend(12)
	s := m.anyStay()
	if s == 0 {
		return false
	}
	to := p.StayDoor(s)
	if !m.rng.OneIn(4) {
		to = m.doorForTruck(to)
	}
	if !p.TakesAlso(to, s) {
		return false
	}
	time := m.timeNear(m.turns.Start(s))
	p.Send(s, to)
	return m.rng.OneIn(2) || m.turns.QueueAt(s, time)
}
