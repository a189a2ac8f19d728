// Package solver plans a cross-dock's day: which doors receive and which ship,
// who unloads where, and which route leaves each door.
//
// Its types are the messages of package dockroutev1. Its functions never change
// their arguments and are safe for concurrent use.
package solver

import (
	"context"
	"math"
	"slices"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/advice"
	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/proof"
)

const version = "0.2.0"

// Version returns the version of dockroute, as given in every Result.
func Version() string { return version }

// Solve searches for the cheapest plan that keeps every rule. Options and
// onProgress may be nil.
//
// The only error is an *InputError. Stopping is none: when ctx is cancelled, Solve
// returns the best plan so far, and when ctx has a deadline, it finishes just before.
//
// onProgress is called at the first feasible plan, at every progress interval and
// at the end; one call at a time, and never after Solve returns. It may keep
// what it is given. A slow one gets fewer calls and does not slow the search.
func Solve(ctx context.Context, instance *pb.Instance, options *pb.Options, onProgress func(*pb.Progress)) (*pb.Result, error) {
	return Resume(ctx, instance, options, nil, onProgress)
}

// Resume is Solve, but goes on from a checkpoint: a plan that an earlier solve of the same instance and options has
// reported or returned. Unlike Options.Start, a checkpoint only says where the search begins. Routes still take their
// ids from the options' own start, and changes are still counted from it. The budget is all that the options give.
//
// With a nil checkpoint, or ENGINE_PAPER, the search begins anew.
func Resume(ctx context.Context, instance *pb.Instance, options *pb.Options, checkpoint *pb.Plan, onProgress func(*pb.Progress)) (*pb.Result, error) {
	return solve(ctx, instance, options, checkpoint, onProgress, stage{began: time.Now(), of: 1})
}

func solve(ctx context.Context, instance *pb.Instance, options *pb.Options, checkpoint *pb.Plan, onProgress func(*pb.Progress), st stage) (*pb.Result, error) {
	entered := time.Now()
	asked, err := readRequest(instance, options, checkpoint, st.began)
	if err != nil {
		return nil, err
	}
	p, options, start, settings := asked.problem, asked.options, asked.start, asked.settings
	warnOfOddities(ctx, p, instance)
	p.Abandoned = settings.overdue(ctx)
	proofs, odd := proof.Impossible(p), warnings{options.Warnings, p.Warnings}
	if breaksProofs(p, start) {
		proofs = nil
	}
	if start != nil {
		odd.own = slices.Concat(odd.own, start.Warnings)
	}
	settings.fitTime(ctx, instance, options, len(proofs) > 0)
	settings.share(st, entered)

	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	run := engine.NewRun(ctx, settings.Settings)
	w := &watcher{problem: p, start: options.Start, run: run, warnings: odd}
	var r *pb.Result
	// The result is made while the last report goes out.
	w.watch(func() { run.Search(asked.engine, p) }, func() { r = result(p, options, start, run, proofs, odd) }, cancel, settings.interval, onProgress)
	r.Elapsed = durationpb.New(time.Since(run.Began))
	return r, nil
}

func result(p *problem.Problem, options *pb.Options, start *problem.Start, run *engine.Run, proofs []*pb.Violation, odd warnings) *pb.Result {
	r := &pb.Result{Status: pb.Status_STATUS_NOT_FOUND, StopReason: run.Reason(), Seed: run.Seed, Version: version}
	r.Warnings, r.WarningDetails = odd.fields()
	if best, _ := run.Best(); best != nil {
		if problem.IsReplan(options) {
			best = tidy(p, options, start, best, r.StopReason)
		}
		if r.Plan, r.Violations = publish(p, options.Start, best); len(proofs) == 0 {
			r.Advice = advice.For(p, best, r.Violations)
		}
	}
	if problem.IsReplan(options) {
		keepStart(p, options, start, r)
	}
	if options.Start != nil {
		describe(p, options, start, r)
	}
	if r.Plan != nil && len(r.Violations) == 0 {
		r.Status = pb.Status_STATUS_FEASIBLE
	} else if len(proofs) > 0 {
		r.Status, r.Violations = pb.Status_STATUS_INFEASIBLE, slices.Concat(proofs, r.Violations)
	}
	snapshot := run.Snapshot()
	if r.Iterations, _ = snapshot.Totals(); snapshot.Bound != nil && r.Status != pb.Status_STATUS_INFEASIBLE {
		applyBound(r, *snapshot.Bound)
	}
	outOfTime := r.StopReason == pb.StopReason_STOP_REASON_TIME_LIMIT || r.StopReason == pb.StopReason_STOP_REASON_DEADLINE
	if outOfTime && r.Status == pb.Status_STATUS_NOT_FOUND && r.Plan == nil && r.Iterations == 0 {
		r.Advice = "Reading the day and setting it up took all the time, so the search never began. Give it a longer limit."
	}
	return r
}

// applyBound calls a plan optimal only if the evaluator's cost meets the engine's bound.
func applyBound(r *pb.Result, bound float64) {
	switch feasible := r.Status == pb.Status_STATUS_FEASIBLE; {
	case feasible && problem.Fits(r.Plan.TotalCost, bound):
		r.Status, r.LowerBound = pb.Status_STATUS_OPTIMAL, new(r.Plan.TotalCost)
	case math.IsInf(bound, 1):
		r.Status = pb.Status_STATUS_INFEASIBLE
	default:
		r.LowerBound = &bound
	}
}
