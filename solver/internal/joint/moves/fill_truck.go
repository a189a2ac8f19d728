package moves

// fillTruck sends out one more truck of some type, with the stops of the routes around one stop, as many as would fill it.
// Greed alone never sends a large truck that pays only when it is full.
func fillTruck(m *Mover) bool {
	d, p := m.day, m.plan
	p.Spend(16)
	seed, vehicle := m.rng.Pick(p.FreeStops()), int32(m.rng.Below(len(d.Vehicles)))
	r := p.RouteOf(seed)
	if !p.Owns(r) || p.TrucksLeft(vehicle) <= 0 || vehicle == p.Vehicle(r) || !d.Places[seed].Vehicles.Has(int(vehicle)) {
		return false
	}
	a, room, most := p.Door(r), d.Vehicles[vehicle].Capacity, int32(2*m.groupSize())
	for k, near := 0, d.Near[seed]; room > 0; k++ {
		if p.Owns(r) && p.Vehicle(r) != vehicle && (k == 0 || p.Load(r) <= room || m.rng.OneIn(4)) {
			most -= p.Size(r)
			if most < 0 {
				break
			}
			room -= p.Load(r)
			m.ruin.RemoveRoute(r)
		}
		p.Spend(2)
		if k == len(near) {
			break
		}
		r = p.RouteOf(near[k])
	}
	if m.ruin.Empty() || !p.TakesTruck(a) {
		return false
	}
	m.ruin.Withhold(seed)
	p.PutStop(seed, p.OpenRoute(a, vehicle), 0)
	return m.recreate()
}
