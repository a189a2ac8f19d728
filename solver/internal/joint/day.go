package joint

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// day is a problem laid out for speed. Chains share it and never change it.
//
// Destinations and origins are both items, with one numbering: 0 is the dock, or
// no item; the destinations keep their places' numbers; the origins follow.
type day struct {
	*problem.Problem
	floor
	roads
	scales
	lastStop int32
	items    []item
	vehicles []problem.Vehicle
	// visits holds each place's span, on a day with clocks.
	visits []span
	// measureUnit is the mean amount of each further measure at a destination.
	measureUnit []float64
	// slots is how many routes there can be at once.
	slots int

	// longRoute is the most stops on a route whose every position is tried.
	longRoute int32
	// bonded is whether a stop's origin says more about where it belongs than the road does.
	bonded bool
	// plain is whether a route's load and length say all about it. If not, routes are surveyed.
	plain bool
	// restricted is whether any item has allowed doors.
	restricted bool
	// prune is whether to assume that one more stop never makes a route cheaper.
	prune bool
}

type item struct {
	size  float64
	flows []flow
	// These three are a stop's: the cost of leaving it out, a floor under what placing
	// it adds, and its distance from the dock.
	drop, least, far float64
	allowed          problem.DoorSet
}

// flow leads to an item on the other side of the floor.
type flow struct {
	to       int32
	quantity float64
}

// padded widens a limit by half of the evaluator's tolerance. The other half
// absorbs the rounding of running sums.
func padded(limit float64) float64 { return limit * (1 + problem.Tolerance/2) }

// newDay returns nil if it is stopped on the way.
func newDay(p *problem.Problem, start *problem.Start, stop *watch) *day {
	d := &day{Problem: p, lastStop: int32(p.Destinations())}
	if !d.layFloor(stop) || !d.layRoads(stop) {
		return nil
	}
	d.listItems()
	d.listVehicles()
	d.listVisits()
	for _, door := range p.Doors {
		if door.CanShip {
			d.slots = min(d.slots+door.MaxTrucks, p.Destinations())
		}
	}
	if start != nil {
		d.slots = max(d.slots, len(start.Routes))
	}
	d.plain = !p.Timed && !d.gaps && len(p.Measures) == 0 && len(p.Fleet) == 1 && math.IsInf(p.Fleet[0].MaxDistance, 1)
	d.scales = d.measure()
	d.bonded = d.bondWeight > 0.6
	if d.longRoute = longRoute; p.Timed || d.gaps || d.oneAddress || d.bonded {
		d.longRoute = veryLongRoute
	}
	// Where detours can pay, pruning loses a few moves. Only a small day can afford to keep them.
	d.prune = p.Metric() || p.Destinations() > 25 && !d.gaps
	return d
}

func (d *day) isStop(x int32) bool { return x <= d.lastStop }

func (d *day) originItem(origin int) int32 { return d.lastStop + 1 + int32(origin) }

func (d *day) listItems() {
	d.items = make([]item, len(d.Places)+len(d.Origins))
	count := 0
	for n := range d.Places {
		count += 2 * len(d.Places[n].Flows)
	}
	all := make([]flow, 0, count)
	add := func(x int32, size float64, flows []problem.Flow, allowed problem.DoorSet, firstPartner int32) {
		from := len(all)
		for _, f := range flows {
			if f.Quantity > 0 && d.priced {
				all = append(all, flow{firstPartner + int32(f.To), f.Quantity})
			}
		}
		d.items[x] = item{size: size, flows: all[from:], allowed: allowed}
		d.restricted = d.restricted || allowed != nil
	}
	for n := range d.Places {
		place := &d.Places[n]
		add(int32(n), place.Demand, place.Flows, place.Allowed, d.originItem(0))
		it := &d.items[n]
		it.drop, it.least, it.far = place.DropCost, min(it.size*d.cheapestRate, place.DropCost), d.leg(problem.Dock, int32(n))
	}
	for o := range d.Origins {
		origin := &d.Origins[o]
		add(d.originItem(o), origin.Supply, origin.Flows, origin.Allowed, 0)
	}
}

func (d *day) listVehicles() {
	d.vehicles = slices.Clone(d.Fleet)
	for i := range d.vehicles {
		v := &d.vehicles[i]
		v.Capacity, v.MaxDistance, v.MaxDuration = padded(v.Capacity), padded(v.MaxDistance), padded(v.MaxDuration)
		v.Extra = slices.Clone(v.Extra)
		for m := range v.Extra {
			v.Extra[m] = padded(v.Extra[m])
		}
	}
	d.measureUnit = make([]float64, len(d.Measures))
	for m := range d.measureUnit {
		d.measureUnit[m] = positive(d.meanOverStops(func(n int32) float64 { return d.Places[n].Extra[m] }))
	}
}

func (d *day) meanOverStops(f func(n int32) float64) float64 {
	sum := 0.0
	for n := int32(1); n <= d.lastStop; n++ {
		sum += f(n)
	}
	return sum / float64(max(1, d.lastStop))
}

// positive is the first of the values that is above 0, or else 1.
func positive(values ...float64) float64 {
	for _, v := range values {
		if v > 0 {
			return v
		}
	}
	return 1
}

// watch spaces out the checks for a stop during set-up. The first comes only after
// some work, so that a small day gets a plan even if it was stopped from the outset.
type watch struct {
	stopped func() bool
	work    int
}

func (w *watch) after(work int) bool {
	if w.work += work; w.work < 200_000 {
		return false
	}
	w.work = 0
	return w.stopped()
}
