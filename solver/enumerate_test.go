package solver_test

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"sync/atomic"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

// enumerations are the kinds of tiny day on which the default engine faces an enumeration, with how many days of each
// there are, and on how many of them it may miss the optimum.
var enumerations = map[string]struct {
	days, misses uint64
	// check reports whether the enumeration had an answer.
	check func(t *testing.T, missed *misses, seed uint64) bool
}{
	"untimed": {400, 1, func(t *testing.T, missed *misses, seed uint64) bool {
		wantEnumerated(t, missed, randomDay(seed, testday.Size{Doors: 2 + int(seed%4), Origins: 1 + int(seed%3), Destinations: 2 + int(seed%5)}))
		return true
	}},
	"timed": {240, 1, func(t *testing.T, missed *misses, seed uint64) bool {
		wantEnumerated(t, missed, randomDay(seed, testday.Size{Doors: 2 + int(seed%3), Origins: 1 + int(seed/3%3), Destinations: 2 + int(seed%4), Timed: true}))
		return true
	}},
	"fleets": {120, 1, wantFleetEnumerated},
}

// equalsEnumeration tries the first of so many parts of the days.
func equalsEnumeration(t *testing.T, parts uint64) {
	for kind, e := range enumerations {
		t.Run(kind, func(t *testing.T) {
			missed, days, answered := allowMisses(t, seeds(e.misses)), seeds(e.days)/parts, atomic.Int64{}
			t.Cleanup(func() { wantCases(t, "days had an enumerated answer", int(answered.Load()), days*9/10) })
			for seed := range days {
				t.Run(fmt.Sprint(seed), func(t *testing.T) {
					t.Parallel()
					if e.check(t, missed, seed) {
						answered.Add(1)
					}
				})
			}
		})
	}
}

func TestDefaultEngineEqualsEnumeration(t *testing.T) { equalsEnumeration(t, 5) }

func TestQuality_DefaultEngineEqualsEnumeration(t *testing.T) {
	if testing.Short() {
		t.Skip("solves some hundreds of days")
	}
	equalsEnumeration(t, 1)
}

func wantEnumerated(t *testing.T, missed *misses, day *pb.Instance) {
	t.Helper()
	optimum, r := enumerate(t, day), solve(t, day, brief())
	missed.wantOptimum(t, r, optimum)
	if !math.IsInf(optimum, 1) {
		wantViolations(t, validate(t, day).Violations)
	} else if r.Plan == nil || len(r.Violations) == 0 {
		t.Errorf("no plan is feasible, and got %v with the plan %q and %v", r.Status, spell(r.Plan), r.Violations)
	}
}

// Proofs need no search, so they can face many more days than the engine.
func TestNoProofAgainstAFeasibleDay(t *testing.T) {
	proved := 0
	for seed := range uint64(3000) {
		day := randomDay(seed, testday.Size{Doors: 1 + int(seed%5), Origins: int(seed % 3), Destinations: 1 + int(seed%4)})
		if proofs := validate(t, day).Violations; len(proofs) > 0 {
			if proved++; !math.IsInf(enumerate(t, day), 1) {
				t.Errorf("seed %d is feasible, against %v", seed, proofs)
			}
		}
	}
	if proved < 100 {
		t.Errorf("only %d days had a proof to check", proved)
	}
}

func TestPaperEngineEqualsEnumeration(t *testing.T) {
	missed := allowMisses(t, seeds(0))
	for seed := range seeds(60) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			day := randomDay(seed, testday.Size{Doors: 2 + int(seed%3), Origins: 1 + int(seed%2), Destinations: 1 + int(seed%5), Core: true})
			// So hot a search is a random walk, which sees every plan of a day this small.
			options := &pb.Options{
				Engine: pb.Engine_ENGINE_PAPER, Iterations: new(int64(60_000)), Chains: 6, Paper: &pb.PaperOptions{InitialTemperature: new(200.0)},
			}
			missed.wantOptimum(t, solve(t, day, options), enumerate(t, day))
		})
	}
}

// enumerate returns the least cost of a tiny day, or +Inf if no plan is feasible.
// It shares only the checked problem with the solver, and has the evaluator confirm its plan.
func enumerate(t *testing.T, day *pb.Instance) float64 {
	t.Helper()
	p := problem.Build(day, &problem.Faults{})
	e := &enumeration{
		Problem: p, best: math.Inf(1), tours: map[[2]int]tour{}, originDoor: make([]int, len(p.Origins)),
		load: make([]float64, len(p.Doors)), doorTrucks: make([]int, len(p.Doors)), sent: make([]int, len(p.Fleet)),
	}
	if p.Timetable != nil {
		e.tryTimetables()
	} else {
		e.tryOrders(nil, 0)
		e.tryOrigins(0)
	}
	if e.plan != nil {
		if got := evaluate(t, day, e.plan); !got.Feasible || !near(got.Plan.TotalCost, e.best) {
			t.Fatalf("enumeration finds %q at %v; the evaluator says %v with %v", spell(e.plan), e.best, got.Plan.TotalCost, got.Violations)
		}
	}
	return e.best
}

// enumeration writes a set of destinations as bits, place n being bit n.
type enumeration struct {
	*problem.Problem
	// tours has the cheapest feasible order for a set and a truck type. No door affects it.
	tours map[[2]int]tour

	originDoor, doorTrucks, sent []int
	load                         []float64
	routes                       []problem.Route

	best float64
	plan *pb.Plan
}

type tour struct {
	stops []int
	cost  float64
}

func (e *enumeration) tryOrders(stops []int, set int) {
	for n := 1; n < len(e.Places); n++ {
		if set&(1<<n) != 0 {
			continue
		}
		longer := append(slices.Clone(stops), n)
		for v := range e.Fleet {
			key := [2]int{set | 1<<n, v}
			known, seen := e.tours[key]
			if cost, ok := e.drive(longer, &e.Fleet[v]); ok && (!seen || cost < known.cost) {
				e.tours[key] = tour{longer, cost}
			}
		}
		e.tryOrders(longer, set|1<<n)
	}
}

func (e *enumeration) drive(stops []int, truck *problem.Vehicle) (cost float64, ok bool) {
	path := slices.Concat([]int{problem.Dock}, stops, []int{problem.Dock})
	legs, extra := make([]float64, len(path)), make([]float64, len(e.Measures))
	var distance, load, ready, lastOpening float64
	for k := 1; k < len(path); k++ {
		place, length := &e.Places[path[k]], e.Distance(path[k-1], path[k])
		legs[k] = e.Places[path[k-1]].Service + e.Duration(path[k-1], path[k], length)
		distance, load, lastOpening = distance+length, load+place.Demand, max(lastOpening, place.Earliest)
		for m, amount := range place.Extra {
			extra[m] += amount
		}
		for _, f := range place.Flows {
			ready = max(ready, e.Origins[f.To].Ready)
		}
	}
	if math.IsInf(distance, 1) {
		return 0, false
	}
	// Leaving later never lengthens a route, and gains nothing once every window is open.
	leaves := max(ready, e.Places[problem.Dock].Earliest, min(e.latestDeparture(stops), lastOpening))
	now := leaves
	ok = problem.Fits(load, truck.Capacity) && problem.Fits(distance, truck.MaxDistance)
	for k := 1; k < len(path); k++ {
		now = max(now+legs[k], e.Places[path[k]].Earliest)
		ok = ok && problem.OnTime(now, e.Places[path[k]].Latest)
	}
	for m, amount := range extra {
		ok = ok && problem.Fits(amount, truck.Extra[m])
	}
	return truck.FixedCost + truck.CostPerDistance*distance, ok && problem.Fits(now-leaves, truck.MaxDuration)
}

func (e *enumeration) latestDeparture(stops []int) float64 {
	path, latest := slices.Concat([]int{problem.Dock}, stops, []int{problem.Dock}), math.Inf(1)
	for k := len(path) - 1; k > 0; k-- {
		from, to := path[k-1], path[k]
		latest = min(latest, e.Places[to].Latest) - (e.Places[from].Service + e.Duration(from, to, e.Distance(from, to)))
	}
	return latest
}

func (e *enumeration) tryOrigins(o int) {
	if o == len(e.Origins) {
		e.tryRoutes(1<<len(e.Places)-2, 0)
		return
	}
	for d, door := range e.Doors {
		before := e.load[d]
		if e.load[d] += e.Origins[o].Supply; door.CanReceive && e.Origins[o].Allowed.Has(d) && problem.Fits(e.load[d], door.Capacity) {
			e.originDoor[o] = d
			e.tryOrigins(o + 1)
		}
		e.load[d] = before
	}
}

// tryRoutes drops the first destination that is left, or sends it out in every possible company.
func (e *enumeration) tryRoutes(left int, cost float64) {
	if cost >= e.best {
		return
	}
	if left == 0 {
		e.keep(cost)
		return
	}
	first := bits.TrailingZeros(uint(left))
	e.tryRoutes(left&^(1<<first), cost+e.Places[first].DropCost)
	for set := left; set > 0; set = (set - 1) & left {
		for v := range e.Fleet {
			if tour, ok := e.tours[[2]int{set, v}]; ok && set&(1<<first) != 0 && e.sent[v] < e.Fleet[v].Count {
				for d := range e.Doors {
					e.tryDoor(problem.Route{Door: d, Vehicle: v, Stops: tour.stops}, left&^set, cost+tour.cost)
				}
			}
		}
	}
}

func (e *enumeration) tryDoor(r problem.Route, left int, cost float64) {
	door, before := &e.Doors[r.Door], e.load[r.Door]
	ok, load := door.CanShip && e.doorTrucks[r.Door] < door.MaxTrucks && !slices.Contains(e.originDoor, r.Door), before
	for _, n := range r.Stops {
		ok, load = ok && e.Places[n].Allowed.Has(r.Door), load+e.Places[n].Demand
		for _, f := range e.Places[n].Flows {
			cost += f.Quantity * e.Handling(e.originDoor[f.To], r.Door)
		}
	}
	if !ok || !problem.Fits(load, door.Capacity) {
		return
	}
	e.load[r.Door], e.routes = load, append(e.routes, r)
	e.doorTrucks[r.Door]++
	e.sent[r.Vehicle]++
	e.tryRoutes(left, cost)
	e.sent[r.Vehicle]--
	e.doorTrucks[r.Door]--
	e.load[r.Door], e.routes = before, e.routes[:len(e.routes)-1]
}

func (e *enumeration) keep(cost float64) {
	e.best, e.plan = cost, &pb.Plan{}
	for o, d := range e.originDoor {
		e.plan.Inbound = append(e.plan.Inbound, &pb.Inbound{Door: e.Doors[d].ID, Origins: []string{e.Origins[o].ID}})
	}
	for _, r := range e.routes {
		route := &pb.Route{Door: e.Doors[r.Door].ID, Vehicle: e.Fleet[r.Vehicle].ID, LoadStart: r.LoadStart}
		for _, n := range r.Stops {
			route.Stops = append(route.Stops, &pb.Stop{Destination: e.Places[n].ID})
		}
		e.plan.Routes = append(e.plan.Routes, route)
	}
}
