package moves

import "cmp"

// swapTrucks exchanges two trucks that stand at about the same time. They take each other's
// turns, or only each other's doors.
func swapTrucks(m *Mover) bool {
	p := m.plan
	p.Spend(16)
	s := m.anyStay()
	if s == 0 || p.StayDoor(s) == m.day.Nowhere {
		return false
	}
	a := p.StayDoor(s)
	b := m.doorForTruck(a)
	u := m.stayAt(b, m.timeNear(m.turns.Start(s)))
	if u == 0 || u == s || !p.IsFree(b) {
		return false
	}
	if ours, theirs := m.day.Stays[s], m.day.Stays[u]; cmp.Or(theirs.Origin-ours.Origin, theirs.Route-ours.Route) > 0 {
		// An origin goes first, as it decides which turns a route may have.
		s, u, a, b = u, s, b, a
	}
	if !p.MayStand(b, s) || !p.MayStand(a, u) {
		return false
	}
	here, there := m.turns.Start(s), m.turns.Start(u)
	p.Send(s, b)
	p.Send(u, a)
	if !p.KeepsMaxTrucks(a) || !p.KeepsMaxTrucks(b) {
		return false
	}
	return a != b && m.rng.OneIn(4) || m.turns.QueueAt(s, there) && m.turns.QueueAt(u, here)
}
