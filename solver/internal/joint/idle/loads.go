package idle

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// dropCapacities holds the doors against the trucks, and then the trucks against the doors' limits that are left.
func dropCapacities(p *problem.Problem) {
	var freight, pickups, largestTruck, largestDoor float64
	for _, place := range p.Places {
		freight, pickups = freight+place.Demand, pickups+place.Pickup
	}
	for _, v := range p.Fleet {
		largestTruck = max(largestTruck, v.Capacity)
	}
	for a := range p.Doors {
		door, in, out := &p.Doors[a], 0.0, 0.0
		if door.CanReceive {
			in = freight
		}
		if door.CanShip {
			out = min(freight, float64(door.MaxTrucks)*largestTruck)
		}
		if p.Timetable != nil {
			dropFrom(&door.Capacity, in+out)
		} else {
			dropFrom(&door.Capacity, max(in, out))
		}
		if door.CanShip {
			largestDoor = max(largestDoor, door.Capacity)
		}
	}
	for v := range p.Fleet {
		dropFrom(&p.Fleet[v].Capacity, min(freight, largestDoor)+pickups)
	}
}

// dropMeasures drops a truck's limit on a further load if it holds all that the day has, or is full before. A measure that no truck limits goes.
func dropMeasures(p *problem.Problem) *problem.Problem {
	for v := range p.Fleet {
		p.Fleet[v].Extra = slices.Clone(p.Fleet[v].Extra)
	}
	var limited []int
	for m := range p.Measures {
		total, densest := loadsOf(p, m)
		for _, v := range p.Fleet {
			dropFrom(&v.Extra[m], total)
			if densest < unlimited {
				dropFrom(&v.Extra[m], densest*v.Capacity)
			}
		}
		if slices.ContainsFunc(p.Fleet, func(v problem.Vehicle) bool { return v.Extra[m] < unlimited }) {
			limited = append(limited, m)
		}
	}
	if len(limited) == len(p.Measures) {
		return p
	}
	return p.WithMeasures(limited)
}

// loadsOf gives the day's total of a measure, and the most that goes with one unit of a visit's quantity.
func loadsOf(p *problem.Problem, m int) (total, densest float64) {
	weigh := func(amount, quantity float64) {
		if amount > 0 {
			densest = max(densest, amount/quantity)
		}
	}
	for n, place := range p.Places {
		total += place.Extra[m]
		if place.MaxVisits == 1 {
			weigh(place.Extra[m], place.Demand)
			continue
		}
		for _, order := range p.Orders(n) {
			weigh(order.Extra[m], order.Quantity)
		}
	}
	return total, densest
}
