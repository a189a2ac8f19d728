package moves

// maxCleared is about the most items that are removed from one door.
const maxCleared = 20

// ruinDoors removes much of what stands at a few neighbouring doors and puts it back
// greedily. Often it first empties a door or two and gives each to some other item,
// which is how doors change their roles.
func ruinDoors(m *Mover) bool {
	p := m.plan
	p.Spend(12)
	first := m.rng.Pick(p.FreeDoors())
	for a := first; m.rng.OneIn(2); a = m.otherDoor(a) {
		if !m.handOver(a) {
			return false
		}
	}
	for a, more := first, 1+m.rng.Below(3); more > 0; more-- {
		a = m.otherDoor(a)
		if !p.IsFree(a) {
			continue
		}
		for p.Origins(a)+p.Trucks(a) > 0 && !m.rng.OneIn(5) {
			if p.Origins(a) > 0 {
				m.ruin.Remove(m.anyOrigin(a))
			} else {
				m.ruin.Remove(m.anyStop(a))
			}
		}
	}
	return m.recreate()
}

func (m *Mover) handOver(a int32) bool {
	p := m.plan
	pool := p.FreeStops()
	if !p.Ships(a) || p.Receives(a) && m.rng.OneIn(2) {
		pool = p.FreeOrigins()
	}
	if len(pool) == 0 || !p.IsFree(a) {
		return false
	}
	x := m.rng.Pick(pool)
	if !m.day.Allows(a, x) {
		return false
	}
	items := p.ItemsAt(a)
	if len(items) > maxCleared && m.rng.Below(len(items)) >= maxCleared/4 {
		return false
	}
	for _, y := range items {
		m.ruin.Remove(y)
	}
	m.ruin.Remove(x)
	m.ruin.Withhold(x)
	if !m.day.IsStop(x) {
		if !p.TakesOrigin(a, x) {
			return false
		}
		p.PutOrigin(x, a)
		return true
	}
	vehicle := int32(m.rng.Below(len(m.day.Vehicles)))
	if p.TrucksLeft(vehicle) <= 0 || !p.TakesTruck(a) {
		return false
	}
	p.PutStop(x, p.OpenRouteFor(x, a, vehicle), 0)
	return true
}
