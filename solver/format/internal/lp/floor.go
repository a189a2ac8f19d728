package lp

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// roles is equations 2 to 6. The least M that will do is 1, but for equation 3.
func (m *model) roles() {
	for d, door := range m.doors {
		var origins sum
		for o := range m.Origins {
			if m.unloads(o, d) {
				origins.add(1, m.x(o, d))
			}
		}
		with := func(s sum, coefficient float64, variable string) sum {
			s = slices.Clone(s)
			s.add(coefficient, variable)
			return s
		}
		trucks := m.leaving(problem.Dock, d, 1)
		m.row(name("c2_receives_only_if_used", door), with(origins, -1, m.p(d)), ">=", 0)
		m.row(name("c3_receives_if_used", door), with(origins, -m.mostOrigins(d), m.p(d)), "<=", 0)
		m.row(name("c4_ships_only_if_used", door), with(trucks, -1, m.r(d)), ">=", 0)
		m.row(name("c5_ships_if_used", door), with(trucks, -1, m.r(d)), "<=", 0)
		m.row(name("c6_one_role", door), sum{{1, m.p(d)}, {1, m.r(d)}}, "<=", 1)
	}
}

// mostOrigins is how many origins a door can hold, the smallest first.
func (m *model) mostOrigins(d int) (count float64) {
	var supplies []float64
	for o := range m.Origins {
		if m.unloads(o, d) {
			supplies = append(supplies, m.Origins[o].Supply)
		}
	}
	slices.Sort(supplies)
	load := 0.0
	for _, supply := range supplies {
		if load += supply; problem.Fits(load, m.Doors[d].Capacity) {
			count++
		}
	}
	return count
}

// unloading is equations 7 and 8.
func (m *model) unloading() {
	loads := make([]sum, len(m.Doors))
	for o, origin := range m.origins {
		var doors sum
		for d := range m.Doors {
			if m.unloads(o, d) {
				doors.add(1, m.x(o, d))
				loads[d].add(m.Origins[o].Supply, m.x(o, d))
			}
		}
		m.row(name("c7_one_door", origin), doors, "=", 1)
	}
	m.capacities("c8_inbound_capacity", loads, m.p)
}

// capacities gives a door its capacity only in the role at hand, which tightens the relaxation.
func (m *model) capacities(label string, loads []sum, role func(d int) string) {
	for d, load := range loads {
		if capacity := m.Doors[d].Capacity; len(load) > 0 && !math.IsInf(capacity, 1) {
			load.add(-capacity, role(d))
			m.row(name(label, m.doors[d]), load, "<=", 0)
		}
	}
}

// crossing is equations 9, 10 and 15, with a commodity for each origin of each destination.
func (m *model) crossing() {
	for n, place := range m.places {
		for _, f := range m.Places[n].Flows {
			for d, door := range m.doors {
				out, in := sum{}, m.arriving(n, d, -1)
				if m.unloads(f.To, d) {
					out.add(-1, m.x(f.To, d))
				}
				for other := range m.Doors {
					if m.crosses(d, other, n, f.To) {
						out.add(1, m.y(d, other, n, f.To))
					}
					if m.crosses(other, d, n, f.To) {
						in.add(1, m.y(other, d, n, f.To))
					}
				}
				m.row(name("c9_crosses_from", door, place, m.origins[f.To]), out, "=", 0)
				m.row(name("c15_crosses_to", door, place, m.origins[f.To]), in, "=", 0)
			}
		}
	}
	loads := make([]sum, len(m.Doors))
	m.eachCrossing(func(i, j, n, o int, quantity float64) { loads[j].add(quantity, m.y(i, j, n, o)) })
	m.capacities("c10_outbound_capacity", loads, m.r)
}
