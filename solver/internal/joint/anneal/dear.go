package anneal

// A price that is far above the day's other costs freezes all that it bears on, and the way to a feasible plan may lead through
// paying it. So until there is such a plan, every other cooling is short and has its heat and penalties raised to the dearest price.

// dearFrom is how many times the cost of a typical stop a price must be for that.
const dearFrom = 10

// chooseBoost decides by what the heat and the penalties of the next cooling are multiplied, and reports whether it must be short.
func (s *search) chooseBoost() (short bool) {
	d, boosted := s.chains[0].day, s.boost > 1
	s.boost = 1
	if d.Dearest <= dearFrom*d.FirstPenalty || s.leader().best.Violation == 0 {
		return false
	}
	if !boosted {
		s.boost = d.Dearest / d.FirstPenalty
		for _, c := range s.chains {
			c.penalties.first = d.Dearest
			c.penalties.setAll(d.Dearest)
		}
	}
	return true
}
