package joint

import "github.com/dockroute/dockroute/solver/internal/problem"

// bid is what a stop would cost on a route at any position, on the best truck for it.
type bid struct {
	// visit tells a bid for the stop at hand from an old one.
	visit   uint64
	base    float64
	vehicle int32
}

// makeBid prices a stop on a route, on each truck that could drive it. A short
// route is searched there and then, and its bid left at +Inf.
func (s *state) makeBid(n, r int32) {
	at, it, b := &s.routes.now[r], &s.items[n], &s.bids[r]
	b.visit, b.base = s.visit, infinity
	s.work += 5
	if !s.takesStop(r, n) {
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
