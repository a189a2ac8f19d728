package joint

// tariff adapts the price of each rule, so that the search keeps crossing the
// border between plans that keep it and plans that do not.
type tariff struct {
	// breaches sums the doors and routes that broke the rule at the end of each recent burst.
	breaches [rules]int32
	// felt is whether the price has ever been low enough for that.
	felt [rules]bool
	// kept is whether any recent burst ended on a feasible plan.
	kept bool
	drought int
}

var tariffShare, tariffStep, tariffAllow = tFloat("broken", 0.6), tFloat("step", 3), tFloat("allow", 0)

func (t *tariff) observe(s *state) {
	for rule, count := range s.breaches {
		t.breaches[rule] += count
	}
	t.kept = t.kept || s.feasible()
}

func (t *tariff) adjust(c *chain, phase float64) {
	// A large plan is slow to answer a new price, and a price that runs ahead of it swings.
	step := min(0.05, tariffStep/float64(len(c.items)))
	aim := tariffShare + tariffAllow*float64(c.slotsUsed)*max(0, 1-phase/0.8)
	if t.drought++; t.kept {
		t.drought = 0
	}
	for rule, sum := range t.breaches {
		ratio := float64(sum) / burstsPerLesson / aim
		factor := 1 + step*min(ratio-1, 3)
		if ratio > 1 && t.drought > tInt("drought", 2) {
			factor = max(factor, 1+8*step)
		}
		if t.felt[rule] = t.felt[rule] || sum > 0; !t.felt[rule] {
			factor = 0.9
		} else if c.best.Violation > 0 && sum >= burstsPerLesson {
			factor = 1.25 // no feasible plan yet, and nothing matters more
		}
		c.price[rule] = min(max(c.price[rule]*factor, c.cold/100/c.unit[rule]), c.dearest/c.unit[rule])
	}
	t.breaches, t.kept = [rules]int32{}, false
}

// setPrices prices one unit of every rule's excess alike.
func (c *chain) setPrices(perUnit float64) {
	for rule, unit := range c.unit {
		c.price[rule] = perUnit / unit
	}
}
