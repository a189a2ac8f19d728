package exact

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"
)

// firstRoutes yields every subset that holds the first of the stops, the largest first.
// Choosing routes only so reaches each division of the stops once.
func firstRoutes(stops set) iter.Seq[set] {
	return func(yield func(set) bool) {
		others := stops & (stops - 1)
		for some := others; yield(some|(stops^others)) && some != 0; {
			some = (some - 1) & others
		}
	}
}

// prove visits the choices of a first route in the order of their bounds, so that the
// bound of the one at hand holds for all that is left.
func (s *search) prove() {
	all := set(1)<<s.Destinations() - 1
	s.firstBound = s.handlingBound(all)
	if s.bound = s.firstBound; s.run.Stopped() || !s.tableTours() {
		return
	}
	s.bound += s.cover[all]
	if s.firstBound = s.bound; all == 0 {
		s.chooseDoors(0, 0, 0)
	} else {
		for _, b := range s.firstBranches(all) {
			if s.stopped || b.bound >= s.cutoff {
				break
			}
			s.bound = max(s.bound, b.bound)
			s.tryRoute(b.route, all, 0)
		}
	}
	if !s.stopped {
		s.bound = infinity
	}
}

type branch struct {
	route set
	bound float64
}

func (s *search) firstBranches(all set) (branches []branch) {
	for route := range firstRoutes(all) {
		if road := s.tour[route] + s.cover[all^route]; road < s.cutoff && s.spend(100) {
			s.push(route)
			if bound := road + s.handlingBound(all^route); bound < s.cutoff {
				branches = append(branches, branch{route, bound})
			}
			s.pop()
		}
	}
	slices.SortFunc(branches, func(a, b branch) int { return cmp.Compare(a.bound, b.bound) })
	return branches
}

// tryRoute adds a route for some of the stops that are left. road is the cost of the routes before it.
func (s *search) tryRoute(route, left set, road float64) {
	s.push(route)
	defer s.pop()
	left, road = left^route, road+s.tour[route]
	handling := s.handlingBound(left)
	if !s.enters(road + s.cover[left] + handling) {
		return
	}
	spare := s.mostRoutes() - len(s.routes)
	switch {
	case left == 0:
		s.chooseDoors(0, 0, road)
	case spare == 1 && s.doors[left] != 0:
		s.tryRoute(left, left, road)
	case spare > 1:
		for next := range firstRoutes(left) {
			if !s.spend(1) {
				return
			}
			if road+s.tour[next]+s.cover[left^next]+handling < s.cutoff {
				s.tryRoute(next, left, road)
			}
		}
	}
}

// mostRoutes leaves a door for the origins.
func (s *search) mostRoutes() int {
	open := bits.OnesCount32(uint32(s.shippers | s.receivers))
	return min(bits.OnesCount32(uint32(s.shippers)), open-min(1, len(s.Origins)))
}

func (s *search) push(route set) {
	s.divide(route, &s.carried[len(s.routes)])
	s.routes = append(s.routes, route)
}

func (s *search) pop() { s.routes = s.routes[:len(s.routes)-1] }

// divide says how much of the stops' freight comes from each origin.
func (s *search) divide(stops set, into *byOrigin) {
	clear(into[:len(s.Origins)])
	for n := range stops.members() {
		for _, f := range s.Places[n+1].Flows {
			into[f.To] += f.Quantity
		}
	}
}

// handlingBound holds whatever doors are chosen. The routes leave from different doors,
// so at best an origin's largest part goes at the cheapest rate there is, its next at
// the cheapest rate to a second door, and so on. The stops that are left count as one route.
func (s *search) handlingBound(left set) (bound float64) {
	s.divide(left, &s.carried[len(s.routes)])
	var buffer [maxDoors + 1]float64
	for o := range s.Origins {
		parts := buffer[:0]
		for k := range len(s.routes) + 1 {
			if quantity := s.carried[k][o]; quantity > 0 {
				parts = append(parts, quantity)
			}
		}
		slices.Sort(parts)
		for i, quantity := range parts {
			bound += quantity * s.ladder[len(parts)-1-i]
		}
	}
	return bound
}
