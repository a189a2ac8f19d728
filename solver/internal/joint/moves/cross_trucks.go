package moves

import "github.com/dockroute/dockroute/solver/internal/joint/rules"

// crossTrucks has two trucks exchange their trips from some point of each one's day on.
func crossTrucks(m *Mover) bool {
	p := m.plan
	p.Spend(16)
	r, other := p.RouteOf(m.anyDestination()), p.RouteOf(m.anyDestination())
	if r == 0 || other == 0 || p.FirstTrip(r) == p.FirstTrip(other) || p.NextTrip(r)+p.NextTrip(other) == 0 {
		return false
	}
	trips, ours := m.trips[:0], 0
	for _, last := range [2]int32{r, other} {
		ours = len(trips)
		for t := p.NextTrip(last); t != 0; t = p.NextTrip(t) {
			trips = append(trips, t)
			if !p.Owns(t) {
				return false
			}
		}
	}
	more := len(trips) - 2*ours
	if p.TripsLeft(r, p.Vehicle(r)) < more || p.TripsLeft(other, p.Vehicle(other)) < -more {
		return false
	}
	for _, t := range trips {
		p.Unchain(t)
	}
	last := other
	for k, t := range trips {
		if k == ours {
			last = r
		}
		p.Chain(t, rules.Gap{Before: last})
		last = t
	}
	return m.ruinAround(r)
}
