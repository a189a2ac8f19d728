package idle

import (
	"math/rand/v2"
	"testing"

	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/stated"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

// The hidden plans drive their stops in a random order, and so come as near to the extents as any.
func TestNoPlanPassesTheExtents(t *testing.T) {
	checked, nearest := 0, 0.0
	for seed := range uint64(1000) {
		size := testday.Size{Doors: 2 + int(seed%5), Origins: 1 + int(seed%3), Destinations: 1 + int(seed%11), Timed: seed%2 == 0, Fleets: true}
		day, hidden := testday.WithPlan(rand.New(rand.NewPCG(seed, 24)), size)
		p := problem.Build(day, &problem.Faults{})
		plan, violations := evaluate.Plan(p, stated.Plan(p, hidden, &problem.Faults{}))
		if len(violations) > 0 {
			continue
		}
		checked++
		e := newExtents(p, 0)
		for _, r := range plan.Routes {
			if !problem.Fits(r.Distance, e.most().distance) || !problem.Fits(r.GetReturnTime(), e.opened+e.most().work) {
				t.Fatalf("seed %d: a route drives %v until %v; the extent is %+v from %v", seed, r.Distance, r.GetReturnTime(), e.most(), e.opened)
			}
			nearest = max(nearest, r.GetReturnTime()/(e.opened+e.most().work+1))
		}
	}
	if checked < 500 || nearest < 0.9 {
		t.Errorf("%d plans were checked, and none came within %v of its extent", checked, nearest)
	}
}
