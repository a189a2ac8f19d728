package plan

import (
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// A truck is a list of routes, its trips, which all have its type.

// GapOf is the place in its truck's day that a route fills.
func (p *Plan) GapOf(r int32) rules.Gap { return p.trips.Now[r].Gap }

// FirstTrip is that of a route's truck.
func (p *Plan) FirstTrip(r int32) int32 { return p.rules.FirstTrip(r) }

// NextTrip is the one after a route, or 0.
func (p *Plan) NextTrip(r int32) int32 { return p.GapOf(r).After }

// TripsLeft is how many more a route's truck could drive, were it of the given type.
func (p *Plan) TripsLeft(r, vehicle int32) int {
	left := p.day.Vehicles[vehicle].MaxTrips
	for t := p.FirstTrip(r); t != 0; t = p.NextTrip(t) {
		left--
	}
	return left
}

// MayBecome reports whether a route's other trips let its truck be of a type.
func (p *Plan) MayBecome(r, vehicle int32) bool {
	for t := p.FirstTrip(r); t != 0; t = p.NextTrip(t) {
		if t != r && !p.Owns(t) && vehicle != p.Vehicle(r) {
			return false
		}
	}
	return p.TripsLeft(r, vehicle) >= 0
}

// SetVehicle gives a route's truck another type.
func (p *Plan) SetVehicle(r, vehicle int32) {
	old := p.Vehicle(r)
	if old == vehicle {
		return
	}
	p.countTruck(old, -1)
	p.countTruck(vehicle, 1)
	for t := p.FirstTrip(r); t != 0; t = p.NextTrip(t) {
		p.routes.Edit(t).Vehicle = vehicle
		p.unsettle(t)
		p.unpay(t)
		p.Number(t, 0)
	}
}

// Number gives a route the number that its truck has in a start.
func (p *Plan) Number(r, truck int32) {
	if p.trips.Now[r].Truck != truck {
		p.trips.Edit(r).Truck = truck
	}
}

// Chain puts a route that has a truck of its own in a gap. It does nothing if that is empty.
func (p *Plan) Chain(r int32, gap rules.Gap) {
	other := gap.Trip()
	if other == 0 {
		return
	}
	p.SetVehicle(r, p.Vehicle(other))
	p.countTruck(p.Vehicle(r), -1)
	p.Number(r, p.trips.Now[other].Truck)
	p.linkTrips(gap.Before, r)
	p.linkTrips(r, gap.After)
}

// Unchain gives a route a truck of its own, of the same type, even if none is left.
func (p *Plan) Unchain(r int32) {
	gap := p.GapOf(r)
	if gap.Trip() == 0 {
		return
	}
	p.countTruck(p.Vehicle(r), 1)
	p.Number(r, 0)
	p.linkTrips(0, r)
	p.linkTrips(r, 0)
	p.linkTrips(gap.Before, gap.After)
}

func (p *Plan) linkTrips(before, after int32) {
	if before != 0 {
		p.trips.Edit(before).After = after
		p.unpay(before)
	}
	if after != 0 {
		p.trips.Edit(after).Before = before
		p.unpay(after)
		if p.turns != nil {
			p.turns.Hold(after, 0)
		}
	}
	p.Spend(4)
}

// unpay has Settle cost the duty of a route's truck anew.
func (p *Plan) unpay(r int32) { p.unpaid.add(r) }

func (p *Plan) settleDuties() {
	for _, r := range p.unpaid.list {
		p.unpaid.add(p.FirstTrip(r))
	}
	for _, r := range p.unpaid.list {
		var duty rules.Duty
		if p.Size(r) > 0 && p.trips.Now[r].Before == 0 {
			duty = p.rules.DutyCost(r, p.Vehicle(r))
		}
		if old := &p.trips.Now[r].Duty; *old != duty {
			p.now.ShiftDuty(old, &duty)
			p.trips.Edit(r).Duty = duty
		}
	}
	p.unpaid.clear()
}
