package moves

// changeTruck puts a route on another type of truck, or has two routes trade theirs.
// It then often ruins the stops around, so that the loads can fit the new sizes.
func changeTruck(m *Mover) bool {
	p := m.plan
	p.Spend(12)
	n := m.anyDestination()
	r, other := p.RouteOf(n), p.RouteOf(m.anyDestination())
	old, vehicle := p.Vehicle(r), int32(m.rng.Below(len(m.day.Vehicles)))
	if !p.Owns(r) {
		return false
	}
	if p.TrucksLeft(vehicle) <= 0 || m.rng.OneIn(4) {
		if !p.Owns(other) || !p.MayBecome(other, old) {
			return false
		}
		vehicle = p.Vehicle(other)
		p.SetVehicle(other, old)
	}
	if !p.MayBecome(r, vehicle) {
		return false
	}
	p.SetVehicle(r, vehicle)
	if vehicle == old || m.rng.OneIn(3) {
		return vehicle != old
	}
	m.ruin.RemoveStrings(n)
	return m.recreate()
}
