package solver_test

import (
	"context"
	"math"
	"testing"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// endless takes away every reason to stop but those that the test adds.
func endless(options *pb.Options) *pb.Options {
	options.Iterations, options.Chains = new(int64(math.MaxInt64)), 2
	if options.Engine == pb.Engine_ENGINE_PAPER {
		options.Paper = &pb.PaperOptions{Limit: new(int64(math.MaxInt64))}
	}
	return options
}

func wantReason(t *testing.T, r *pb.Result, err error, reason pb.StopReason) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if r.StopReason != reason {
		t.Errorf("got %v, want %v", r.StopReason, reason)
	}
}

func TestCancelKeepsTheBestPlan(t *testing.T) {
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		seen := math.Inf(1)
		r, err := solver.Solve(ctx, busyDay(), endless(options), func(p *pb.Progress) {
			if p.Plan != nil {
				seen = p.Plan.TotalCost
				cancel()
			}
		})
		wantReason(t, r, err, pb.StopReason_STOP_REASON_CANCELLED)
		wantCost(t, r, seen)
	})
}

func TestContextThatHasAlreadyEnded(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	expired, cancel := context.WithDeadline(t.Context(), time.Unix(0, 0))
	defer cancel()
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		for reason, ctx := range map[pb.StopReason]context.Context{
			pb.StopReason_STOP_REASON_CANCELLED: cancelled, pb.StopReason_STOP_REASON_DEADLINE: expired,
		} {
			r, err := solver.Solve(ctx, busyDay(), endless(options), nil)
			if wantReason(t, r, err, reason); feasible(r) != (r.Plan != nil && len(r.Violations) == 0) {
				t.Errorf("got %v with the plan %q and %v", r.Status, spell(r.Plan), r.Violations)
			}
		}
	})
}

func TestClocksEndTheSearch(t *testing.T) {
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
		defer cancel()
		r, err := solver.Solve(ctx, smallDay(), endless(options), nil)
		wantReason(t, r, err, pb.StopReason_STOP_REASON_DEADLINE)
		wantFeasible(t, r)

		options.Iterations, options.TimeLimit = nil, durationpb.New(200*time.Millisecond)
		r = solve(t, busyDay(), options)
		wantReason(t, r, nil, pb.StopReason_STOP_REASON_TIME_LIMIT)
		wantFeasible(t, r)

		options.TimeLimit, options.StallLimit = durationpb.New(time.Minute), durationpb.New(30*time.Millisecond)
		r = solve(t, smallDay(), options)
		wantReason(t, r, nil, pb.StopReason_STOP_REASON_STALL_LIMIT)
		wantFeasible(t, r)
	})
}

func TestIterationsAreExact(t *testing.T) {
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		for _, iterations := range []int64{1, 2, 1000, 12_347} {
			for _, chains := range []int32{1, 3} {
				options.Iterations, options.Chains = &iterations, chains
				r := solve(t, busyDay(), options)
				if r.Iterations != iterations || r.StopReason != pb.StopReason_STOP_REASON_ITERATIONS || r.Plan == nil {
					t.Errorf("%d iterations on %d chains: got %d, %v and the plan %q", iterations, chains, r.Iterations, r.StopReason, spell(r.Plan))
				}
			}
		}
	})
}

func TestTargetCost(t *testing.T) {
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		options.TargetCost = new(37.9)
		wantReason(t, solve(t, smallDay(), options), nil, pb.StopReason_STOP_REASON_ITERATIONS)

		options.TargetCost, options.TimeLimit = new(38.0), durationpb.New(time.Minute)
		r := solve(t, smallDay(), endless(options))
		wantReason(t, r, nil, pb.StopReason_STOP_REASON_TARGET_COST)
		wantCost(t, r, 38)
	})
}

func TestEnginesStopByThemselves(t *testing.T) {
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		options.Iterations = nil
		r := solve(t, smallDay(), options)
		wantReason(t, r, nil, pb.StopReason_STOP_REASON_COMPLETED)
		wantCost(t, r, 38)
	})
}
