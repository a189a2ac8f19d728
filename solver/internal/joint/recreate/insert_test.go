package recreate

import (
	"testing"

	"github.com/dockroute/dockroute/solver/internal/joint/plantest"
	"github.com/dockroute/dockroute/solver/internal/joint/random"
)

// The constant-time price of an insertion must be what making it and summarizing the route gives.
func TestInsertionsCostWhatTheySay(t *testing.T) {
	checked := 0
	for seed := range uint64(600) {
		d := plantest.RandomDay(t, seed)
		if d.Timed() { // its prices are estimates
			continue
		}
		p := plantest.NewPlan(d)
		rc := New(d, p, random.New(seed, 0))
		rc.Build()
		for _, n := range p.FreeStops() {
			p.Take(n)
			p.Settle()
			before := p.Delta()
			rc.best = insertion{cost: infinity}
			if rc.findInsertion(n, true, false); rc.best.found {
				rc.insertAtBest(n)
				p.Settle()
				if got := p.Delta() - before; !plantest.Near(p, got, rc.best.cost) {
					t.Fatalf("seed %d: stop %d was priced at %v and cost %v", seed, n, rc.best.cost, got)
				}
				checked++
			}
			p.Undo()
		}
	}
	if checked < 1000 {
		t.Errorf("only %d insertions were checked", checked)
	}
}
