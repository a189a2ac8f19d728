package anneal

import (
	"math"
	"testing"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
)

func TestOnlyADayOfStrongOriginsWithTimeGetsASeriesOfCoolings(t *testing.T) {
	for name, c := range map[string]struct {
		originWeight, budget float64
		series               bool
	}{
		"origins decide": {0.8, 3e8, true},
		"roads decide":   {0, 3e8, false},
		"in some rush":   {0.8, 3e7, false},
	} {
		s := newCooling(&model.Scales{Hot: 100, Cold: 1, OriginWeight: c.originWeight}, 130, 0, 0)
		var last stretch
		warmings := 0
		for s.work < c.budget {
			if s.cooled() {
				s.reheat(s.work/c.budget, false)
				if s.temperature() < 50 {
					warmings++
				}
			}
			last = s.next(s.work / c.budget)
			s.spent(float64(last.work))
		}
		if (warmings > 0) != c.series || math.Abs(last.to-1) > 0.01 {
			t.Errorf("%s: %d warmings, and it ends at %v", name, warmings, last.to)
		}
	}
}
