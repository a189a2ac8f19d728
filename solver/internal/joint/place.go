package joint

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

const (
	// Up to fewRoutes routes and fewDoors doors, looking at all is quicker than finding the near ones.
	fewRoutes, fewDoors = 24, 48
	// A stop is tried beside this many of its neighbours, and at this many doors near a partner's.
	nearbyStops, nearbyDoors = 16, 2
	// On a route of more than longRoute stops, only the ends and the places beside a neighbour
	// are tried. Where nearness says little, as with clocks, the limit is veryLongRoute.
	longRoute, veryLongRoute = 10, 100
	// One improving spot in blinkRate is overlooked, so that greed does not always repeat itself.
	blinkRate = 100
)

// spot is a place for a stop: on a route after another stop or, if route is 0, on a new one.
type spot struct {
	cost                        float64
	route, after, door, vehicle int32
	found, blink                bool
}

// placing varies the greedy choice.
type placing struct {
	blink bool
	// alone tries a new route first, and everywhere tries all routes and doors.
	alone, everywhere bool
	// serve drops the stop only if it has no spot.
	serve bool
}

// placeStop puts a stop at its cheapest spot, or leaves it out. It fails if neither is within the budget.
func (s *state) placeStop(n int32, budget float64, how placing) bool {
	drop := s.items[n].drop
	s.spot = spot{cost: budget, blink: how.blink}
	if !how.serve {
		s.spot.cost = min(budget, drop)
	}
	if how.alone {
		s.tryNewRoute(n, how.everywhere)
	}
	if !s.spot.found {
		s.findSpot(n, how.everywhere)
	}
	if math.IsInf(s.spot.cost, 1) {
		s.spot.blink = false
		s.findSpot(n, true)
	}
	switch {
	case s.spot.found:
		s.putAtSpot(n)
	case drop <= budget:
		s.chargeLeftOut(n, 1)
	default:
		return false
	}
	return true
}

func (s *state) putAtSpot(n int32) {
	r := s.spot.route
	if r == 0 {
		r = s.openRoute(s.spot.door, s.spot.vehicle)
	}
	s.setVehicle(r, s.spot.vehicle)
	s.putStop(n, r, s.spot.after)
}

func (s *state) findSpot(n int32, everywhere bool) {
	s.visit++
	s.bids[0] = bid{visit: s.visit, base: infinity}
	// What is likeliest comes first: it gives a bound that rules out most else.
	if s.bonded {
		for _, a := range s.doorsNearPartner(n, 1) {
			s.tryRoute(n, s.doors.now[a].firstRoute)
		}
	}
	if !s.oneAddress && (s.slotsUsed > fewRoutes || s.lastStop > s.longRoute && !s.bonded) {
		s.tryBesideNeighbours(n)
	}
	if everywhere || s.slotsUsed <= fewRoutes && s.priced || s.lastStop <= s.longRoute || s.oneAddress {
		for r := int32(1); r <= s.slotsUsed; r++ {
			s.tryRoute(n, r)
		}
	} else {
		for k := range min(len(s.routes.log), 8) {
			s.tryRoute(n, s.routes.log[k].index)
		}
		for _, a := range s.doorsNearPartner(n, nearbyDoors) {
			s.tryRoute(n, s.doors.now[a].firstRoute)
		}
	}
	s.tryNewRoute(n, everywhere)
}

// tryBesideNeighbours looks at each position from its nearer end, so the detour is at least
// twice the distance to that end, less the leg that it replaces.
func (s *state) tryBesideNeighbours(n int32) {
	nodes, near := s.nodes.now, s.near[n]
	for k, apart := range s.apart[n] {
		m := near[k]
		at := &nodes[m]
		b := &s.bids[at.route]
		if b.visit != s.visit {
			s.makeBid(n, at.route)
		}
		if b.base >= s.spot.cost {
			continue
		}
		before := nodes[at.prev].leg
		if at.prev == problem.Dock {
			before = s.routes.now[at.route].firstLeg
		}
		rate := s.vehicles[b.vehicle].CostPerDistance
		least := b.base + rate*2*float64(apart)
		if least-rate*before < s.spot.cost {
			s.scan(n, at.route, b.vehicle, at.prev, 1, b.base)
		}
		if least-rate*at.leg < s.spot.cost {
			s.scan(n, at.route, b.vehicle, m, 1, b.base)
		}
	}
	s.work += 2 * int64(len(s.apart[n]))
}

// tryRoute looks at a route that the neighbours may not have led to. If it is long,
// that is only at its ends.
func (s *state) tryRoute(n, r int32) {
	b, at := &s.bids[r], &s.routes.now[r]
	if b.visit != s.visit {
		s.makeBid(n, r)
	}
	if b.base < infinity {
		s.scan(n, r, b.vehicle, problem.Dock, 1, b.base)
		s.scan(n, r, b.vehicle, at.last, 1, b.base)
		b.base = infinity
	}
}

func (s *state) offerSpot(cost float64, r, after, door, vehicle int32) {
	if cost < s.spot.cost && (!s.spot.blink || !s.rng.oneIn(blinkRate)) {
		s.spot = spot{cost, r, after, door, vehicle, true, s.spot.blink}
	}
}

func (s *state) tryNewRoute(n int32, everywhere bool) {
	vehicle, cost := s.truckFor(n)
	if cost+s.items[n].size*s.cheapestRate >= s.spot.cost {
		return
	}
	try := func(a int32) {
		if s.takesTruck(a) && s.allows(a, n) {
			s.offerSpot(cost+s.doorFine(a, outboundLoad, s.items[n].size)+s.handling(n, a), 0, 0, a, vehicle)
		}
	}
	s.forDoors(n, everywhere, try)
}

// truckFor finds the cheapest truck for a trip to one stop. With none to spare, the cost is +Inf.
func (s *state) truckFor(n int32) (vehicle int32, least float64) {
	in, out := s.leg(problem.Dock, n), s.leg(n, problem.Dock)
	least = math.Inf(1)
	for i := range int32(len(s.vehicles)) {
		v := &s.vehicles[i]
		cost := v.FixedCost + v.CostPerDistance*(in+out) + s.price[outboundLoad]*over(s.items[n].size, v.Capacity)
		if s.work += 3; !s.hasSpare(i) || cost >= s.spot.cost {
			continue
		}
		if !s.plain {
			cost += s.price[extraLoad]*s.extraExcess(s.surveyed(0), n, v) + s.roadFine(0, v, 0, n, 0, in, out, in+out)
		}
		if cost < least {
			vehicle, least = i, cost
		}
	}
	return vehicle, least
}
