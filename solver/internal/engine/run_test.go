package engine_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

func TestOfferKeepsTheBestWhateverTheOrder(t *testing.T) {
	scores := []engine.Score{{Violation: 1, Cost: 1}, {Cost: 6}, {Cost: 5}, {Cost: 5}}
	for _, order := range [][]int{{0, 1, 2, 3}, {3, 2, 1, 0}, {2, 0, 3, 1}} {
		run, plans := engine.NewRun(t.Context(), engine.Settings{Target: math.Inf(-1)}), make([]problem.Plan, len(scores))
		for _, chain := range order {
			run.Offer(chain, &plans[chain], scores[chain])
		}
		if best, score := run.Best(); best != &plans[2] {
			t.Errorf("in the order %v, a plan with %+v is kept, and not that of chain 2", order, score)
		}
	}
}

func TestOnlyAFeasiblePlanMeetsTheTarget(t *testing.T) {
	run := engine.NewRun(t.Context(), engine.Settings{Began: time.Now(), Time: math.MaxInt64, Target: 5})
	run.Offer(0, &problem.Plan{}, engine.Score{Violation: 1, Cost: 1})
	select {
	case <-run.Feasible():
		t.Error("a violating plan counts as feasible")
	default:
	}
	run.Offer(0, &problem.Plan{}, engine.Score{Cost: 6})
	if run.Stopped() {
		t.Error("stopped above the target")
	}
	<-run.Feasible()
	run.Offer(0, &problem.Plan{}, engine.Score{Cost: 5})
	if !run.Stopped() || run.Reason() != pb.StopReason_STOP_REASON_TARGET_COST {
		t.Errorf("at the target, the reason is %v", run.Reason())
	}
}

// The clock in these two tests is synctest's, which moves only when told to.
func TestStallCountsFromTheLastImprovement(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		run := engine.NewRun(t.Context(), engine.Settings{Began: time.Now(), Time: time.Hour, Stall: 10 * time.Second, Target: math.Inf(-1)})
		for i, step := range []struct {
			cost    float64
			then    time.Duration
			stopped bool
		}{{9, 9, false}, {8, 9, false}, {8, 1, true}} {
			run.Offer(0, &problem.Plan{}, engine.Score{Cost: step.cost})
			<-time.After(step.then * time.Second)
			if run.Stopped() != step.stopped {
				t.Fatalf("after step %d, stopped is %v", i, !step.stopped)
			}
		}
		if run.Reason() != pb.StopReason_STOP_REASON_STALL_LIMIT {
			t.Errorf("the reason is %v", run.Reason())
		}
	})
}

func TestFraction(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		// Each run has 100 s, and has made 30 moves, which are 0.1 of its engine's own budget.
		for _, c := range []struct {
			settings engine.Settings
			elapsed  time.Duration
			want     float64
		}{
			{engine.Settings{}, 20, 0.1},
			{engine.Settings{}, 60, 0.5},
			{engine.Settings{UseTime: true}, 5, 0.05},
			{engine.Settings{UseTime: true}, 200, 1},
			{engine.Settings{UseTime: true, Iterations: 100}, 40, 0.3},
			{engine.Settings{Iterations: 100}, 100, 1},
		} {
			c.settings.Began, c.settings.Time = time.Now().Add(-c.elapsed*time.Second), 100*time.Second
			if got := engine.NewRun(t.Context(), c.settings).Fraction(30, 0.1); math.Abs(got-c.want) > 1e-12 {
				t.Errorf("%+v: got %v", c, got)
			}
		}
	})
}

func TestShare(t *testing.T) {
	if got := fmt.Sprint(engine.Share(8, 0, 3), engine.Share(8, 1, 3), engine.Share(8, 2, 3), engine.Share(1, 1, 2)); got != "3 3 2 0" {
		t.Errorf("got %s", got)
	}
}

func TestParallelWaitsForAllAndRaisesAPanicInTheCaller(t *testing.T) {
	var ran [3]bool
	defer func() {
		if v := recover(); !strings.Contains(fmt.Sprint(v), "chain 1 broke") || ran != [3]bool{true, true, true} {
			t.Errorf("recovered %v, after running %v", v, ran)
		}
	}()
	engine.Parallel(len(ran), func(i int) {
		ran[i] = true
		if i == 1 {
			panic("chain 1 broke")
		}
	})
}
