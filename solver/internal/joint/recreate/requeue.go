package recreate

import (
	"github.com/dockroute/dockroute/solver/internal/joint/random"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// Requeue gives stays that have been taken from their queues the cheapest doors and turns, one by one.
func (rc *Recreator) Requeue(stays []timetable.ID) {
	p, turns := rc.plan, rc.plan.Turns()
	random.Shuffle(rc.rng, stays)
	if !rc.rng.OneIn(3) {
		for i, s := range stays {
			for ; i > 0 && turns.Ready(stays[i-1]) > turns.Ready(s); i-- {
				stays[i] = stays[i-1]
			}
			stays[i] = s
		}
	}
	for _, s := range stays {
		p.Settle()
		p.Send(s, rc.doorForTurn(s))
	}
}

// doorForTurn finds the best of a stay's own door and those near it.
func (rc *Recreator) doorForTurn(s timetable.ID) int32 {
	p, turns := rc.plan, rc.plan.Turns()
	own := p.StayDoor(s)
	best, least := own, turns.Cost(s, own, infinity)
	near := rc.day.NearDoors[own]
	for _, a := range near[:min(len(near), 8)] {
		if !p.TakesAlso(a, s) || rc.rng.OneIn(10) {
			continue
		}
		cost := rc.estimator.Send(s, a)
		if cost < least {
			cost += turns.Cost(s, a, least-cost)
		}
		if cost < least {
			best, least = a, cost
		}
	}
	return best
}
