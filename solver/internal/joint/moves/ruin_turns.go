package moves

// ruinTurns takes the trucks that stand at a few doors at about the same time from their queues,
// and gives each its cheapest door and turn.
func ruinTurns(m *Mover) bool {
	p := m.plan
	p.Spend(16)
	s := m.anyStay()
	if s == 0 || p.StayDoor(s) == m.day.Nowhere {
		return false
	}
	stays, first, time := append(m.stays[:0], s), p.StayDoor(s), m.turns.Start(s)
	m.turns.Unqueue(s)
	for range 1 + m.rng.Below(6) {
		if a := m.doorForTruck(first); p.IsFree(a) {
			if u := m.stayAt(a, m.timeNear(time)); u != 0 {
				stays = append(stays, u)
				m.turns.Unqueue(u)
			}
		}
	}
	m.ruin.Requeue(stays)
	return true
}
