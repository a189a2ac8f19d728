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
		p.Hold(r, 0)
	case 1:
		p.Hold(r, m.timeNear(p.Start(r)))
	default:
		for ; p.GapOf(r).Before != 0; r = p.GapOf(r).Before {
			p.Hold(r, p.UnhurriedStart(r))
			p.Settle()
		}
	}
	return true
}
