package testday

import (
	"fmt"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// addClocks drives the hidden routes, and sets windows and hours around their times.
func (m *maker) addClocks() {
	timed := !m.oneIn(3)
	opens := 0.0
	if timed {
		opens = m.addDelays()
	}
	p := m.build()
	windows, lastReturn := timed && !m.oneIn(4), opens
	loaded := m.queueHiddenPlan(p, opens)
	for i := range m.routes {
		r, leaves := &m.routes[i], max(opens, loaded[i])
		for _, n := range r.stops {
			leaves = max(leaves, p.Places[n+1].Ready)
		}
		from := problem.Dock
		drive := func(to int) {
			if distance := p.Distance(from, to); !math.IsInf(distance, 1) {
				r.distance += distance
				r.duration += p.Duration(from, to, distance)
			}
			from = to
		}
		for _, n := range r.stops {
			drive(n + 1)
			d := m.day.Destinations[n]
			if windows && !m.oneIn(3) {
				d.TimeWindow = m.window(leaves + r.duration)
				r.duration = max(r.duration, d.TimeWindow.Earliest-leaves)
			}
			r.duration += d.ServiceTime
		}
		drive(problem.Dock)
		lastReturn = max(lastReturn, leaves+r.duration)
	}
	if opens > 0 {
		m.day.Dock.TimeWindow = &pb.TimeWindow{Earliest: opens, Latest: new(opens + *m.limit(lastReturn - opens))}
	}
}

func (m *maker) build() *problem.Problem {
	var faults problem.Faults
	p := problem.Build(m.day, &faults)
	if p == nil {
		panic(fmt.Sprint("testday made a bad day: ", faults.List()))
	}
	return p
}

// addDelays adds ready and service times, and returns when the dock opens.
func (m *maker) addDelays() float64 {
	if m.oneIn(2) {
		for _, o := range m.day.Origins {
			o.ReadyTime = max(0, m.between(-40, 80))
		}
	}
	if m.oneIn(2) {
		for _, d := range m.day.Destinations {
			d.ServiceTime = m.between(0, 15)
		}
	}
	return max(0, m.between(-30, 30))
}

func (m *maker) window(arrival float64) *pb.TimeWindow {
	w := &pb.TimeWindow{Earliest: max(0, math.Floor(arrival*m.between(0.5, 1)+m.between(-30, 40)))}
	if m.oneIn(6) {
		return w
	}
	if m.squeezed {
		arrival *= m.between(0.5, 1)
	}
	w.Latest = new(math.Ceil(max(arrival, w.Earliest)*m.between(1, 1.3) + m.between(0, 40)))
	return w
}

// addFleet shares the hidden routes among the types, and sizes each type for its share.
func (m *maker) addFleet() {
	if m.oneIn(3) {
		return
	}
	weight := m.addWeights()
	types := 1 + m.IntN(3)
	for v := range types {
		var load, heaviest, distance, duration float64
		count := int32(0)
		for i, r := range m.routes {
			if i%types != v%len(m.routes) {
				continue
			}
			sum := 0.0
			for _, n := range r.stops {
				sum += weight[m.day.Destinations[n].Id]
			}
			load, heaviest = max(load, r.load), max(heaviest, sum)
			distance, duration = max(distance, r.distance), max(duration, r.duration)
			count++
		}
		vehicle := &pb.Vehicle{Id: fmt.Sprintf("T%d", v+1), FixedCost: max(0, m.between(-30, 90))}
		if v >= len(m.routes) { // a type that the hidden plan does not need
			count = 0
		}
		if m.oneIn(2) {
			vehicle.Count = new(count + m.Int32N(2))
		}
		if !m.oneIn(4) {
			vehicle.Capacity = m.limit(load)
		}
		if weight != nil && (v == 0 || !m.oneIn(4)) {
			vehicle.ExtraCapacities = map[string]float64{"weight": *m.limit(heaviest)}
		}
		if m.oneIn(2) {
			vehicle.CostPerDistance = new(m.between(0.2, 3))
		}
		if m.oneIn(3) {
			vehicle.MaxDistance = m.limit(distance)
		}
		if m.oneIn(3) {
			vehicle.MaxDuration = m.limit(duration)
		}
		m.day.Fleet = append(m.day.Fleet, vehicle)
	}
}

// addWeights returns each destination's weight by id, or nil on a day without weights.
func (m *maker) addWeights() map[string]float64 {
	if m.oneIn(2) || m.day.Shipments == nil {
		return nil
	}
	weight := map[string]float64{}
	for i, s := range m.day.Shipments {
		s.Id, s.ExtraLoads = fmt.Sprintf("P%d", i+1), map[string]float64{"weight": m.between(0, 900)}
		weight[s.Destination] += s.ExtraLoads["weight"]
	}
	return weight
}
