package evaluate

import (
	"fmt"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/proof"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

// reasons explains why a plan leaves destinations unserved.
type reasons struct {
	*problem.Problem
	obstacles func(n int) violation.List
	// room is the most that could join one trip of each type, already out or still free.
	room []float64
}

func newReasons(e *evaluation) *reasons {
	r := &reasons{Problem: e.Problem, obstacles: proof.Obstacles(e.Problem), room: slices.Repeat([]float64{-1}, len(e.Fleet))}
	doorRoom := func(d int) float64 { return e.Doors[d].Capacity*(1+problem.Tolerance) - e.doorLoad[d] }
	freeDoor, trips := -1.0, make([]int64, len(e.Fleet))
	for d, door := range e.Doors {
		if door.CanShip && (!e.receives[d] || e.Timetable != nil) && e.doorTrucks[d] < door.MaxTrucks {
			freeDoor = max(freeDoor, doorRoom(d))
		}
	}
	for _, t := range e.trips {
		trips[t.Vehicle]++
	}
	for v, vehicle := range e.Fleet {
		spare := trips[v] < int64(vehicle.Count)*int64(vehicle.MaxTrips)
		if spare {
			r.room[v] = min(freeDoor, vehicle.Capacity)
		}
		for _, t := range e.trips {
			if spare || t.Vehicle == v {
				r.room[v] = max(r.room[v], min(doorRoom(t.Door), vehicle.Capacity*(1+problem.Tolerance)-t.out.Load))
			}
		}
	}
	return r
}

func (r *reasons) of(n int) string {
	place := &r.Places[n]
	if proofs := r.obstacles(n); proofs != nil {
		return proofs[0].Message.String()
	}
	room := -1.0
	for v, left := range r.room {
		if place.Vehicles.Has(v) {
			room = max(room, left)
		}
	}
	switch {
	case place.Demand > room*float64(place.MaxVisits):
		divided := ""
		if place.MaxVisits > 1 {
			divided = fmt.Sprintf(", even in %d visits", place.MaxVisits)
		}
		return fmt.Sprintf("no door and truck%s have room left for its quantity of %s%s", proof.ThatItAllows(place), clock.Number(place.Demand), divided)
	case place.Required():
		return "no route was found that can take it"
	}
	return fmt.Sprintf("no way was found to serve it within the rules for less than its drop cost of %s", clock.Number(place.DropCost))
}
