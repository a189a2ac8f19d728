package evaluate

import (
	"fmt"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// limits names what a planner can change about each kind of violation, and whether one more truck may ease it.
var limits = map[pb.ViolationKind]struct {
	name       string
	needsTruck bool
}{
	pb.ViolationKind_VIOLATION_KIND_DOOR_CAPACITY:      {`the doors' "capacity"`, false},
	pb.ViolationKind_VIOLATION_KIND_DOOR_MODE:          {`the doors' "mode"`, false},
	pb.ViolationKind_VIOLATION_KIND_DOOR_NOT_ALLOWED:   {`the "allowed doors"`, false},
	pb.ViolationKind_VIOLATION_KIND_DOOR_TRUCKS:        {`the doors' "max trucks"`, true},
	pb.ViolationKind_VIOLATION_KIND_ORIGIN_ASSIGNMENT:  {"the doors that may receive", false},
	pb.ViolationKind_VIOLATION_KIND_DESTINATION_VISITS: {"the room on the trucks and at the doors", true},
	pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY:   {`the trucks' "capacity"`, true},
	pb.ViolationKind_VIOLATION_KIND_EXTRA_CAPACITY:     {"the trucks' limits on further loads, such as weight", true},
	pb.ViolationKind_VIOLATION_KIND_VEHICLE_COUNT:      {`the fleet's "count"`, true},
	pb.ViolationKind_VIOLATION_KIND_MAX_DISTANCE:       {`the trucks' "max distance"`, true},
	pb.ViolationKind_VIOLATION_KIND_MAX_DURATION:       {`the trucks' "max duration"`, true},
	pb.ViolationKind_VIOLATION_KIND_TIME_WINDOW:        {"the destinations' windows", true},
	pb.ViolationKind_VIOLATION_KIND_DOCK_HOURS:         {"the dock's hours", true},
	pb.ViolationKind_VIOLATION_KIND_NO_ROAD:            {"the roads that are missing", true},
	pb.ViolationKind_VIOLATION_KIND_DOOR_CLASH:         {"the time at the doors", false},
	pb.ViolationKind_VIOLATION_KIND_CREWS:              {`the "crews"`, false},
	pb.ViolationKind_VIOLATION_KIND_TOO_EARLY:          {`the origins' "ready time"`, false},
	pb.ViolationKind_VIOLATION_KIND_DUE_TIME:           {`the origins' "due time"`, false},
}

// Advice names the limit that seems to bind, judging by the best plan of a search and the rules that it
// breaks. That is often not the rule itself: trucks are overloaded or late because no more can go out.
func Advice(p *problem.Problem, plan *problem.Plan, broken []*pb.Violation) string {
	if len(broken) == 0 {
		return ""
	}
	counts, commonest := map[pb.ViolationKind]int{}, broken[0].Kind
	for _, v := range broken {
		if counts[v.Kind]++; counts[v.Kind] > counts[commonest] {
			commonest = v.Kind
		}
	}
	limit, routes := limits[commonest], int64(len(plan.Routes))
	switch door, truck := hasSpareDoor(p, plan), hasSpareTruck(p, plan); {
	case !limit.needsTruck || door && truck || routes == 0:
		return fmt.Sprintf("The limit that is hardest to keep is %s: ease it, or search for longer.", limit.name)
	case truck:
		return fmt.Sprintf("The doors are full with %s, while trucks stand idle: %s.", trucksAtDoors(p, routes), raiseMaxTrucks)
	case door:
		return fmt.Sprintf(`Every truck of the fleet is out: raise its "count", or ease %s.`, limit.name)
	}
	return fmt.Sprintf(`Every truck of the fleet is out, and the doors are full with %s: raise its "count" and %s, or ease %s.`,
		trucksAtDoors(p, routes), raiseMaxTrucks, limit.name)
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

func hasSpareTruck(p *problem.Problem, plan *problem.Plan) bool {
	free := make([]int64, len(p.Fleet))
	for v, vehicle := range p.Fleet {
		free[v] = int64(vehicle.Count) * int64(vehicle.MaxTrips)
	}
	for _, r := range plan.Routes {
		free[r.Vehicle]--
	}
	return slices.Max(free) > 0
}
