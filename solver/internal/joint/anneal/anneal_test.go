package anneal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/plan"
	"github.com/dockroute/dockroute/solver/internal/joint/plantest"
	"github.com/dockroute/dockroute/solver/internal/joint/random"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func newTestChain(d *model.Day, seed uint64) *chain {
	c := newChain(d, random.New(seed, 0))
	c.recreator.Build()
	c.begin()
	return c
}

func TestAnnealingDoesNotAllocate(t *testing.T) {
	for seed := range uint64(80) {
		d := plantest.RandomDay(t, seed%20+seed/20*160)
		c := newTestChain(d, seed)
		if len(c.selection) == 0 {
			continue
		}
		st := stretch{from: d.Hot, to: d.Cold, work: 200_000}
		if allocations := testing.AllocsPerRun(2, func() { c.anneal(st, math.MaxInt64, plantest.NeverStop) }); allocations > 0 {
			t.Errorf("seed %d: %v allocations", seed, allocations)
		}
	}
}

// Whatever the chains do to their parts, the joined plan must be whole and hold every change.
func TestPartsJoinIntoOnePlan(t *testing.T) {
	days, merged := 0, 0
	for seed := range uint64(36) {
		size := testday.Size{Doors: 90, Origins: 50, Destinations: 400, Core: seed%3 == 0, Fleets: seed%3 == 1}
		d := plantest.Day(t, testday.Random(rand.New(rand.NewPCG(seed, 2)), size))
		chains, whole := []*chain{newTestChain(d, 1), newTestChain(d, 2), newTestChain(d, 3)}, newTestChain(d, 1).plan
		plans := []*plan.Plan{chains[0].plan, chains[1].plan, chains[2].plan}
		partition := plan.NewPartition(whole, len(chains), random.New(seed, 9))
		if partition == nil {
			continue
		}
		days++
		for range 8 {
			partition.Divide()
			owners := make([]int, len(d.Items))
			for i, c := range chains {
				c.takePart(partition, i)
				partition.Assign(whole, i)
				c.anneal(stretch{from: d.Hot, to: d.Hot / 2, work: 50_000}, math.MaxInt64, plantest.NeverStop)
				for x := int32(1); int(x) < len(d.Items); x++ {
					if whole.Pinned(x) && c.plan.Node(x) != whole.Node(x) {
						t.Fatalf("seed %d: chain %d moved item %d of another part", seed, i, x)
					} else if !whole.Pinned(x) && i < partition.Parts() {
						owners[x]++
					}
				}
			}
			if slices.ContainsFunc(owners[1:], func(count int) bool { return count != 1 }) {
				t.Fatalf("seed %d: an item is not in exactly one part", seed)
			}
			partition.Join(plans)
			partition.Assign(whole, 0)
			plantest.Check(t, d, whole, "a join")
			if !slices.ContainsFunc(plans, func(p *plan.Plan) bool { return p.Total().Amount == whole.Total().Amount }) {
				merged++
			}
		}
	}
	if days < 8 || merged < 4*days {
		t.Errorf("%d days were divided, and only %d joins held the work of several chains", days, merged)
	}
}
