package outcome

import (
	"cmp"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Truck is one truck's day.
type Truck struct {
	// Vehicle is its type, which is empty on a day without a fleet.
	Vehicle *pb.Vehicle
	// Trips is in driving order, and Numbers has the place of each in the plan, from 1.
	Trips   []*pb.Route
	Numbers []int
}

// Trucks lists those that go out, in the order in which the plan first has them.
func Trucks(day *pb.Instance, plan *pb.Plan) (trucks []*Truck) {
	type key struct {
		vehicle string
		number  int32
	}
	fleet, known, routes := map[string]*pb.Vehicle{}, map[key]*Truck{}, plan.GetRoutes()
	for _, v := range day.GetFleet() {
		fleet[v.GetId()] = v
	}
	for i, route := range routes {
		k := key{route.GetVehicle(), route.GetTruck()}
		if known[k] == nil || k.number == 0 {
			known[k] = &Truck{Vehicle: cmp.Or(fleet[k.vehicle], &pb.Vehicle{})}
			trucks = append(trucks, known[k])
		}
		known[k].Numbers = append(known[k].Numbers, i+1)
	}
	for _, t := range trucks {
		slices.SortStableFunc(t.Numbers, func(a, b int) int { return cmp.Compare(routes[a-1].GetTrip(), routes[b-1].GetTrip()) })
		for _, number := range t.Numbers {
			t.Trips = append(t.Trips, cmp.Or(routes[number-1], &pb.Route{}))
		}
	}
	return trucks
}
