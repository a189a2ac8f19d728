package moves

import "math"

// addVisit has a route that passes a destination anyway take some of its freight.
func addVisit(m *Mover) bool {
	p := m.plan
	p.Spend(10)
	lead, r := m.rng.Pick(p.FreeStops()), int32(1+m.rng.Below(int(p.LastSlot())))
	if p.RouteOf(lead) == 0 || p.Size(r) == 0 {
		return false
	}
	after, cost := m.estimator.CheapestDetour(lead, r)
	if cost >= m.threshold {
		return false
	}
	n := m.ruin.AnyVisit(lead)
	spare, idle := p.IdleSpares(lead)
	if idle == 0 || p.Pinned(n) || !p.TakesStop(r, spare) {
		return false
	}
	load, here, before := max(1, math.Floor(min(m.rules.LoadRoom(r), m.day.Items[n].Size))), p.RouteOf(n), p.Prev(n)
	if m.rng.OneIn(2) {
		load = math.Ceil(load * m.rng.Unit())
	}
	p.TakeStop(n)
	if !m.ruin.CutLoad(n, spare, load) {
		return false
	}
	p.PutStop(n, here, before)
	p.PutStop(spare, r, after)
	return true
}
