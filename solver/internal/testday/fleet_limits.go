package testday

import (
	"fmt"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/stated"
)

func (m *maker) evaluate(plan *pb.Plan) *pb.Plan {
	var faults problem.Faults
	p := m.build()
	read := stated.Plan(p, plan, &faults)
	if faults.List() != nil {
		panic(fmt.Sprint("testday made a bad plan: ", faults.List()))
	}
	timed, _ := evaluate.Plan(p, read)
	return timed
}

// addWindows opens windows around the hidden plan's arrivals, closes them around the services
// that result, and returns that plan with its times.
func (m *maker) addWindows(plan *pb.Plan) *pb.Plan {
	several, priced := m.oneIn(3), m.oneIn(3)
	windows := several || priced || m.oneIn(2)
	services := serviceStarts(m.evaluate(plan))
	for _, d := range m.day.Destinations {
		if windows && !m.oneIn(3) && services[d.Id] != nil {
			d.TimeWindow = &pb.TimeWindow{Earliest: m.window(slices.Min(services[d.Id])).Earliest}
		}
	}
	timed := m.evaluate(plan)
	services = serviceStarts(timed)
	for _, d := range m.day.Destinations {
		w := d.TimeWindow
		if w == nil || m.oneIn(6) {
			continue
		}
		last := slices.Max(services[d.Id])
		if w.Latest = new(math.Ceil(w.Earliest + *m.limit(last - w.Earliest) + m.between(0, 20))); priced && m.oneIn(2) {
			d.LateCost, w.Latest = new(max(0, m.between(-0.5, 4))), new(math.Ceil(w.Earliest+(*w.Latest-w.Earliest)*m.Float64()))
		}
		if several && !m.oneIn(4) {
			d.TimeWindow, d.TimeWindows = nil, m.windowsAround(w, d.LateCost == nil)
		}
	}
	return timed
}

func serviceStarts(plan *pb.Plan) map[string][]float64 {
	starts := map[string][]float64{}
	for _, r := range plan.Routes {
		for _, s := range r.Stops {
			if s.Arrival != nil {
				starts[s.Destination] = append(starts[s.Destination], s.GetArrival()+s.GetWaiting())
			}
		}
	}
	return starts
}

// windowsAround puts a window before the hidden one if there is room, and may put one after it.
func (m *maker) windowsAround(w *pb.TimeWindow, after bool) []*pb.TimeWindow {
	windows := []*pb.TimeWindow{w}
	if closes := math.Floor(w.Earliest - m.between(1, 40)); closes >= 0 {
		windows = slices.Insert(windows, 0, &pb.TimeWindow{Earliest: max(0, math.Floor(closes-m.between(0, 50))), Latest: new(closes)})
	}
	if opens := math.Ceil(*w.Latest + m.between(1, 60)); after && (len(windows) == 1 || m.oneIn(2)) {
		windows = append(windows, &pb.TimeWindow{Earliest: opens, Latest: new(math.Ceil(opens + m.between(0, 50)))})
	}
	return windows
}

// need is the most that a truck of one type uses in the hidden plan.
type need struct {
	trucks                                        int32
	load, weight, distance, duration, first, last float64
}

func (m *maker) needs(timed *pb.Plan, vehicle string) need {
	pickups := map[string]float64{}
	for _, d := range m.day.Destinations {
		pickups[d.Id] = d.Pickup
	}
	most, trucks := need{first: math.Inf(1)}, map[int]need{}
	for i, r := range timed.Routes {
		if r.Vehicle != vehicle {
			continue
		}
		key := int(r.Truck)
		if key == 0 {
			key = -i
		}
		truck, out := trucks[key]
		if !out {
			truck.first = r.GetDeparture()
		}
		truck.distance += r.Distance
		truck.first, truck.last = min(truck.first, r.GetDeparture()), max(truck.last, r.GetReturnTime())
		trucks[key] = truck
		aboard := r.Load
		most.load, most.weight = max(most.load, aboard), max(most.weight, r.ExtraLoads["weight"])
		for _, s := range r.Stops {
			if aboard -= s.Quantity; s.Pickup {
				aboard += pickups[s.Destination]
			}
			most.load = max(most.load, aboard)
		}
	}
	for _, truck := range trucks {
		most.trucks++
		most.distance, most.duration = max(most.distance, truck.distance), max(most.duration, truck.last-truck.first)
		most.first, most.last = min(most.first, truck.first), max(most.last, truck.last)
	}
	return most
}

// limitVehicles sets the limits of the fleet, the dock's hours and the origins' due times around the hidden plan.
func (m *maker) limitVehicles(timed *pb.Plan) {
	shifts, lastReturn := m.oneIn(3), m.day.Dock.TimeWindow.GetEarliest()
	for _, vehicle := range m.day.Fleet {
		need := m.needs(timed, vehicle.Id)
		if m.oneIn(2) || vehicle.MaxTrips != nil && !m.oneIn(4) {
			vehicle.Count = new(need.trucks + m.Int32N(2))
		}
		if need.trucks == 0 { // a type that the hidden plan does not need
			need = m.needs(timed, m.day.Fleet[0].Id)
			need.first = min(need.first, need.last)
		}
		if lastReturn = max(lastReturn, need.last); !m.oneIn(5) {
			vehicle.Capacity = m.limit(need.load)
		}
		if need.weight > 0 && !m.oneIn(4) {
			vehicle.ExtraCapacities = map[string]float64{"weight": *m.limit(need.weight)}
		}
		if m.oneIn(4) {
			vehicle.MaxDistance = m.limit(need.distance)
		}
		if m.oneIn(3) {
			vehicle.MaxDuration = m.limit(need.duration)
		}
		if begins := max(0, math.Floor(need.first-max(0, m.between(-20, 30)))); shifts && !m.oneIn(4) {
			vehicle.Shift = &pb.TimeWindow{Earliest: begins, Latest: new(math.Ceil(begins + *m.limit(need.last - begins)))}
		}
	}
	if hours := m.day.Dock.TimeWindow; hours != nil {
		hours.Latest = new(math.Ceil(hours.Earliest + *m.limit(lastReturn - hours.Earliest)))
	}
	due := m.oneIn(2)
	for _, u := range timed.Unloadings {
		if o := m.day.Origins[slices.IndexFunc(m.day.Origins, func(o *pb.Origin) bool { return o.Id == u.Origin })]; due && m.oneIn(2) {
			o.DueTime = new(o.ReadyTime + *m.limit(u.GetEnd() - o.ReadyTime))
		}
	}
}
