package lp

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// arriving and leaving sum the Z of a door's truck at a place.

func (m *model) arriving(n, d int, coefficient float64) (s sum) {
	for a := range m.Places {
		if m.drives(a, n, d) {
			s.add(coefficient, m.z(a, n, d))
		}
	}
	return s
}

func (m *model) leaving(n, d int, coefficient float64) (s sum) {
	for b := range m.Places {
		if m.drives(n, b, d) {
			s.add(coefficient, m.z(n, b, d))
		}
	}
	return s
}

// driving is equations 12 to 14.
func (m *model) driving() {
	for n, place := range m.places {
		var visits sum
		for d, door := range m.doors {
			visits = append(visits, m.arriving(n, d, 1)...)
			m.row(name("c14_drives_on", place, door), slices.Concat(m.arriving(n, d, 1), m.leaving(n, d, -1)), "=", 0)
		}
		if n != problem.Dock {
			m.row(name("c12_one_visit", place), visits, "=", 1)
		}
	}
	for d, door := range m.doors {
		m.row(name("c13_one_truck", door), m.leaving(problem.Dock, d, 1), "<=", 1)
	}
}

// delivering is equations 11, 16 and 17. They rule out a loop that misses the dock only if
// it delivers something. So the stops with no demand, or so little that a solver's
// tolerance would hide it, each also take one token that must come from the dock.
func (m *model) delivering() {
	const negligible = 1e-4
	demands, tokens := make([]float64, len(m.Places)), make([]float64, len(m.Places))
	var demand, tokenCount float64
	for n := range m.Places {
		demands[n] = m.Places[n].Demand
		demand += demands[n]
	}
	for n := 1; n < len(m.Places); n++ {
		if demands[n] <= negligible*demand {
			tokens[n], tokenCount = 1, tokenCount+1
		}
	}
	m.flow("", "Q", "q", demands, func(d int) float64 { return min(demand, m.Doors[d].Capacity) })
	if tokenCount > 0 {
		m.line(`\ T and t are Q and q for tokens, of which each stop without demand takes one.`)
		m.flow("t", "T", "t", tokens, func(int) float64 { return tokenCount })
	}
}

// flow has trucks bring each place an amount from the dock, and return empty. On a leg,
// they hold at most what they may leave with, less what they have just delivered.
func (m *model) flow(suffix, aboard, delivered string, amounts []float64, most func(d int) float64) {
	m.eachLeg(func(a, b, d int) {
		if b != problem.Dock {
			s := sum{{1, m.onLeg(aboard, a, b, d)}}
			s.add(-max(0, most(d)-amounts[a]), m.z(a, b, d))
			m.row(m.onLeg("c11"+suffix+"_aboard", a, b, d), s, "<=", 0)
		}
	})
	for n := 1; n < len(m.Places); n++ {
		for d, door := range m.doors {
			if !m.serves(n, d) {
				continue
			}
			here := name(delivered, m.places[n], door)
			balance := sum{{-1, here}}
			for other := range m.Places {
				if m.drives(other, n, d) {
					balance.add(1, m.onLeg(aboard, other, n, d))
				}
				if m.drives(n, other, d) && other != problem.Dock {
					balance.add(-1, m.onLeg(aboard, n, other, d))
				}
			}
			m.row(name("c16"+suffix+"_balance", m.places[n], door), balance, "=", 0)
			m.row(name("c17"+suffix+"_delivered", m.places[n], door), append(m.arriving(n, d, -amounts[n]), term{1, here}), "=", 0)
		}
	}
}
