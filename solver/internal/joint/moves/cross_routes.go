package moves

// crossRoutes makes a stop drive straight to one of its neighbours: within a route by
// reversing what lies between, and across two by exchanging their tails.
func crossRoutes(m *Mover) bool {
	p := m.plan
	p.Spend(12)
	n := m.anyFreeStop()
	if len(m.day.Near[n]) == 0 {
		return false
	}
	next := m.ruin.AnyVisit(m.rng.Early(m.day.Near[n]))
	switch here, there := p.RouteOf(n), p.RouteOf(next); {
	case !p.Owns(here) || !p.Owns(there) || p.Next(n) == next || p.Pinned(next):
	case here == there && m.promising(m.estimator.Reversal(n, next, m.threshold)):
		p.Reverse(n, next)
		return true
	case here != there && m.promising(m.estimator.TailSwap(n, next, m.threshold)):
		p.SwapTails(n, next)
		return true
	}
	return false
}
