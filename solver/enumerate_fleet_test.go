package solver_test

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// fleetSearch tries every plan of a tinyFleetDay. As in timetables, the stays at the doors come in every sequence,
// each as early as those before it allow. The one thing that may gain from being late is a truck's first
// departure, which holds up its later loadings. The day's times are whole, so that is tried at each whole time.
type fleetSearch struct {
	*problem.Problem
	units   []unit
	unitsOf []int
	outings []*outing
	// leastRoad has, for each time, a lower bound on what it costs from then on to deliver a set of units.
	leastRoad [][]float64
	seen      map[dockState]float64

	// dawdles is whether a truck that comes back for more may begin its day late.
	dawdles bool
	loaded  []loaded
	best    float64
	plan    *pb.Plan
}

const maxStates = 10_000

// dockState is all that the rest of a plan depends on.
type dockState struct {
	left, picked int
	visits       [5]int8
	sent         [2]int8
	now          float64
	origins      [2]struct {
		placed bool
		door   int
		ends   float64
	}
	doors [3]struct {
		load, free float64
		trucks     int
	}
	crewFree float64
	// away has the trucks that are to make another trip.
	away [5]truckState
}

// truckState has no trips if there is no truck.
type truckState struct {
	vehicle, number, trips        int
	began, back, driven, distance float64
}

type loaded struct {
	*outing
	door, truck, trip int
	start             float64
}

// enumerateFleet returns the cheapest plan as the evaluator confirms it, or nil if none is feasible.
// On the few days that pass maxStates, the search is not complete, and its plan only the best that it saw.
func enumerateFleet(t *testing.T, day *pb.Instance) (plan *pb.Plan, complete bool) {
	t.Helper()
	p := problem.Build(day, &problem.Faults{})
	s := &fleetSearch{Problem: p, units: listUnits(p), unitsOf: make([]int, len(p.Places)), seen: map[dockState]float64{}, best: math.Inf(1)}
	for i, u := range s.units {
		s.unitsOf[u.place] |= 1 << i
	}
	for v := range p.Fleet {
		s.addOutings(outing{vehicle: v})
	}
	slices.SortStableFunc(s.outings, func(a, b *outing) int { return cmp.Or(b.units-a.units, cmp.Compare(a.least, b.least)) })
	s.boundRoads()
	// A first pass without dawdling is quick, and its plan prunes the second.
	for _, s.dawdles = range []bool{false, true} {
		clear(s.seen)
		s.tryDrops(1, 0, 0)
	}
	if complete = len(s.seen) < maxStates; s.plan == nil {
		return nil, complete
	}
	got := evaluate(t, day, s.plan)
	if !got.Feasible || !near(got.Plan.TotalCost, s.best) {
		t.Fatalf("enumeration finds %v at %v; the evaluator says %v with %v", s.plan, s.best, got.Plan.TotalCost, got.Violations)
	}
	return got.Plan, complete
}

func (s *fleetSearch) tryDrops(n, served int, cost float64) {
	if n == len(s.Places) {
		s.next(dockState{left: served}, cost)
		return
	}
	s.tryDrops(n+1, served, cost+s.Places[n].DropCost)
	s.tryDrops(n+1, served|s.unitsOf[n], cost)
}

func (s *fleetSearch) next(st dockState, cost float64) {
	if cost+s.bound(&st, st.left) >= s.best || len(s.seen) >= maxStates {
		return
	}
	s.forget(&st)
	if before, known := s.seen[st]; known && before <= cost {
		return
	}
	s.seen[st] = cost
	placed := true
	for o := range s.Origins {
		for d := 0; d < len(s.Doors) && !st.origins[o].placed; d++ {
			placed = false
			s.tryUnloading(st, o, d, cost)
		}
	}
	if placed && st.left == 0 {
		s.keep(&st, cost)
	}
	if !placed && s.Timetable == nil {
		return
	}
	for _, o := range s.outings {
		if o.units&st.left != o.units || st.now > o.lastCall || cost+o.least+s.bound(&st, st.left&^o.units) >= s.best {
			continue
		}
		if after, ok := s.deliver(st, o); ok {
			for d := range s.Doors {
				s.tryDoor(after, o, d, cost)
			}
		}
	}
}

// forget drops what no longer matters, so that more states are seen twice.
func (s *fleetSearch) forget(st *dockState) {
	for d, door := range s.Doors {
		at := &st.doors[d]
		if at.free < st.now {
			at.free = 0
		}
		if math.IsInf(door.Capacity, 1) {
			at.load = 0
		}
		if door.MaxTrucks > len(s.units) {
			at.trucks = 0
		}
	}
}

func (s *fleetSearch) tryUnloading(st dockState, o, d int, cost float64) {
	origin := &s.Origins[o]
	start, ok := s.stay(&st, d, origin.Supply, origin.Ready, origin.UnloadTime)
	at := &st.origins[o]
	if at.placed, at.door, at.ends = true, d, start+origin.UnloadTime; ok && origin.Allowed.Has(d) && (s.Timetable == nil || at.ends <= origin.Due) {
		s.next(st, cost+origin.WaitingCost*(start-origin.Ready))
	}
}

// stay gives a truck a door, unless that overfills it or the truck would start before the last one did.
func (s *fleetSearch) stay(st *dockState, d int, quantity, ready, length float64) (start float64, ok bool) {
	door := &st.doors[d]
	door.load += quantity
	start, ok = max(ready, s.Places[problem.Dock].Earliest), door.load <= s.Doors[d].Capacity
	if s.Timetable == nil {
		return start, ok
	}
	if start = max(start, door.free); length > 0 && s.Timetable.Crews == 1 {
		start = max(start, st.crewFree)
		st.crewFree = start + length
	}
	ok, st.now, door.free = ok && start >= st.now, start, start+length+s.Timetable.Changeover
	return start, ok
}

// deliver takes an outing's units off the floor, if that leaves a way to finish its destinations.
func (s *fleetSearch) deliver(st dockState, o *outing) (after dockState, ok bool) {
	ok = st.picked&o.pickups == 0
	st.left, st.picked = st.left&^o.units, st.picked|o.pickups
	for i, u := range s.units {
		if o.units&(1<<i) != 0 && (u.twin && st.left&(1<<(i-1)) != 0 || u.origin != problem.None && !st.origins[u.origin].placed) {
			return st, false
		}
	}
	for _, n := range o.stops {
		if st.visits[n]++; st.left&s.unitsOf[n] != 0 {
			ok = ok && int(st.visits[n]) < s.Places[n].MaxVisits
		} else {
			ok = ok && (s.Places[n].Pickup == 0 || st.picked&(1<<n) != 0)
		}
	}
	return st, ok
}

func (s *fleetSearch) tryDoor(st dockState, o *outing, d int, cost float64) {
	if st.doors[d].trucks++; st.doors[d].trucks > s.Doors[d].MaxTrucks || slices.ContainsFunc(o.stops, func(n int) bool { return !s.Places[n].Allowed.Has(d) }) {
		return
	}
	for i := range s.Origins {
		if s.Timetable == nil && st.origins[i].door == d {
			return
		}
	}
	ready := 0.0
	for i, u := range s.units {
		if o.units&(1<<i) != 0 && u.origin != problem.None {
			from := st.origins[u.origin]
			if s.Timetable != nil {
				from.ends += s.Timetable.Crossing(from.door, d)
			}
			ready, cost = max(ready, from.ends), cost+u.quantity*s.Handling(from.door, d)
		}
	}
	for k, truck := range st.away {
		if truck.trips > 0 && truck.vehicle == o.vehicle {
			back := st
			back.away[k] = truckState{}
			s.tryTruck(back, o, d, truck, ready, cost)
		}
	}
	// Without a timetable, trucks do not meet, and so one truck's day is finished before the next is begun.
	if v := &s.Fleet[o.vehicle]; int(st.sent[o.vehicle]) < v.Count && (s.Timetable != nil || st.away[0].trips == 0) {
		st.sent[o.vehicle]++
		s.tryTruck(st, o, d, truckState{vehicle: o.vehicle, number: int(st.sent[o.vehicle])}, ready, cost+v.FixedCost)
	}
}

func (s *fleetSearch) tryTruck(st dockState, o *outing, d int, truck truckState, ready, cost float64) {
	v, length := &s.Fleet[o.vehicle], 0.0
	if s.Timetable != nil {
		length = s.Timetable.Loading.Fixed + s.Timetable.Loading.PerUnit*o.load
	}
	start, ok := s.stay(&st, d, o.load, max(ready, truck.back), length)
	if truck.trips, truck.distance = truck.trips+1, truck.distance+o.distance; !ok || truck.distance > v.MaxDistance {
		return
	}
	soonest := max(start+length, v.Shift.Earliest)
	latest := soonest
	if truck.trips > 1 {
		soonest = max(soonest, truck.back+v.ReloadTime)
		latest = max(soonest, truck.back+v.BreakLength)
	} else if v.MindsDuration() {
		latest = math.Inf(1)
	}
	s.loaded = append(s.loaded, loaded{o, d, truck.number, truck.trips, start})
	s.tryDepartures(st, o, truck, soonest, min(latest, s.Places[problem.Dock].Latest), cost+v.CostPerDistance*o.distance)
	s.loaded = s.loaded[:len(s.loaded)-1]
}

// tryDepartures ends the truck's day with this trip as cheaply as it can, and also has it come back in every way.
func (s *fleetSearch) tryDepartures(st dockState, o *outing, truck truckState, soonest, latest, cost float64) {
	v, cheapest := &s.Fleet[o.vehicle], math.Inf(1)
	pay := func(t truckState) float64 {
		return v.CostPerTime*(t.back-t.began) + v.OvertimeCost*max(0, t.back-t.began-v.OvertimeAfter)
	}
	free, lastCall := slices.Index(st.away[:], truckState{}), s.lastCallFor(&st, o.vehicle)
	for leaves := soonest; leaves <= latest; leaves++ {
		after, driven := truck, truck.driven
		if truck.trips == 1 {
			after.began = leaves
		} else if leaves >= truck.back+v.BreakLength {
			driven = 0
		}
		for _, end := range s.drive(o, driver{now: leaves, driven: driven}) {
			if after.back, after.driven = end.now, end.driven; after.back-after.began > v.MaxDuration {
				continue
			}
			total := cost + end.late + pay(after) - pay(truck)
			if cheapest = min(cheapest, total); truck.trips < v.MaxTrips && after.back <= lastCall && (s.dawdles || leaves == soonest) {
				more := st
				more.away[free] = after
				s.next(more, total)
			}
		}
	}
	s.next(st, cheapest)
}

// lastCallFor is when one more truck of a type must be back to be of use. Each that is away needs a unit.
func (s *fleetSearch) lastCallFor(st *dockState, vehicle int) float64 {
	spare, last := bits.OnesCount(uint(st.left)), -1.0
	for _, truck := range st.away {
		spare -= min(1, truck.trips)
	}
	for _, o := range s.outings {
		if spare > 0 && o.vehicle == vehicle && o.units&st.left == o.units {
			last = max(last, o.lastCall)
		}
	}
	return last
}

// keep leaves the departures and breaks to the evaluator, which must find them as cheap.
func (s *fleetSearch) keep(st *dockState, cost float64) {
	s.best, s.plan = cost, &pb.Plan{}
	for o, origin := range s.Origins {
		door := s.Doors[st.origins[o].door].ID
		if s.Timetable == nil {
			s.plan.Inbound = append(s.plan.Inbound, &pb.Inbound{Door: door, Origins: []string{origin.ID}})
		} else {
			s.plan.Unloadings = append(s.plan.Unloadings, &pb.Unloading{Origin: origin.ID, Door: door, Start: new(st.origins[o].ends - origin.UnloadTime)})
		}
	}
	for _, l := range s.loaded {
		route := &pb.Route{Door: s.Doors[l.door].ID, Vehicle: s.Fleet[l.vehicle].ID, Truck: int32(l.truck), Trip: int32(l.trip)}
		if s.Timetable != nil {
			route.LoadStart = new(l.start)
		}
		for _, n := range l.stops {
			route.Stops = append(route.Stops, &pb.Stop{Destination: s.Places[n].ID, Pickup: l.pickups&(1<<n) != 0, Parts: s.parts(n, l.units)})
		}
		s.plan.Routes = append(s.plan.Routes, route)
	}
}

func (s *fleetSearch) parts(n, units int) (parts []*pb.Part) {
	if units&s.unitsOf[n] == s.unitsOf[n] {
		return nil
	}
	for i, order := range s.Orders(n) {
		part := &pb.Part{Shipment: int32(order.Shipment), Origin: s.Origins[order.Origin].ID}
		for k, u := range s.units {
			if units&(1<<k) != 0 && u.place == n && u.order == i {
				part.Quantity += u.quantity
			}
		}
		if part.Quantity > 0 {
			parts = append(parts, part)
		}
	}
	return parts
}
