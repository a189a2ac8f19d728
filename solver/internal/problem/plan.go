package problem

import (
	"cmp"
	"fmt"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// None stands for a door or vehicle that has not been chosen.
const None = -1

// Plan is a day's decisions as indexes. It may break any rule.
// A destination on no route is unserved. Times are nil where they are not decided, as on any day without a timetable.
type Plan struct {
	Unloads []Unload
	Routes  []Route
	// Disputed has the origins that a message's inbound puts at another door than its unloadings do.
	Disputed []Unload
}

// HasStarts reports whether the start of every unloading and loading is decided.
func (p *Plan) HasStarts() bool {
	return !slices.ContainsFunc(p.Unloads, func(u Unload) bool { return u.Start == nil }) &&
		!slices.ContainsFunc(p.Routes, func(r Route) bool { return r.LoadStart == nil })
}

// Unload puts an origin at a door.
type Unload struct {
	Origin, Door int
	Start        *float64
}

// Route is one trip of a truck. Its stops are places, without the dock.
type Route struct {
	Door, Vehicle int
	// Truck counts from 1 within the type, and is 0 for a truck of its own that has no number yet. Trip 0 is trip 1.
	Truck, Trip int
	Stops       []int
	// Visits is nil if each stop takes all of its destination's freight, and otherwise has an entry a stop.
	Visits               []Visit
	LoadStart, Departure *float64
	Breaks               []Break
}

// Visit is what a stop delivers and takes back. Without parts, that is everything.
type Visit struct {
	Parts  []Part
	Pickup bool
}

// Part is a quantity of one of the Orders of a stop's place.
type Part struct {
	Order    int
	Quantity float64
}

// Break is a driver's.
type Break struct{ Start, End float64 }

// ReadPlan turns a message into a plan, adding a fault for each id that the day does not have.
func (p *Problem) ReadPlan(m *pb.Plan, faults *Faults) *Plan {
	if m == nil {
		faults.Add(At("plan"), "", "is missing")
	}
	faults.knownPlan("plan", m)
	plan := &Plan{}
	listed, unloaded := map[Unload]bool{}, map[int]bool{}
	for i, u := range m.GetUnloadings() {
		at := item("plan.unloadings", i)
		var unload Unload
		unload.Origin, _ = faults.find(at, "origin", "origin", u.GetOrigin(), p.originIndex)
		unload.Door, _ = faults.find(at, "door", "door", u.GetDoor(), p.doorIndex)
		listed[unload], unloaded[unload.Origin] = true, true
		unload.Start = p.decided(faults, at, "start", cmp.Or(u, &pb.Unloading{}).Start)
		plan.Unloads = append(plan.Unloads, unload)
	}
	for i, in := range m.GetInbound() {
		at := item("plan.inbound", i)
		door, _ := faults.find(at, "door", "door", in.GetDoor(), p.doorIndex)
		for k, id := range in.GetOrigins() {
			origin, _ := faults.find(at, fmt.Sprintf("origins[%d]", k), "origin", id, p.originIndex)
			if unload := (Unload{Origin: origin, Door: door}); !unloaded[origin] {
				plan.Unloads = append(plan.Unloads, unload)
			} else if !listed[unload] {
				plan.Disputed = append(plan.Disputed, unload)
			}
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
			route.LoadStart, route.Departure = p.decided(faults, at, "loadStart", r.LoadStart), p.decided(faults, at, "departure", r.Departure)
			plan.Routes = append(plan.Routes, route)
		}
	}
	for i, u := range m.GetUnserved() {
		faults.find(item("plan.unserved", i), "destination", "destination", u.GetDestination(), p.placeIndex)
	}
	return plan
}

// decided checks a time that a plan states. Only a timed day takes it as a decision.
func (p *Problem) decided(faults *Faults, at Path, field string, time *float64) *float64 {
	if p.Timetable == nil || time == nil {
		return nil
	}
	return new(faults.amount(at, field, *time))
}

// knownPlan refuses unknown fields in every part of a plan that is read as input.
func (f *Faults) knownPlan(name string, m *pb.Plan) {
	f.Known(At(name), m)
	for i, in := range m.GetInbound() {
		f.Known(item(name+".inbound", i), in)
	}
	for i, u := range m.GetUnloadings() {
		f.Known(item(name+".unloadings", i), u)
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
