package rules

import (
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// A truck holds its capacity, and of each further measure its extra capacity.

func loadExcess(v *problem.Vehicle, load float64) float64 { return over(load, v.Capacity) }

func moreLoadExcess(v *problem.Vehicle, load, change float64) float64 {
	return moreOver(load, change, v.Capacity)
}

func hasExtraLoads(d *model.Day) bool { return len(d.Measures) > 0 }

// extraLoads keeps the sum of each further measure on each route.
type extraLoads struct {
	loads [][]float64
	// unit is the mean amount of each measure at a destination.
	unit []float64
	sums []float64
}

func newExtraLoads(d *model.Day) extraLoads {
	e := extraLoads{loads: d.Extra, sums: make([]float64, (d.Slots+1)*len(d.Measures))}
	for m := range d.Measures {
		e.unit = append(e.unit, model.Positive(d.Typical(func(n int32) float64 { return d.Places[n].Extra[m] })))
	}
	return e
}

func (e *extraLoads) summarize(r int32, at *Route, nodes []Node) {
	sums := e.sums[int(r)*len(e.unit):][:len(e.unit)]
	clear(sums)
	for n := at.First; n != 0; n = nodes[n].Next {
		for m, amount := range e.loads[n] {
			sums[m] += amount
		}
	}
}

// excess is that of a route with one more place on it. The dock adds nothing.
func (e *extraLoads) excess(r int32, v *problem.Vehicle, n int32) float64 {
	sum := 0.0
	for m, limit := range v.Extra {
		sum += over(e.sums[int(r)*len(e.unit)+m]+e.loads[n][m], limit) / e.unit[m]
	}
	return sum
}

// Overload is the penalty of one more stop on a truck of a simple day, by the load that it has.
type Overload struct{ size, room, weight float64 }

// Overload gives that of a stop.
func (s *Set) Overload(n int32) Overload {
	size := s.day.Items[n].Size
	return Overload{size, s.day.Vehicles[0].Capacity - size, s.Weights[OutboundLoad]}
}

// At is the penalty at a load.
func (o Overload) At(load float64) float64 {
	excess := load - o.room
	if excess <= 0 {
		return 0
	}
	if excess > o.size {
		excess = o.size
	}
	return o.weight * excess
}
