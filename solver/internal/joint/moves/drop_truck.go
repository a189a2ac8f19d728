package moves

// dropTruck does without a route, often a light one: its stops must fit on the others,
// which lose some of their own to make room.
func dropTruck(m *Mover) bool {
	p := m.plan
	p.Spend(12)
	r := p.RouteOf(m.rng.Pick(p.FreeStops()))
	if p.RouteCount() < 2 {
		return false
	}
	for range m.rng.Below(6) {
		if other := int32(1 + m.rng.Below(int(p.LastSlot()))); p.Owns(other) && p.Load(other) < p.Load(r) {
			r = other
		}
	}
	if !p.Owns(r) || p.Size(r) > 60 && !m.rng.OneIn(int(p.Size(r))/6) {
		return false
	}
	seed := p.Skip(p.First(r), m.rng.Below(int(p.Size(r))))
	m.ruin.RemoveRoute(r)
	if m.rng.OneIn(2) {
		m.ruin.RemoveStrings(seed)
	}
	return p.Size(r) == 0 && m.ruin.ReinsertOnRoutes(m.threshold)
}
