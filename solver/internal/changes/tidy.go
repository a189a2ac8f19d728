package changes

import (
	"cmp"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// tidyWork bounds the evaluations of one Tidy, times the size of the day.
const tidyWork = 60_000

// undo takes back one adjustment, of a truck that the earlier plan has at a door at some time.
// That of an order of stops has the time +Inf.
type undo struct {
	time  float64
	apply func(*problem.Plan)
}

type tidier struct {
	*problem.Problem
	plan       *problem.Plan
	cost       float64
	violations []*pb.Violation
	worth      float64
	tries      int
}

// Tidy gives a plan's routes their earlier trucks and orders of stops, and its trucks their earlier times, wherever that breaks
// no rule and costs no more than worth each. A search pays nothing for these, and so shuffles them for next to no gain.
func Tidy(p *problem.Problem, start *problem.Start, earlier, plan *problem.Plan, worth float64) *problem.Plan {
	before := likest(earlier, plan)
	trucks, undos := truckUndos(start, before, plan), slices.Concat(routeUndos(start, before, plan), originUndos(start, earlier, plan))
	if len(trucks)+len(undos) == 0 {
		return plan
	}
	// Orders come first. A truck that has moved up can go back only after those behind it.
	slices.SortStableFunc(undos, func(a, b undo) int { return cmp.Compare(b.time, a.time) })
	costed, violations := evaluate.Plan(p, plan)
	t := &tidier{p, plan, costed.TotalCost, violations, worth, max(tidyWork/(len(p.Places)+len(p.Origins)+len(plan.Routes)), 1)}
	trucks = t.try(trucks)
	for left := len(undos) + 1; len(undos) > 0 && len(undos) < left; {
		left, undos = len(undos), t.try(undos)
	}
	t.tries = max(t.tries, 1)
	t.try(trucks) // the earlier times may have made room
	return t.plan
}

// try makes the undos together or else by halves, and returns those that it could not make.
func (t *tidier) try(undos []undo) []undo {
	if len(undos) == 0 || t.tries == 0 || t.Abandoned() {
		return undos
	}
	t.tries--
	plan := *t.plan
	plan.Unloads, plan.Routes = slices.Clone(plan.Unloads), slices.Clone(plan.Routes)
	for _, u := range undos {
		u.apply(&plan)
	}
	costed, violations := evaluate.Plan(t.Problem, &plan)
	if t.noWorse(violations) && problem.Fits(costed.TotalCost, t.cost+t.worth*float64(len(undos))) {
		t.plan, t.cost, t.violations = &plan, costed.TotalCost, violations
		return nil
	}
	if half := len(undos) / 2; half > 0 {
		return slices.Concat(t.try(undos[:half]), t.try(undos[half:]))
	}
	return undos
}

func (t *tidier) noWorse(violations []*pb.Violation) bool {
	return slices.EqualFunc(violations, t.violations, func(a, b *pb.Violation) bool {
		return a.Kind == b.Kind && a.Subject == b.Subject && a.Amount == b.Amount && a.Limit == b.Limit
	})
}

// mayReturn reports whether a truck that is still at its door may have its earlier start.
func mayReturn(start *problem.Start, door int, was, is *float64) bool {
	return was != nil && is != nil && *was != *is && *was >= start.Now && !start.Locked[door]
}

func originUndos(start *problem.Start, earlier, plan *problem.Plan) (undos []undo) {
	before := map[int]problem.Unload{}
	for _, u := range earlier.Unloads {
		before[u.Origin] = u
	}
	for i, is := range plan.Unloads {
		if was := before[is.Origin]; is.Stage == problem.Planned && was.Door == is.Door && mayReturn(start, is.Door, was.Start, is.Start) {
			undos = append(undos, undo{*was.Start, func(plan *problem.Plan) { plan.Unloads[i].Start = was.Start }})
		}
	}
	return undos
}

// likest gives each route of a plan the earlier one with which it shares the most stops, or nil.
func likest(earlier, plan *problem.Plan) []*problem.Route {
	byStop := visitors[int]{}
	for i, r := range earlier.Routes {
		for _, n := range r.Stops {
			byStop.add(n, i)
		}
	}
	found := make([]*problem.Route, len(plan.Routes))
	for i, is := range plan.Routes {
		shared := map[*problem.Route]int{}
		for _, n := range is.Stops {
			for _, k := range byStop.some(n) {
				was := &earlier.Routes[k]
				shared[was]++
				if shared[was] > shared[found[i]] {
					found[i] = was
				}
			}
		}
	}
	return found
}

// truckUndos has one for all routes, as a truck is seldom free for one alone.
func truckUndos(start *problem.Start, before []*problem.Route, plan *problem.Plan) []undo {
	var moved []int
	for i, is := range plan.Routes {
		if was := before[i]; was != nil && !start.Holds(&is) && (was.Vehicle != is.Vehicle || was.Truck > 0 && (was.Truck != is.Truck || was.Trip != is.Trip)) {
			moved = append(moved, i)
		}
	}
	if moved == nil {
		return nil
	}
	return []undo{{apply: func(plan *problem.Plan) {
		for _, i := range moved {
			r, was := &plan.Routes[i], before[i]
			r.Vehicle, r.Truck, r.Trip = was.Vehicle, was.Truck, was.Trip
		}
		renumberTrips(plan.Routes)
	}}}
}

// renumberTrips closes the gaps, and parts the trips of one number. Those that have begun stay first.
func renumberTrips(routes []problem.Route) {
	var order []*problem.Route
	for i := range routes {
		if routes[i].Truck > 0 {
			order = append(order, &routes[i])
		}
	}
	slices.SortStableFunc(order, func(a, b *problem.Route) int { return cmp.Or(a.Trip-b.Trip, cmp.Compare(b.Stage, a.Stage)) })
	trips := map[[2]int]int{}
	for _, r := range order {
		truck := [2]int{r.Vehicle, r.Truck}
		trips[truck]++
		r.Trip = trips[truck]
	}
}

func routeUndos(start *problem.Start, before []*problem.Route, plan *problem.Plan) (undos []undo) {
	for i, is := range plan.Routes {
		was := before[i]
		if was == nil || is.Stage != problem.Planned {
			continue
		}
		if stops, visits := inOrderOf(was, &is); len(stops) == len(is.Stops) && !slices.Equal(stops, is.Stops) {
			undos = append(undos, undo{math.Inf(1), func(plan *problem.Plan) { plan.Routes[i].Stops, plan.Routes[i].Visits = stops, visits }})
		}
		if was.Door == is.Door && mayReturn(start, is.Door, was.LoadStart, is.LoadStart) {
			undos = append(undos, undo{*was.LoadStart, func(plan *problem.Plan) { plan.Routes[i].LoadStart = was.LoadStart }})
		}
	}
	return undos
}

// inOrderOf lists the stops of a route that an earlier one has too, in the order of that.
func inOrderOf(earlier, route *problem.Route) (stops []int, visits []problem.Visit) {
	left := make(map[int]int, len(route.Stops))
	for k, n := range route.Stops {
		left[n] = k
	}
	for _, n := range earlier.Stops {
		if k, has := left[n]; has {
			delete(left, n)
			stops = append(stops, n)
			if route.Visits != nil {
				visits = append(visits, route.Visits[k])
			}
		}
	}
	return stops, visits
}
