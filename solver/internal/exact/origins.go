package exact

import (
	"cmp"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// packing is the last stage's state.
type packing struct {
	// largestFirst lists the origins, and owed[i] is the least handling of those from its i-th on.
	largestFirst []int
	owed         [maxOrigins + 1]float64
	inbound      set
	load         [maxDoors]float64
}

// packOrigins finds the cheapest way to fit the origins into the inbound doors, once every route has its door.
func (s *search) packOrigins(inbound set, road float64) {
	if s.largestFirst == nil {
		for o := range s.Origins {
			s.largestFirst = append(s.largestFirst, o)
		}
		slices.SortStableFunc(s.largestFirst, func(a, b int) int { return cmp.Compare(s.Origins[b].Supply, s.Origins[a].Supply) })
	}
	s.inbound = inbound
	for i, o := range slices.Backward(s.largestFirst) {
		least := infinity
		for door := range (s.takers[o] & inbound).members() {
			least = min(least, s.prices[len(s.routes)][o][door])
		}
		s.owed[i] = s.owed[i+1] + least
	}
	if road+s.owed[0] < s.cutoff {
		s.packFrom(0, road)
	}
}

func (s *search) packFrom(i int, cost float64) {
	if i == len(s.largestFirst) {
		s.offer(s.plan(), engine.Score{Cost: cost})
		return
	}
	o := s.largestFirst[i]
	for door := range (s.takers[o] & s.inbound).members() {
		before, cost := s.load[door], cost+s.prices[len(s.routes)][o][door]
		if s.load[door] += s.Origins[o].Supply; problem.Fits(s.load[door], s.Doors[door].Capacity) && s.enters(cost+s.owed[i+1]) {
			s.originDoor[o] = door
			s.packFrom(i+1, cost)
		}
		s.load[door] = before
	}
}

func (s *search) plan() *problem.Plan {
	plan := &problem.Plan{}
	for o := range s.Origins {
		plan.Unloads = append(plan.Unloads, problem.Unload{Origin: o, Door: s.originDoor[o]})
	}
	for k, stops := range s.routes {
		plan.Routes = append(plan.Routes, problem.Route{Door: s.routeDoor[k], Stops: s.order(stops)})
	}
	return plan
}
