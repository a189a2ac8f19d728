package joint

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

var infinity = math.Inf(1)

// build makes the first plan: what the start has, and the rest greedily.
// It reports false if it is stopped on the way.
func (s *state) build(start *problem.Start, stop *watch) bool {
	if start != nil {
		s.follow(start)
	}
	for x := int32(1); int(x) < len(s.items); x++ {
		if s.isOut(x) {
			s.enlist(x)
		}
	}
	s.sortDescending(s.liftedOrigins, byLoad)
	s.sortDescending(s.liftedStops, byFarness)
	for _, x := range slices.Concat(s.liftedOrigins, s.liftedStops) {
		work := s.work
		if s.settle(); s.isStop(x) {
			s.placeFirst(x)
		} else {
			s.placeOrigin(x, false)
		}
		if s.commit(); stop.after(int(s.work - work)) {
			return false
		}
	}
	s.forgetLifted()
	s.settle()
	s.commit()
	s.recount()
	return true
}

// placeFirst looks at every route and door only if no spot nearby keeps the rules.
func (s *state) placeFirst(n int32) {
	s.commit()
	s.placeStop(n, infinity, placing{})
	if s.settle(); s.excess != s.before.excess || s.isOut(n) {
		s.take(n)
		s.settle()
		s.placeStop(n, infinity, placing{everywhere: true})
	}
}

// follow lays out the start, finding doors and trucks for the routes that lack them.
func (s *state) follow(start *problem.Start) {
	for _, u := range start.Unloads {
		s.putOrigin(s.originItem(u.Origin), int32(u.Door))
	}
	slots := make([]int32, len(start.Routes))
	for i, route := range start.Routes {
		a := s.nowhere
		if route.Door != problem.None {
			a = int32(route.Door)
		}
		slots[i] = s.openRoute(a, int32(max(route.Vehicle, 0)))
		for _, n := range route.Stops {
			s.putStop(int32(n), slots[i], s.routes.now[slots[i]].last)
		}
	}
	s.settle()
	for i, route := range start.Routes {
		r := slots[i]
		if route.Door == problem.None {
			s.detach(r)
			s.attach(r, s.doorFor(r))
		}
		at := &s.routes.now[r]
		locked := route.Door != problem.None && start.Locked[route.Door]
		if route.Vehicle == problem.None || s.overdrawn(at.vehicle) && !locked {
			s.fitTruck(r)
		}
		if at.door == s.nowhere || s.overdrawn(at.vehicle) {
			for _, n := range route.Stops {
				if !s.pinned[n] {
					s.take(int32(n))
				}
			}
		}
		s.settle()
	}
}

func (s *state) overdrawn(vehicle int32) bool {
	return int(s.trucks.now[vehicle]) > s.vehicles[vehicle].Count
}

// doorFor finds the cheapest door for a route, from the end that origins like least.
func (s *state) doorFor(r int32) int32 {
	at := &s.routes.now[r]
	best, least := s.nowhere, infinity
	for _, a := range slices.Backward(s.freeDoors) {
		if !s.takesTruck(a) || !s.allowsAll(a, at.first) {
			continue
		}
		cost := s.doorFine(a, outboundLoad, at.load)
		for n := at.first; n != 0 && cost < least; n = s.nodes.now[n].next {
			cost += s.handling(n, a)
		}
		if cost < least {
			best, least = a, cost
		}
	}
	return best
}

// savedPlan writes out the saved plan. A route without a door is left out.
func (s *state) savedPlan() *problem.Plan {
	nodes := s.nodes.saved
	plan := &problem.Plan{Unloads: make([]problem.Unload, 0, len(s.Origins))}
	for o := range s.Origins {
		if a := nodes[s.originItem(o)].door; a != s.nowhere {
			plan.Unloads = append(plan.Unloads, problem.Unload{Origin: o, Door: int(a)})
		}
	}
	stops := make([]int, 0, s.lastStop)
	for r := range s.routes.saved[:s.saved.slotsUsed+1] {
		if at := &s.routes.saved[r]; at.size > 0 && at.door != s.nowhere {
			from := len(stops)
			for n := at.first; n != 0; n = nodes[n].next {
				stops = append(stops, int(n))
			}
			plan.Routes = append(plan.Routes, problem.Route{Door: int(at.door), Vehicle: int(at.vehicle), Stops: stops[from:]})
		}
	}
	return plan
}
