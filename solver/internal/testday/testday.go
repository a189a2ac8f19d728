// Package testday makes seeded random days for tests.
//
// Each day is built around a hidden plan, and its limits are set a little above
// what that plan uses. So limits bind and yet most days are feasible. One day in
// six is squeezed: its limits may fall below that plan's needs.
package testday

import (
	"fmt"
	"math"
	"math/rand/v2"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Size says what to make. Doors must be at least 1.
type Size struct {
	Doors, Origins, Destinations int
	// Core keeps to the paper's model: planar locations, one truck a door, and
	// no clocks, fleet, road matrices or drop costs.
	Core bool
	// Timed gives the dock a timetable. It does not go with Core.
	Timed bool
	// Fleets mixes in the rules of fleets and stops, each on about a third of the days. It does not go with Core.
	Fleets bool
}

// Random returns a well-formed day. The same state of rng gives the same day.
func Random(rng *rand.Rand, size Size) *pb.Instance {
	day, _ := WithPlan(rng, size)
	return day
}

// WithPlan is Random, and for Fleets also returns the hidden plan's decisions, with no departure or break.
func WithPlan(rng *rand.Rand, size Size) (*pb.Instance, *pb.Plan) {
	m := &maker{Rand: rng, Size: size, day: &pb.Instance{Name: "random", Dock: &pb.Dock{}, Travel: &pb.Travel{}}}
	m.squeezed = m.oneIn(6)
	m.addDoors()
	m.addHandling()
	m.addFreight()
	m.hidePlan()
	if size.Fleets {
		return m.day, m.buildFleets()
	}
	m.limitDoors()
	m.addLocations()
	if !size.Core {
		if m.addRoads(); size.Timed {
			m.addTimetable()
		}
		m.addClocks()
		m.addFleet()
		m.addDropCosts()
	}
	return m.day, nil
}

type maker struct {
	*rand.Rand
	Size
	day      *pb.Instance
	squeezed bool

	supply, demand []float64
	// The hidden plan.
	ships      []bool
	originDoor []int
	routes     []route
}

// route is a truck of the hidden plan. Its stops index the day's destinations.
type route struct {
	door                     int
	stops                    []int
	load, distance, duration float64
	// parts has those of each destination that it shares with another route.
	parts map[int][]*pb.Part
}

func (m *maker) oneIn(n int) bool { return m.IntN(n) == 0 }

// between draws a number with two decimals, which keeps a failing day readable.
func (m *maker) between(low, high float64) float64 {
	return math.Round((low+(high-low)*m.Float64())*100) / 100
}

// limit draws a limit for something of which the hidden plan uses the amount.
func (m *maker) limit(amount float64) *float64 {
	switch {
	case m.squeezed:
		return new(amount * m.between(0.6, 1.3))
	case m.oneIn(8):
		return new(amount)
	}
	return new(amount * m.between(1.05, 1.8))
}

func (m *maker) addFreight() {
	m.supply, m.demand = make([]float64, m.Origins), make([]float64, m.Destinations)
	for o := range m.Origins {
		m.day.Origins = append(m.day.Origins, &pb.Origin{Id: fmt.Sprintf("S%d", o+1)})
	}
	mostShipments, fractional := 1+m.IntN(3), m.oneIn(2)
	for n := range m.Destinations {
		id := fmt.Sprintf("C%d", n+1)
		m.day.Destinations = append(m.day.Destinations, &pb.Destination{Id: id})
		if m.Origins == 0 || m.oneIn(20) {
			continue
		}
		for range 1 + m.IntN(mostShipments) {
			o, quantity := m.IntN(m.Origins), m.between(0.5, 12)
			if m.oneIn(15) {
				quantity = 0
			} else if !fractional {
				quantity = math.Ceil(quantity)
			}
			m.supply[o] += quantity
			m.demand[n] += quantity
			m.day.Shipments = append(m.day.Shipments, &pb.Shipment{Origin: m.day.Origins[o].Id, Destination: id, Quantity: quantity})
		}
	}
}

func (m *maker) hidePlan() {
	var inbound, trucks []int
	for d, door := range m.day.Dock.Doors {
		if !m.ships[d] {
			inbound = append(inbound, d)
			continue
		}
		for range max(1, door.GetMaxTrucks()) {
			trucks = append(trucks, d)
		}
		if m.Timed && door.MaxTrucks == nil {
			trucks = append(trucks, d)
		}
		if m.Timed && m.day.ServiceMode != pb.ServiceMode_SERVICE_MODE_EXCLUSIVE && m.oneIn(2) {
			inbound = append(inbound, d)
		}
	}
	if trucks == nil { // a dock of one door, which has no feasible plan if it must also receive, unless it is timed
		trucks = inbound
	}
	for range m.Origins {
		m.originDoor = append(m.originDoor, inbound[m.IntN(len(inbound))])
	}
	routes := make([]route, len(trucks))
	for _, n := range m.Perm(m.Destinations) {
		r := &routes[m.IntN(len(routes))]
		r.stops, r.load = append(r.stops, n), r.load+m.demand[n]
	}
	for i, r := range routes {
		if r.door = trucks[i]; r.stops != nil {
			m.routes = append(m.routes, r)
		}
	}
}

func (m *maker) addDropCosts() {
	if !m.oneIn(3) {
		return
	}
	for _, d := range m.day.Destinations {
		if m.oneIn(2) {
			d.DropCost = new(m.between(0, 250))
		}
	}
}

// AtOneAddress moves every destination to the dock, which leaves door assignment alone.
func AtOneAddress(day *pb.Instance) {
	day.Travel = nil
	for _, n := range day.Destinations {
		n.Location = day.Dock.Location
	}
}

// SupplyAll adds a little freight from every origin for every destination.
func SupplyAll(rng *rand.Rand, day *pb.Instance) {
	for _, o := range day.Origins {
		for _, n := range day.Destinations {
			day.Shipments = append(day.Shipments, &pb.Shipment{Origin: o.Id, Destination: n.Id, Quantity: rng.Float64() / 10})
		}
	}
}

// Overfill lets routes share every destination, and makes its orders about as heavy as a truck can bear.
func Overfill(rng *rand.Rand, day *pb.Instance) {
	for _, d := range day.Destinations {
		d.MaxVisits = new(int32(4))
	}
	for _, s := range day.Shipments {
		s.ExtraLoads = map[string]float64{"weight": s.Quantity * 100 * rng.Float64()}
	}
	for _, v := range day.Fleet {
		v.ExtraCapacities = map[string]float64{"weight": 300 + 600*rng.Float64()}
	}
}
