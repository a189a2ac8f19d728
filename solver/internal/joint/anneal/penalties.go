package anneal

import (
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/plan"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

const (
	// targetBreaches is how many doors and routes should break a rule, on average.
	targetBreaches = 0.6
	// Weights no longer fall once a cooling has come this far.
	lastFall = 0.77
	// maxInfeasibleRun is how many bursts may end infeasible in a row before weights rise fast.
	maxInfeasibleRun = 3 * burstsPerUpdate
)

// penalties adapts the weight of each excess, so that the search keeps crossing the
// border between plans that keep a rule and plans that do not.
type penalties struct {
	day   *model.Day
	plan  *plan.Plan
	units [rules.Kinds]float64
	// breaches sums the doors and routes that broke the rule at the end of each recent burst.
	breaches [rules.Kinds]int32
	// broken is whether the weight has ever been low enough for that.
	broken [rules.Kinds]bool
	// infeasibleRun counts the bursts since one ended on a feasible plan.
	infeasibleRun int
	// excused counts the breaches out of reach, and otherParts the parts that other chains work on.
	excused    [rules.Kinds]int32
	otherParts int32
}

func newPenalties(d *model.Day, p *plan.Plan) penalties {
	return penalties{day: d, plan: p, units: rules.Units(d)}
}

// setAll gives a typical amount of every excess the same penalty.
func (pn *penalties) setAll(penalty float64) {
	for kind, unit := range pn.units {
		pn.plan.Weights()[kind] = penalty / unit
	}
}

// excuse leaves out the breaches that lie in other chains' parts, which no weight here can mend.
func (pn *penalties) excuse(parts int) {
	pn.excused, pn.otherParts = pn.plan.ForeignBreaches(), int32(parts-1)
}

func (pn *penalties) observe() {
	own := int32(0)
	for kind, count := range &pn.plan.Total().Breaches {
		count = max(0, count-pn.excused[kind])
		pn.breaches[kind] += count * (1 + pn.otherParts)
		own += count
	}
	if pn.infeasibleRun++; own == 0 {
		pn.infeasibleRun = 0
	}
}

func (pn *penalties) adjust(phase float64, foundFeasible bool) {
	// A large plan is slow to answer a new weight, and a weight that runs ahead of it swings.
	step, weights := min(0.05, 3/float64(len(pn.day.Items))), pn.plan.Weights()
	for kind, sum := range pn.breaches {
		pn.broken[kind] = pn.broken[kind] || sum > 0
		factor := 1.0
		switch surplus := float64(sum)/burstsPerUpdate/targetBreaches - 1; {
		case !pn.broken[kind]:
			factor = 0.9
		case surplus < 0:
			// A cold plan cannot mend what a low weight lets in, so weights fall ever more slowly.
			factor += step * surplus * max(0, 1-phase/lastFall)
		case !foundFeasible && pn.infeasibleRun > burstsPerUpdate:
			factor = 1.25 // nothing matters more
		case pn.infeasibleRun > maxInfeasibleRun:
			factor += 8 * step
		default:
			factor += step * min(surplus, 3)
		}
		weights[kind] = min(max(weights[kind]*factor, pn.day.Cold/100/pn.units[kind]), pn.day.MaxPenalty/pn.units[kind])
	}
	pn.breaches = [rules.Kinds]int32{}
}
