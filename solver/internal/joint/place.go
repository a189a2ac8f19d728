package joint

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

var (
	// Up to fewRoutes routes and fewDoors doors, looking at all is quicker than finding the near ones.
	fewRoutes = int32(tInt("fewRoutes", 24))
	fewDoors  = tInt("fewDoors", 48)
	// nearbyStops is how many neighbours lead a stop to the routes worth looking at.
	nearbyStops = tInt("nearbyStops", 20)
	nearbyDoors = tInt("nearbyDoors", 4)
	// On a route longer than this, only the ends and the places beside a neighbour are tried.
	// Clocks raise the limit, as a near stop may be at quite another hour.
	longRoute, longTimedRoute = int32(tInt("longRoute", 10)), int32(tInt("longTimed", 100))
	// One improving spot in blinkRate is overlooked, so that greed does not always repeat itself.
	blinkRate = tInt("blink", 100)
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

// bid is what a stop would cost on a route at any position, on the best truck for it.
type bid struct {
	// visit tells a bid for the stop at hand from an old one.
	visit   uint64
	base    float64
	vehicle int32
}

func (s *state) findSpot(n int32, everywhere bool) {
	s.visit++
	s.bids[0] = bid{visit: s.visit, base: infinity}
	// Near stops come first: they give a bound that rules out most else.
	if !s.oneAddress && (s.slotsUsed > fewRoutes || s.lastStop > s.longRoute) {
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

// doorsNearPartner lists doors around that of one of the item's partners.
func (s *state) doorsNearPartner(x int32, count int) []int32 {
	a := s.nowhere
	if flows := s.items[x].flows; len(flows) > 0 {
		a = s.nodes.now[flows[s.rng.below(len(flows))].to].door
	}
	return s.nearDoors[a][:min(count, len(s.nearDoors[a]))]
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

// makeBid prices a stop on a route, on each truck that could drive it. A short
// route is searched there and then, and its bid left at +Inf.
func (s *state) makeBid(n, r int32) {
	at, it, b := &s.routes.now[r], &s.items[n], &s.bids[r]
	b.visit, b.base = s.visit, infinity
	s.work += 5
	if at.size == 0 || !s.takesStop(at.door, n) {
		return
	}
	base, least := s.doorFine(at.door, outboundLoad, it.size), it.size*s.cheapestRate
	if s.plain {
		base += s.price[outboundLoad] * moreOver(at.load, it.size, s.vehicles[0].Capacity)
		if !s.ruledOut(base + least) {
			s.raiseBid(n, r, 0, base+s.handling(n, at.door))
		}
		return
	}
	base -= at.cost + s.fine(&at.bill)
	for vehicle := range int32(len(s.vehicles)) {
		if vehicle != at.vehicle && !s.hasSpare(vehicle) {
			continue
		}
		v := &s.vehicles[vehicle]
		cost := base + v.FixedCost + v.CostPerDistance*at.distance + s.price[outboundLoad]*over(at.load+it.size, v.Capacity)
		if s.work += 3; s.ruledOut(cost + least) {
			continue
		}
		if len(v.Extra) > 0 {
			cost += s.price[extraLoad] * s.extraExcess(s.surveyed(r), n, v)
		}
		s.raiseBid(n, r, vehicle, cost+s.handling(n, at.door))
	}
}

func (s *state) raiseBid(n, r, vehicle int32, base float64) {
	if size, b := s.routes.now[r].size, &s.bids[r]; size <= s.longRoute {
		s.scan(n, r, vehicle, problem.Dock, size+1, base)
	} else if base < b.base {
		b.base, b.vehicle = base, vehicle
	}
}

// ruledOut reports whether a spot is too dear even before its detour.
func (s *state) ruledOut(cost float64) bool { return cost >= s.spot.cost && s.prune }

// scan is the innermost loop. base is what the stop costs on this route and truck at any position.
func (s *state) scan(n, r, vehicle, a, positions int32, base float64) {
	if s.ruledOut(base) {
		return
	}
	s.work += 3 + 2*int64(positions)
	at, v, nodes := &s.routes.now[r], &s.vehicles[vehicle], s.nodes.now
	b, direct := at.first, at.firstLeg
	if a != problem.Dock {
		b, direct = nodes[a].next, nodes[a].leg
	}
	in := s.leg(a, n)
	for {
		out := s.leg(n, b)
		detour := in + out - direct
		if cost := base + v.CostPerDistance*detour; cost < s.spot.cost {
			if !s.plain {
				cost += s.roadFine(r, v, a, n, b, in, out, detour)
			}
			s.offerSpot(cost, r, a, at.door, vehicle)
		}
		if positions--; positions == 0 {
			return
		}
		a, b, direct = b, nodes[b].next, nodes[b].leg
		if in = out; !s.symmetric {
			in = s.leg(a, n)
		}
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

// forDoors visits the doors worth trying for an item: on a large dock, those that the
// move has touched and those near one of its partners.
func (s *state) forDoors(x int32, everywhere bool, visit func(a int32)) {
	doors := s.freeDoors
	if !everywhere && len(doors) > fewDoors {
		for k := range min(len(s.doors.log), 16) {
			visit(s.doors.log[k].index)
		}
		doors = s.doorsNearPartner(x, nearDoorCount)
	}
	for _, a := range doors {
		visit(a)
	}
	s.work += int64(len(doors))
}

// placeOrigin puts an origin at its cheapest door, or strands it if none takes it.
func (s *state) placeOrigin(o int32, hasty bool) {
	best, least := s.nowhere, math.Inf(1)
	size := s.items[o].size
	try := func(a int32) {
		if !s.takesOrigin(a, o) {
			return
		}
		if cost := s.doorFine(a, inboundLoad, size); cost < least {
			if cost += s.handling(o, a); cost < least && (!hasty || !s.rng.oneIn(20)) {
				best, least = a, cost
			}
		}
	}
	if s.forDoors(o, !hasty, try); best == s.nowhere && hasty {
		hasty = false
		s.forDoors(o, true, try)
	}
	if best == s.nowhere {
		s.chargeLeftOut(o, 1)
	} else {
		s.putOrigin(o, best)
	}
}
