package model

import (
	"math"
	"slices"
)

// A destination that routes may share has spare stops beside its own, which is their lead. The lead is on a route
// whenever the destination is served. A spare is idle until part of the lead's cargo (cargo.go) is cut off for it.

const (
	// A destination gets at most moreVisits beyond those that the smallest truck would need.
	moreVisits = 6
	// maxSpares bounds the spares of a day, and maxSpareOrders the orders that they can hold between them.
	maxSpares, maxSpareOrders = 60_000, 4_000_000
)

type visits struct {
	// Splits is whether there is any spare.
	Splits bool
	// lead is each stop's, and nextVisit lists a lead's spares, down to 0.
	lead, nextVisit []int32
	// orders has a lead's, and holds the first index of a stop's cargo. Both are only for destinations with spares.
	orders [][]order
	holds  []int32
	// links has a stop's own entry in the Flows of each of its destination's origins.
	links [][]link
}

// Lead is the destination of a stop. An origin is its own.
func (d *Day) Lead(x int32) int32 {
	if d.IsSpare(x) {
		return d.lead[x]
	}
	return x
}

// IsSpare reports whether an item is one.
func (d *Day) IsSpare(x int32) bool { return x > d.LastDestination && x <= d.LastStop }

// NextVisit goes from a lead through its spares, and then gives 0.
func (d *Day) NextVisit(n int32) int32 {
	if !d.Splits {
		return 0
	}
	return d.nextVisit[n]
}

// Divisible reports whether a stop is a spare or has any.
func (d *Day) Divisible(n int32) bool { return d.NextVisit(d.Lead(n)) != 0 }

func (d *Day) addVisits() {
	if !d.Uses.Splits {
		return
	}
	originals := d.spares(slices.Min, moreVisits)
	if originals == nil {
		originals = d.spares(slices.Max, 0)
	}
	d.Splits = len(originals) > 0
	if !d.Splits {
		return
	}
	d.Problem = d.WithCopies(originals)
	d.lead, d.nextVisit = make([]int32, len(d.Places)), make([]int32, len(d.Places))
	for k, n := range slices.Backward(originals) {
		spare := d.LastDestination + 1 + int32(k)
		d.lead[spare], d.nextVisit[spare], d.nextVisit[n] = int32(n), d.nextVisit[n], spare
		d.Places[spare].DropCost = math.Inf(1)
	}
	d.copyRoads(originals)
	if d.Start != nil {
		d.translateStart()
	}
}

// spares lists the destination of each. If they are too many it gives nil or, if there were to be no more than
// are needed, those that fit. The start's visits always do.
func (d *Day) spares(pick func([]float64) float64, more float64) []int {
	started := make([]int, len(d.Places))
	if d.Start != nil {
		for _, r := range d.Start.Routes {
			for _, n := range r.Stops {
				started[n]++
			}
		}
	}
	originals, orders, doors := []int{}, 0, []float64{}
	for _, door := range d.Doors {
		if door.CanShip && door.Capacity > 0 {
			doors = append(doors, door.Capacity)
		}
	}
	doorRoom := math.Inf(1)
	if len(doors) > 0 {
		doorRoom = pick(doors)
	}
	for n := 1; n < len(d.Places); n++ {
		if d.Places[n].MaxVisits == 1 {
			continue
		}
		wanted := min(max(d.truckloads(n, pick, doorRoom), float64(started[n]))+more, d.pieces(n), float64(d.Places[n].MaxVisits))
		for visit := 1; float64(visit) < wanted || visit < started[n]; visit++ {
			orders += len(d.Orders(n))
			if (len(originals) >= maxSpares || orders > maxSpareOrders) && visit >= started[n] {
				if more > 0 {
					return nil
				}
				break
			}
			originals = append(originals, n)
		}
	}
	return originals
}

// truckloads is how many visits a destination needs with the room that pick picks among the trucks.
func (d *Day) truckloads(n int, pick func([]float64) float64, doorRoom float64) float64 {
	place, shares := &d.Places[n], []float64{}
	for v, vehicle := range d.Fleet {
		room := min(vehicle.Capacity, doorRoom)
		share := min(1, max(math.Floor(room), min(room, 1))/Positive(place.Demand, math.SmallestNonzeroFloat64))
		for m, amount := range place.Extra {
			if amount > 0 {
				share = min(share, vehicle.Extra[m]/amount)
			}
		}
		if share > 0 && vehicle.Count > 0 && place.Vehicles.Has(v) {
			shares = append(shares, share)
		}
	}
	if len(shares) == 0 {
		return 1
	}
	if len(place.Extra) > 0 { // whole units may leave up to half of a truck's room in another measure
		return 2*math.Ceil(1/pick(shares)) - 1
	}
	return math.Ceil(1 / pick(shares))
}

// pieces is into how many a destination's freight can be cut.
func (d *Day) pieces(n int) (count float64) {
	for _, o := range d.Orders(n) {
		count += math.Ceil(wholeCount(o.Quantity))
	}
	return count
}

// translateStart gives each visit of the start a stop. The lead goes to one that may move, if there is one.
// A destination with a visit that may not is then sure to be served.
func (d *Day) translateStart() {
	start := *d.Start
	start.Routes = slices.Clone(start.Routes)
	for i := range start.Routes {
		start.Routes[i].Stops = slices.Clone(start.Routes[i].Stops)
	}
	last := make([]int32, len(d.Places))
	for _, locked := range [2]bool{false, true} {
		for _, r := range start.Routes {
			for k, n := range r.Stops {
				if locked != start.Holds(&r) {
					continue
				}
				if last[n] == 0 {
					last[n] = int32(n)
				} else {
					last[n] = d.nextVisit[last[n]]
				}
				if locked && d.IsSpare(last[n]) {
					d.Places[n].DropCost = math.Inf(1)
				}
				r.Stops[k] = int(last[n])
			}
		}
	}
	d.Start = &start
}
