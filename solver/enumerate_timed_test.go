package solver_test

import (
	"cmp"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// timetables tries every sequence of trucks on a tiny timed day, each at every door and as early as the trucks
// before it allow. No cost or rule favours a later start, as a loaded truck may wait in the yard. So some best
// plan is of this kind, with its trucks in the order of their starts.
type timetables struct {
	*enumeration
	trips []trip
	// lastCall is when each destination's truck must have left.
	lastCall []float64
	// leastRoad is a lower bound on what a set of destinations costs, be they driven to or dropped.
	leastRoad []float64

	doorFree, crewFree, starts []float64
}

// trip is a route without a door. It is feasible if it is loaded by latest.
type trip struct {
	set, vehicle       int
	stops              []int
	cost, latest, load float64
}

func (e *enumeration) tryTimetables() {
	opens := e.Places[problem.Dock].Earliest
	s := &timetables{
		enumeration: e, lastCall: slices.Repeat([]float64{-1}, len(e.Places)), starts: make([]float64, len(e.Origins)),
		doorFree: slices.Repeat([]float64{opens}, len(e.Doors)), crewFree: make([]float64, min(e.Timetable.Crews, len(e.Doors))),
	}
	e.originDoor = slices.Repeat([]int{problem.None}, len(e.Origins))
	s.findTrips(nil, 0, 0)
	slices.SortStableFunc(s.trips, func(a, b trip) int { return cmp.Compare(b.set, a.set) })
	s.leastRoad = make([]float64, 1<<len(e.Places))
	for set := 2; set < len(s.leastRoad); set += 2 {
		s.leastRoad[set] = s.dropCost(set)
		for _, t := range s.trips {
			if t.set&set == t.set {
				s.leastRoad[set] = min(s.leastRoad[set], t.cost+s.leastRoad[set&^t.set])
			}
		}
	}
	s.next(1<<len(e.Places)-2, opens, 0)
}

// findTrips keeps, for each set and type of truck, the orders that no other beats in both cost and time.
func (s *timetables) findTrips(stops []int, set int, load float64) {
	for n := 1; n < len(s.Places); n++ {
		if set&(1<<n) != 0 {
			continue
		}
		t := trip{set: set | 1<<n, stops: append(slices.Clone(stops), n), load: load + s.Places[n].Demand}
		t.latest = s.latestDeparture(t.stops) + 1e-10
		beats := func(a, b trip) bool {
			return a.set == b.set && a.vehicle == b.vehicle && a.cost <= b.cost && a.latest >= b.latest
		}
		for t.vehicle = range s.Fleet {
			var ok bool
			if t.cost, ok = s.drive(t.stops, &s.Fleet[t.vehicle]); ok && !slices.ContainsFunc(s.trips, func(other trip) bool { return beats(other, t) }) {
				s.trips = append(slices.DeleteFunc(s.trips, func(other trip) bool { return beats(t, other) }), t)
				for _, stop := range t.stops {
					s.lastCall[stop] = max(s.lastCall[stop], t.latest)
				}
			}
		}
		s.findTrips(t.stops, t.set, t.load)
	}
}

func (s *timetables) dropCost(set int) (cost float64) {
	for n := range s.Places {
		if set&(1<<n) != 0 {
			cost += s.Places[n].DropCost
		}
	}
	return cost
}

// next chooses a truck to start at now or later, with these destinations left.
func (s *timetables) next(left int, now, cost float64) {
	bound := cost + s.leastRoad[left]
	for o, origin := range s.Origins {
		if s.originDoor[o] == problem.None {
			if bound += origin.WaitingCost * max(0, now-origin.Ready); !problem.OnTime(now+origin.UnloadTime, origin.Due) {
				return
			}
		}
	}
	for n := range s.Places {
		if left&(1<<n) != 0 && s.Places[n].Required() && now > s.lastCall[n] {
			return
		}
	}
	if bound >= s.best {
		return
	}
	if total := cost + s.dropCost(left); total < s.best && !slices.Contains(s.originDoor, problem.None) {
		s.keep(total)
		for o, d := range s.originDoor {
			s.plan.Unloadings = append(s.plan.Unloadings, &pb.Unloading{Origin: s.Origins[o].ID, Door: s.Doors[d].ID, Start: new(s.starts[o])})
		}
	}
	for d := range s.Doors {
		for o := range s.Origins {
			s.tryUnloading(o, d, left, now, cost)
		}
		for i := range s.trips {
			s.tryLoading(&s.trips[i], d, left, now, cost)
		}
	}
}

func (s *timetables) tryUnloading(o, d, left int, now, cost float64) {
	origin := &s.Origins[o]
	if s.originDoor[o] != problem.None || !s.Doors[d].CanReceive || !origin.Allowed.Has(d) {
		return
	}
	s.stay(d, origin.Supply, now, origin.Ready, origin.UnloadTime, origin.Due, func(start float64) {
		s.originDoor[o], s.starts[o] = d, start
		s.next(left, start, cost+origin.WaitingCost*(start-origin.Ready))
		s.originDoor[o] = problem.None
	})
}

func (s *timetables) tryLoading(t *trip, d, left int, now, cost float64) {
	if t.set&left != t.set || !s.Doors[d].CanShip || s.doorTrucks[d] == s.Doors[d].MaxTrucks || s.sent[t.vehicle] == s.Fleet[t.vehicle].Count {
		return
	}
	crossed := math.Inf(-1)
	for _, n := range t.stops {
		if !s.Places[n].Allowed.Has(d) {
			return
		}
		for _, f := range s.Places[n].Flows {
			from := s.originDoor[f.To]
			if from == problem.None {
				return
			}
			crossed = max(crossed, s.starts[f.To]+s.Origins[f.To].UnloadTime+s.Timetable.Crossing(from, d))
			cost += f.Quantity * s.Handling(from, d)
		}
	}
	s.stay(d, t.load, now, crossed, s.Timetable.Loading.Fixed+s.Timetable.Loading.PerUnit*t.load, t.latest, func(start float64) {
		s.routes = append(s.routes, problem.Route{Door: d, Vehicle: t.vehicle, Stops: t.stops, LoadStart: &start})
		s.doorTrucks[d]++
		s.sent[t.vehicle]++
		s.next(left&^t.set, start, cost+t.cost)
		s.sent[t.vehicle]--
		s.doorTrucks[d]--
		s.routes = s.routes[:len(s.routes)-1]
	})
}

// stay gives a truck its door and the first free crew for as long as then runs, unless it would
// start before now, end after due or overfill the door.
func (s *timetables) stay(d int, quantity, now, ready, length, due float64, then func(start float64)) {
	crew := slices.Index(s.crewFree, slices.Min(s.crewFree))
	start, load, doorFree, crewFree := max(ready, s.doorFree[d]), s.load[d], s.doorFree[d], s.crewFree[crew]
	if length > 0 {
		start = max(start, crewFree)
	}
	if start < now || !problem.OnTime(start+length, due) || !problem.Fits(load+quantity, s.Doors[d].Capacity) {
		return
	}
	if s.load[d], s.doorFree[d] = load+quantity, start+length+s.Timetable.Changeover; length > 0 {
		s.crewFree[crew] = start + length
	}
	then(start)
	s.load[d], s.doorFree[d], s.crewFree[crew] = load, doorFree, crewFree
}
