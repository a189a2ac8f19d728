package moves

// otherDoor picks a door, most often one near a. It may be a itself, or not free.
func (m *Mover) otherDoor(a int32) int32 {
	if near := m.day.NearDoors[a]; len(near) > 0 && !m.rng.OneIn(8) {
		return m.rng.Early(near)
	}
	return m.rng.Pick(m.plan.FreeDoors())
}

// anyOrigin picks one of the origins at a door that has some.
func (m *Mover) anyOrigin(a int32) int32 {
	return m.plan.Skip(m.plan.FirstOrigin(a), m.rng.Below(int(m.plan.Origins(a))))
}

// anyRoute picks one of the routes at a door that has some.
func (m *Mover) anyRoute(a int32) int32 {
	r := m.plan.FirstRoute(a)
	if trucks := int(m.plan.Trucks(a)); trucks > 1 {
		for range m.rng.Below(trucks) {
			r = m.plan.NextRoute(r)
		}
	}
	return r
}

// anyStop picks one of the stops at a door that has some.
func (m *Mover) anyStop(a int32) int32 {
	r := m.anyRoute(a)
	return m.plan.Skip(m.plan.First(r), m.rng.Below(int(m.plan.Size(r))))
}

// anyDestination picks one of the day's, pinned or not.
func (m *Mover) anyDestination() int32 { return int32(1 + m.rng.Below(int(m.day.LastStop))) }
