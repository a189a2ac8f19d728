package generate

import (
	"cmp"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

const (
	// A wave is the stores whose freight is in during one such span. They share trucks.
	waveLength = 2 * hour
	// The plan's trucks are not full and make few stops, so that many other plans are on time too.
	truckFill, mostStops = 0.9, 7
)

// store is a destination with its freight.
type store struct {
	*pb.Destination
	pallets float64
	// crossed is when all its freight can be loaded.
	crossed float64
}

// simplePlan plans a timed day that has no windows yet, as a dispatcher might. The first half of
// the doors receive and the rest ship, first come first served, and trucks serve sectors of the map.
func simplePlan(day *pb.Instance, doors []*pb.Door) *pb.Plan {
	timetable, wall := day.Dock.Timetable, len(doors)/2
	plan := &pb.Plan{Unloadings: unload(day, newQueue(doors[:wall], timetable.Changeover))}
	trucks := fillTrucks(freightByStore(day, plan.Unloadings), truckFill*day.Fleet[0].GetCapacity())
	slices.SortStableFunc(trucks, func(a, b truck) int { return cmp.Compare(a.crossed, b.crossed) })
	shipping := newQueue(doors[wall:], timetable.Changeover)
	for _, t := range trucks {
		door, start, end := shipping.serve(t.crossed, timetable.Loading, t.pallets)
		route := &pb.Route{Door: door, LoadStart: &start, Departure: &end}
		drive(day, route, t.stores)
		plan.Routes = append(plan.Routes, route)
	}
	return plan
}

// queue sends each truck to the door that is free first.
type queue struct {
	doors      []*pb.Door
	free       []float64
	changeover float64
}

func newQueue(doors []*pb.Door, changeover float64) *queue {
	return &queue{doors, make([]float64, len(doors)), changeover}
}

func (q *queue) serve(ready float64, rate *pb.WorkRate, pallets float64) (door string, start, end float64) {
	d := slices.Index(q.free, slices.Min(q.free))
	start = max(ready, q.free[d])
	end = start + rate.Fixed + rate.PerUnit*pallets
	q.free[d] = end + q.changeover
	return q.doors[d].Id, start, end
}

func unload(day *pb.Instance, receiving *queue) (list []*pb.Unloading) {
	supply := map[string]float64{}
	for _, s := range day.Shipments {
		supply[s.Origin] += s.Quantity
	}
	for _, o := range day.Origins {
		door, start, end := receiving.serve(o.ReadyTime, day.Dock.Timetable.Unloading, supply[o.Id])
		list = append(list, &pb.Unloading{Origin: o.Id, Door: door, Start: &start, End: &end})
	}
	return list
}

func freightByStore(day *pb.Instance, unloadings []*pb.Unloading) []store {
	crossed := map[string]float64{}
	for _, u := range unloadings {
		crossed[u.Origin] = u.GetEnd() + day.Dock.Timetable.GetCrossingTime()
	}
	list, byID := make([]store, len(day.Destinations)), map[string]*store{}
	for n, d := range day.Destinations {
		list[n].Destination, byID[d.Id] = d, &list[n]
	}
	for _, s := range day.Shipments {
		to := byID[s.Destination]
		to.pallets, to.crossed = to.pallets+s.Quantity, max(to.crossed, crossed[s.Origin])
	}
	return list
}

type truck struct {
	stores           []store
	pallets, crossed float64
}

// fillTrucks takes the stores wave by wave, and each wave by its bearing from the dock.
func fillTrucks(list []store, capacity float64) (trucks []truck) {
	wave := func(s store) float64 { return roundDown(s.crossed, waveLength) }
	bearing := func(s store) float64 { return math.Atan2(s.Location.GetY(), s.Location.GetX()) }
	slices.SortStableFunc(list, func(a, b store) int {
		return cmp.Or(cmp.Compare(wave(a), wave(b)), cmp.Compare(bearing(a), bearing(b)))
	})
	var t *truck
	for _, s := range list {
		if t == nil || wave(s) != wave(t.stores[0]) || len(t.stores) == mostStops || t.pallets+s.pallets > capacity {
			trucks = append(trucks, truck{})
			t = &trucks[len(trucks)-1]
		}
		t.stores, t.pallets, t.crossed = append(t.stores, s), t.pallets+s.pallets, max(t.crossed, s.crossed)
	}
	return trucks
}

// drive adds the stores to a route, always the nearest next.
func drive(day *pb.Instance, route *pb.Route, left []store) {
	at, time := day.Dock.Location, route.GetDeparture()
	minutesTo := func(to *pb.Location) float64 {
		return math.Hypot(to.GetX()-at.GetX(), to.GetY()-at.GetY()) / day.Travel.GetSpeed()
	}
	for len(left) > 0 {
		next := slices.MinFunc(left, func(a, b store) int { return cmp.Compare(minutesTo(a.Location), minutesTo(b.Location)) })
		left = slices.DeleteFunc(left, func(s store) bool { return s == next })
		arrival := time + minutesTo(next.Location)
		route.Stops = append(route.Stops, &pb.Stop{Destination: next.Id, Arrival: &arrival})
		at, time = next.Location, arrival+next.ServiceTime
	}
	route.ReturnTime = new(time + minutesTo(day.Dock.Location))
}
