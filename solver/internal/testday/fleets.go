package testday

import (
	"fmt"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// buildFleets finishes a day with the rules of fleets and stops, and returns its hidden plan.
// That plan is made first, and the limits are set around what it comes to.
func (m *maker) buildFleets() *pb.Plan {
	m.addWeights()
	if m.oneIn(3) {
		m.splitOrders()
	}
	m.limitDoors()
	m.addLocations()
	if m.addRoads(); m.Timed {
		m.addTimetable()
	}
	if opens := m.addDelays(); opens > 0 {
		m.day.Dock.TimeWindow = &pb.TimeWindow{Earliest: opens}
	}
	m.addVehicles()
	plan := m.hiddenPlan()
	m.addStopRules(plan)
	timed := m.addWindows(plan)
	m.limitVehicles(timed)
	m.addDropCosts()
	return m.decisions(timed)
}

// splitOrders lets some destinations have several visits, and moves some of their freight to a second route.
func (m *maker) splitOrders() {
	for i := range m.routes {
		m.routes[i].parts = map[int][]*pb.Part{}
	}
	for n, d := range m.day.Destinations {
		if m.oneIn(3) {
			continue
		}
		d.MaxVisits = new(2 + m.Int32N(2))
		from := &m.routes[slices.IndexFunc(m.routes, func(r route) bool { return slices.Contains(r.stops, n) })]
		to := &m.routes[m.IntN(len(m.routes))]
		kept, moved, quantity := m.cut(d.Id)
		if from == to || kept == nil || moved == nil || m.oneIn(3) {
			continue
		}
		from.parts[n], to.parts[n] = kept, moved
		from.load, to.load = max(0, from.load-quantity), to.load+quantity
		to.stops = slices.Insert(to.stops, m.IntN(len(to.stops)+1), n)
	}
}

// cut divides a destination's shipments in two, and returns the second half's quantity too.
func (m *maker) cut(destination string) (kept, moved []*pb.Part, quantity float64) {
	for i, s := range m.day.Shipments {
		if s.Destination != destination {
			continue
		}
		part := func(q float64) *pb.Part { return &pb.Part{Shipment: int32(i), Id: s.Id, Origin: s.Origin, Quantity: q} }
		units := min(s.Quantity, float64(m.IntN(int(math.Ceil(s.Quantity))+1)))
		if units > 0 {
			moved, quantity = append(moved, part(units)), quantity+units
		}
		if units == 0 || units < s.Quantity {
			kept = append(kept, part(s.Quantity-units))
		}
	}
	return kept, moved, quantity
}

// addVehicles adds the types with their prices and ways of working, and as yet no limits.
func (m *maker) addVehicles() {
	trips, open, paid, overtime, breaks := m.oneIn(3), m.oneIn(3), m.oneIn(3), m.oneIn(3), m.oneIn(3)
	for v := range 1 + m.IntN(3) {
		vehicle := &pb.Vehicle{Id: fmt.Sprintf("T%d", v+1), FixedCost: max(0, m.between(-30, 90))}
		has := func(rule bool) bool { return rule && (v == 0 || !m.oneIn(3)) }
		if m.oneIn(2) {
			vehicle.CostPerDistance = new(m.between(0.2, 3))
		}
		if has(trips) {
			if vehicle.MaxTrips = new(2 + m.Int32N(2)); !m.Timed {
				vehicle.ReloadTime = max(0, m.between(-10, 30))
			}
		} else {
			vehicle.Open = has(open)
		}
		if has(paid) {
			vehicle.CostPerTime = m.between(0.05, 2)
		}
		if has(overtime) {
			vehicle.Overtime = &pb.Overtime{After: m.between(0, 250), CostPerTime: m.between(0.05, 2)}
		}
		if has(breaks) {
			vehicle.BreakRule = &pb.BreakRule{After: m.between(25, 140), Duration: m.between(3, 30)}
		}
		m.day.Fleet = append(m.day.Fleet, vehicle)
	}
}

// hiddenPlan deals the routes to the types, and gives most trucks all the trips that they may drive.
func (m *maker) hiddenPlan() *pb.Plan {
	plan := &pb.Plan{}
	for o, d := range m.originDoor {
		plan.Unloadings = append(plan.Unloadings, &pb.Unloading{Origin: m.day.Origins[o].Id, Door: m.day.Dock.Doors[d].Id})
	}
	trucks, trips := make([]int32, len(m.day.Fleet)), make([]int32, len(m.day.Fleet))
	for _, r := range m.routes {
		v := m.IntN(len(m.day.Fleet))
		vehicle := m.day.Fleet[v]
		if trucks[v] == 0 || trips[v] >= vehicle.GetMaxTrips() || m.oneIn(5) {
			trucks[v], trips[v] = trucks[v]+1, 0
		}
		trips[v]++
		route := &pb.Route{Door: m.day.Dock.Doors[r.door].Id, Vehicle: vehicle.Id, Truck: trucks[v], Trip: trips[v]}
		for _, n := range r.stops {
			route.Stops = append(route.Stops, &pb.Stop{Destination: m.day.Destinations[n].Id, Parts: r.parts[n]})
		}
		plan.Routes = append(plan.Routes, route)
	}
	return plan
}

// addStopRules adds pickups and allowed vehicles.
func (m *maker) addStopRules(plan *pb.Plan) {
	pickups, choosy := m.oneIn(3), m.oneIn(3)
	stops, visitors := map[string][]*pb.Stop{}, map[string][]string{}
	for _, r := range plan.Routes {
		for _, s := range r.Stops {
			stops[s.Destination], visitors[s.Destination] = append(stops[s.Destination], s), append(visitors[s.Destination], r.Vehicle)
		}
	}
	for _, d := range m.day.Destinations {
		if visits := stops[d.Id]; pickups && !m.oneIn(3) {
			d.Pickup, visits[m.IntN(len(visits))].Pickup = m.between(0.5, 20), true
		}
		if !choosy || m.oneIn(2) {
			continue
		}
		for _, v := range m.day.Fleet {
			if slices.Contains(visitors[d.Id], v.Id) && (!m.squeezed || !m.oneIn(4)) || m.oneIn(3) {
				d.AllowedVehicles = append(d.AllowedVehicles, v.Id)
			}
		}
	}
}

// decisions strips an evaluated plan of all that can be worked out.
func (m *maker) decisions(timed *pb.Plan) *pb.Plan {
	plan := &pb.Plan{Inbound: timed.Inbound, Unloadings: timed.Unloadings}
	for _, r := range timed.Routes {
		route := &pb.Route{Door: r.Door, Vehicle: r.Vehicle, Truck: r.Truck, Trip: r.Trip, LoadStart: r.LoadStart}
		for _, s := range r.Stops {
			route.Stops = append(route.Stops, &pb.Stop{Destination: s.Destination, Parts: s.Parts, Pickup: s.Pickup})
		}
		plan.Routes = append(plan.Routes, route)
	}
	return plan
}
