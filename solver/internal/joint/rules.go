package joint

import "github.com/dockroute/dockroute/solver/internal/problem"

// rule is a limit that a plan may exceed during the search, at a price.
type rule int

const (
	inboundLoad  rule = iota // of a door
	outboundLoad             // of a door or a truck
	extraLoad                // in mean amounts of each further measure
	lateness                 // against windows, dock hours and the longest duration
	overDistance
	missingRoads
	rules
)

func over(amount, limit float64) float64 {
	if amount > limit {
		return amount - limit
	}
	return 0
}

// moreOver is how much more a limit is exceeded when an amount changes.
func moreOver(amount, change, limit float64) float64 {
	return over(amount+change, limit) - over(amount, limit)
}

func (t *totals) shiftExcess(rule rule, old, now float64) {
	if old == now {
		return
	}
	t.excess[rule] += now - old
	if old == 0 {
		t.breaches[rule]++
	} else if now == 0 {
		if t.breaches[rule]--; t.breaches[rule] == 0 {
			t.excess[rule] = 0
		}
	}
}

func (at *door) rule() rule {
	if at.origins > 0 {
		return inboundLoad
	}
	return outboundLoad
}

func (s *state) addLoad(a int32, rule rule, change float64) {
	at := s.doors.edit(a)
	old := over(at.load, s.capacity[a])
	if at.load += change; at.origins+at.trucks == 0 {
		at.load = 0
	}
	s.shiftExcess(rule, old, over(at.load, s.capacity[a]))
}

// doorFine is the price of changing a door's load.
func (s *state) doorFine(a int32, rule rule, change float64) float64 {
	return s.price[rule] * moreOver(s.doors.now[a].load, change, s.capacity[a])
}

// shiftFine is the price of moving a load from one route to another.
func (s *state) shiftFine(from, to *route, load float64) float64 {
	fine := s.price[outboundLoad] * (moreOver(from.load, -load, s.vehicles[from.vehicle].Capacity) +
		moreOver(to.load, load, s.vehicles[to.vehicle].Capacity))
	if from.door != to.door {
		fine += s.doorFine(from.door, outboundLoad, -load) + s.doorFine(to.door, outboundLoad, load)
	}
	return fine
}

// surveyedFine is the part of a route's fine that estimates do not look into.
// At best, a move saves all of it.
func (s *state) surveyedFine(at *route) float64 {
	if s.plain {
		return 0
	}
	return s.fine(&at.bill) - s.price[outboundLoad]*at.excess[outboundLoad]
}

func (s *state) unsettle(r int32) {
	if !s.isUnsettled[r] {
		s.isUnsettled[r], s.unsettled = true, append(s.unsettled, r)
	}
}

// settle brings the bills of the edited routes, and with them the totals, up to date.
func (s *state) settle() {
	for _, r := range s.unsettled {
		s.isUnsettled[r] = false
		at := s.routes.edit(r)
		var now bill
		if at.size > 0 {
			if !s.plain {
				s.survey(r)
			}
			s.billFor(r, &s.vehicles[at.vehicle], &now)
		}
		s.cost += now.cost - at.cost
		s.shiftExcess(outboundLoad, at.excess[outboundLoad], now.excess[outboundLoad])
		for rule := extraLoad; rule < rules && !s.plain; rule++ {
			s.shiftExcess(rule, at.excess[rule], now.excess[rule])
		}
		at.bill = now
		s.work += 6
	}
	s.unsettled = s.unsettled[:0]
}

// billFor fills in what a route would come to on a truck of the given type.
func (s *state) billFor(r int32, v *problem.Vehicle, b *bill) {
	at := &s.routes.now[r]
	b.cost = v.FixedCost + v.CostPerDistance*at.distance
	b.excess[outboundLoad] = over(at.load, v.Capacity)
	if s.plain {
		return
	}
	found := s.surveyed(r)
	b.excess[extraLoad] = s.extraExcess(found, problem.Dock, v)
	b.excess[lateness] = found.whole.lateness(found.ready, v.MaxDuration)
	b.excess[overDistance] = over(at.distance, v.MaxDistance)
	b.excess[missingRoads] = found.gaps
}

// extraExcess is how far a route exceeds a truck's further capacities with one more
// place on it. The dock adds nothing.
func (s *state) extraExcess(found *survey, n int32, v *problem.Vehicle) float64 {
	sum := 0.0
	for m, limit := range v.Extra {
		sum += over(found.extra[m]+s.Places[n].Extra[m], limit) / s.measureUnit[m]
	}
	return sum
}

// roadFine is the price of a route's lateness, length and gaps with n put between a
// and b. in and out are the new legs. It takes constant time.
func (s *state) roadFine(r int32, v *problem.Vehicle, a, n, b int32, in, out, detour float64) float64 {
	found := s.surveyed(r)
	fine := s.price[overDistance] * over(s.routes.now[r].distance+detour, v.MaxDistance)
	if s.gaps {
		fine += s.price[missingRoads] * (found.gaps + s.gap(a, n) + s.gap(n, b) - s.gap(a, b))
	}
	if s.Timed {
		whole := s.upTo[a].then(s.drive(a, n, in), s.visits[n]).then(s.drive(n, b, out), s.onFrom[b])
		fine += s.price[lateness] * whole.lateness(max(found.ready, s.Places[n].Ready), v.MaxDuration)
	}
	s.work += 10
	return fine
}
