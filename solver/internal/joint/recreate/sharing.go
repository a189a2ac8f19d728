package recreate

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

const (
	// maxSharers bounds the routes among which a stop's cargo is thought of being shared.
	maxSharers = 6
	// Up to allSharers routes, all are asked for their room.
	allSharers = 24
)

// sharer is a route with room for a share of a stop's cargo, and what a visit with that share would cost.
type sharer struct {
	insertion
	share float64
}

// sharing is the search for the sharers that take all of the cargo between them.
type sharing struct {
	sharers []sharer
	// fresh is a new route, which there may be several of, and overload the penalty of cargo that has no room.
	fresh    sharer
	overload float64
	least    float64
	// chosen has a bit for each sharer, and trucks counts the new routes that go with them.
	chosen uint
	trucks int
}

// cheapestSharing finds the best way to serve a stop in several visits, if that beats the best insertion.
// It gives the routes to fill, and whether what they leave is more than one visit's worth.
func (rc *Recreator) cheapestSharing(n int32, visits int, how manner) (fill []sharer, more bool) {
	p, bound := rc.plan, rc.best.cost
	s := sharing{overload: rc.rules.OverloadPenalty(n), least: bound - 1e-9*math.Abs(min(bound, rc.day.MaxPenalty))}
	// A share fits by its making, so its visit is priced with the whole cargo as if any load did.
	weights := *p.Weights()
	p.Weights()[rules.OutboundLoad], p.Weights()[rules.ExtraLoad] = 0, 0
	rc.listSharers(n, bound, how)
	rc.best = (insertion{cost: bound})
	if !how.onRoutes {
		rc.tryNewRoute(n, how.everywhere)
	}
	s.sharers, s.fresh = rc.sharers, rc.asSharer(n)
	*p.Weights() = weights

	s.extend(0, 0, 0, 1, visits, 0)
	p.Spend(int64(4 << len(s.sharers)))
	fill = rc.sharers[:0]
	for k := range s.sharers {
		if s.chosen&(1<<k) != 0 {
			fill = append(fill, s.sharers[k])
		}
	}
	switch {
	case len(fill) == 0 && s.trucks > 0:
		return append(fill, s.fresh), s.trucks > 2
	case len(fill) > 0 && s.trucks == 0: // one of them gets what is left
		last := slices.IndexFunc(fill, func(s sharer) bool { return s.share >= 1 })
		if last < 0 {
			last = rc.rng.Below(len(fill))
		}
		fill = slices.Delete(fill, last, last+1)
	}
	return fill, s.trucks > 1
}

// listSharers finds those that cost least for their share.
func (rc *Recreator) listSharers(n int32, bound float64, how manner) {
	p := rc.plan
	rc.sharers = rc.sharers[:0]
	rc.visit++
	try := func(r int32) {
		p.Spend(1)
		if p.Size(r) == 0 || rc.rules.LoadRoom(r) < min(1, rc.day.Items[n].Size) || rc.candidates[r].visit == rc.visit {
			return
		}
		rc.best = insertion{cost: bound, blink: how.blink}
		rc.tryRoute(n, r)
		s, k := rc.asSharer(n), len(rc.sharers)
		if s.share <= 0 || s.share >= 1 && k > 0 && rc.hasCheaperWhole(s.cost) {
			return
		}
		rc.sharers = append(rc.sharers, s)
		for ; k > 0 && rc.sharers[k-1].cost*s.share > s.cost*rc.sharers[k-1].share; k-- {
			rc.sharers[k], rc.sharers[k-1] = rc.sharers[k-1], s
		}
		rc.sharers = rc.sharers[:min(len(rc.sharers), maxSharers)]
	}
	if how.everywhere || p.LastSlot() <= allSharers {
		for r := int32(1); r <= p.LastSlot(); r++ {
			try(r)
		}
		return
	}
	for k := range min(p.TouchedRoutes(), 32) {
		try(p.TouchedRoute(k))
	}
	for _, m := range rc.day.Near[n][:len(rc.day.Apart[n])] {
		try(p.RouteOf(m))
	}
	rc.forSparesNear(n, try)
}

func (rc *Recreator) hasCheaperWhole(cost float64) bool {
	for _, s := range rc.sharers {
		if s.share >= 1 && s.cost <= cost {
			return true
		}
	}
	return false
}

// asSharer takes the best insertion for the share that has room there. That is 0 if none was found.
func (rc *Recreator) asSharer(n int32) sharer {
	s := sharer{insertion: rc.best}
	if s.found {
		var room rules.Room
		rc.rules.Room(s.route, s.vehicle, s.door, &room)
		s.share = rc.rules.Share(n, &room)
		s.cost -= (1 - s.share) * rc.plan.Handling(n, s.door)
		rc.plan.Spend(8)
	}
	return s
}

// extend tries a choice of sharers, and then with each of the later ones. left is the share that they leave.
func (s *sharing) extend(next int, chosen uint, cost, left float64, visits, count int) {
	if left <= 1e-9 {
		s.offer(chosen, cost, count, 0)
		return
	}
	s.offer(chosen, cost+left*s.overload, count, 0)
	if f := &s.fresh; f.share > 0 && visits > 0 {
		trucks := min(math.Ceil(left/f.share-1e-9), float64(visits))
		s.offer(chosen, cost+trucks*f.cost+max(0, left-trucks*f.share)*s.overload, count, int(trucks))
	}
	for k := next; k < len(s.sharers) && visits > 0; k++ {
		if with := cost + s.sharers[k].cost; with < s.least {
			s.extend(k+1, chosen|1<<k, with, left-s.sharers[k].share, visits-1, count+1)
		}
	}
}

func (s *sharing) offer(chosen uint, cost float64, count, trucks int) {
	if cost < s.least && count+trucks > 1 {
		s.least, s.chosen, s.trucks = cost, chosen, trucks
	}
}
