package moves

import "math"

// tradeCargo has two visits to one destination exchange some units of two orders, such as heavy ones for light.
// Where trucks are full in several measures, no cut by quantity alone finds the mix that fits.
func tradeCargo(m *Mover) bool {
	p := m.plan
	p.Spend(12)
	n, other := m.twoVisits()
	here, there := p.RouteOf(n), p.RouteOf(other)
	if n == 0 || !p.InBreach(here) && !p.InBreach(there) {
		return false
	}
	afterHere, afterThere := p.Prev(n), p.Prev(other)
	p.TakeStop(n)
	p.TakeStop(other)
	traded := m.trade(n, other)
	for m.rng.OneIn(3) {
		traded = m.trade(other, n) || traded
	}
	p.PutStop(n, here, afterHere)
	p.PutStop(other, there, afterThere)
	return traded && p.HasCargo(n) && p.HasCargo(other)
}

// trade gives some of one order for some of another: as many units, any number, or none. It reports whether anything has passed.
func (m *Mover) trade(n, other int32) bool {
	p, orders := m.plan, len(m.day.Orders(int(m.day.Lead(n))))
	given, taken := m.rng.Below(orders), m.rng.Below(orders)
	gives, takes := m.someOf(p.CountOn(n, given)), m.someOf(p.CountOn(other, taken))
	switch {
	case given == taken || m.rng.OneIn(4):
		takes = 0
	case m.rng.OneIn(2):
		takes = math.Floor(min(gives, p.CountOn(other, taken)))
	}
	p.Pass(other, n, taken, takes)
	p.Pass(n, other, given, gives)
	return gives+takes > 0
}

// someOf picks part of a count of an order: most often a few units, and at times its remainder.
func (m *Mover) someOf(count float64) float64 {
	units := math.Floor(count)
	some := min(units, math.Floor(math.Pow(units+1, m.rng.Unit())))
	if units < count && m.rng.OneIn(2) {
		return max(0, some-1) + count - units
	}
	return some
}
