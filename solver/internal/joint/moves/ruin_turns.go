package moves

// ruinTurns takes the trucks that stand at a few doors at about the same time from their queues,
// and gives each its cheapest door and turn.
func ruinTurns(m *Mover) bool {
	p := m.plan
	p.Spend(16)
	t := m.anyTruck()
	if t == 0 || p.TruckDoor(t) == m.day.Nowhere {
		return false
	}
	trucks, first, time := append(m.trucks[:0], t), p.TruckDoor(t), p.Start(t)
	p.Unqueue(t)
	for range 1 + m.rng.Below(6) {
		if a := m.doorForTruck(first); p.IsFree(a) {
			if u := m.truckAt(a, m.timeNear(time)); u != 0 {
				trucks = append(trucks, u)
				p.Unqueue(u)
			}
		}
	}
	m.ruin.Requeue(trucks)
	return true
}
