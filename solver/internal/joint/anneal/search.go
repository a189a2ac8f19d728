package anneal

import (
	"math"
	"runtime"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/plan"
	"github.com/dockroute/dockroute/solver/internal/joint/random"
	"github.com/dockroute/dockroute/solver/internal/work"
)

// mendingWork bounds, for each item, the work of a re-plan that stays near its start and was given no budget.
const mendingWork = 1e5

// While coolings meet no feasible plan, a search that was given no budget takes tightEffort times as long.
const tightEffort = 5

// search is the chains of one run. They work in step and meet only at counts of
// work, so that what they do never depends on how the cores are shared.
type search struct {
	run    *engine.Run
	chains []*chain
	plans  []*plan.Plan
	// partition is nil while each chain has a plan of its own.
	partition *plan.Partition
	tried     int64
	// squeezing is whether the chains are at that, and tight whether the day seems to need it.
	squeezing, tight bool
	// squeezed counts the squeezes.
	squeezed int
	// boost multiplies the heat of the current cooling (dear.go).
	boost float64
}

// Search makes a first plan and anneals it until the run ends.
func Search(d *model.Day, run *engine.Run) {
	s := &search{run: run, boost: 1}
	if !s.begin(d) {
		return
	}
	first, fraction := s.plans[0], run.Fraction(0, 0)
	routeLength := 0.0
	if d.Large() {
		routeLength = float64(d.LastDestination) / float64(max(1, first.RouteCount()))
	}
	cooling := newCooling(&d.Scales, max(d.Size(), 12), routeLength, fraction)
	budget, charged := cooling.ownBudget(), 0.0
	if d.Sticky {
		budget = min(budget, mendingWork*float64(max(d.Size(), 500)))
	}
	for meeting := 1; fraction < 1 && !run.Stopped(); meeting++ {
		if cooling.cooled() {
			s.reheat(cooling, fraction)
		}
		st, began := cooling.next(fraction), first.Work()
		st.from, st.to = st.from*s.boost, st.to*s.boost
		switch {
		case s.squeezing:
			s.eachChain(func(i int) { s.chains[i].squeezeOn(st, s.allowance(i), s.run.Stopped) })
		case s.partition != nil:
			s.annealTogether(st)
		default:
			s.annealApart(st, meeting%32 == 0)
		}
		spent := float64(first.Work() - began)
		cooling.spent(spent)
		if s.tight {
			spent /= tightEffort
		}
		charged += spent
		s.tried, _ = s.snapshot(0).Totals()
		fraction = run.Fraction(s.tried, charged/budget)
		s.report(fraction)
		runtime.Gosched() // lets a waiting cancellation or report in, when the chains fill every core
	}
	run.Stopped() // if the clock ended the search, this records it
}

// begin makes the first plan and the chains, and reports whether there is anything to search.
func (s *search) begin(d *model.Day) bool {
	for i := range s.run.Chains {
		c := newChain(d, random.New(s.run.Seed, i))
		if i > 0 {
			c.plan.Restore(s.plans[0])
		} else {
			c.recreator.Build()
		}
		c.begin()
		s.chains, s.plans = append(s.chains, c), append(s.plans, c.plan)
		if i == 0 {
			s.report(0)
		}
		if len(c.selection) == 0 || s.run.Stopped() {
			return false
		}
	}
	s.unite()
	return true
}

// unite has the chains, which must hold the same plan, anneal it together from now on. That waits for a feasible one.
func (s *search) unite() {
	if s.partition == nil && s.plans[0].Feasible() {
		s.partition = plan.NewPartition(s.plans[0], len(s.chains), random.New(s.run.Seed, len(s.chains)))
	}
}

func (s *search) annealApart(st stretch, recount bool) {
	s.eachChain(func(i int) {
		c := s.chains[i]
		if c.hasStrayed(c, st) {
			c.plan.Restore(c.plan)
		} else if recount {
			c.plan.Recount()
		}
		c.anneal(st, s.allowance(i), s.run.Stopped)
	})
}

func (s *search) annealTogether(st stretch) {
	if leader := s.leader(); s.chains[0].hasStrayed(leader, st) {
		s.partition.Restore(leader.plan)
	}
	s.partition.Divide()
	finished := s.eachChain(func(i int) {
		s.chains[i].takePart(s.partition, i)
		s.chains[i].anneal(st, s.allowance(i), s.run.Stopped)
	})
	if finished {
		s.partition.Join(s.plans)
	}
}

// eachChain has the chains work at once, and reports false if the run stopped before all were done.
// Their saved plans are whole even then.
func (s *search) eachChain(f func(i int)) (finished bool) {
	s.run.EachChain(func(i int) {
		if !s.run.Stopped() && !work.Interruptible(func() { f(i) }) {
			s.plans[i].Undo() // the last report shows its cost
		}
	})
	return !s.run.Stopped()
}

// allowance is how many more moves a chain may try.
func (s *search) allowance(i int) int64 {
	if s.run.Iterations == 0 {
		return math.MaxInt64
	}
	return engine.Share(s.run.Iterations-s.tried, i, len(s.chains))
}

func (s *search) leader() *chain {
	return slices.MinFunc(s.chains, func(a, b *chain) int { return a.best.Compare(b.best) })
}

// regroup has every chain go on from the best plan of any.
func (s *search) regroup() {
	best := s.leader().plan
	for _, c := range s.chains {
		c.plan.Restore(best)
		c.penalties.relent(s.tight)
	}
	if s.partition != nil {
		s.partition.Restore(best)
	}
	s.unite()
}

func (s *search) report(fraction float64) {
	s.run.Publish(s.snapshot(fraction))
	if c := s.leader(); c.improved {
		c.improved = false
		s.run.Offer(0, c.plan.Saved(), c.best)
	}
}

func (s *search) snapshot(fraction float64) engine.Snapshot {
	first := s.chains[0]
	snapshot := engine.Snapshot{Temperature: first.temperature, CurrentCost: first.plan.Total().Amount - first.plan.ChangesPrice(), Fraction: fraction}
	for i, m := range first.selection {
		stats := engine.MoveStats{Name: m.Name, Probability: m.probability}
		for _, c := range s.chains {
			stats.Tried += c.selection[i].tried
			stats.Accepted += c.selection[i].accepted
		}
		snapshot.Moves = append(snapshot.Moves, stats)
	}
	return snapshot
}
