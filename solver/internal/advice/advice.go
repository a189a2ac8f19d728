// Package advice says what to change about a day for which a search found no plan, and no proof says why.
package advice

import (
	"fmt"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/proof"
)

// limits names what a planner can change about each kind of violation, and whether one more truck may ease it.
var limits = map[pb.ViolationKind]struct {
	name       string
	needsTruck bool
}{
	pb.ViolationKind_VIOLATION_KIND_DOOR_CAPACITY:       {`the doors' "capacity"`, false},
	pb.ViolationKind_VIOLATION_KIND_DOOR_MODE:           {`the doors' "mode"`, false},
	pb.ViolationKind_VIOLATION_KIND_DOOR_NOT_ALLOWED:    {`the "allowed doors"`, false},
	pb.ViolationKind_VIOLATION_KIND_DOOR_TRUCKS:         {`the doors' "max trucks"`, true},
	pb.ViolationKind_VIOLATION_KIND_ORIGIN_ASSIGNMENT:   {"the doors that may receive", false},
	pb.ViolationKind_VIOLATION_KIND_DESTINATION_VISITS:  {"the room on the trucks and at the doors", true},
	pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY:    {`the trucks' "capacity"`, true},
	pb.ViolationKind_VIOLATION_KIND_EXTRA_CAPACITY:      {"the trucks' limits on further loads, such as weight", true},
	pb.ViolationKind_VIOLATION_KIND_VEHICLE_COUNT:       {`the fleet's "count"`, true},
	pb.ViolationKind_VIOLATION_KIND_MAX_DISTANCE:        {`the trucks' "max distance"`, true},
	pb.ViolationKind_VIOLATION_KIND_MAX_DURATION:        {`the trucks' "max duration"`, true},
	pb.ViolationKind_VIOLATION_KIND_TIME_WINDOW:         {"the destinations' windows", true},
	pb.ViolationKind_VIOLATION_KIND_DOCK_HOURS:          {"the dock's hours", true},
	pb.ViolationKind_VIOLATION_KIND_NO_ROAD:             {"the roads that are missing", true},
	pb.ViolationKind_VIOLATION_KIND_DOOR_CLASH:          {"the time at the doors", false},
	pb.ViolationKind_VIOLATION_KIND_CREWS:               {`the "crews"`, false},
	pb.ViolationKind_VIOLATION_KIND_TOO_EARLY:           {`the origins' "ready time"`, false},
	pb.ViolationKind_VIOLATION_KIND_DUE_TIME:            {`the origins' "due time"`, false},
	pb.ViolationKind_VIOLATION_KIND_TRIPS:               {`the trucks' "max trips"`, true},
	pb.ViolationKind_VIOLATION_KIND_SHIFT:               {"the trucks' shifts", true},
	pb.ViolationKind_VIOLATION_KIND_BREAK:               {"the drivers' breaks", true},
	pb.ViolationKind_VIOLATION_KIND_VEHICLE_NOT_ALLOWED: {`the "allowed vehicles"`, true},
	pb.ViolationKind_VIOLATION_KIND_PARTS:               {`the destinations' "max visits"`, true},
	pb.ViolationKind_VIOLATION_KIND_PICKUP:              {"the room for the pickups", true},
}

// easedByTrips has the violations of a fleet that is short of room, and not of time.
var easedByTrips = []pb.ViolationKind{
	pb.ViolationKind_VIOLATION_KIND_DESTINATION_VISITS, pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY,
	pb.ViolationKind_VIOLATION_KIND_EXTRA_CAPACITY, pb.ViolationKind_VIOLATION_KIND_VEHICLE_COUNT,
}

// For names the limit that seems to bind, judging by the best plan of a search and the rules that it
// breaks. That is often not the rule itself: trucks are overloaded or late because no more can go out.
func For(p *problem.Problem, plan *problem.Plan, broken []*pb.Violation) string {
	if len(broken) == 0 {
		return ""
	}
	if advice := begunAdvice(p, plan, broken); advice != "" {
		return advice
	}
	counts, commonest := map[pb.ViolationKind]int{}, broken[0].Kind
	for _, v := range broken {
		if counts[v.Kind]++; counts[v.Kind] > counts[commonest] {
			commonest = v.Kind
		}
	}
	limit, routes := limits[commonest], int64(len(plan.Routes))
	types := wantedTypes(p, plan, broken)
	truck, trip := hasSpare(p, plan, types)
	fleet, trips := "of the fleet", ""
	if types != nil {
		fleet = "that the destinations in trouble allow"
	}
	if !trip && proof.ComesBack(p, types) && slices.Contains(easedByTrips, commonest) {
		trips = ` A higher "max trips" (maxTrips) lets trucks come back for more.`
	}
	switch door := hasSpareDoor(p, plan); {
	case !limit.needsTruck || door && truck || routes == 0:
		return fmt.Sprintf("The limit that is hardest to keep is %s: ease it, or search for longer.", limit.name)
	case truck || trip && !door:
		return fmt.Sprintf("The doors are full with %s, while trucks stand idle: %s.", proof.TrucksAtDoors(p, routes), proof.RaiseMaxTrucks)
	case door:
		return fmt.Sprintf(`Every truck %s is out: raise its "count", or ease %s.%s`, fleet, limit.name, trips)
	}
	return fmt.Sprintf(`Every truck %s is out, and the doors are full with %s: raise its "count" and %s, or ease %s.%s`,
		fleet, proof.TrucksAtDoors(p, routes), proof.RaiseMaxTrucks, limit.name, trips)
}

func hasSpareDoor(p *problem.Problem, plan *problem.Plan) bool {
	free := make([]int, len(p.Doors))
	for d, door := range p.Doors {
		if door.CanShip {
			free[d] = door.MaxTrucks
		}
	}
	for _, u := range plan.Unloads {
		if p.Timetable == nil {
			free[u.Door] = 0
		}
	}
	for _, r := range plan.Routes {
		free[r.Door]--
	}
	return slices.Max(free) > 0
}

// wantedTypes has the types that could ease what is broken: those allowed by the destinations that are named, or are
// served from a door that is. An idle truck of another type is no help. It is nil if any type may be.
func wantedTypes(p *problem.Problem, plan *problem.Plan, broken []*pb.Violation) problem.Set {
	if !p.Uses.AllowedVehicles {
		return nil
	}
	named, troubled := map[string]bool{}, make([]bool, len(p.Places))
	for _, v := range broken {
		named[v.Subject] = true
	}
	for _, r := range plan.Routes {
		for _, n := range r.Stops {
			troubled[n] = troubled[n] || named[p.Doors[r.Door].ID]
		}
	}
	var types problem.Set
	for n := 1; n < len(p.Places); n++ {
		switch place := &p.Places[n]; {
		case !troubled[n] && !named[place.ID]:
		case place.Vehicles == nil:
			return nil
		case types == nil:
			types = slices.Clone(place.Vehicles)
		default:
			for w, word := range place.Vehicles {
				types[w] |= word
			}
		}
	}
	return types
}

// hasSpare reports whether a truck of these types stands idle, and whether any may drive one more trip.
func hasSpare(p *problem.Problem, plan *problem.Plan, types problem.Set) (truck, trip bool) {
	trucks, trips := make([]int, len(p.Fleet)), make([]int64, len(p.Fleet))
	for _, r := range plan.Routes {
		if trips[r.Vehicle]++; r.Trip <= 1 {
			trucks[r.Vehicle]++
		}
	}
	for v, vehicle := range p.Fleet {
		if types.Has(v) {
			truck, trip = truck || trucks[v] < vehicle.Count, trip || trips[v] < int64(vehicle.Count)*int64(vehicle.MaxTrips)
		}
	}
	return truck, trip
}
