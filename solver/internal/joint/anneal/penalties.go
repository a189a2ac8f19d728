package anneal

import (
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/plan"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

const (
	// targetBreaches is how many doors and routes should break a rule, on average.
	targetBreaches = 0.6
	// Where trucks wait for each other, few changes keep every rule at once. So on a crowded day this part
	// of the routes may break one at first, and ever fewer until the cooling has come to lastLeniency.
	leniency, lastLeniency = 0.35, 0.85
	// maxInfeasibleRun is how many bursts may end infeasible in a row before weights rise fast.
	maxInfeasibleRun = 3 * burstsPerUpdate
)

// penalties adapts the weight of each excess, so that the search keeps crossing the
// border between plans that keep a rule and plans that do not.
type penalties struct {
	day   *model.Day
	plan  *plan.Plan
	units [rules.Kinds]float64
	// first is the penalty of a typical excess from which the weights set out.
	first float64
	// breaches sums the doors and routes that broke the rule at the end of each recent burst.
	breaches [rules.Kinds]int32
	// broken is whether the weight has ever been low enough for that.
	broken [rules.Kinds]bool
	// infeasibleRun counts the bursts since one ended on a feasible plan.
	infeasibleRun int
	// metFeasible is whether one has in this cooling.
	metFeasible bool
	// phase is that of the last adjustment.
	phase float64
	// excused counts the breaches out of reach, and otherParts the parts that other chains work on.
	excused    [rules.Kinds]int32
	otherParts int32
}

func newPenalties(d *model.Day, p *plan.Plan) penalties {
	return penalties{day: d, plan: p, units: rules.Units(d), first: d.FirstPenalty}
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
	pn.infeasibleRun++
	if own == 0 {
		pn.infeasibleRun, pn.metFeasible = 0, pn.metFeasible || !pn.plan.AnyStranded()
	}
}

// pace is how the weights move at some point of a cooling.
type pace struct {
	// target counts breaches, and step is by what part a weight changes.
	target, step float64
	// fall is the part of a step by which a weight falls: a cold plan cannot mend what a low weight lets in.
	fall float64
	// rush is the steps by which it rises when no plan has been feasible for long.
	rush float64
}

func (pn *penalties) strictPace(st stretch) pace {
	// A large plan is slow to answer a new weight, and a weight that runs ahead of it swings.
	step := min(0.05, 3/float64(pn.day.Size()))
	return pace{target: targetBreaches, step: step, fall: max(0, 1-st.phase/0.77), rush: 8}
}

func (pn *penalties) paceAt(st stretch, work int64) pace {
	if !pn.day.Crowded() || pn.day.Sticky {
		return pn.strictPace(st)
	}
	step := pn.strictPace(st).step
	// The target moves, and in a short cooling the weights must keep up with it.
	phase := st.phase + st.span*min(1, float64(work)/float64(st.work))
	step, pn.phase = max(step, min(0.2, 15*(phase-pn.phase))), phase
	return pace{target: targetBreaches + pn.lenience(phase), step: step, fall: 1 - phase/1.3, rush: 2}
}

// lenience is how many more routes may break a rule.
func (pn *penalties) lenience(phase float64) float64 {
	return leniency * max(0, 1-phase/lastLeniency) * float64(pn.plan.RouteCount())
}

// relent begins a new cooling. On a crowded or a tight day the last one may have ended on weights from which none would come down in time.
func (pn *penalties) relent(tight bool) {
	pn.metFeasible = false
	for kind, unit := range pn.units {
		if weight := &pn.plan.Weights()[kind]; pn.day.Crowded() || tight {
			*weight = min(*weight, pn.first/unit/2)
		}
	}
}

// adjust moves the weights, once some of a stretch's work is done.
func (pn *penalties) adjust(st stretch, work int64, foundFeasible bool) {
	usual, weights := pn.paceAt(st, work), pn.plan.Weights()
	for kind, sum := range pn.breaches {
		pn.broken[kind] = pn.broken[kind] || sum > 0
		pace, factor := usual, 1.0
		if rules.Kind(kind) == rules.Barred { // one route could take every stop that it may not, and count as one breach
			pace = pn.strictPace(st)
			if pn.day.Sparse { // where roads are few, good plans lie apart, with missing roads between
				pace.target += pn.lenience(st.phase)
			}
		}
		switch surplus := float64(sum)/burstsPerUpdate/pace.target - 1; {
		case !pn.broken[kind]:
			factor = 0.9
		case surplus < 0:
			factor += pace.step * surplus * pace.fall
		case pace.target == targetBreaches && !foundFeasible && pn.infeasibleRun > burstsPerUpdate:
			factor = 1.25 // nothing matters more
		case pace.target == targetBreaches && pn.infeasibleRun > maxInfeasibleRun:
			factor += pace.rush * pace.step
		default:
			factor += pace.step * min(surplus, 3)
		}
		weights[kind] = min(max(weights[kind]*factor, pn.day.Cold/100/pn.units[kind]), pn.ceiling(rules.Kind(kind)))
	}
	pn.breaches = [rules.Kinds]int32{}
}

// ceiling is the weight at which the plan's excess, however small, outweighs every price. A higher one would only add rounding.
func (pn *penalties) ceiling(kind rules.Kind) float64 {
	excess := pn.units[kind]
	if total := pn.plan.Total(); total.Breaches[kind] > 0 {
		excess = min(excess, max(total.Excess[kind], excess*problem.ClockTolerance))
	}
	return pn.day.MaxPenalty / excess * rules.Gravity(pn.day, kind)
}
