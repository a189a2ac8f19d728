package plan

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// These say what a change would cost, penalties included, without making it. Those that are called
// estimates are exact on a simple day. On others they hope that the routes lose the rest of their penalties.

// Simple reports whether the day takes the fast path. JoinCost, handling and the detour are then all that an insertion costs.
func (p *Plan) Simple() bool { return p.rules.Simple() }

// JoinCost is what a stop adds to a route at any position and on any truck, but for its handling.
func (p *Plan) JoinCost(n, r int32) float64 { return p.rules.JoinCost(n, r) + p.joinPrice(n, r) }

// Overload is a part of JoinCost on a simple day, in a form that is quick to work out for many routes.
func (p *Plan) Overload(n int32) rules.Overload { return p.rules.Overload(n) }

// WithTruck adds a type of truck to a JoinCost. It is +Inf if that and the least handling reach the bound.
func (p *Plan) WithTruck(n, r, vehicle int32, cost, bound float64) float64 {
	return p.rules.WithTruck(n, r, vehicle, cost, bound)
}

// PositionPenalty is what a position adds to WithTruck, beside its detour.
func (p *Plan) PositionPenalty(r, vehicle int32, at *rules.Position) float64 {
	return p.rules.PositionPenalty(r, vehicle, at)
}

// Solo is the position of a stop on a route of its own.
func (p *Plan) Solo(n int32) rules.Position {
	return rules.Position{Stop: n, In: p.day.Leg(problem.Dock, n), Out: p.day.Leg(n, problem.Dock)}
}

// SoloCost is that of such a route on a type of truck, in a gap, but for its door. It is +Inf if it is seen to reach the bound.
func (p *Plan) SoloCost(at *rules.Position, vehicle int32, gap Gap, bound float64) float64 {
	return p.rules.SoloCost(at, vehicle, gap, bound)
}

// CostOn is that of a settled route's truck, were it of the given type.
func (p *Plan) CostOn(r, vehicle int32) (cost float64) {
	if r = p.FirstTrip(r); p.day.Duties {
		duty := p.rules.DutyCost(r, vehicle)
		cost = p.rules.Weights.Weigh(&duty)
	}
	for ; r != 0; r = p.NextTrip(r) {
		var c rules.Cost
		p.rules.RouteCost(r, vehicle, &c)
		cost += c.Amount + p.rules.Weights.Penalty(&c)
	}
	return cost
}

// GapPenalty is that of the legs without a road, which more stops may bridge.
func (p *Plan) GapPenalty() float64 {
	if !p.day.MissingRoads {
		return 0
	}
	return p.rules.Weights[rules.Barred] * p.now.Excess[rules.Barred]
}

// ReceivingPenalty is that of a door receiving more, or less.
func (p *Plan) ReceivingPenalty(a int32, load float64) float64 {
	return p.rules.DoorPenalty(a, p.rules.Receiving, load)
}

// ShippingPenalty is that of a door shipping more, or less.
func (p *Plan) ShippingPenalty(a int32, load float64) float64 {
	return p.rules.DoorPenalty(a, rules.OutboundLoad, load)
}

// EstimateSend is for moving a stay to another door, but for its turn.
func (p *Plan) EstimateSend(s timetable.ID, to int32) float64 {
	from, o, r := p.StayDoor(s), p.day.Stays[s].Origin, p.day.Stays[s].Route
	price := p.DoorPrice(s, to) - p.DoorPrice(s, from)
	if o != 0 {
		return price + p.Handling(o, to) - p.Handling(o, from) + p.ReceivingPenalty(to, p.day.Items[o].Size) + p.ReceivingPenalty(from, -p.day.Items[o].Size)
	}
	estimate := price + p.ShippingPenalty(to, p.Load(r)) + p.ShippingPenalty(from, -p.Load(r))
	for n := p.First(r); n != 0 && p.day.HandlingCosts; n = p.Next(n) {
		estimate += p.HandlingChange(n, from, to)
	}
	return estimate
}

// HasRoom reports whether a door takes a load more without a penalty.
func (p *Plan) HasRoom(a int32, load float64) bool {
	return p.rules.DoorExcess(a, p.doors.Now[a].Load+load) == 0
}

// DoorPair prices exchanges between a door in use and another of its direction.
type DoorPair struct{ doors rules.DoorPair }

// DoorPair holds until either door changes.
func (p *Plan) DoorPair(a, b int32) DoorPair { return DoorPair{p.rules.DoorPair(a, b)} }

// Penalty is that of both doors once a load has passed from the second to the first.
func (p DoorPair) Penalty(load float64) float64 { return p.doors.Penalty(load) }

// EstimateRelocation is for putting n in behind m, on another route.
func (p *Plan) EstimateRelocation(n, m int32) float64 {
	x, y := &p.nodes.Now[n], &p.nodes.Now[m]
	from, to := &p.routes.Now[x.Route], &p.routes.Now[y.Route]
	here, there := &p.day.Vehicles[from.Vehicle], &p.day.Vehicles[to.Vehicle]
	estimate := p.HandlingChange(n, x.Door, y.Door) - p.rules.OtherPenalty(x.Route) - p.rules.OtherPenalty(y.Route)
	estimate += p.rules.TransferPenalty(from, to, p.day.Items[n].Size)
	estimate += there.CostPerDistance*p.detour(m, n, y.Next) - here.CostPerDistance*p.detour(x.Prev, n, x.Next)
	if from.Size == 1 {
		estimate -= here.FixedCost + p.DoorPrice(p.day.LoadingOf(x.Route), x.Door)
	}
	return estimate + p.joinPrice(n, y.Route)
}

// EstimateSwap is for exchanging two stops of different routes.
func (p *Plan) EstimateSwap(n, m int32) float64 {
	x, y := &p.nodes.Now[n], &p.nodes.Now[m]
	from, to := &p.routes.Now[x.Route], &p.routes.Now[y.Route]
	here, there := &p.day.Vehicles[from.Vehicle], &p.day.Vehicles[to.Vehicle]
	estimate := p.HandlingChange(n, x.Door, y.Door) - p.rules.OtherPenalty(x.Route) - p.rules.OtherPenalty(y.Route)
	estimate += p.HandlingChange(m, y.Door, x.Door) + p.rules.TransferPenalty(from, to, p.day.Items[n].Size-p.day.Items[m].Size)
	estimate += p.joinPrice(n, y.Route) + p.joinPrice(m, x.Route)
	return estimate + (here.CostPerDistance*p.replacing(n, m) + there.CostPerDistance*p.replacing(m, n))
}

// detour is how much longer it is to go from a to b by way of n.
func (p *Plan) detour(a, n, b int32) float64 {
	if p.day.OneAddress {
		return 0
	}
	return p.day.Leg(a, n) + p.day.Leg(n, b) - p.day.Leg(a, b)
}

// CheapestDetour finds the stop of a route after which another lengthens it least, and what that distance costs.
func (p *Plan) CheapestDetour(n, r int32) (after int32, cost float64) {
	least := p.detour(problem.Dock, n, p.First(r))
	for a := p.First(r); a != 0; a = p.Next(a) {
		if detour := p.detour(a, n, p.Next(a)); detour < least {
			after, least = a, detour
		}
	}
	p.Spend(4 * int64(p.Size(r)+1))
	return after, least * p.day.Vehicles[p.Vehicle(r)].CostPerDistance
}

// replacing is how much longer n's route gets with m in its place.
func (p *Plan) replacing(n, m int32) float64 {
	if p.day.OneAddress {
		return 0
	}
	at := &p.nodes.Now[n]
	return p.day.Leg(at.Prev, m) + p.day.Leg(m, at.Next) - p.day.Leg(at.Prev, n) - at.Leg
}

// EstimateReversal is for turning round the stops from the one after n up to m. It is +Inf
// if m does not come later on n's route, if a stop is pinned, or if it is seen to reach the bound.
func (p *Plan) EstimateReversal(n, m int32, bound float64) float64 {
	d, x, y := &p.day, &p.nodes.Now[n], &p.nodes.Now[m]
	at := &p.routes.Now[x.Route]
	change := d.Leg(n, m) + d.Leg(x.Next, y.Next) - x.Leg - y.Leg
	rate, saved := d.Vehicles[at.Vehicle].CostPerDistance, p.rules.OtherPenalty(x.Route)
	if d.Symmetric && rate*change-saved >= bound {
		return math.Inf(1)
	}
	for k := x.Next; k != m; k = p.Next(k) {
		if p.Spend(1); k == 0 || p.Pinned(k) {
			return math.Inf(1)
		}
		if !d.Symmetric {
			change += d.Leg(p.Next(k), k) - p.LegFrom(k)
		}
	}
	return rate*change - saved
}

// EstimateTailSwap is for giving n's route the stops from m on, and m's route those after n.
// It is +Inf if a stop may not move, or if it is seen to reach the bound.
func (p *Plan) EstimateTailSwap(n, m int32, bound float64) float64 {
	d, x, y := &p.day, &p.nodes.Now[n], &p.nodes.Now[m]
	a, b := &p.routes.Now[x.Route], &p.routes.Now[y.Route]
	// This takes both trucks to cost the same a mile, and so is only a guess on a mixed fleet.
	v := &d.Vehicles[b.Vehicle]
	estimate := v.CostPerDistance*(d.Leg(n, m)+d.Leg(y.Prev, x.Next)-x.Leg-d.Leg(y.Prev, m)) - p.rules.OtherPenalty(x.Route) - p.rules.OtherPenalty(y.Route)
	if y.Prev == 0 && x.Next == 0 {
		estimate -= v.FixedCost
	}
	if p.now.Breaches[rules.OutboundLoad] == 0 && !d.HandlingCosts && d.Anchor == nil && estimate >= bound {
		return math.Inf(1)
	}
	load := 0.0
	tails := [2]struct {
		first, from, to, route int32
		sign                   float64
	}{{x.Next, x.Door, y.Door, y.Route, 1}, {m, y.Door, x.Door, x.Route, -1}}
	for _, tail := range &tails {
		for k := tail.first; k != 0; k = p.Next(k) {
			if p.Spend(2); p.Pinned(k) || !d.Allows(tail.to, k) || d.Splits && p.visitsAlso(tail.route, k) {
				return math.Inf(1)
			}
			load += tail.sign * d.Items[k].Size
			estimate += p.HandlingChange(k, tail.from, tail.to) + p.joinPrice(k, tail.route)
		}
	}
	return estimate + p.rules.TransferPenalty(a, b, load)
}

// Run sums up some stops in a row that are on no route yet.
type Run = rules.Run

// RunOf is that of one stop.
func (p *Plan) RunOf(n int32) Run { return p.rules.RunOf(n) }

// Reversible reports whether a run is as good either way round.
func (p *Plan) Reversible() bool { return p.rules.Reversible() }

// Join makes a the run of a and then b, and reports true, if a type of truck could drive that within the given load.
func (p *Plan) Join(a, b *Run, vehicle int32, room float64) bool {
	return p.rules.Join(a, b, vehicle, room)
}

// SoloTurn is the cost of the best turn at a door for a new route to one stop, in a gap.
func (p *Plan) SoloTurn(n, a int32, gap Gap, bound float64) float64 {
	return p.rules.SoloTurn(n, a, gap.Before, bound)
}
