package stated

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// mendTrucks numbers each truck's trips from 1, and makes a truck of its own of each that it may not drive.
func (r *startReader) mendTrucks() {
	var trucks [][]*problem.Route
	index := map[[2]int]int{}
	for i := range r.Routes {
		route := &r.Routes[i]
		key := [2]int{route.Vehicle, route.Truck}
		if route.Truck <= 0 || route.Vehicle == problem.None {
			r.detach(route, "gave trucks of their own to later trips whose truck is not known, named by first stop", route.Trip > 1)
		} else if t, known := index[key]; known {
			trucks[t] = append(trucks[t], route)
		} else {
			index[key], trucks = len(trucks), append(trucks, []*problem.Route{route})
		}
	}
	tried := make([]int, len(r.Fleet))
	for _, trips := range trucks {
		slices.SortStableFunc(trips, func(a, b *problem.Route) int { return max(1, a.Trip) - max(1, b.Trip) })
		v, number := trips[0].Vehicle, trips[0].Truck
		vehicle := &r.Fleet[v]
		for number > vehicle.Count && tried[v] < vehicle.Count {
			tried[v]++
			if _, taken := index[[2]int{v, tried[v]}]; !taken {
				number = tried[v]
				r.note("renumbered trucks beyond the count of vehicle types", mention.Vehicle, vehicle.ID)
			}
		}
		r.numberTrips(trips, number)
	}
}

func (r *startReader) numberTrips(trips []*problem.Route, truck int) {
	for i, route := range trips {
		if i >= r.Fleet[route.Vehicle].MaxTrips || !r.Uses.Any() {
			r.detach(route, "gave trucks of their own to trips beyond maxTrips, named by first stop", i > 0)
			continue
		}
		if max(1, route.Trip) != i+1 {
			r.note("renumbered trips, named by first stop", mention.Destination, r.Places[route.Stops[0]].ID)
		}
		route.Truck, route.Trip = truck, i+1
	}
}

func (r *startReader) detach(route *problem.Route, warning string, warn bool) {
	if route.Truck, route.Trip = 0, 0; warn {
		r.note(warning, mention.Destination, r.Places[route.Stops[0]].ID)
	}
}
