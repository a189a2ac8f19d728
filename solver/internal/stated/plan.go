// Package stated reads the plans that users state against a checked day: one to evaluate, which must name only
// what the day has, and the start of a search, which may be stale and is mended.
package stated

import (
	"cmp"
	"fmt"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Plan turns a message into a plan, adding a fault for each id that the day does not have.
func Plan(p *problem.Problem, m *pb.Plan, faults *problem.Faults) *problem.Plan {
	if m == nil {
		faults.Add(problem.At("plan"), "", "is missing")
	}
	knownPlan(faults, "plan", m)
	plan := &problem.Plan{}
	listed, unloaded := map[problem.Unload]bool{}, map[int]bool{}
	for i, u := range m.GetUnloadings() {
		at := problem.Item("plan.unloadings", i)
		var unload problem.Unload
		unload.Origin, _ = faults.Find(at, "origin", "origin", u.GetOrigin(), p.OriginIndex)
		unload.Door, _ = faults.Find(at, "door", "door", u.GetDoor(), p.DoorIndex)
		listed[unload], unloaded[unload.Origin] = true, true
		unload.Start = decided(p, faults, at, "start", cmp.Or(u, &pb.Unloading{}).Start)
		plan.Unloads = append(plan.Unloads, unload)
	}
	for i, in := range m.GetInbound() {
		at := problem.Item("plan.inbound", i)
		door, _ := faults.Find(at, "door", "door", in.GetDoor(), p.DoorIndex)
		for k, id := range in.GetOrigins() {
			origin, _ := faults.Find(at, fmt.Sprintf("origins[%d]", k), "origin", id, p.OriginIndex)
			if unload := (problem.Unload{Origin: origin, Door: door}); !unloaded[origin] {
				plan.Unloads = append(plan.Unloads, unload)
			} else if !listed[unload] {
				plan.Disputed = append(plan.Disputed, unload)
			}
		}
	}
	matches, ids := matchParts(p, m), problem.RouteIDs(m)
	distinctRoutes(faults, "plan.routes", m, ids)
	for i, r := range m.GetRoutes() {
		if route := readRoute(p, faults, problem.Item("plan.routes", i), r, matches); len(route.Stops) > 0 {
			route.ID = ids[i]
			plan.Routes = append(plan.Routes, route)
		}
	}
	for i, u := range m.GetUnserved() {
		faults.Find(problem.Item("plan.unserved", i), "destination", "destination", u.GetDestination(), p.PlaceIndex)
	}
	return plan
}

func readRoute(p *problem.Problem, faults *problem.Faults, at problem.Path, m *pb.Route, matches map[*pb.Part]int) (route problem.Route) {
	route.Door, _ = faults.Find(at, "door", "door", m.GetDoor(), p.DoorIndex)
	if m.GetVehicle() != "" || len(p.Fleet) > 1 {
		route.Vehicle, _ = faults.Find(at, "vehicle", "vehicle type", m.GetVehicle(), p.VehicleIndex)
	}
	stops := at.Field("stops")
	for k, stop := range m.GetStops() {
		n, known := faults.Find(problem.Item(stops, k), "destination", "destination", stop.GetDestination(), p.PlaceIndex)
		if route.Stops = append(route.Stops, n); known && (len(stop.Parts) > 0 || stop.Pickup) {
			if route.Visits == nil {
				route.Visits = make([]problem.Visit, len(m.Stops))
			}
			route.Visits[k] = problem.Visit{Parts: readParts(p, faults, problem.Item(stops, k), n, stop.Parts, matches), Pickup: stop.Pickup}
		}
	}
	if len(route.Stops) == 0 {
		return route
	}
	route.Truck, route.Trip = numbers(faults, at, m)
	if route.LoadStart = decided(p, faults, at, "loadStart", m.LoadStart); p.DecidesTimes() {
		if m.Departure != nil {
			route.Departure = new(faults.Amount(at, "departure", *m.Departure))
		}
		route.Breaks = readBreaks(p, faults, at, m.Breaks)
	}
	return route
}

// numbers checks which truck and trip a route is.
func numbers(f *problem.Faults, at problem.Path, m *pb.Route) (truck, trip int) {
	return int(f.Amount(at, "truck", float64(m.Truck))), int(f.Amount(at, "trip", float64(m.Trip)))
}

func readParts(p *problem.Problem, faults *problem.Faults, stop problem.Path, n int, stated []*pb.Part, matches map[*pb.Part]int) (parts []problem.Part) {
	for i, m := range stated {
		at, place := problem.Item(stop.Field("parts"), i), p.Places[n].Label()
		switch order, found := matches[m]; {
		case m.GetId() != "" && (!found || p.Orders(n)[order].ID != m.Id):
			faults.Add(at, "id", "no shipment for destination %s has the id %q", place, m.Id)
		case !found && m.GetOrigin() != "":
			faults.Add(at, "shipment", "is %d, which is no shipment from origin %q for destination %s", m.Shipment, m.Origin, place)
		case !found:
			faults.Add(at, "shipment", "is %d, which is no shipment for destination %s; shipments count from 0", m.GetShipment(), place)
		default:
			parts = append(parts, problem.Part{Order: order, Quantity: faults.Amount(at, "quantity", m.Quantity)})
		}
	}
	return parts
}

func readBreaks(p *problem.Problem, faults *problem.Faults, route problem.Path, stated []*pb.Break) (breaks []problem.Break) {
	for i, m := range stated {
		at := problem.Item(route.Field("breaks"), i)
		b := problem.Break{Start: faults.Amount(at, "start", m.GetStart()), End: faults.Amount(at, "end", m.GetEnd())}
		if b.End >= 0 && b.End < b.Start {
			moment := p.Clock.Apart(b.End, b.Start)
			faults.Add(at, "end", "is %s, before its start at %s", moment(b.End), moment(b.Start))
		}
		breaks = append(breaks, b)
	}
	slices.SortFunc(breaks, func(a, b problem.Break) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
	return breaks
}

// decided checks the start of work at a door. Only a timed day takes it as a decision.
func decided(p *problem.Problem, faults *problem.Faults, at problem.Path, field string, time *float64) *float64 {
	if p.Timetable == nil || time == nil {
		return nil
	}
	return new(faults.Amount(at, field, *time))
}

// knownPlan refuses unknown fields in every part of a plan that is read as input.
func knownPlan(f *problem.Faults, name string, m *pb.Plan) {
	f.Known(problem.At(name), m)
	for i, in := range m.GetInbound() {
		f.Known(problem.Item(name+".inbound", i), in)
	}
	for i, u := range m.GetUnloadings() {
		f.Known(problem.Item(name+".unloadings", i), u)
	}
	for i, r := range m.GetRoutes() {
		at := problem.Item(name+".routes", i)
		f.Known(at, r)
		stops := at.Field("stops")
		for k, stop := range r.GetStops() {
			f.Known(problem.Item(stops, k), stop)
			for j, part := range stop.GetParts() {
				f.Known(problem.Item(problem.Item(stops, k).Field("parts"), j), part)
			}
		}
		for k, b := range r.GetBreaks() {
			f.Known(problem.Item(at.Field("breaks"), k), b)
		}
	}
	for i, u := range m.GetUnserved() {
		f.Known(problem.Item(name+".unserved", i), u)
	}
}

// renamed reports whether RouteIDs found a route's id taken.
func renamed(m *pb.Route, id string) bool { return m.GetId() != "" && m.Id != id }

func distinctRoutes(f *problem.Faults, list string, m *pb.Plan, ids []string) {
	for i, r := range m.GetRoutes() {
		if renamed(r, ids[i]) {
			f.Add(problem.Item(list, i), "id", "an earlier route has the id %q too; give each its own, or leave it out", r.Id)
		}
	}
}
