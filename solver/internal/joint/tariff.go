package joint

// tariff adapts the price of each rule, so that the search keeps crossing the
// border between plans that keep it and plans that do not.
type tariff struct {
	// breaches sums the doors and routes that broke the rule at the end of each recent burst.
	breaches [rules]int32
	// felt is whether the price has ever been low enough for that.
	felt [rules]bool
	// drought counts the bursts since one ended on a feasible plan.
	drought int
	// excused counts the breaches out of reach, and others the parts that other chains work on.
	excused [rules]int32
	others  int32
}

const (
	// aim is how many doors and routes should break a rule, on average.
	aim = 0.6
	// Prices no longer fall once a cooling has come this far.
	lastDiscount = 0.77
	// maxDrought is how many bursts may end infeasible in a row before prices rise fast.
	maxDrought = 3 * burstsPerLesson
)

func (t *tariff) observe(s *state) {
	own := int32(0)
	for rule, count := range s.breaches {
		count = max(0, count-t.excused[rule])
		t.breaches[rule] += count * (1 + t.others)
		own += count
	}
	if t.drought++; own == 0 {
		t.drought = 0
	}
}

// excuse leaves out the breaches that lie in other chains' parts, which no price here can mend.
func (t *tariff) excuse(s *state, parts int) {
	t.excused, t.others = [rules]int32{}, int32(parts-1)
	for r, foreign := range s.foreign {
		for rule := outboundLoad; foreign && rule < rules; rule++ {
			if s.routes.now[r].excess[rule] > 0 {
				t.excused[rule]++
			}
		}
	}
	for a := range s.nowhere {
		if at := &s.doors.now[a]; !s.receives[a] && !s.ships[a] && at.load > s.capacity[a] {
			t.excused[at.rule()]++
		}
	}
}

func (t *tariff) adjust(c *chain, phase float64) {
	// A large plan is slow to answer a new price, and a price that runs ahead of it swings.
	step := min(0.05, 3/float64(len(c.items)))
	for rule, sum := range t.breaches {
		t.felt[rule] = t.felt[rule] || sum > 0
		factor := 1.0
		switch surplus := float64(sum)/burstsPerLesson/aim - 1; {
		case !t.felt[rule]:
			factor = 0.9
		case surplus < 0:
			// A cold plan cannot mend what a low price lets in, so prices fall ever more slowly.
			factor += step * surplus * max(0, 1-phase/lastDiscount)
		case c.best.Violation > 0 && t.drought > burstsPerLesson:
			factor = 1.25 // no feasible plan yet, and nothing matters more
		case t.drought > maxDrought:
			factor += 8 * step
		default:
			factor += step * min(surplus, 3)
		}
		c.price[rule] = min(max(c.price[rule]*factor, c.cold/100/c.unit[rule]), c.dearest/c.unit[rule])
	}
	t.breaches = [rules]int32{}
}

// setPrices prices one unit of every rule's excess alike.
func (c *chain) setPrices(perUnit float64) {
	for rule, unit := range c.unit {
		c.price[rule] = perUnit / unit
	}
}
