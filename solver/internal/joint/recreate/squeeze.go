package recreate

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/random"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// mostAbsent is how many absent stops one step tries to place.
const mostAbsent = 12

// Squeeze looks for a feasible plan on a day so tight that penalties only freeze the search. It breaks no rule, but leaves
// stops out, and takes any change that leaves out fewer, or those that have been absent less often. The stops that are
// hard to place so come to be placed first. This is the fleet minimisation of Christiaens and Vanden Berghe.
type Squeeze struct {
	*Recreator
	// absent lists the required stops that are out, and absences counts the steps for which each has been.
	absent, after []int32
	absences      []int64
}

// NewSqueeze makes one for the recreator's plan.
func NewSqueeze(rc *Recreator) *Squeeze {
	return &Squeeze{Recreator: rc, absences: make([]int64, len(rc.day.Items))}
}

// Begin leaves stops out until no rule is broken, and reports whether that did it. The weights must be the highest.
func (s *Squeeze) Begin() bool {
	p, stops := s.plan, slices.Clone(s.plan.FreeStops())
	random.Shuffle(s.rng, stops)
	s.absent = s.absent[:0]
	for _, n := range stops {
		if !p.IsOut(n) && !s.keepsRules() {
			p.Take(n)
			p.LeaveOut(n)
			p.Settle()
			if p.GivenUp() || !p.ExcessChanged() || p.Delta() >= 0 {
				p.Undo()
			}
			p.Commit()
		}
		if s.isAbsent(n) {
			s.absent = append(s.absent, n)
		}
	}
	return s.keepsRules() && (len(s.absent) > 0 || p.Feasible())
}

func (s *Squeeze) keepsRules() bool { return s.plan.Total().Breaches == [rules.Kinds]int32{} }

func (s *Squeeze) isAbsent(n int32) bool { return s.plan.IsOut(n) && s.day.Places[n].Required() }

// Done reports whether every stop has a place.
func (s *Squeeze) Done() bool { return len(s.absent) == 0 }

// Step makes one ruin. If that leaves the absences as they are, it may make the plan worse by less than the threshold.
func (s *Squeeze) Step(threshold float64) (accepted bool) {
	p := s.plan
	random.Shuffle(s.rng, s.absent)
	if s.rng.OneIn(2) {
		s.RemoveStrings(s.absent[0])
	} else {
		s.RemoveStrings(s.rng.Pick(p.FreeStops()))
	}
	for _, n := range s.absent[:min(len(s.absent), mostAbsent)] {
		s.Remove(n)
	}
	s.after = s.after[:0]
	for _, n := range s.absent {
		if !s.isRemoved[n] {
			s.after = append(s.after, n)
		}
	}
	if s.placeAll() {
		before, now := s.sum(s.absent), s.sum(s.after)
		accepted = len(s.after) < len(s.absent) || now < before || now == before && p.Delta() < threshold
	}
	s.Clear()
	if accepted {
		p.Commit()
		s.absent, s.after = s.after, s.absent
	} else {
		p.Undo()
	}
	for _, n := range s.absent {
		s.absences[n]++
	}
	p.Spend(4 * int64(len(s.absent)))
	return accepted
}

// placeAll adds the removed stops that have no place to after, and reports whether the plan keeps every rule.
func (s *Squeeze) placeAll() bool {
	p, budget := s.plan, s.day.MaxPenalty/1e4
	s.orderStops()
	for _, n := range s.stops {
		p.Settle()
		if p.GivenUp() {
			return false
		}
		s.findPlace(n, budget, manner{blink: true, everywhere: s.absences[n] > 0})
		if !s.place(n, budget) {
			p.LeaveOut(n)
		}
		if s.isAbsent(n) {
			s.after = append(s.after, n)
		}
	}
	p.Settle()
	return !p.GivenUp() && s.keepsRules()
}

func (s *Squeeze) sum(stops []int32) (sum int64) {
	for _, n := range stops {
		sum += 1 + s.absences[n]
	}
	return sum
}
