package worker

import (
	"slices"
	"sync"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/jobs"
)

// progress joins the attempts at a job into one search, as it looks from outside.
type progress struct {
	mu sync.Mutex
	// best is the result that the job would have if it ended now. It is replaced, never changed.
	best    *pb.Result
	history jobs.History
	// What earlier attempts have spent, and all together.
	earlierTime, elapsed          time.Duration
	earlierIterations, iterations int64
	resumed                       bool
	// replan is whether changes have a price. A later plan is then the better one, even if it costs more.
	replan bool
	// Only whoever saves uses savedImprovements.
	improvements, savedImprovements int
}

func (g *progress) resume(r *jobs.Record, snapshot *pb.WatchJobResponse) {
	g.best, g.history, g.resumed = snapshot.GetJob().GetResult(), snapshot.History, snapshot.Job != nil
	g.earlierTime, g.earlierIterations, g.elapsed, g.iterations = r.Elapsed, r.Iterations, r.Elapsed, r.Iterations
}

func (g *progress) cost() *float64 {
	if !jobs.Feasible(g.best) {
		return nil
	}
	return &g.best.Plan.TotalCost
}

// note takes a report of this attempt, and makes it one of the whole job.
func (g *progress) note(p *pb.Progress) *pb.Progress {
	g.mu.Lock()
	defer g.mu.Unlock()
	own := p.Elapsed.AsDuration()
	g.elapsed, g.iterations = g.earlierTime+own, g.earlierIterations+p.Iterations
	if done := p.FractionDone * float64(g.elapsed); g.earlierTime > 0 && done > 0 {
		p.FractionDone = done / (p.FractionDone*float64(g.earlierTime) + float64(own))
	}
	p.Elapsed, p.Iterations = durationpb.New(g.elapsed), g.iterations
	if g.best == nil {
		g.best = &pb.Result{
			Status: pb.Status_STATUS_NOT_FOUND, StopReason: pb.StopReason_STOP_REASON_CANCELLED, Seed: p.Seed, Version: p.Version,
			Warnings: p.Warnings, WarningDetails: p.WarningDetails,
		}
	}
	if cost := g.cost(); p.Plan != nil && (cost == nil || g.replan || p.Plan.TotalCost < *cost) {
		g.best = &pb.Result{
			Status: pb.Status_STATUS_FEASIBLE, StopReason: pb.StopReason_STOP_REASON_CANCELLED, Plan: p.Plan,
			Seed: p.Seed, Version: p.Version, Warnings: g.best.Warnings, WarningDetails: g.best.WarningDetails, LowerBound: p.LowerBound,
		}
		g.improvements++
	} else {
		p.Plan = nil
	}
	p.BestCost = g.cost()
	g.history = g.history.Add(p)
	return p
}

// finish takes the attempt's result, unless a checkpoint is better.
func (g *progress) finish(result *pb.Result) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.elapsed, g.iterations = g.earlierTime+result.Elapsed.AsDuration(), g.earlierIterations+result.Iterations
	earlier, earlierCost := g.best, g.cost()
	if g.best = result; g.resumed {
		result.Warnings, result.WarningDetails = earlier.GetWarnings(), earlier.GetWarningDetails() // those that watchers have seen
	}
	if cost := g.cost(); earlierCost != nil && (cost == nil || !g.replan && *cost > *earlierCost) {
		result.Changes, result.Adjustments, result.Delays, result.StartCost = nil, nil, nil, nil // they are of the other plan
		if result.Plan, result.Violations, result.Advice = earlier.Plan, nil, ""; cost == nil {
			result.Status = pb.Status_STATUS_FEASIBLE
		}
	}
}

type checkpoint struct {
	snapshot     *pb.WatchJobResponse
	cost         *float64
	elapsed      time.Duration
	iterations   int64
	improvements int
}

func (g *progress) checkpoint() checkpoint {
	g.mu.Lock()
	defer g.mu.Unlock()
	snapshot := &pb.WatchJobResponse{History: slices.Clone(g.history)}
	if g.best != nil {
		snapshot.Job = &pb.Job{Result: g.best}
	}
	return checkpoint{snapshot, g.cost(), g.elapsed, g.iterations, g.improvements}
}
