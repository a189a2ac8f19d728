package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// This file puts the rules together, for a whole route and for each question about a change to one.

func (s *Set) summarize(r int32) {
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

// RouteCost fills in what a route would come to on a truck of the given type.
func (s *Set) RouteCost(r, vehicle int32, c *Cost) {
	at, v := &s.Routes[r], &s.day.Vehicles[vehicle]
	c.Amount = drivingCost(v, at.Distance)
	c.Excess[OutboundLoad] = loadExcess(v, at.Load)
	if s.simple {
		return
	}
	s.refresh(r)
	c.Excess[ExtraLoad] = s.extra.excess(r, v, problem.Dock)
	c.Excess[Lateness] = s.clock.excess(r, v)
	c.Excess[OverDistance] = distanceExcess(v, at.Distance)
	c.Excess[MissingRoads] = s.roads.excess(r)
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
	return cost - (at.Amount + s.routePenalty(r))
}

// WithTruck adds a type of truck to a JoinCost. It is +Inf if that and the least handling reach the bound.
func (s *Set) WithTruck(n, r, vehicle int32, cost, bound float64) float64 {
	at, v, size := &s.Routes[r], &s.day.Vehicles[vehicle], s.day.Items[n].Size
	cost = cost + v.FixedCost + v.CostPerDistance*at.Distance + s.Weights[OutboundLoad]*loadExcess(v, at.Load+size)
	s.Work += 3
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
	return cost
}

// Position is a stop put between two others, either of which may be the dock.
type Position struct {
	Before, Stop, After int32
	// In and Out are the new legs.
	In, Out, Detour float64
}

// PositionPenalty is the penalty of all that depends on the order of a route's stops, with one more. It takes constant time.
func (s *Set) PositionPenalty(r, vehicle int32, at *Position) float64 {
	s.refresh(r)
	v := &s.day.Vehicles[vehicle]
	penalty := s.Weights[OverDistance] * distanceExcess(v, s.Routes[r].Distance+at.Detour)
	if s.day.MissingRoads {
		penalty += s.Weights[MissingRoads] * s.roads.excessWith(r, at)
	}
	if hasClock(&s.day) {
		penalty += s.Weights[Lateness] * s.clock.excessWith(r, v, at)
	}
	s.Work += 10
	return penalty
}

// SoloCost is that of a new route to one stop, but for its door. It is +Inf if it reaches the bound.
func (s *Set) SoloCost(at *Position, vehicle int32, bound float64) float64 {
	v := &s.day.Vehicles[vehicle]
	cost := drivingCost(v, at.Detour) + s.Weights[OutboundLoad]*loadExcess(v, s.day.Items[at.Stop].Size)
	switch {
	case cost >= bound:
		return math.Inf(1)
	case s.simple:
		return cost
	}
	return cost + (s.Weights[ExtraLoad]*s.extra.excess(0, v, at.Stop) + s.PositionPenalty(0, vehicle, at))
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

// OtherPenalty is the part of a route's penalty that TransferPenalty does not look into. At best, a move saves all of it.
func (s *Set) OtherPenalty(r int32) float64 {
	if s.simple {
		return 0
	}
	return s.routePenalty(r) - s.Weights[OutboundLoad]*s.Routes[r].Excess[OutboundLoad]
}

// routePenalty is that of a settled route and its turn. Most break no rule.
func (s *Set) routePenalty(r int32) (penalty float64) {
	if at := &s.Routes[r]; at.Breaches {
		penalty = s.Weights.Penalty(&at.Cost)
	}
	if s.day.Timed() {
		penalty += s.Weights[Lateness] * s.Turns[r].Lateness()
	}
	return penalty
}
