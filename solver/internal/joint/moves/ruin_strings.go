package moves

// ruinStrings removes strings of stops from a few routes that pass near one another,
// and puts them back greedily. On a timed day it now and then seeks out a route that is late.
func ruinStrings(m *Mover) bool {
	p := m.plan
	seed := m.anyLead()
	if m.day.Timed() && m.rng.OneIn(7) {
		if r := p.NextInBreach(p.RouteOf(seed)); r != 0 {
			seed = p.Skip(p.First(r), m.rng.Below(int(p.Size(r))))
		}
	}
	m.ruin.RemoveStrings(seed)
	return m.recreate()
}
