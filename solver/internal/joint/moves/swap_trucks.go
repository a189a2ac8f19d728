package moves

// swapTrucks exchanges two trucks that stand at about the same time. They take each other's
// turns, or only each other's doors.
func swapTrucks(m *Mover) bool {
	p := m.plan
	p.Spend(16)
	t := m.anyTruck()
	if t == 0 || p.TruckDoor(t) == m.day.Nowhere {
		return false
	}
	a := p.TruckDoor(t)
	b := m.doorForTruck(a)
	u := m.truckAt(b, m.timeNear(p.Start(t)))
	if u == 0 || u == t || !p.IsFree(b) {
		return false
	}
	if u > t { // an origin goes first, as it decides which turns a route may have
		t, u, a, b = u, t, b, a
	}
	if !p.MayStand(b, t) || !p.MayStand(a, u) {
		return false
	}
	here, there := p.Start(t), p.Start(u)
	p.Send(t, b)
	p.Send(u, a)
	if !p.KeepsMaxTrucks(a) || !p.KeepsMaxTrucks(b) {
		return false
	}
	return a != b && m.rng.OneIn(4) || p.QueueAt(t, there) && p.QueueAt(u, here)
}
