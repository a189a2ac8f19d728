package exact

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// floor is what the bounds need to know of the doors.
type floor struct {
	rate                [maxDoors][maxDoors]float64
	receivers, shippers set
	// takers holds, for each origin, the doors at which it could unload alone.
	takers [maxOrigins]set
	// ladder[k] is the least that any inbound door pays to reach its k-th cheapest outbound door, from 0.
	ladder [maxDoors + 1]float64
	supply float64
}

func newFloor(p *problem.Problem) floor {
	var f floor
	for d, door := range p.Doors {
		if door.CanReceive {
			f.receivers |= 1 << d
		}
		if door.CanShip {
			f.shippers |= 1 << d
		}
	}
	for o, origin := range p.Origins {
		f.takers[o] = fitting(p, f.receivers, origin.Allowed, origin.Supply)
		f.supply += origin.Supply
	}
	for k := range f.ladder {
		f.ladder[k] = infinity
	}
	for from := range f.receivers.members() {
		var rates []float64
		for to := range (f.shippers &^ (1 << from)).members() {
			f.rate[from][to] = p.Handling(from, to)
			rates = append(rates, f.rate[from][to])
		}
		slices.Sort(rates)
		for k, rate := range rates {
			f.ladder[k] = min(f.ladder[k], rate)
		}
	}
	return f
}

// fitting returns those of the doors that are allowed, and hold the load.
func fitting(p *problem.Problem, doors set, allowed problem.Set, load float64) set {
	for d := range doors.members() {
		if !allowed.Has(d) || !problem.Fits(load, p.Doors[d].Capacity) {
			doors &^= 1 << d
		}
	}
	return doors
}

// times is 0 for no freight, even at an infinite rate.
func times(quantity, rate float64) float64 {
	if quantity == 0 {
		return 0
	}
	return quantity * rate
}
