package moves

// serveGroup gives dropped stops that lie together another chance, all at once. A truck, or a long detour, may pay only for many.
func serveGroup(m *Mover) bool {
	p := m.plan
	p.Spend(12)
	seed := m.rng.Pick(p.FreeStops())
	if !p.IsOut(seed) {
		return false
	}
	m.ruin.RemoveAround(seed, m.groupSize(), p.IsOut)
	return m.ruin.ReinsertGroup(m.threshold)
}

// groupSize is most often a dozen or two, and at times hundreds.
func (m *Mover) groupSize() int {
	u := m.rng.Unit()
	return 4 + int(u*u*u*400)
}
