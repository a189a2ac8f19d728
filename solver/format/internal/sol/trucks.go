package sol

import (
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/lines"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/routing"
)

// numberedVehicles gives the type of each vehicle of a day whose route k is vehicle k's, or else nil.
// That is a mixed fleet as a VRPLIB file lists it. On other days a route's number means nothing.
func numberedVehicles(day *pb.Instance) (types []string) {
	for i, v := range day.GetFleet() {
		count := int(v.GetCount())
		if len(day.Fleet) == 1 || v.GetId() != routing.TypeID(i) || count < 1 || count > routing.MaxVehicles-len(types) {
			return nil
		}
		types = append(types, slices.Repeat([]string{v.Id}, count)...)
	}
	return types
}

// truckReader reads lines that each hold one truck's trips, with a 0 between two of them.
type truckReader struct {
	lines.Reader
	destinations []*pb.Destination
	// types is nil unless vehicles are numbered, and lineOf has the line of each that has been read.
	types    []string
	lineOf   map[int]int
	hasTrips bool
	// used counts the trucks that go out, by type.
	used map[string]int32
}

func newTruckReader(day *pb.Instance, r lines.Reader) *truckReader {
	return &truckReader{
		Reader: r, destinations: day.GetDestinations(), types: numberedVehicles(day), lineOf: map[int]int{}, used: map[string]int32{},
		hasTrips: slices.ContainsFunc(day.GetFleet(), func(v *pb.Vehicle) bool { return v.GetMaxTrips() > 1 }),
	}
}

func (r *truckReader) read(line int, number, stops string) []*pb.Route {
	trips := r.readTrips(line, stops)
	if trips == nil {
		return nil
	}
	vehicle := r.vehicle(line, number)
	r.used[vehicle]++
	for i, route := range trips {
		if route.Vehicle = vehicle; r.hasTrips {
			route.Truck, route.Trip = r.used[vehicle], int32(i+1)
		}
	}
	return trips
}

func (r *truckReader) readTrips(line int, text string) (trips []*pb.Route) {
	atDock := true
	for word := range strings.FieldsSeq(text) {
		if word == "0" && r.hasTrips {
			atDock = true
		} else if k, ok := r.Whole(line, "a customer", word, 1, len(r.destinations)); ok {
			if atDock {
				trips, atDock = append(trips, &pb.Route{}), false
			}
			route := trips[len(trips)-1]
			route.Stops = append(route.Stops, &pb.Stop{Destination: r.destinations[k-1].GetId()})
		}
	}
	return trips
}

// vehicle gives the type that a route's number stands for, if any.
func (r *truckReader) vehicle(line int, number string) string {
	if r.types == nil {
		return ""
	}
	k, ok := r.Whole(line, "the route's number, which is its vehicle's,", number, 1, len(r.types))
	if !ok {
		return ""
	}
	if first := r.lineOf[k]; first != 0 {
		r.AddLine(line, "vehicle %d already has a route on line %d", k, first)
	}
	r.lineOf[k] = line
	return r.types[k-1]
}

// trucksInOrder gives the trips for each line of a feasible plan. A numbered vehicle that stays at home has none.
func trucksInOrder(day *pb.Instance, plan *pb.Plan) [][]*pb.Route {
	types := numberedVehicles(day)
	rows, next := make([][]*pb.Route, len(types)), map[string]int{}
	for k, id := range slices.Backward(types) {
		next[id] = k
	}
	for _, truck := range outcome.Trucks(day, plan) {
		id := truck.Trips[0].GetVehicle()
		if k := next[id]; k < len(types) && types[k] == id {
			rows[k], next[id] = truck.Trips, k+1
		} else {
			rows = append(rows, truck.Trips)
		}
	}
	return rows
}
