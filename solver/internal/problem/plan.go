package problem

import (
	"fmt"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// None stands for a door or vehicle that has not been chosen.
const None = -1

// Plan is a day's decisions as indexes. It may break any rule.
// A destination on no route is unserved.
type Plan struct {
	Unloads []Unload
	Routes  []Route
}

// Unload puts an origin at a door.
type Unload struct{ Origin, Door int }

// Route is one truck. Its stops are places, without the dock.
type Route struct {
	Door, Vehicle int
	Stops         []int
}

// ReadPlan turns a message into a plan, adding a fault for each id that the day does not have.
func (p *Problem) ReadPlan(m *pb.Plan, faults *Faults) *Plan {
	if m == nil {
		faults.Add(At("plan"), "", "is missing")
	}
	faults.knownPlan("plan", m)
	plan := &Plan{}
	for i, in := range m.GetInbound() {
		at := item("plan.inbound", i)
		door, _ := faults.find(at, "door", "door", in.GetDoor(), p.doorIndex)
		for k, id := range in.GetOrigins() {
			origin, _ := faults.find(at, fmt.Sprintf("origins[%d]", k), "origin", id, p.originIndex)
			plan.Unloads = append(plan.Unloads, Unload{origin, door})
		}
	}
	for i, r := range m.GetRoutes() {
		at := item("plan.routes", i)
		var route Route
		route.Door, _ = faults.find(at, "door", "door", r.GetDoor(), p.doorIndex)
		if r.GetVehicle() != "" || len(p.Fleet) > 1 {
			route.Vehicle, _ = faults.find(at, "vehicle", "vehicle type", r.GetVehicle(), p.vehicleIndex)
		}
		stops := at.field("stops")
		for k, stop := range r.GetStops() {
			n, _ := faults.find(item(stops, k), "destination", "destination", stop.GetDestination(), p.placeIndex)
			route.Stops = append(route.Stops, n)
		}
		if len(route.Stops) > 0 {
			plan.Routes = append(plan.Routes, route)
		}
	}
	for i, u := range m.GetUnserved() {
		faults.find(item("plan.unserved", i), "destination", "destination", u.GetDestination(), p.placeIndex)
	}
	return plan
}

// knownPlan refuses unknown fields in every part of a plan that is read as input.
func (f *Faults) knownPlan(name string, m *pb.Plan) {
	f.Known(At(name), m)
	for i, in := range m.GetInbound() {
		f.Known(item(name+".inbound", i), in)
	}
	for i, r := range m.GetRoutes() {
		at := item(name+".routes", i)
		f.Known(at, r)
		stops := at.field("stops")
		for k, stop := range r.GetStops() {
			f.Known(item(stops, k), stop)
		}
	}
	for i, u := range m.GetUnserved() {
		f.Known(item(name+".unserved", i), u)
	}
}
