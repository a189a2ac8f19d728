package moves

// dropGroup leaves out the optional stops of a stretch of a route that lies between two long legs, or of all of it.
func dropGroup(m *Mover) bool {
	p := m.plan
	p.Spend(12)
	first := m.rng.Pick(p.FreeStops())
	r := p.RouteOf(first)
	if !p.Owns(r) {
		return false
	}
	long := p.LegFrom(p.Skip(p.First(r), m.rng.Below(int(p.Size(r))))) * (1 + 4*m.rng.Unit())
	whole := m.rng.OneIn(4)
	for p.Prev(first) != 0 && (whole || p.LegFrom(p.Prev(first)) < long) {
		first = p.Prev(first)
		p.Spend(1)
	}
	dropped := false
	for n := first; n != 0; {
		next := p.Next(n)
		if !whole && p.LegFrom(n) >= long {
			next = 0
		}
		if lead := m.day.Lead(n); !p.Pinned(n) && !m.day.Places[lead].Required() {
			p.Take(lead)
			p.LeaveOut(lead)
			dropped = true
		}
		n = next
	}
	return dropped
}
