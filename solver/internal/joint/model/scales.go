package model

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/random"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Scales are the sizes of things on a day. Every temperature and penalty is a multiple
// of one of them, so the user's units never matter.
type Scales struct {
	Hot, Cold float64
	// MeanLoad is that of a stop, MeanTrip its distance from the dock, and MeanTime that drive and its service. All are above 0.
	MeanLoad, MeanTrip, MeanTime float64
	// A typical excess over a rule's limit first costs FirstPenalty. Any excess may come to cost MaxPenalty, which is far
	// above Dearest, the most that any one thing costs.
	FirstPenalty, Dearest, MaxPenalty float64
	// RoadWeight is how far the road decides where a stop belongs, and OriginWeight how
	// far one of its origins does, both from 0 to 1.
	RoadWeight, OriginWeight float64
	// MeanStay is how long a truck holds its door on a timed day. Haste is what estimates charge for
	// each time unit of any truck's delay, as it leaves less room for the trucks to come.
	MeanStay, Haste float64
	// Effort is the work for each pair of items when the caller sets no budget.
	Effort float64
	// Sparse is whether a good part of the legs have no road.
	Sparse bool
}

// A crowded day freezes sooner, as each change moves other trucks too. So it starts and ends this many times hotter.
const timedHot, timedCold = 1.5, 10

func (d *Day) measure() Scales {
	trip := d.Typical(func(n int32) float64 { return d.Items[n].FromDock })
	d.Useful = d.usefulTypes(trip)
	road, doors := d.roadScale(), d.centralDoors()
	pull, nextDoor, anyDoor := d.floorScales(doors)
	step, spread := pull*nextDoor, pull*anyDoor
	load := Positive(d.Typical(func(n int32) float64 { return d.Items[n].Size }))
	truck, room := d.truckScales(trip)
	drop := d.dearestDrop()
	stay, wait := d.stayScales()
	// alone is what a stop costs on a truck of its own, and radial its share of a full one.
	alone, radial := Positive(truck+spread+load*d.CheapestRate+road+wait, drop), truck*min(1, load/room)

	if d.Splits { // freight then leaves a truck a little at a time
		radial /= 5
	}

	sc := Scales{MeanLoad: load, MeanTrip: Positive(trip), FirstPenalty: alone}
	sc.RoadWeight, sc.OriginWeight = d.weights(doors, road, load)
	sc.Hot = Positive(max(road+0.6*radial, 0.15*spread, 0.15*wait), 0.1*alone)
	if d.Crowded() {
		sc.Hot *= timedHot
	}
	sc.MeanStay, sc.Haste = Positive(stay), 0.02*sc.Hot/Positive(stay)
	sc.MeanTime = Positive(d.Typical(func(n int32) float64 {
		return d.Drive(problem.Dock, n, d.Leg(problem.Dock, n)) + d.Places[n].Service
	}), sc.MeanStay)
	sc.Cold = min(sc.Hot/10, Positive(0.04*road, math.Inf(1)), Positive(0.15*step, math.Inf(1)), Positive(0.04*wait, math.Inf(1)))
	if d.Crowded() {
		sc.Cold *= timedCold
	} else if d.HandlingCosts && d.Size() > 100 { // where the road decides, the doors need not freeze as hard
		sc.Cold *= 1 + 2*sc.RoadWeight
	}
	sc.Effort, sc.Sparse = 32_000, d.manyMissing()
	if sc.Sparse && d.Size() > 25 { // good plans are then few, and far apart
		sc.Effort *= 6
	}
	// On a tiny day, one truck, door or drop is much of the plan, and heat enough to change it costs little.
	tiny := 1 / float64(d.Size()*d.Size())
	sc.Hot = max(sc.Hot, 60*(alone+min(drop, 10*alone)*min(1, 200*tiny))*tiny)
	return sc
}

// weights compares what a stop pays for leaving its neighbours on the road with what it
// pays for being a few doors from its main origin.
func (d *Day) weights(doors []int32, road, load float64) (roadWeight, originWeight float64) {
	if road == 0 && !d.HandlingCosts {
		return 1, 0
	}
	leaving := 0.0
	for _, a := range doors {
		if near := d.NearDoors[a]; len(near) > 0 {
			leaving += (d.rate(a, near[max(0, min(3, len(doors)-2))]) - d.rate(a, near[0])) / float64(len(doors))
		}
	}
	mainFlow := d.Typical(func(n int32) (most float64) {
		for _, f := range d.Items[n].Flows {
			if d.DependsOn(n, f.Quantity) {
				most = max(most, f.Quantity)
			}
		}
		return most
	})
	both := Positive(road + leaving*load)
	return road / both, leaving * mainFlow / both
}

// roadScale is the cost of driving from a stop to one of its neighbours. It is a mean without the top tenth.
func (d *Day) roadScale() float64 {
	var legs []float64
	for n := int32(1); n <= d.LastDestination; n += 1 + d.LastDestination/500 {
		for _, m := range d.Near[n][:min(len(d.Near[n]), 10)] {
			if d.Missing(n, m) == 0 {
				legs = append(legs, d.Leg(n, m))
			}
		}
	}
	slices.Sort(legs)
	rate := 0.0
	for _, v := range d.Useful {
		rate += d.roadRate(&d.Vehicles[v]) / float64(len(d.Useful))
	}
	return rate * typical(legs[:len(legs)-len(legs)/10])
}

// centralDoors lists the open doors but those that lie very far from most others.
func (d *Day) centralDoors() []int32 {
	apart := make([]float64, d.Stride)
	for _, a := range d.OpenDoors {
		if near := d.NearDoors[a]; len(near) > 0 {
			apart[a] = d.rate(a, near[len(near)/2])
		}
	}
	limit := outlier * quantile(apart, 0.5)
	return slices.DeleteFunc(slices.Clone(d.OpenDoors), func(a int32) bool { return apart[a] > limit })
}

// floorScales says how much a unit's handling changes when it moves to the next door and to
// any door, and by how many units an item is pulled. Its flows pull in different directions,
// so they add up as squares.
func (d *Day) floorScales(doors []int32) (pull, nextDoor, anyDoor float64) {
	var pulls, steps, spreads []float64
	for x := range d.Items {
		sum := 0.0
		for _, f := range d.Items[x].Flows {
			sum += f.Quantity * f.Quantity
		}
		if sum > 0 {
			pulls = append(pulls, math.Sqrt(sum))
		}
	}
	rng := random.New(0, 0)
	for range min(2000, 20*len(doors)) {
		partner, a, far := rng.Pick(doors), rng.Pick(doors), rng.Pick(doors)
		if len(d.NearDoors[a]) == 0 || partner == a {
			continue
		}
		if next := d.NearDoors[a][0]; next != partner {
			steps = append(steps, math.Abs(d.rate(partner, a)-d.rate(partner, next)))
		}
		if far != partner {
			spreads = append(spreads, math.Abs(d.rate(partner, a)-d.rate(partner, far)))
		}
	}
	return typical(pulls), typical(steps), typical(spreads)
}
