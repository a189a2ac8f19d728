package joint

// tariff adapts the price of each rule, so that the search keeps crossing the
// border between plans that keep it and plans that do not.
type tariff struct {
	// broken counts the recent bursts that ended with the rule broken.
	broken [rules]int
	// streak counts the adjustments in a row at which it was never kept.
	streak [rules]int
}

var tariffShare, tariffStep, tariffAllow = tFloat("broken", 0.6), tFloat("step", 0.05), tFloat("allow", 0)

func (t *tariff) observe(s *state, phase float64) {
	allowed := int32(tariffAllow * float64(s.slotsUsed) * max(0, 1-phase/0.9))
	for rule, count := range s.breaches {
		if count > allowed {
			t.broken[rule]++
		}
	}
}

func (t *tariff) adjust(c *chain) {
	for rule, broken := range t.broken {
		if t.streak[rule]++; broken < burstsPerLesson {
			t.streak[rule] = 0
		}
		factor := 1 + tariffStep*(float64(broken)/burstsPerLesson-tariffShare)
		if c.best.Violation > 0 && t.streak[rule] > 0 {
			factor = 1.25 // no feasible plan yet, and nothing matters more
		}
		c.price[rule] = min(max(c.price[rule]*factor, c.cold/100/c.unit[rule]), c.dearest/c.unit[rule])
	}
	t.broken = [rules]int{}
}

// setPrices prices one unit of every rule's excess alike.
func (c *chain) setPrices(perUnit float64) {
	for rule, unit := range c.unit {
		c.price[rule] = perUnit / unit
	}
}
