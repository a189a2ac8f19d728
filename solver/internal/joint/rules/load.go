package rules

import (
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// A truck holds its capacity, and what it picks up counts against that from that stop on. Of each further measure it holds its extra capacity.

// aboard is what a run takes out and brings back, and the most that it has on board on the way.
type aboard struct{ delivered, collected, peak float64 }

func (s *Set) aboardFor(n int32) aboard {
	size, pickup := s.day.Items[n].Size, s.day.Pickup[n]
	return aboard{size, pickup, max(size, pickup)}
}

// then is the load of a and then b. Without pickups, the peak is as it leaves.
func (a aboard) then(b aboard, pickups bool) aboard {
	both := aboard{a.delivered + b.delivered, a.collected + b.collected, a.peak + b.delivered}
	if pickups {
		both.peak = max(both.peak, a.collected+b.peak)
	}
	return both
}

func loadExcess(v *problem.Vehicle, load float64) float64 { return problem.Over(load, v.Capacity) }

func moreLoadExcess(v *problem.Vehicle, load, change float64) float64 {
	return loadExcess(v, load+change) - loadExcess(v, load)
}

// Overload prices one stop's load on any route of a type of truck.
type Overload struct {
	vehicle      *problem.Vehicle
	size, weight float64
}

// Overload gives that of a stop.
func (s *Set) Overload(n, vehicle int32) Overload {
	return Overload{&s.day.Vehicles[vehicle], s.day.Items[n].Size, s.Weights[OutboundLoad]}
}

// At is the penalty on a route with some load.
func (o Overload) At(load float64) float64 { return o.weight * moreLoadExcess(o.vehicle, load, o.size) }

// leastOverload is the penalty of the least that a route can have on board with one more stop, at any position.
func (s *Set) leastOverload(n, r int32, v *problem.Vehicle) float64 {
	load := s.Routes[r].Load + s.day.Items[n].Size
	if s.day.Uses.Pickups {
		load = max(load, s.run(r).load.collected+s.day.Pickup[n])
	}
	return s.Weights[OutboundLoad] * loadExcess(v, load)
}

// extraUnits has the mean amount of each further measure at a destination.
func extraUnits(d *model.Day) (units []float64) {
	for m := range d.Measures {
		units = append(units, model.Positive(d.Typical(func(n int32) float64 { return d.Places[n].Extra[m] })))
	}
	return units
}

// extraExcess is in those units.
func (s *Set) extraExcess(v *problem.Vehicle, c *cargo) (sum float64) {
	for m, limit := range v.Extra {
		sum += problem.Over(c.extra[m], limit) / s.extraUnits[m]
	}
	return sum
}
