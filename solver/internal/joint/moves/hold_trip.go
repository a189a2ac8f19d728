package moves

// holdTrip has a later trip loaded later than it could be, or no longer. The truck's day can then begin later, and be shorter.
func holdTrip(m *Mover) bool {
	p := m.plan
	p.Spend(12)
	r := p.RouteOf(m.anyDestination())
	if r == 0 || p.GapOf(r).Before == 0 || p.Door(r) == m.day.Nowhere || !m.day.Vehicles[p.Vehicle(r)].MindsDuration() {
		return false
	}
	switch m.rng.Below(4) {
	case 0:
		m.turns.Hold(r, 0)
	case 1:
		m.turns.Hold(r, m.timeNear(m.turns.Start(m.day.LoadingOf(r))))
	default:
		m.unhurry(r)
	}
	return true
}

// unhurry holds a trip, and those before it, for as long as the truck's day ends no later.
func (m *Mover) unhurry(r int32) {
	p := m.plan
	p.Settle()
	for ; p.GapOf(r).Before != 0 && p.Door(r) != m.day.Nowhere && !p.GivenUp(); r = p.GapOf(r).Before {
		until := m.rules.UnhurriedStart(r)
		if m.day.Uses.Windows && m.rng.OneIn(2) {
			until = m.rules.WaitlessStart(r)
		}
		m.turns.Hold(r, until)
		p.Settle()
	}
}
