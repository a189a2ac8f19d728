package joint

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// scales are the sizes of things on a day. Every temperature and price is a multiple
// of one of them, so the user's units never matter.
type scales struct {
	hot, cold float64
	// unit is a typical amount of each rule's excess.
	unit [rules]float64
	// A unit of excess is first priced at usual, and never above dearest.
	usual, dearest float64
	// roadWeight is how far the road decides where a stop belongs, and bondWeight how
	// far one of its origins does, both from 0 to 1.
	roadWeight, bondWeight float64
}

func (d *day) measure() scales {
	road := d.roadScale()
	pull, nextDoor, anyDoor := d.floorScales()
	step, spread := pull*nextDoor, pull*anyDoor
	load := positive(d.meanOverStops(func(n int32) float64 { return d.items[n].size }))
	trip := d.meanOverStops(func(n int32) float64 { return d.leg(problem.Dock, n) })
	time := d.meanOverStops(func(n int32) float64 { return d.drive(problem.Dock, n, d.leg(problem.Dock, n)) + d.Places[n].Service })
	truck, room := d.truckScales(trip)
	drop := d.dearestDrop()
	// alone is what a stop costs on a truck of its own, and radial its share of a full one.
	alone, radial := positive(truck+spread+load*d.cheapestRate+road, drop), truck*min(1, load/room)

	sc := scales{usual: alone, dearest: 1e6 * max(alone, drop), unit: [rules]float64{load, load, 1, positive(time), positive(trip), 1}}
	sc.roadWeight, sc.bondWeight = d.weights(road, load)
	sc.hot = positive(max(road+0.6*radial, 0.15*spread), 0.1*alone)
	sc.cold = min(sc.hot/10, positive(0.04*road, infinity), positive(0.15*step, infinity))
	// On a tiny day, one truck, door or drop is much of the plan, and heat enough to change it costs little.
	sc.hot = max(sc.hot, 60*(alone+min(drop, 10*alone))/float64(len(d.items)*len(d.items)))
	return sc
}

// truckScales gives the cost of sending a truck to a typical stop, and the most that one can take.
func (d *day) truckScales(trip float64) (cost, room float64) {
	var fixed, rate, truckRoom, doorRoom float64
	for _, v := range d.vehicles {
		fixed, rate, truckRoom = max(fixed, v.FixedCost), max(rate, v.CostPerDistance), max(truckRoom, v.Capacity)
	}
	for a, door := range d.Doors {
		if door.CanShip {
			doorRoom = max(doorRoom, d.capacity[a])
		}
	}
	return 2*trip*rate + fixed, positive(min(doorRoom, truckRoom))
}

func (d *day) dearestDrop() (most float64) {
	for n := range d.Places {
		if !d.Places[n].Required() {
			most = max(most, d.Places[n].DropCost)
		}
	}
	return most
}

// weights compares what a stop pays for leaving its neighbours on the road with what it
// pays for being a few doors from its main origin.
func (d *day) weights(road, load float64) (roadWeight, bondWeight float64) {
	if road == 0 && !d.priced {
		return 1, 0
	}
	leaving := 0.0
	for _, a := range d.open {
		if near := d.nearDoors[a]; len(near) > 0 {
			leaving += (d.rate(a, near[min(3, len(near)-1)]) - d.rate(a, near[0])) / float64(len(d.open))
		}
	}
	bond := d.meanOverStops(func(n int32) (most float64) {
		for _, f := range d.items[n].flows {
			if d.dependsOn(n, f.quantity) {
				most = max(most, f.quantity)
			}
		}
		return most
	})
	both := positive(road + leaving*load)
	return road / both, leaving * bond / both
}

// roadScale is the cost of driving from a stop to one of its neighbours. It is a mean
// without the top tenth, which a matrix may fill with huge stand-ins for no road.
func (d *day) roadScale() float64 {
	var legs []float64
	for n := int32(1); n <= d.lastStop; n += 1 + d.lastStop/500 {
		for _, m := range d.near[n][:min(len(d.near[n]), 10)] {
			legs = append(legs, d.leg(n, m))
		}
	}
	slices.Sort(legs)
	rate := 0.0
	for _, v := range d.vehicles {
		rate += v.CostPerDistance / float64(len(d.vehicles))
	}
	return rate * mean(legs[:len(legs)-len(legs)/10])
}

// floorScales says how much a unit's handling changes when it moves to the next door and to
// any door, and by how many units an item is pulled. Its flows pull in different directions,
// so they add up as squares.
func (d *day) floorScales() (pull, nextDoor, anyDoor float64) {
	var pulls, steps, spreads []float64
	for x := range d.items {
		sum := 0.0
		for _, f := range d.items[x].flows {
			sum += f.quantity * f.quantity
		}
		if sum > 0 {
			pulls = append(pulls, math.Sqrt(sum))
		}
	}
	rng := newRandom(0, 0)
	for range min(2000, 20*len(d.open)) {
		partner, a, far := rng.pick(d.open), rng.pick(d.open), rng.pick(d.open)
		if len(d.nearDoors[a]) == 0 || partner == a {
			continue
		}
		if next := d.nearDoors[a][0]; next != partner {
			steps = append(steps, math.Abs(d.rate(partner, a)-d.rate(partner, next)))
		}
		if far != partner {
			spreads = append(spreads, math.Abs(d.rate(partner, a)-d.rate(partner, far)))
		}
	}
	return mean(pulls), mean(steps), mean(spreads)
}

func mean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	return sum / float64(max(1, len(values)))
}
