package jobs

import (
	"slices"
	"sync"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// course joins the attempts at a job into one search, as it looks from outside.
type course struct {
	mu sync.Mutex
	// best is the result that the job would have if it ended now. It is replaced, never changed.
	best    *pb.Result
	history history
	// What earlier attempts have spent, and all together.
	earlierTime, elapsed          time.Duration
	earlierIterations, iterations int64
	resumed                       bool
	// Only whoever saves uses savedImprovements.
	improvements, savedImprovements int
}

func (c *course) resume(r *record, snapshot *pb.WatchJobResponse) {
	c.best, c.history, c.resumed = snapshot.GetJob().GetResult(), snapshot.History, snapshot.Job != nil
	c.earlierTime, c.earlierIterations, c.elapsed, c.iterations = r.Elapsed, r.Iterations, r.Elapsed, r.Iterations
}

func feasible(result *pb.Result) bool {
	return result.GetStatus() == pb.Status_STATUS_FEASIBLE || result.GetStatus() == pb.Status_STATUS_OPTIMAL
}

func (c *course) cost() *float64 {
	if !feasible(c.best) {
		return nil
	}
	return &c.best.Plan.TotalCost
}

// note takes a report of this attempt, and makes it one of the whole job.
func (c *course) note(p *pb.Progress) *pb.Progress {
	c.mu.Lock()
	defer c.mu.Unlock()
	own := p.Elapsed.AsDuration()
	c.elapsed, c.iterations = c.earlierTime+own, c.earlierIterations+p.Iterations
	if done := p.FractionDone * float64(c.elapsed); c.earlierTime > 0 && done > 0 {
		p.FractionDone = done / (p.FractionDone*float64(c.earlierTime) + float64(own))
	}
	p.Elapsed, p.Iterations = durationpb.New(c.elapsed), c.iterations
	if c.best == nil {
		c.best = &pb.Result{
			Status: pb.Status_STATUS_NOT_FOUND, StopReason: pb.StopReason_STOP_REASON_CANCELLED, Seed: p.Seed, Version: p.Version, Warnings: p.Warnings,
		}
	}
	if cost := c.cost(); p.Plan != nil && (cost == nil || p.Plan.TotalCost < *cost) {
		c.best = &pb.Result{
			Status: pb.Status_STATUS_FEASIBLE, StopReason: pb.StopReason_STOP_REASON_CANCELLED, Plan: p.Plan,
			Seed: p.Seed, Version: p.Version, Warnings: c.best.Warnings, LowerBound: p.LowerBound,
		}
		c.improvements++
	} else {
		p.Plan = nil
	}
	p.BestCost = c.cost()
	c.history = c.history.add(p)
	return p
}

// finish takes the attempt's result, unless a checkpoint is better.
func (c *course) finish(result *pb.Result) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.elapsed, c.iterations = c.earlierTime+result.Elapsed.AsDuration(), c.earlierIterations+result.Iterations
	earlier, earlierCost := c.best, c.cost()
	if c.best = result; c.resumed {
		result.Warnings = earlier.GetWarnings() // this attempt's are about a start that the user never gave
	}
	if cost := c.cost(); earlierCost != nil && (cost == nil || *cost > *earlierCost) {
		if result.Plan, result.Violations = earlier.Plan, nil; cost == nil {
			result.Status = pb.Status_STATUS_FEASIBLE
		}
	}
}

type standing struct {
	snapshot     *pb.WatchJobResponse
	cost         *float64
	elapsed      time.Duration
	iterations   int64
	improvements int
}

func (c *course) standing() standing {
	c.mu.Lock()
	defer c.mu.Unlock()
	snapshot := &pb.WatchJobResponse{History: slices.Clone(c.history)}
	if c.best != nil {
		snapshot.Job = &pb.Job{Result: c.best}
	}
	return standing{snapshot, c.cost(), c.elapsed, c.iterations, c.improvements}
}

const maxHistory = 256

// history holds reports that are spread over the whole search, and the latest.
type history []*pb.Progress

func (h history) add(p *pb.Progress) history {
	at := func(i int) time.Duration { return h[i].Elapsed.AsDuration() }
	// After a crash, the job goes on from a little earlier.
	for len(h) > 0 && at(len(h)-1) >= p.Elapsed.AsDuration() {
		h = h[:len(h)-1]
	}
	if h = append(h, withoutPlan(p)); len(h) <= maxHistory {
		return h
	}
	crowded := 1
	for i := 2; i < len(h)-1; i++ {
		if at(i+1)-at(i-1) < at(crowded+1)-at(crowded-1) {
			crowded = i
		}
	}
	return slices.Delete(h, crowded, crowded+1)
}

// withoutPlan copies a report's figures.
func withoutPlan(p *pb.Progress) *pb.Progress { return withPlan(p, nil) }

// withPlan makes a report that shares all else with another.
func withPlan(p *pb.Progress, plan *pb.Plan) *pb.Progress {
	out := &pb.Progress{}
	for field, v := range p.ProtoReflect().Range {
		out.ProtoReflect().Set(field, v)
	}
	out.Plan = plan
	return out
}
