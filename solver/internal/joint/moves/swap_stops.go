package moves

// swapStops exchanges two stops of different routes, or moves one in behind the
// other. They are neighbours on the road or on the floor.
func swapStops(m *Mover) bool {
	p := m.plan
	p.Spend(14)
	n := m.anyFreeStop()
	other := m.stopNear(n)
	here, there := p.RouteOf(n), p.RouteOf(other)
	if here == 0 || there == 0 || here == there || p.Pinned(n) || !p.TakesStop(there, n) {
		return false
	}
	if p.Pinned(other) || !p.TakesStop(here, other) || m.rng.OneIn(4) {
		if !m.promising(m.estimator.Relocation(n, other)) {
			return false
		}
		p.Lift(n)
		p.PutStop(n, there, other)
		return true
	}
	if !m.promising(m.estimator.Swap(n, other)) {
		return false
	}
	afterHere, afterThere := p.Prev(n), p.Prev(other)
	p.TakeStop(n)
	p.TakeStop(other)
	p.PutStop(n, there, afterThere)
	p.PutStop(other, here, afterHere)
	return true
}

// stopNear returns 0 if it finds none.
func (m *Mover) stopNear(n int32) int32 {
	if near := m.day.Near[n]; len(near) > 0 && (!m.day.HandlingCosts || !m.day.OneAddress && m.rng.OneIn(2)) {
		return m.ruin.AnyVisit(m.rng.Early(near))
	}
	if a := m.otherDoor(m.plan.DoorOf(n)); m.plan.Trucks(a) > 0 {
		return m.anyStop(a)
	}
	return 0
}
