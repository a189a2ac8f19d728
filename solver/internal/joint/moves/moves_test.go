package moves

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/dockroute/dockroute/solver/internal/joint/plantest"
	"github.com/dockroute/dockroute/solver/internal/joint/random"
	"github.com/dockroute/dockroute/solver/internal/joint/recreate"
)

func TestEveryMoveIsCostedAndUndoneExactly(t *testing.T) {
	kept, undone := map[string]int{}, map[string]int{}
	for seed := range uint64(640) {
		d, rng := plantest.RandomDay(t, seed), random.New(seed, 0)
		p := plantest.NewPlan(d)
		ruin := recreate.New(d, p, rng)
		ruin.Build()
		plantest.Check(t, d, p, "the first plan")
		m := NewMover(d, p, ruin, rng)
		suited := slices.DeleteFunc(slices.Clone(All), func(move Move) bool { return !move.Suits(m) })
		for range 400 * min(1, len(suited)) {
			move := suited[rng.Below(len(suited))]
			m.temperature, m.threshold, m.estimate = d.Hot, d.FirstPenalty*rng.Exponential(), math.NaN()
			done := move.try(m)
			if done && !p.Acceptable(math.Inf(1)) && !p.AnyStranded() {
				t.Fatalf("seed %d: %s left trucks waiting for each other", seed, move.Name)
			}
			if done && m.rules.Simple() && !math.IsNaN(m.estimate) && !plantest.Near(p, m.estimate, p.Delta()) {
				t.Fatalf("seed %d: %s expected a change of %v and made one of %v", seed, move.Name, m.estimate, p.Delta())
			}
			if done && rng.OneIn(2) {
				p.Commit()
				plantest.Check(t, d, p, fmt.Sprint(move.Name, " with seed ", seed))
				kept[move.Name]++
				continue
			}
			m.undo()
			if !p.IsSaved() {
				t.Fatalf("seed %d: %s was not undone", seed, move.Name)
			}
			if done {
				undone[move.Name]++
			}
		}
		p.Recount()
		plantest.Check(t, d, p, "a recount")
	}
	for _, move := range All {
		if kept[move.Name] < 20 || undone[move.Name] < 20 {
			t.Errorf("%s was kept %d times and undone %d times, too few to tell", move.Name, kept[move.Name], undone[move.Name])
		}
	}
}
