package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// This file puts the rules together, for a whole route and for each question about a change to one.

func (s *Set) summarize(r int32) {
	s.Check()
	at := &s.Routes[r]
	if s.stale[r] = false; hasClock(&s.day) {
		s.clock.summarize(r, at, s.Nodes)
		s.Work += 8 * int64(at.Size)
	}
	if s.day.MissingRoads || hasExtraLoads(&s.day) {
		s.roads.summarize(r, at, s.Nodes)
		s.extra.summarize(r, at, s.Nodes)
		s.Work += 2 * int64(at.Size)
	}
	if s.day.Uses.Pickups {
		s.peaks.summarize(r, at, s.Nodes)
		s.Work += 2 * int64(at.Size)
	}
	if s.sites != nil {
		s.summarizeSites(r)
		s.Work += int64(at.Size)
	}
}

func (s *Set) refresh(r int32) {
	if s.stale[r] {
		s.summarize(r)
	}
}

// Forget says that a route is no longer as it was summarized.
func (s *Set) Forget(r int32) {
	if !s.simple {
		s.stale[r] = true
	}
}

// RouteCost fills in what a route would come to on a truck of the given type, beside any duty.
func (s *Set) RouteCost(r, vehicle int32, c *Cost) {
	at, v := &s.Routes[r], &s.day.Vehicles[vehicle]
	c.Amount = drivingCost(v, at.Distance)
	c.Excess[OutboundLoad] = loadExcess(v, at.Load)
	if s.simple {
		return
	}
	s.refresh(r)
	c.Excess[OutboundLoad] = loadExcess(v, s.peak(r))
	c.Excess[ExtraLoad] = s.extra.excess(r, v, problem.Dock)
	c.Excess[Barred] = s.roads.excess(r, v, at.Last) + s.barredStops(r, vehicle, problem.Dock)
	if s.day.Duties {
		c.Amount = v.CostPerDistance * s.driven(at, v)
		return
	}
	c.Excess[Lateness] = s.clock.excess(r, v)
	c.Excess[OverDistance] = distanceExcess(v, at.Distance)
}

// Recost works out the cost of a route that has changed, and moves the total from its old one.
func (s *Set) Recost(r int32, t *Total, now *Cost) (breaks bool) {
	at := &s.Routes[r]
	if at.Size > 0 {
		s.Forget(r)
		s.RouteCost(r, at.Vehicle, now)
	}
	t.Amount += now.Amount - at.Amount
	t.Shift(OutboundLoad, at.Excess[OutboundLoad], now.Excess[OutboundLoad])
	for kind := ExtraLoad; kind < Kinds && !s.simple; kind++ {
		t.Shift(kind, at.Excess[kind], now.Excess[kind])
		breaks = breaks || now.Excess[kind] > 0 || now.Excess[OutboundLoad] > 0
	}
	return breaks
}

// JoinCost is what a stop adds to a route at any position and on any truck, but for its handling.
// On a simple day only its detour is yet to come, and on others WithTruck and PositionPenalty too.
func (s *Set) JoinCost(n, r int32) float64 {
	at, size := &s.Routes[r], s.day.Items[n].Size
	cost := 0.0
	if s.day.LimitedDoors {
		cost = s.DoorPenalty(at.Door, OutboundLoad, size)
	}
	if s.simple {
		return cost + s.Weights[OutboundLoad]*moreLoadExcess(&s.day.Vehicles[0], at.Load, size)
	}
	if s.day.Duties {
		cost -= s.Weights.Weigh(&s.Trips[s.FirstTrip(r)].Duty)
	}
	return cost - (at.Amount + s.routePenalty(r))
}

// WithTruck adds a type of truck to a JoinCost. It is +Inf if that and the least handling reach the bound.
func (s *Set) WithTruck(n, r, vehicle int32, cost, bound float64) float64 {
	at, v, size := &s.Routes[r], &s.day.Vehicles[vehicle], s.day.Items[n].Size
	cost = cost + v.FixedCost + v.CostPerDistance*s.driven(at, v) + s.Weights[OutboundLoad]*loadExcess(v, s.leastPeakWith(n, r))
	if s.Work += 3; s.sites != nil {
		s.refresh(r)
		cost += s.Weights[Barred] * s.barredStops(r, vehicle, n)
	}
	if cost+size*s.day.CheapestRate >= bound {
		return math.Inf(1)
	}
	if len(v.Extra) > 0 {
		s.refresh(r)
		cost += s.Weights[ExtraLoad] * s.extra.excess(r, v, n)
	}
	if s.day.Timed() {
		cost += s.joinTurn(n, r, bound-cost)
	}
	if s.day.Duties && cost < bound {
		cost += s.frameRoute(n, r, vehicle)
	} else if s.day.Duties {
		return math.Inf(1)
	}
	return cost
}

// Position is a stop put between two others, either of which may be the dock.
type Position struct {
	Before, Stop, After int32
	// In and Out are the new legs.
	In, Out, Detour float64
	// Bound is the penalty from which on it need not be exact.
	Bound float64
}

// PositionPenalty is the price of all that depends on the order of a route's stops, with one more.
// It takes constant time, unless a duty must be walked.
func (s *Set) PositionPenalty(r, vehicle int32, at *Position) float64 {
	s.refresh(r)
	s.Work += 10
	v, route, penalty := &s.day.Vehicles[vehicle], &s.Routes[r], 0.0
	if !s.day.Duties {
		penalty = s.Weights[OverDistance] * distanceExcess(v, route.Distance+at.Detour)
	}
	if s.day.MissingRoads {
		penalty += s.Weights[Barred] * s.roads.excessWith(r, v, route.Last, at)
	}
	if s.day.Uses.Pickups {
		penalty += s.Weights[OutboundLoad] * (loadExcess(v, s.peakWith(r, at)) - loadExcess(v, s.leastPeakWith(at.Stop, r)))
	}
	if s.day.Duties {
		at.Bound -= penalty
		return penalty + s.dutyWith(r, vehicle, at)
	}
	if hasClock(&s.day) {
		penalty += s.Weights[Lateness] * s.clock.excessWith(r, v, at)
	}
	return penalty
}

// SoloCost is that of a new route to one stop in a gap, but for its door. It is +Inf if it reaches the bound.
func (s *Set) SoloCost(at *Position, vehicle int32, gap Gap, bound float64) float64 {
	v, n := &s.day.Vehicles[vehicle], at.Stop
	at.Detour = at.In + homeDrive(v, at.Out)
	cost := drivingCost(v, at.Detour) + s.Weights[OutboundLoad]*loadExcess(v, s.leastPeakWith(n, 0))
	if gap.Trip() != 0 {
		cost -= v.FixedCost
	}
	switch {
	case cost >= bound:
		return math.Inf(1)
	case s.simple:
		return cost
	}
	cost += s.Weights[Barred] * s.barredStops(0, vehicle, n)
	if f := s.duty.frames; s.day.Duties {
		if s.frameGap(&f[0], gap, gap.After, vehicle, s.soloTerms(n, v)); gap.Trip() != 0 {
			f[0].floor = s.Weights.Weigh(&s.Trips[f[0].first].Duty) - v.FixedCost
		}
	}
	at.Bound = bound - cost
	return cost + (s.Weights[ExtraLoad]*s.extra.excess(0, v, n) + s.PositionPenalty(0, vehicle, at))
}

// TransferPenalty is that of moving a load from one route to another.
func (s *Set) TransferPenalty(from, to *Route, load float64) float64 {
	penalty := s.Weights[OutboundLoad] * (moreLoadExcess(&s.day.Vehicles[from.Vehicle], from.Load, -load) +
		moreLoadExcess(&s.day.Vehicles[to.Vehicle], to.Load, load))
	if from.Door != to.Door {
		penalty += s.DoorPenalty(from.Door, OutboundLoad, -load) + s.DoorPenalty(to.Door, OutboundLoad, load)
	}
	return penalty
}

// OtherPenalty is the part of a route's penalty that TransferPenalty does not look into, and the
// part of its cost that is not for distance. At best, a move saves all of it.
func (s *Set) OtherPenalty(r int32) float64 {
	if s.simple {
		return 0
	}
	at := &s.Routes[r]
	v := &s.day.Vehicles[at.Vehicle]
	other := s.routePenalty(r) - s.Weights[OutboundLoad]*loadExcess(v, at.Load)
	if s.day.Duties {
		other += s.Weights.Weigh(&s.Trips[s.FirstTrip(r)].Duty) - v.FixedCost + v.CostPerDistance*(at.Distance-s.driven(at, v))
	}
	return other
}

// routePenalty is that of a settled route and, unless its duty answers for that, its turn. Most break no rule.
func (s *Set) routePenalty(r int32) (penalty float64) {
	if at := &s.Routes[r]; at.Breaches {
		penalty = s.Weights.Penalty(&at.Cost)
	}
	if s.day.Timed() && !s.day.Duties {
		penalty += s.Weights[Lateness] * s.loading(r).Lateness()
	}
	return penalty
}
