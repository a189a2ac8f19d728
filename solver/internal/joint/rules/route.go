package rules

import "github.com/dockroute/dockroute/solver/internal/problem"

// summaries keeps the runs of a plan's routes. They are outside its undo log: a change or an undo marks
// a route stale, and it is summed up anew when it is asked for.
type summaries struct {
	// runs has each route from the dock to its last stop, as the way home depends on the truck.
	runs  []Run
	stale []bool
	// stops has each place alone, upTo the path from the dock through a stop, and onFrom that from a stop to the last.
	stops        []path
	upTo, onFrom []partial
	// stamp is the last that a partial has got.
	stamp uint64
	homes []leg
	// onlyClock and endings are by type (insertion.go).
	onlyClock []bool
	endings   []segment
	// lastDepartures is for a timed day (loading.go).
	lastDepartures []float64
}

// partial is a path that was made by adding a stop to another. It holds for as long as that one has the stamp that it had then,
// so that a change to a route has only the paths made anew that lead through it.
type partial struct {
	path
	stamp, madeFrom uint64
}

func (s *Set) makeSummaries() {
	d := &s.day
	s.runs, s.stale = make([]Run, len(s.Routes)), make([]bool, len(s.Routes))
	s.stops, s.homes = make([]path, len(d.Places)), make([]leg, len(d.Places))
	for n := range int32(len(d.Places)) {
		s.stops[n], s.homes[n] = s.pathOf(n), s.legHome(n)
	}
	s.runs[0] = s.RunOf(problem.Dock)
	if s.ordered {
		s.upTo, s.onFrom = make([]partial, len(d.Places)), make([]partial, len(d.Places))
		s.listOnlyClock()
		s.stamp++
		s.upTo[problem.Dock], s.onFrom[problem.Dock].stamp = partial{s.stops[problem.Dock], s.stamp, 0}, s.stamp
	}
	if s.Queues != nil {
		s.listLastDepartures()
	}
}

// Stow works out a divisible stop anew, now that its cargo has changed.
func (s *Set) Stow(n int32) {
	s.day.Stow(n, s.Cargo)
	if s.ordered {
		s.stops[n], s.upTo[n].madeFrom, s.onFrom[n].madeFrom = s.pathOf(n), 0, 0
	}
}

// Forget says that a route is no longer as it was summed up.
func (s *Set) Forget(r int32) {
	if !s.simple {
		s.stale[r] = true
	}
}

// run is that of a route, which may be 0.
func (s *Set) run(r int32) *Run {
	if s.stale[r] {
		s.summarize(r)
	}
	return &s.runs[r]
}

func (s *Set) summarize(r int32) {
	s.Check()
	d, at, run := &s.day, &s.Routes[r], &s.runs[r]
	s.stale[r] = false
	if s.ordered && at.Size > 0 {
		s.summarizePaths(at)
		run.path = s.upTo[at.Last].path
	} else { // the plan's own sums say all
		run.Last, run.distance, run.load = at.Last, at.Distance-s.Nodes[at.Last].Leg, aboard{at.Load, 0, at.Load}
	}
	run.types = allTypes
	if !s.hasCargo {
		return
	}
	clear(run.extra[:len(d.Measures)])
	for n := at.First; n != 0; n = s.Nodes[n].Next {
		run.join(&run.cargo, d.Extra[n], d.Places[n].Vehicles)
	}
	s.Work += 2 * int64(at.Size)
}

func (s *Set) summarizePaths(at *Route) {
	nodes, first := s.Nodes, s.stamp
	before, leg := &s.upTo[problem.Dock], at.FirstLeg
	for n := at.First; n != 0; n = nodes[n].Next {
		upTo := &s.upTo[n]
		if upTo.madeFrom != before.stamp {
			s.joinPaths(&upTo.path, &before.path, leg, &s.stops[n])
			s.stamp++
			upTo.stamp, upTo.madeFrom = s.stamp, before.stamp
		}
		before, leg = upTo, nodes[n].Leg
	}
	after := &s.onFrom[problem.Dock]
	for n := at.Last; n != 0; n = nodes[n].Prev {
		onFrom := &s.onFrom[n]
		if onFrom.madeFrom != after.stamp {
			if n == at.Last {
				onFrom.path = s.stops[n]
			} else {
				s.joinPaths(&onFrom.path, &s.stops[n], nodes[n].Leg, &after.path)
			}
			s.stamp++
			onFrom.stamp, onFrom.madeFrom = s.stamp, after.stamp
		}
		after = onFrom
	}
	s.Work += 2*int64(at.Size) + 4*int64(s.stamp-first)
}

// RouteCost fills in what a route would come to on a truck of the given type, beside its truck's duty.
func (s *Set) RouteCost(r, vehicle int32, c *Cost) {
	at, v := &s.Routes[r], &s.day.Vehicles[vehicle]
	c.Amount = v.CostPerDistance * s.driven(at, v)
	if s.simple {
		c.Excess[OutboundLoad] = loadExcess(v, at.Load)
		return
	}
	run := s.run(r)
	c.Excess[OutboundLoad] = loadExcess(v, run.load.peak)
	c.Excess[ExtraLoad] = s.extraExcess(v, &run.cargo)
	c.Excess[Barred] = s.missingRoads(v, &run.path) + s.barredStops(r, problem.Dock, vehicle, &run.cargo)
}

// Recost works out the cost of a route that has changed, and moves the total from its old one.
func (s *Set) Recost(r int32, t *Total, now *Cost) (breaches bool) {
	at := &s.Routes[r]
	if at.Size > 0 {
		s.Forget(r)
		s.RouteCost(r, at.Vehicle, now)
	}
	t.Amount += now.Amount - at.Amount
	t.Shift(OutboundLoad, at.Excess[OutboundLoad], now.Excess[OutboundLoad])
	if s.simple {
		return false
	}
	t.Shift(ExtraLoad, at.Excess[ExtraLoad], now.Excess[ExtraLoad])
	t.Shift(Barred, at.Excess[Barred], now.Excess[Barred])
	return now.Excess[OutboundLoad]+now.Excess[ExtraLoad]+now.Excess[Barred] > 0
}

// CostOn is that of a settled route's truck with all its trips, were it of the given type.
func (s *Set) CostOn(r, vehicle int32) float64 {
	r = s.FirstTrip(r)
	duty := s.DutyCost(r, vehicle)
	cost := s.Weights.Weigh(&duty)
	for ; r != 0; r = s.Trips[r].After {
		var c Cost
		s.RouteCost(r, vehicle, &c)
		cost += c.Amount + s.Weights.Penalty(&c)
	}
	return cost
}

// standing is what a settled route and its truck's duty cost beside its distance, penalties included. Most break no rule.
func (s *Set) standing(r int32) float64 {
	at, cost := &s.Routes[r], 0.0
	if at.Breaches {
		cost = s.Weights.Penalty(&at.Cost)
	}
	if !s.ordered {
		return cost + s.day.Vehicles[at.Vehicle].FixedCost
	}
	duty := s.dutyOf(r)
	cost += s.Weights.Weigh(duty)
	if s.Queues != nil && !duty.Follows {
		cost += s.Weights[Lateness] * s.loading(r).Lateness()
	}
	return cost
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
	return s.standing(r) - v.FixedCost - s.Weights[OutboundLoad]*loadExcess(v, at.Load) + v.CostPerDistance*(at.Distance-s.driven(at, v))
}
