// Package model lays a problem out for the joint engine: flat tables, lists of neighbours, and
// the day's own scales. Chains share one Day, and nothing changes it but the cargo of a chain's own copy.
package model

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/idle"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/timetable"
	"github.com/dockroute/dockroute/solver/internal/work"
)

// Day is a problem laid out for speed.
//
// Destinations and origins are both items, with one numbering: 0 is the dock, or
// no item; the destinations keep their places' numbers; any further visits to them
// (visits.go) follow, and then the origins.
type Day struct {
	// Problem has a place for every stop, and Stated only those of the instance.
	*problem.Problem
	Stated *problem.Problem
	// Start is nil if there is none. Its routes list stops, not places.
	Start *problem.Start
	// Stopped is for the meters of those who work on the day.
	Stopped func() bool
	floor
	roads
	visits
	stays
	replan
	Scales
	LastDestination, LastStop int32
	Items                     []Item
	// Extra has each stop's further loads, Pickup what it takes back, and Ready the earliest that its freight can be in.
	Extra         [][]float64
	Pickup, Ready []float64
	// Vehicles is the fleet, with its limits widened by the tolerance.
	Vehicles []problem.Vehicle
	// Useful lists the types that a good plan is likely to use, and Optional is whether any stop may be dropped.
	Useful   []int32
	Optional bool
	// LeastRate is the lowest cost of a distance unit.
	LeastRate float64
	// Slots is how many routes there can be at once.
	Slots int
	// Horizon is the latest time for which a trip may be held back.
	Horizon float64
	// Restricted is whether any item has allowed doors.
	Restricted bool
}

// Item is a stop or an origin.
type Item struct {
	Size float64
	// Flows has only those that can cost something or, on a timed day, all.
	Flows []Flow
	// These three are a stop's: the cost of leaving it out, a lower bound on what
	// inserting it adds, and its distance from the dock.
	DropCost, LeastCost, FromDock float64
	allowed                       problem.Set
}

// Flow leads to an item on the other side of the floor.
type Flow = timetable.Flow

// padded widens a limit by half of the evaluator's tolerance. The other half
// absorbs the rounding of running sums.
func padded(limit float64) float64 { return limit * (1 + problem.Tolerance/2) }

// New lays a problem out. Like all work on the day, it is interrupted once stopped says so.
func New(p *problem.Problem, start *problem.Start, stopped func() bool) *Day {
	d := &Day{Problem: p, Stated: p, Start: start, Stopped: stopped, LastDestination: int32(p.Destinations())}
	d.beginReplan()
	if d.Timed() && d.Uses.Trips {
		d.Horizon = idle.Horizon(p, d.Now)
	}
	meter := work.NewMeter(stopped)
	d.layFloor(&meter)
	d.layRoads(&meter)
	d.addVisits()
	d.LastStop = int32(d.Destinations())
	d.listUnloadings()
	d.listItems()
	d.listVehicles()
	d.listOrders()
	for _, door := range d.Doors {
		if door.CanShip {
			d.Slots = min(d.Slots+door.MaxTrucks, d.Destinations())
		}
	}
	if start != nil {
		d.Slots = max(d.Slots, len(start.Routes))
	}
	d.Scales = d.measure()
	d.Dearest = max(d.FirstPenalty, d.dearestPrice())
	d.MaxPenalty = 1e6 * d.Dearest
	d.endReplan()
	d.listLoadings()
	return d
}

// Size counts the dock, the destinations and the origins.
func (d *Day) Size() int { return int(d.LastDestination) + 1 + len(d.Origins) }

// Large reports whether the routes of the first plan matter. On a smaller day the search soon forgets how it began.
func (d *Day) Large() bool { return d.LastDestination >= 300 && !d.OneAddress }

// IsStop tells a destination from an origin.
func (d *Day) IsStop(x int32) bool { return x <= d.LastStop }

// Allows reports whether an item may use a door.
func (d *Day) Allows(a, x int32) bool { return !d.Restricted || d.Items[x].allowed.Has(int(a)) }

// DependsOn reports whether a flow is a good part of a stop's freight.
func (d *Day) DependsOn(n int32, quantity float64) bool { return 3*quantity >= d.Items[n].Size }

// OriginItem is the item of one of the problem's origins.
func (d *Day) OriginItem(origin int) int32 { return d.LastStop + 1 + int32(origin) }

func (d *Day) listItems() {
	d.Items = make([]Item, len(d.Places)+len(d.Origins))
	count := 0
	for n := range d.Places {
		count += 2 * len(d.Places[n].Flows)
	}
	all := make([]Flow, 0, count)
	add := func(x int32, size float64, flows []problem.Flow, allowed problem.Set, firstPartner int32) {
		from := len(all)
		for _, f := range flows {
			if f.Quantity > 0 && d.HandlingCosts || d.Timed() {
				all = append(all, d.flowTo(firstPartner+int32(f.To), f.Quantity))
			}
		}
		d.Items[x] = Item{Size: size, Flows: all[from:], allowed: allowed}
		d.Restricted = d.Restricted || allowed != nil
	}
	for n := range d.Places {
		place := &d.Places[n]
		add(int32(n), place.Demand, place.Flows, place.Allowed, d.OriginItem(0))
		d.Extra, d.Pickup = append(d.Extra, place.Extra), append(d.Pickup, place.Pickup)
		ready := 0.0
		for _, f := range place.Flows {
			ready = max(ready, d.freightIn(f.To))
		}
		d.Ready = append(d.Ready, ready)
		d.Optional = d.Optional || n != problem.Dock && !place.Required()
		it := &d.Items[n]
		it.DropCost, it.LeastCost, it.FromDock = place.DropCost, min(it.Size*d.CheapestRate, place.DropCost), d.fromDock(int32(n))
	}
	for o := range d.Origins {
		origin := &d.Origins[o]
		add(d.OriginItem(o), origin.Supply, origin.Flows, origin.Allowed, 0)
	}
}

func (d *Day) flowTo(x int32, quantity float64) Flow {
	return Flow{To: x, Unloading: d.UnloadingOf(x), Quantity: quantity}
}

func (d *Day) fromDock(n int32) float64 {
	if d.Missing(problem.Dock, n) > 0 {
		return min(d.out[n], d.back[n], 1e6*d.trip)
	}
	return d.Leg(problem.Dock, n)
}

// freightIn is the earliest end of an origin's unloading.
func (d *Day) freightIn(origin int) float64 {
	return d.Origins[origin].Ready + d.Origins[origin].UnloadTime
}

func (d *Day) listVehicles() {
	d.Vehicles, d.LeastRate = slices.Clone(d.Fleet), d.Fleet[0].CostPerDistance
	for i := range d.Vehicles {
		v := &d.Vehicles[i]
		d.LeastRate = min(d.LeastRate, v.CostPerDistance)
		v.Capacity, v.MaxDistance, v.MaxDuration = padded(v.Capacity), padded(v.MaxDistance), padded(v.MaxDuration)
		v.Extra = slices.Clone(v.Extra)
		for m := range v.Extra {
			v.Extra[m] = padded(v.Extra[m])
		}
	}
}
