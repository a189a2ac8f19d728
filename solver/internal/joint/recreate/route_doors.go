package recreate

import "slices"

// doorSearch finds doors for the routes of a start that name none. It moves those that
// have been given one out of the way of a route that may use no other.
type doorSearch struct {
	*Recreator
	// given marks those routes, and tried the doors that have been found unable to make room.
	given, tried []bool
}

func (rc *Recreator) newDoorSearch() *doorSearch {
	return &doorSearch{rc, make([]bool, rc.day.Slots+1), make([]bool, len(rc.day.Doors))}
}

// give sends a route to a door, or else to the day's Nowhere.
func (s *doorSearch) give(r int32) {
	s.plan.Detach(r)
	a := s.find(r)
	s.plan.Attach(r, a)
	if a != s.day.Nowhere {
		s.given[r] = true
		clear(s.tried)
	}
}

func (s *doorSearch) find(r int32) int32 {
	p, nowhere := s.plan, s.day.Nowhere
	if a := s.doorFor(r); a != nowhere || !s.day.Restricted {
		return a
	}
	for _, a := range p.FreeDoors() {
		if s.tried[a] || int(p.Trucks(a)) != s.day.Doors[a].MaxTrucks || !p.AllowsAll(a, p.First(r)) {
			continue
		}
		s.tried[a] = true
		for other := p.FirstRoute(a); other != 0; other = p.NextRoute(other) {
			if !s.given[other] {
				continue
			}
			if b := s.find(other); b != nowhere {
				p.Detach(other)
				p.Attach(other, b)
				return a
			}
		}
	}
	return nowhere
}

// doorFor finds the cheapest door for a route, from the end that origins like least.
func (rc *Recreator) doorFor(r int32) int32 {
	p := rc.plan
	best, least := rc.day.Nowhere, infinity
	for _, a := range slices.Backward(p.FreeDoors()) {
		if !p.TakesTruck(a) || !p.AllowsAll(a, p.First(r)) {
			continue
		}
		p.Check()
		cost := rc.rules.ShippingPenalty(a, p.Load(r))
		for n := p.First(r); n != 0 && cost < least; n = p.Next(n) {
			cost += p.Handling(n, a)
		}
		if cost < least {
			cost += p.Turns().Cost(rc.day.LoadingOf(r), a, least-cost)
		}
		if cost < least {
			best, least = a, cost
		}
	}
	return best
}
