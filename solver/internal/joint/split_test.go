package joint

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dockroute/dockroute/solver/internal/testday"
)

// Whatever the chains do to their parts, the joined plan must be whole and hold every change.
func TestPartsJoinIntoOnePlan(t *testing.T) {
	days, merged := 0, 0
	for seed := range uint64(24) {
		size := testday.Size{Doors: 90, Origins: 50, Destinations: 2 * stopsPerPart, Core: seed%3 == 0}
		instance := testday.Random(rand.New(rand.NewPCG(seed, 2)), size)
		chains := []*chain{newTestChain(t, instance, 1), newTestChain(t, instance, 2), newTestChain(t, instance, 3)}
		whole := newTestChain(t, instance, 1)
		sp := newSplit(whole.state, &whole.scope, len(chains), newRandom(seed, 9))
		if sp == nil {
			continue
		}
		days++
		for range 8 {
			sp.divide()
			for i, c := range chains {
				sp.assign(c, i%sp.parts)
				before := append([]node(nil), c.nodes.now...)
				c.anneal(stretch{from: c.hot, to: c.hot / 2, work: 50_000}, math.MaxInt64, never)
				for x := 1; x < len(before); x++ {
					if sp.itemPart[x] != i%sp.parts && c.nodes.now[x] != before[x] {
						t.Fatalf("seed %d: chain %d moved item %d of another part", seed, i, x)
					}
				}
			}
			sp.join(chains)
			whole.load(sp.nodes, sp.routes, sp.doors)
			checkAgainstEvaluator(t, whole, "a join")
			if whole.cost != chains[0].cost && whole.cost != chains[1].cost && whole.cost != chains[2].cost {
				merged++
			}
		}
	}
	if days < 8 || merged < 4*days {
		t.Errorf("%d days were split, and only %d joins held the work of several chains", days, merged)
	}
}
