package moves

// ruinStrings removes strings of stops from a few routes that pass near one another,
// and puts them back greedily.
func ruinStrings(m *Mover) bool {
	m.ruin.RemoveStrings(m.rng.Pick(m.plan.FreeStops()))
	return m.recreate()
}
