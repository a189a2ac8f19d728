package solver

import (
	"math"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// watcher turns what a run shows into messages.
type watcher struct {
	problem *problem.Problem
	start   *pb.Plan
	run     *engine.Run

	// What the reports so far have said, or for warnings, have yet to say.
	warnings        warnings
	reported        *problem.Plan
	bestCost        *float64
	tried, accepted int64
	acceptanceRate  float64
}

// watch runs search and then finish, and reports meanwhile. If either side panics, abort stops the other.
func (w *watcher) watch(search, finish, abort func(), interval time.Duration, onProgress func(*pb.Progress)) {
	if onProgress == nil {
		search()
		finish()
		return
	}
	done := make(chan struct{})
	engine.Parallel(2, func(side int) {
		if side == 0 {
			func() {
				defer close(done)
				search()
			}()
			finish()
			return
		}
		defer abort()
		w.report(done, interval, onProgress)
	})
}

func (w *watcher) report(done <-chan struct{}, interval time.Duration, onProgress func(*pb.Progress)) {
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for feasible := w.run.Feasible(); ; {
		select {
		case <-done:
			onProgress(w.progress())
			return
		case <-feasible:
			feasible = nil
		case <-ticker.C:
		}
		onProgress(w.progress())
	}
}

func (w *watcher) progress() *pb.Progress {
	snapshot := w.run.Snapshot()
	tried, accepted := snapshot.Totals()
	if tried > w.tried {
		w.acceptanceRate = float64(accepted-w.accepted) / float64(tried-w.tried)
		w.tried, w.accepted = tried, accepted
	}
	p := &pb.Progress{
		Elapsed:        durationpb.New(time.Since(w.run.Began)),
		Iterations:     tried,
		Temperature:    snapshot.Temperature,
		CurrentCost:    snapshot.CurrentCost,
		AcceptanceRate: w.acceptanceRate,
		FractionDone:   snapshot.Fraction,
		Seed:           w.run.Seed,
		Version:        version,
	}
	p.Warnings, p.WarningDetails = w.warnings.fields()
	w.warnings = warnings{}
	if bound := snapshot.Bound; bound != nil && !math.IsInf(*bound, 1) {
		p.LowerBound = new(*bound)
	}
	for _, m := range snapshot.Moves {
		p.Moves = append(p.Moves, &pb.MoveStats{Name: m.Name, Probability: m.Probability, Tried: m.Tried, Accepted: m.Accepted})
	}
	if best, score := w.run.Best(); best != w.reported && score.Violation == 0 {
		w.reported = best
		if plan, violations := publish(w.problem, w.start, best); len(violations) == 0 {
			p.Plan, w.bestCost = plan, new(plan.TotalCost)
		}
	}
	if w.bestCost != nil {
		if p.BestCost = new(*w.bestCost); p.GetLowerBound() > *p.BestCost {
			*p.LowerBound = *p.BestCost // the engine's sums round differently
		}
	}
	return p
}
