package moves

// moveTruck gives a route or a supplier another turn, at its own door or another.
func moveTruck(m *Mover) bool {
	p := m.plan
	p.Spend(12)
	t := m.anyTruck()
	if t == 0 {
		return false
	}
	to := p.TruckDoor(t)
	if !m.rng.OneIn(4) {
		to = m.doorForTruck(to)
	}
	if !p.TakesAlso(to, t) {
		return false
	}
	time := m.timeNear(p.Start(t))
	p.Send(t, to)
	return m.rng.OneIn(2) || p.QueueAt(t, time)
}
