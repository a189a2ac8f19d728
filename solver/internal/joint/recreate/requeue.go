package recreate

// Requeue gives trucks that have been taken from their queues the cheapest doors and turns, one by one.
func (rc *Recreator) Requeue(trucks []int32) {
	p := rc.plan
	if rc.rng.Shuffle(trucks); !rc.rng.OneIn(3) {
		for i, t := range trucks {
			for ; i > 0 && p.Ready(trucks[i-1]) > p.Ready(t); i-- {
				trucks[i] = trucks[i-1]
			}
			trucks[i] = t
		}
	}
	for _, t := range trucks {
		p.Settle()
		p.Send(t, rc.doorForTurn(t))
	}
}

// doorForTurn finds the best of a truck's own door, those near it and those that the move has touched.
func (rc *Recreator) doorForTurn(t int32) int32 {
	p := rc.plan
	own := p.TruckDoor(t)
	best, least := own, p.BestTurn(t, own, infinity)
	near := rc.day.NearDoors[own]
	for _, a := range near[:min(len(near), 8)] {
		if !p.TakesAlso(a, t) || rc.rng.OneIn(10) {
			continue
		}
		if cost := p.EstimateSend(t, a); cost < least {
			if cost += p.BestTurn(t, a, least-cost); cost < least {
				best, least = a, cost
			}
		}
	}
	return best
}
