package moves

// moveRoute sends one truck to another door. A truck there may come back in
// exchange; origins there must find other doors.
func moveRoute(m *Mover) bool {
	p, nowhere := m.plan, m.day.Nowhere
	p.Spend(12)
	r := p.RouteOf(m.anyDestination())
	from := p.Door(r)
	if r == 0 || from != nowhere && !p.IsFree(from) {
		return false
	}
	to := m.otherDoor(from)
	if from == to || !p.IsFree(to) || !p.Ships(to) || !p.AllowsAll(to, p.First(r)) || p.Origins(to) > 0 && !m.rng.OneIn(8) {
		return false
	}
	for p.Origins(to) > 0 {
		if p.Pinned(p.FirstOrigin(to)) {
			return false
		}
		m.ruin.Remove(p.FirstOrigin(to))
	}
	p.Detach(r)
	if p.Trucks(to) > 0 && (!p.TakesTruck(to) || m.rng.OneIn(2)) {
		other := m.anyRoute(to)
		if from != nowhere && !p.AllowsAll(from, p.First(other)) {
			return false
		}
		p.Detach(other)
		p.Attach(other, from)
	}
	p.Attach(r, to)
	if m.rng.OneIn(8) {
		m.ruin.RemoveStrings(p.First(r))
	}
	return m.ruin.Empty() || m.recreate()
}
