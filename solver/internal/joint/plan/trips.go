package plan

import (
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// A truck is a list of routes, its trips, which all have its type.

// Gap is a place for a trip in a truck's day.
type Gap = rules.Gap

// GapOf is the one that a route fills.
func (p *Plan) GapOf(r int32) Gap {
	if !p.day.Uses.Trips {
		return Gap{}
	}
	return Gap{Before: p.trips.Now[r].Before, After: p.trips.Now[r].After}
}

// FirstTrip is that of a route's truck.
func (p *Plan) FirstTrip(r int32) int32 { return p.rules.FirstTrip(r) }

// NextTrip is the one after a route, or 0.
func (p *Plan) NextTrip(r int32) int32 { return p.GapOf(r).After }

// SpareTrips is how many more a route's truck could drive, were it of the given type.
func (p *Plan) SpareTrips(r, vehicle int32) int {
	spare := p.day.Vehicles[vehicle].MaxTrips
	for r = p.FirstTrip(r); r != 0; r = p.NextTrip(r) {
		spare--
	}
	return spare
}

// MayBecome reports whether a route's other trips let its truck be of a type.
func (p *Plan) MayBecome(r, vehicle int32) bool {
	for t := p.FirstTrip(r); t != 0; t = p.NextTrip(t) {
		if t != r && !p.Owns(t) && vehicle != p.Vehicle(r) {
			return false
		}
	}
	return p.SpareTrips(r, vehicle) >= 0
}

// SetVehicle gives a route's truck another type.
func (p *Plan) SetVehicle(r, vehicle int32) {
	old := p.Vehicle(r)
	if old == vehicle {
		return
	}
	p.countTruck(old, -1)
	p.countTruck(vehicle, 1)
	for r = p.FirstTrip(r); r != 0; r = p.NextTrip(r) {
		p.routes.Edit(r).Vehicle = vehicle
		p.unsettle(r)
		p.Number(r, 0)
	}
}

// Number gives a route the number that its truck has in a start.
func (p *Plan) Number(r, truck int32) {
	if p.day.Duties {
		p.trips.Edit(r).Truck = truck
	}
}

// Chain puts a route that has a truck of its own in a gap. It does nothing if that is empty.
func (p *Plan) Chain(r int32, gap Gap) {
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

// Unchain gives a route a truck of its own, of the same type, which there may not be to spare.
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

// UnhurriedStart is the latest start of a settled trip's loading at which its truck's day ends no later.
func (p *Plan) UnhurriedStart(r int32) float64 { return p.rules.UnhurriedStart(r) }

// WaitlessStart is that of a settled trip's loading from which it would be back no later, had it no waiting or break.
func (p *Plan) WaitlessStart(r int32) float64 { return p.rules.WaitlessStart(r) }

// GapCost is about what another truck's duty would cost more with a settled route in one of its gaps.
func (p *Plan) GapCost(r int32, gap Gap) float64 { return p.rules.GapCost(r, gap) }

// unpay has Settle cost the duty of a route's truck anew.
func (p *Plan) unpay(r int32) {
	if p.day.Duties {
		p.unpaid.add(r)
	}
}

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
		p.Spend(4)
	}
	p.unpaid.clear()
}
