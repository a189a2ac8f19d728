package evaluate

import (
	"fmt"

	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// reasons explains why a plan leaves destinations unserved.
type reasons struct {
	*prover
	// room is the most that could join one truck, already out or still free.
	room float64
}

func newReasons(e *evaluation, routes []problem.Route) *reasons {
	r := &reasons{prover: newProver(e.Problem), room: -1}
	doorRoom := func(d int) float64 { return e.Doors[d].Capacity*(1+problem.Tolerance) - e.doorLoad[d] }
	spareTruck := -1.0
	for v, vehicle := range e.Fleet {
		if e.trucks[v] < vehicle.Count {
			spareTruck = max(spareTruck, vehicle.Capacity)
		}
	}
	for i, route := range routes {
		truck := max(e.Fleet[route.Vehicle].Capacity, spareTruck) * (1 + problem.Tolerance)
		r.room = max(r.room, min(doorRoom(route.Door), truck-e.out.Routes[i].Load))
	}
	for d, door := range e.Doors {
		if door.CanShip && (!e.receives[d] || e.Timetable != nil) && e.doorTrucks[d] < door.MaxTrucks {
			r.room = max(r.room, min(doorRoom(d), spareTruck))
		}
	}
	return r
}

func (r *reasons) of(n int) string {
	place := &r.Places[n]
	if proofs := r.obstacles(n); proofs != nil {
		return proofs[0].Message
	}
	switch {
	case place.Demand > r.room:
		return fmt.Sprintf("no door and truck have room left for its quantity of %s", clock.Number(place.Demand))
	case place.Required():
		return "no route was found that can take it"
	}
	return fmt.Sprintf("no way was found to serve it within the rules for less than its drop cost of %s", clock.Number(place.DropCost))
}
