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
}

func (d *day) measure() scales {
	road := d.roadScale()
	step, spread := d.floorScales()
	trip := d.meanOverStops(func(n int32) float64 { return d.leg(problem.Dock, n) })
	var fixed, rate, drop float64
	for _, v := range d.vehicles {
		fixed, rate = max(fixed, v.FixedCost), max(rate, v.CostPerDistance)
	}
	for n := range d.Places {
		if !d.Places[n].Required() {
			drop = max(drop, d.Places[n].DropCost)
		}
	}
	load := positive(d.meanOverStops(func(n int32) float64 { return d.items[n].size }))
	whole := positive(2*trip*rate+fixed+spread+load*d.cheapestRate+road, drop)

	sc := scales{usual: whole, dearest: 1e6 * max(whole, drop)}
	sc.hot = positive(max(tFloat("roadHot", 2)*road, tFloat("floorHot", 0.3)*spread), 0.1*whole)
	sc.cold = min(sc.hot/10, positive(min(positive(tFloat("roadCold", 0.03)*road, infinity), positive(tFloat("floorCold", 1)*step, infinity))))
	// On a tiny day, one truck, door or drop is much of the plan, and heat enough to change it costs little.
	sc.hot = max(sc.hot, tFloat("tinyHot", 60)*(whole+min(drop, 10*whole))/float64(len(d.items)*len(d.items)))
	time := d.meanOverStops(func(n int32) float64 { return d.drive(problem.Dock, n, d.leg(problem.Dock, n)) + d.Places[n].Service })
	sc.unit = [rules]float64{load, load, 1, positive(time), positive(trip), 1}
	return sc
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

// floorScales says how much an item's handling changes when it moves to the next door,
// and to any door. Its flows pull in different directions, so they add up as squares.
func (d *day) floorScales() (step, spread float64) {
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
	return mean(pulls) * mean(steps), mean(pulls) * mean(spreads)
}

func mean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	return sum / float64(max(1, len(values)))
}
