package moves

import (
	"cmp"
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// moveTrip gives a trip to another truck, which may give one back, or another place in its own truck's day, or a truck of its own.
func moveTrip(m *Mover) bool {
	p := m.plan
	p.Spend(16)
	r, other := p.RouteOf(m.anyDestination()), p.RouteOf(m.anyDestination())
	if !p.Owns(r) || other == 0 {
		return false
	}
	own, vehicle := p.GapOf(r), p.Vehicle(r)
	switch {
	case r == other || m.rng.OneIn(8):
		vehicle = int32(m.rng.Below(len(m.day.Vehicles)))
		if own.Trip() == 0 || p.TrucksLeft(vehicle) <= 0 {
			return false
		}
		p.Unchain(r)
		p.SetVehicle(r, vehicle)
	case p.FirstTrip(r) != p.FirstTrip(other) && (p.TripsLeft(other, p.Vehicle(other)) <= 0 || m.rng.OneIn(2)):
		if !p.Owns(other) {
			return false
		}
		theirs, theirVehicle := p.GapOf(other), p.Vehicle(other)
		p.Unchain(r)
		p.Unchain(other)
		p.Settle()
		m.giveTrip(r, theirs.Trip(), theirVehicle)
		m.giveTrip(other, own.Trip(), vehicle)
	default:
		p.Unchain(r)
		p.Settle()
		m.giveTrip(r, other, p.Vehicle(other))
		// Where time is paid, sharing a truck may gain only if its day begins late.
		if m.day.Timed() && m.day.Vehicles[p.Vehicle(r)].MindsDuration() && m.rng.OneIn(2) {
			m.unhurry(cmp.Or(p.NextTrip(r), r))
			return !p.GivenUp()
		}
	}
	return m.ruinAround(r)
}

// giveTrip puts a route that has a truck of its own in the best gap of another's truck or, if that is 0, on a type.
func (m *Mover) giveTrip(r, other, vehicle int32) {
	p := m.plan
	best, least := rules.Gap{}, math.Inf(1)
	for gap := (rules.Gap{After: p.FirstTrip(other)}); gap.Trip() != 0; gap = (rules.Gap{Before: gap.After, After: p.NextTrip(gap.After)}) {
		if cost := m.rules.GapCost(r, gap) - m.temperature*m.rng.Gumbel()/8; cost < least {
			best, least = gap, cost
		}
	}
	p.SetVehicle(r, vehicle)
	p.Chain(r, best)
}

// ruinAround ends a move that has changed a route's hours, at times by letting the stops about it settle anew.
func (m *Mover) ruinAround(r int32) bool {
	if len(m.plan.FreeStops()) == 0 || !m.rng.OneIn(6) {
		return true
	}
	m.ruin.RemoveStrings(m.plan.Skip(m.plan.First(r), m.rng.Below(int(m.plan.Size(r)))))
	return m.recreate()
}
