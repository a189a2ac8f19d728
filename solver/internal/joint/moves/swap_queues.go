package moves

import "math"

// swapQueues exchanges what two doors do from some time on, or for some hours.
func swapQueues(m *Mover) bool {
	p := m.plan
	p.Spend(16)
	t := m.anyTruck()
	if t == 0 || p.TruckDoor(t) == m.day.Nowhere {
		return false
	}
	a := p.TruckDoor(t)
	b := m.otherDoor(a)
	if a == b || !p.IsFree(b) {
		return false
	}
	from, until := p.Start(t)-m.day.MeanStay*m.rng.Unit()/2, math.Inf(1)
	if m.rng.OneIn(2) {
		until = p.Start(t) + m.day.MeanStay*(1+3*m.rng.Unit())
	}
	trucks := m.trucks[:0]
	for _, door := range [2]int32{a, b} {
		for u := p.Behind(m.day.Head(door)); u != 0 && p.Start(u) < until; u = p.Behind(u) {
			if p.Spend(2); p.Start(u) < from {
				continue
			}
			if trucks = append(trucks, u); !p.MayStand(a+b-door, u) {
				return false
			}
		}
	}
	for _, u := range trucks {
		p.Send(u, a+b-p.TruckDoor(u))
	}
	for _, u := range trucks {
		if !p.QueueAt(u, p.Start(u)) {
			return false
		}
	}
	return p.KeepsMaxTrucks(a) && p.KeepsMaxTrucks(b)
}
