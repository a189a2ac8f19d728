package engine

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/cores"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Settings say how to search and when to stop.
type Settings struct {
	Seed   uint64
	Chains int
	// Iterations is the number of moves for all chains together, or 0 for no limit.
	Iterations int64
	// Began is when the solve was entered. It ends, for TimeReason, Time later.
	Began      time.Time
	Time       time.Duration
	TimeReason pb.StopReason
	// UseTime is whether Time is meant to be used up, rather than being a backstop.
	UseTime bool
	// Stall is how long the best plan may stand, or 0 for no limit.
	Stall time.Duration
	// Target is the cost that is good enough, or -Inf.
	Target float64
}

// Run is the meeting place of a search and its observer. Neither ever waits for
// the other, and all its methods are safe for concurrent use.
type Run struct {
	Settings
	ctx        context.Context
	lane       *cores.Lane
	reason     atomic.Int32
	improvedAt atomic.Int64 // nanoseconds since Began; 0 before the first plan
	feasible   chan struct{}

	mu       sync.Mutex
	best     *problem.Plan
	score    Score
	chain    int
	snapshot Snapshot
}

// NewRun makes a run that also stops when ctx ends.
func NewRun(ctx context.Context, s Settings) *Run {
	return &Run{Settings: s, ctx: ctx, lane: cores.Of(ctx), feasible: make(chan struct{})}
}

// Prelude makes a run of some iterations, for an engine that begins with another's
// plan. It stops when this one must, and keeps its plans to itself.
func (r *Run) Prelude(iterations int64) *Run {
	s := r.Settings
	s.Iterations, s.UseTime = iterations, false
	return NewRun(r.ctx, s)
}

// Stopped reports whether the search must end. It takes some tens of nanoseconds, but on
// a busy server it is also where the caller lets other searches have its core for a turn.
func (r *Run) Stopped() bool {
	r.lane.Yield()
	now, improved := time.Since(r.Began), time.Duration(r.improvedAt.Load())
	switch err := r.ctx.Err(); {
	case errors.Is(err, context.DeadlineExceeded):
		r.stop(pb.StopReason_STOP_REASON_DEADLINE)
	case err != nil:
		r.stop(pb.StopReason_STOP_REASON_CANCELLED)
	case now >= r.Time:
		r.stop(r.TimeReason)
	case r.Stall > 0 && improved > 0 && now-improved >= r.Stall:
		r.stop(pb.StopReason_STOP_REASON_STALL_LIMIT)
	}
	return r.reason.Load() != 0
}

func (r *Run) stop(reason pb.StopReason) { r.reason.CompareAndSwap(0, int32(reason)) }

// Reason says why a search that has returned did so.
func (r *Run) Reason() pb.StopReason {
	if tried, _ := r.Snapshot().Totals(); r.Iterations > 0 && tried >= r.Iterations {
		r.stop(pb.StopReason_STOP_REASON_ITERATIONS)
	}
	r.stop(pb.StopReason_STOP_REASON_COMPLETED)
	return pb.StopReason(r.reason.Load())
}

// Fraction says how much of the run's budget is spent, from 0 to 1. Where the
// caller set no budget, own is the share that the engine has spent of its own.
func (r *Run) Fraction(iterations int64, own float64) float64 {
	clock := float64(time.Since(r.Began)) / float64(max(r.Time, 1))
	switch {
	case r.Iterations > 0:
		own = float64(iterations) / float64(r.Iterations)
	case r.UseTime:
		return min(1, clock)
	}
	// The clock only takes over when it is well ahead of the count, so that a
	// generous deadline changes nothing in a run that should repeat.
	const lead = 0.2
	return min(1, max(own, (clock-lead)/(1-lead)))
}

// Offer hands over a plan, which the engine must not change afterwards. Of equal
// plans the lowest chain's is kept, whichever came first.
func (r *Run) Offer(chain int, plan *problem.Plan, score Score) {
	r.mu.Lock()
	defer r.mu.Unlock()
	order := score.Compare(r.score)
	if r.best != nil && (order > 0 || order == 0 && chain >= r.chain) {
		return
	}
	if score.Violation == 0 && (r.best == nil || r.score.Violation > 0) {
		close(r.feasible)
	}
	r.best, r.score, r.chain = plan, score, chain
	r.improvedAt.Store(max(1, int64(time.Since(r.Began))))
	if score.Violation == 0 && score.Cost-score.ChangesPrice <= r.Target*(1+1e-12) {
		r.stop(pb.StopReason_STOP_REASON_TARGET_COST)
	}
}

// Publish replaces the snapshot. The engine must not change it afterwards.
func (r *Run) Publish(s Snapshot) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.snapshot = s
}

// Snapshot returns what was last published.
func (r *Run) Snapshot() Snapshot {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.snapshot
}

// Best returns the best plan offered, or nil.
func (r *Run) Best() (*problem.Plan, Score) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.best, r.score
}

// Feasible is closed once a feasible plan has been offered.
func (r *Run) Feasible() <-chan struct{} { return r.feasible }
