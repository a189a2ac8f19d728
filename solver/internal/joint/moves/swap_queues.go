package moves

import "math"

// swapQueues exchanges what two doors do from some time on, or for some hours.
func swapQueues(m *Mover) bool {
	p := m.plan
	p.Spend(16)
	s := m.anyStay()
	if s == 0 || p.StayDoor(s) == m.day.Nowhere {
		return false
	}
	a := p.StayDoor(s)
	b := m.otherDoor(a)
	if a == b || !p.IsFree(b) {
		return false
	}
	from, until := m.turns.Start(s)-m.day.MeanStay*m.rng.Unit()/2, math.Inf(1)
	if m.rng.OneIn(2) {
		until = m.turns.Start(s) + m.day.MeanStay*(1+3*m.rng.Unit())
	}
	stays := m.stays[:0]
	for _, door := range [2]int32{a, b} {
		for u := m.turns.First(door); u != 0 && m.turns.Start(u) < until; u = m.turns.Behind(u) {
			p.Spend(2)
			if m.turns.Start(u) < from {
				continue
			}
			stays = append(stays, u)
			if !p.MayStand(a+b-door, u) {
				return false
			}
		}
	}
	for _, u := range stays {
		p.Send(u, a+b-p.StayDoor(u))
	}
	for _, u := range stays {
		if !m.turns.QueueAt(u, m.turns.Start(u)) {
			return false
		}
	}
	return p.KeepsMaxTrucks(a) && p.KeepsMaxTrucks(b)
}
