package moves

import "math"

// shiftCargo passes freight between two visits to one destination. Room, or an overload, can so
// travel from truck to truck at no cost, to where it is of use.
func shiftCargo(m *Mover) bool {
	p := m.plan
	p.Spend(12)
	spare, other := m.twoVisits()
	if spare == 0 {
		return false
	}
	if !m.day.IsSpare(spare) {
		spare, other = other, spare
	}
	here, there := p.RouteOf(spare), p.RouteOf(other)
	// The spare's load may rise by up to most without an overload, and fall by up to least.
	most, least := math.Floor(m.rules.LoadRoom(here)), -math.Floor(m.rules.LoadRoom(there))
	size, both := m.day.Items[spare].Size, m.day.Items[spare].Size+m.day.Items[other].Size
	change := most
	switch m.rng.Below(5) {
	case 0, 1:
		change = least
	case 2:
		from, to := max(least, -size), min(most, both-size)
		change = math.Round(from + (to-from)*m.rng.Unit())
	}
	if change == 0 {
		return false
	}
	afterHere, afterThere := p.Prev(spare), p.Prev(other)
	p.TakeStop(spare)
	p.TakeStop(other)
	p.Merge(spare, other)
	switch {
	case m.ruin.CutLoad(other, spare, size+change):
		p.PutStop(spare, here, afterHere)
		p.PutStop(other, there, afterThere)
	case change > 0:
		p.PutStop(other, here, afterHere)
		p.CloseIfEmpty(there)
	default:
		p.PutStop(other, there, afterThere)
		p.CloseIfEmpty(here)
	}
	return true
}
