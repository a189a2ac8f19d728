package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// One more stop on a route is priced in three steps, each of which may show that it is too dear: JoinCost for the route,
// Open for a type of truck, and PositionCost for a place among its stops. Its handling and its detour come on top.
// On a simple day the first step is all.

// JoinCost is what a stop adds to a route at any position and on any truck. Unless the day is simple,
// it takes off all that the route now costs, which the other steps put back.
func (s *Set) JoinCost(n, r int32) float64 {
	at, size := &s.Routes[r], s.day.Items[n].Size
	cost := 0.0
	if s.day.LimitedDoors {
		cost = s.DoorPenalty(at.Door, OutboundLoad, size)
	}
	if s.simple {
		return cost + s.Overload(n, at.Vehicle).At(at.Load) + s.JoinPrice(n, r)
	}
	return cost - (at.Amount + s.standing(r)) + s.JoinPrice(n, r)
}

// Opening is a route that a stop may join, on a type of truck. It holds until the plan changes.
type Opening struct {
	Vehicle, stop, route int32
	// Open has charged the least overload and, of the duty, its fixed cost and dutyPaid. It is seldom cheaper with one more stop.
	overloadPaid, dutyPaid float64
	// loaded is when the route's loading would end, on a timed day.
	loaded float64
	// The rest is worked out when a position first needs it.
	isReady, isFramed bool
	// leaves is the earliest departure, and onlyClock whether lateness is all that a position can add.
	onlyClock bool
	leaves    float64
	frame     frame
}

// Open fills in an opening, and adds its cost to a JoinCost. It is +Inf if that and the least handling reach the bound.
func (s *Set) Open(o *Opening, n, r, vehicle int32, cost, bound float64) float64 {
	at, v := &s.Routes[r], &s.day.Vehicles[vehicle]
	overload := s.leastOverload(n, r, v)
	cost += v.FixedCost + v.CostPerDistance*s.driven(at, v) + overload
	s.Work += 3
	if cost+s.day.Items[n].Size*s.day.CheapestRate >= bound {
		return math.Inf(1)
	}
	o.Vehicle, o.stop, o.route, o.isReady, o.isFramed = vehicle, n, r, false, false
	o.overloadPaid, o.dutyPaid, o.loaded = overload, 0, 0
	if s.hasCargo {
		cost += s.cargoPenalty(n, r, vehicle, bound-cost)
	}
	switch {
	case cost >= bound:
		return math.Inf(1)
	case s.Queues != nil:
		delays, loaded := s.lengthenLoading(n, r, bound-cost)
		cost, o.loaded = cost+delays, loaded
	case s.ordered && vehicle == at.Vehicle:
		o.dutyPaid = s.Weights.Weigh(s.dutyOf(r)) - v.FixedCost
		cost += o.dutyPaid
	}
	return cost
}

// cargoPenalty is that of a route with one more stop, wherever that goes. From the bound on it need not be exact.
func (s *Set) cargoPenalty(n, r, vehicle int32, bound float64) float64 {
	d := &s.day
	s.trial.join(&s.run(r).cargo, d.Extra[n], d.Places[n].Vehicles)
	penalty, each := s.Weights[ExtraLoad]*s.extraExcess(&d.Vehicles[vehicle], &s.trial.cargo), s.Weights[Barred]
	switch {
	case s.trial.types.has(vehicle):
		return penalty
	case penalty+each >= bound:
		return penalty + each
	}
	return penalty + each*s.barredStops(r, n, vehicle, &s.trial.cargo)
}

// Position is a place for a stop between two others, either of which may be the dock.
type Position struct {
	Before, After int32
	// In and Out are the new legs.
	In, Out float64
}

// Ordered reports whether any rule depends on the order of a route's stops. If none does, PositionCost is 0.
func (s *Set) Ordered() bool { return s.ordered }

// PositionCost is what a position adds to an opening, beside its detour. From the bound on it need not be exact.
// onward is the least that it adds at a later position, unless a detour is a short cut.
// It takes constant time, unless the duty must be walked.
func (s *Set) PositionCost(o *Opening, at *Position, bound float64) (cost, onward float64) {
	if !o.isReady {
		s.ready(o)
	}
	if !s.day.Clocked {
		return s.priceWith(o, at, bound), -o.dutyPaid
	}
	// Most positions are simply too late, which shows without a join.
	s.Work += 6
	weight, last := s.Weights[Lateness], o.stop
	time, before := s.upTo[at.Before].clock.reachedAt(o.leaves)
	time, own := s.stops[o.stop].clock.reachedAt(time + s.day.Drive(at.Before, o.stop, at.In))
	onward = weight*(before+own) - o.dutyPaid
	cost = onward
	if cost < bound && at.After != problem.Dock {
		rest := &s.onFrom[at.After]
		end, after := rest.clock.reachedAt(time + s.day.Drive(o.stop, at.After, at.Out))
		time, last, cost = end, rest.Last, cost+weight*after
	}
	switch {
	case cost >= bound:
		return cost, onward
	case o.onlyClock:
		_, late := s.endings[o.Vehicle].reachedAt(time + s.home(&s.day.Vehicles[o.Vehicle], last).driving)
		return cost + weight*late, onward
	}
	return s.priceWith(o, at, bound), onward
}

// ready works out what all positions of an opening have in common.
func (s *Set) ready(o *Opening) {
	run, stop, v := s.run(o.route), &s.stops[o.stop], &s.day.Vehicles[o.Vehicle]
	o.leaves = later(later(o.loaded, s.day.Now), later(later(run.ready, stop.ready), v.Shift.Earliest))
	o.onlyClock = s.onlyClock[o.Vehicle] && !run.irregular && !stop.irregular && s.Trips[o.route].Trip() == 0
	o.isReady = true
}

// listOnlyClock marks the types on whose single trips nothing depends on the order of the stops but lateness.
func (s *Set) listOnlyClock() {
	for i := range s.day.Vehicles {
		v := &s.day.Vehicles[i]
		others := v.MindsDuration() || TiesTrips(v) || !math.IsInf(v.MaxDistance, 1) || s.day.MissingRoads || s.day.Uses.Pickups
		s.onlyClock, s.endings = append(s.onlyClock, !others), append(s.endings, s.ending(v, math.Inf(1)))
	}
}

func (s *Set) priceWith(o *Opening, at *Position, bound float64) float64 {
	v, trip := &s.day.Vehicles[o.Vehicle], &s.trial.path
	s.Work += 10
	s.joinPaths(trip, &s.upTo[at.Before].path, at.In, &s.stops[o.stop])
	if at.After != problem.Dock {
		s.joinPaths(trip, trip, at.Out, &s.onFrom[at.After].path)
	}
	cost := s.Weights[OutboundLoad]*loadExcess(v, trip.load.peak) - o.overloadPaid + s.Weights[Barred]*s.missingRoads(v, trip)
	cost -= v.FixedCost + o.dutyPaid
	if !o.isFramed {
		t := s.termsOf(o.route, v, loadingsGive)
		t.ready = o.leaves
		s.frame(&o.frame, v, s.Trips[o.route].Gap, t)
		o.isFramed = true
	}
	var day span
	s.framed(&day, &o.frame, trip)
	duty := day.cost(v)
	if day.mustWalk(v) && cost+s.Weights.Weigh(&duty) < bound {
		duty.take(s.walkWith(o, at), v)
	}
	return cost + s.Weights.Weigh(&duty)
}

// Solo is the position of a stop on a route of its own.
func (s *Set) Solo(n int32) Position {
	return Position{In: s.day.Leg(problem.Dock, n), Out: s.day.Leg(n, problem.Dock)}
}

// SoloCost is that of such a route on a type of truck, in a gap, but for its door. It is +Inf if it is seen to reach the bound.
func (s *Set) SoloCost(n int32, at *Position, vehicle int32, gap Gap, bound float64) float64 {
	v, distance := &s.day.Vehicles[vehicle], at.In
	if !v.Open {
		distance += at.Out
	}
	overload := s.leastOverload(n, 0, v)
	cost, dutyPaid := v.FixedCost+v.CostPerDistance*distance+overload, 0.0
	if gap.Trip() != 0 {
		cost, dutyPaid = cost-v.FixedCost, s.Weights.Weigh(s.dutyOf(gap.Trip()))-v.FixedCost
	}
	if cost >= bound {
		return math.Inf(1)
	}
	if s.hasCargo {
		cost += s.cargoPenalty(n, 0, vehicle, bound-cost)
	}
	if !s.ordered {
		return cost
	}
	o := Opening{Vehicle: vehicle, stop: n, overloadPaid: overload, dutyPaid: dutyPaid, isFramed: true}
	s.frame(&o.frame, v, gap, s.newTerms(v, s.day.Ready[n], s.day.Items[n].Size))
	return cost + s.priceWith(&o, at, bound-cost)
}
