package moves

import "github.com/dockroute/dockroute/solver/internal/joint/rules"

// cutTrip sends a truck back to the dock in the middle of a route, and lets the stops around settle anew.
func cutTrip(m *Mover) bool {
	p := m.plan
	p.Spend(16)
	n := m.anyFreeStop()
	r := p.RouteOf(n)
	if !p.Owns(r) || p.Prev(n) == 0 || p.TripsLeft(r, p.Vehicle(r)) <= 0 {
		return false
	}
	a := p.Door(r)
	if !p.TakesTruck(a) || m.rng.OneIn(4) {
		a = m.otherDoor(a)
	}
	if !p.TakesTruck(a) || !p.AllowsAll(a, n) {
		return false
	}
	rest := p.OpenRoute(a, p.Vehicle(r))
	p.Chain(rest, rules.Gap{Before: r, After: p.NextTrip(r)})
	for k := n; k != 0; {
		if p.Pinned(k) {
			return false
		}
		next := p.Next(k)
		p.TakeStop(k)
		p.PutStop(k, rest, p.Last(rest))
		k = next
	}
	if m.rng.OneIn(2) {
		return true
	}
	m.ruin.RemoveStrings(n)
	return m.recreate()
}
