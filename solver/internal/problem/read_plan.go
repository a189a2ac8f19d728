package problem

import (
	"cmp"
	"fmt"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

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
	matches, ids := p.matchParts(m), RouteIDs(m)
	faults.distinctRoutes("plan.routes", m, ids)
	for i, r := range m.GetRoutes() {
		if route := p.readRoute(faults, item("plan.routes", i), r, matches); len(route.Stops) > 0 {
			route.ID = ids[i]
			plan.Routes = append(plan.Routes, route)
		}
	}
	for i, u := range m.GetUnserved() {
		faults.find(item("plan.unserved", i), "destination", "destination", u.GetDestination(), p.placeIndex)
	}
	return plan
}

func (p *Problem) readRoute(faults *Faults, at Path, m *pb.Route, matches map[*pb.Part]int) (route Route) {
	route.Door, _ = faults.find(at, "door", "door", m.GetDoor(), p.doorIndex)
	if m.GetVehicle() != "" || len(p.Fleet) > 1 {
		route.Vehicle, _ = faults.find(at, "vehicle", "vehicle type", m.GetVehicle(), p.vehicleIndex)
	}
	stops := at.field("stops")
	for k, stop := range m.GetStops() {
		n, known := faults.find(item(stops, k), "destination", "destination", stop.GetDestination(), p.placeIndex)
		if route.Stops = append(route.Stops, n); known && (len(stop.Parts) > 0 || stop.Pickup) {
			if route.Visits == nil {
				route.Visits = make([]Visit, len(m.Stops))
			}
			route.Visits[k] = Visit{p.readParts(faults, item(stops, k), n, stop.Parts, matches), stop.Pickup}
		}
	}
	if len(route.Stops) == 0 {
		return route
	}
	route.Truck, route.Trip = faults.numbers(at, m)
	if route.LoadStart = p.decided(faults, at, "loadStart", m.LoadStart); p.DecidesTimes() {
		if m.Departure != nil {
			route.Departure = new(faults.amount(at, "departure", *m.Departure))
		}
		route.Breaks = p.readBreaks(faults, at, m.Breaks)
	}
	return route
}

// numbers checks which truck and trip a route is.
func (f *Faults) numbers(at Path, m *pb.Route) (truck, trip int) {
	return int(f.amount(at, "truck", float64(m.Truck))), int(f.amount(at, "trip", float64(m.Trip)))
}

func (p *Problem) readParts(faults *Faults, stop Path, n int, stated []*pb.Part, matches map[*pb.Part]int) (parts []Part) {
	for i, m := range stated {
		at, place := item(stop.field("parts"), i), p.Places[n].Label()
		switch order, found := matches[m]; {
		case m.GetId() != "" && (!found || p.Orders(n)[order].ID != m.Id):
			faults.Add(at, "id", "no shipment for destination %s has the id %q", place, m.Id)
		case !found && m.GetOrigin() != "":
			faults.Add(at, "shipment", "is %d, which is no shipment from origin %q for destination %s", m.Shipment, m.Origin, place)
		case !found:
			faults.Add(at, "shipment", "is %d, which is no shipment for destination %s; shipments count from 0", m.GetShipment(), place)
		default:
			parts = append(parts, Part{order, faults.amount(at, "quantity", m.Quantity)})
		}
	}
	return parts
}

func (p *Problem) readBreaks(faults *Faults, route Path, stated []*pb.Break) (breaks []Break) {
	for i, m := range stated {
		at := item(route.field("breaks"), i)
		b := Break{faults.amount(at, "start", m.GetStart()), faults.amount(at, "end", m.GetEnd())}
		if b.End >= 0 && b.End < b.Start {
			moment := p.Clock.Apart(b.End, b.Start)
			faults.Add(at, "end", "is %s, before its start at %s", moment(b.End), moment(b.Start))
		}
		breaks = append(breaks, b)
	}
	slices.SortFunc(breaks, func(a, b Break) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
	return breaks
}

// decided checks the start of work at a door. Only a timed day takes it as a decision.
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
			for j, part := range stop.GetParts() {
				f.Known(item(item(stops, k).field("parts"), j), part)
			}
		}
		for k, b := range r.GetBreaks() {
			f.Known(item(at.field("breaks"), k), b)
		}
	}
	for i, u := range m.GetUnserved() {
		f.Known(item(name+".unserved", i), u)
	}
}
