// Package estimate says what a move would cost, penalties included, so that it can give up before it changes anything.
// Estimates are exact on a simple day. On others they hope that the routes lose the rest of their penalties,
// and the move is priced by its routes' runs once it is made.
package estimate

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/plan"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// Estimator reads one plan.
type Estimator struct {
	// day is a copy, which saves the inner loops a pointer.
	day   model.Day
	plan  *plan.Plan
	rules *rules.Set
}

// New makes one.
func New(d *model.Day, p *plan.Plan) *Estimator { return &Estimator{*d, p, p.Rules()} }

// Send is for moving a stay to another door, but for its turn.
func (e *Estimator) Send(s timetable.ID, to int32) float64 {
	from, o, r := e.plan.StayDoor(s), e.day.Stays[s].Origin, e.day.Stays[s].Route
	price := e.rules.DoorPrice(s, to) - e.rules.DoorPrice(s, from)
	if o != 0 {
		return price + e.plan.Handling(o, to) - e.plan.Handling(o, from) + e.rules.ReceivingPenalty(to, e.day.Items[o].Size) + e.rules.ReceivingPenalty(from, -e.day.Items[o].Size)
	}
	estimate := price + e.rules.ShippingPenalty(to, e.plan.Load(r)) + e.rules.ShippingPenalty(from, -e.plan.Load(r))
	for n := e.plan.First(r); n != 0 && e.day.HandlingCosts; n = e.plan.Next(n) {
		estimate += e.plan.HandlingChange(n, from, to)
	}
	return estimate
}

// Relocation is for putting n in behind m, on another route.
func (e *Estimator) Relocation(n, m int32) float64 {
	x, y := &e.rules.Nodes[n], &e.rules.Nodes[m]
	from, to := &e.rules.Routes[x.Route], &e.rules.Routes[y.Route]
	here, there := &e.day.Vehicles[from.Vehicle], &e.day.Vehicles[to.Vehicle]
	estimate := e.plan.HandlingChange(n, x.Door, y.Door) - e.rules.OtherPenalty(x.Route) - e.rules.OtherPenalty(y.Route)
	estimate += e.rules.TransferPenalty(from, to, e.day.Items[n].Size)
	estimate += there.CostPerDistance*e.detour(m, n, y.Next) - here.CostPerDistance*e.detour(x.Prev, n, x.Next)
	if from.Size == 1 {
		estimate -= here.FixedCost + e.rules.DoorPrice(e.day.LoadingOf(x.Route), x.Door)
	}
	return estimate + e.rules.JoinPrice(n, y.Route)
}

// Swap is for exchanging two stops of different routes.
func (e *Estimator) Swap(n, m int32) float64 {
	x, y := &e.rules.Nodes[n], &e.rules.Nodes[m]
	from, to := &e.rules.Routes[x.Route], &e.rules.Routes[y.Route]
	here, there := &e.day.Vehicles[from.Vehicle], &e.day.Vehicles[to.Vehicle]
	estimate := e.plan.HandlingChange(n, x.Door, y.Door) - e.rules.OtherPenalty(x.Route) - e.rules.OtherPenalty(y.Route)
	estimate += e.plan.HandlingChange(m, y.Door, x.Door) + e.rules.TransferPenalty(from, to, e.day.Items[n].Size-e.day.Items[m].Size)
	estimate += e.rules.JoinPrice(n, y.Route) + e.rules.JoinPrice(m, x.Route)
	return estimate + (here.CostPerDistance*e.replacing(n, m) + there.CostPerDistance*e.replacing(m, n))
}

// detour is how much longer it is to go from a to b by way of n.
func (e *Estimator) detour(a, n, b int32) float64 {
	if e.day.OneAddress {
		return 0
	}
	return e.day.Leg(a, n) + e.day.Leg(n, b) - e.day.Leg(a, b)
}

// CheapestDetour finds the stop of a route after which another lengthens it least, and what that distance costs.
func (e *Estimator) CheapestDetour(n, r int32) (after int32, cost float64) {
	least := e.detour(problem.Dock, n, e.plan.First(r))
	for a := e.plan.First(r); a != 0; a = e.plan.Next(a) {
		if detour := e.detour(a, n, e.plan.Next(a)); detour < least {
			after, least = a, detour
		}
	}
	e.plan.Spend(4 * int64(e.plan.Size(r)+1))
	return after, least * e.day.Vehicles[e.plan.Vehicle(r)].CostPerDistance
}

// replacing is how much longer n's route gets with m in its place.
func (e *Estimator) replacing(n, m int32) float64 {
	if e.day.OneAddress {
		return 0
	}
	at := &e.rules.Nodes[n]
	return e.day.Leg(at.Prev, m) + e.day.Leg(m, at.Next) - e.day.Leg(at.Prev, n) - at.Leg
}

// Reversal is for turning round the stops from the one after n up to m. It is +Inf
// if m does not come later on n's route, if a stop is pinned, or if it is seen to reach the bound.
func (e *Estimator) Reversal(n, m int32, bound float64) float64 {
	d, x, y := &e.day, &e.rules.Nodes[n], &e.rules.Nodes[m]
	at := &e.rules.Routes[x.Route]
	change := d.Leg(n, m) + d.Leg(x.Next, y.Next) - x.Leg - y.Leg
	rate, saved := d.Vehicles[at.Vehicle].CostPerDistance, e.rules.OtherPenalty(x.Route)
	if d.Symmetric && rate*change-saved >= bound {
		return math.Inf(1)
	}
	for k := x.Next; k != m; k = e.plan.Next(k) {
		e.plan.Spend(1)
		if k == 0 || e.plan.Pinned(k) {
			return math.Inf(1)
		}
		if !d.Symmetric {
			change += d.Leg(e.plan.Next(k), k) - e.plan.LegFrom(k)
		}
	}
	return rate*change - saved
}

// TailSwap is for giving n's route the stops from m on, and m's route those after n.
// It is +Inf if a stop may not move, or if it is seen to reach the bound.
func (e *Estimator) TailSwap(n, m int32, bound float64) float64 {
	d, x, y := &e.day, &e.rules.Nodes[n], &e.rules.Nodes[m]
	a, b := &e.rules.Routes[x.Route], &e.rules.Routes[y.Route]
	// This takes both trucks to cost the same a mile, and so is only a guess on a mixed fleet.
	v := &d.Vehicles[b.Vehicle]
	estimate := v.CostPerDistance*(d.Leg(n, m)+d.Leg(y.Prev, x.Next)-x.Leg-d.Leg(y.Prev, m)) - e.rules.OtherPenalty(x.Route) - e.rules.OtherPenalty(y.Route)
	if y.Prev == 0 && x.Next == 0 {
		estimate -= v.FixedCost
	}
	if e.plan.Total().Breaches[rules.OutboundLoad] == 0 && !d.HandlingCosts && d.Anchor == nil && estimate >= bound {
		return math.Inf(1)
	}
	load := 0.0
	tails := [2]struct {
		first, from, to, route int32
		sign                   float64
	}{{x.Next, x.Door, y.Door, y.Route, 1}, {m, y.Door, x.Door, x.Route, -1}}
	for _, tail := range &tails {
		for k := tail.first; k != 0; k = e.plan.Next(k) {
			e.plan.Spend(2)
			if e.plan.Pinned(k) || !d.Allows(tail.to, k) || d.Splits && e.plan.VisitsAlso(tail.route, k) {
				return math.Inf(1)
			}
			load += tail.sign * d.Items[k].Size
			estimate += e.plan.HandlingChange(k, tail.from, tail.to) + e.rules.JoinPrice(k, tail.route)
		}
	}
	return estimate + e.rules.TransferPenalty(a, b, load)
}
