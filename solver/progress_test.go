package solver_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// solveWatched solves with a report every millisecond, and returns them all.
func solveWatched(t *testing.T, day *pb.Instance, options *pb.Options) (*pb.Result, []*pb.Progress) {
	t.Helper()
	options = proto.CloneOf(options)
	options.ProgressInterval = durationpb.New(time.Millisecond)
	var reports []*pb.Progress
	result, err := solver.Solve(t.Context(), day, options, func(p *pb.Progress) { reports = append(reports, p) })
	if err != nil {
		t.Fatal(err)
	}
	return result, reports
}

func TestProgress(t *testing.T) {
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		options.Iterations, options.Chains = new(int64(100_000)), 2
		r, reports := solveWatched(t, busyDay(), options)
		wantFeasible(t, r)
		var best *pb.Plan
		last := &pb.Progress{}
		for _, p := range reports {
			if p.Plan != nil {
				if best != nil && (proto.Equal(p.Plan, best) || p.Plan.TotalCost > best.TotalCost*(1+1e-9)) {
					t.Errorf("a plan of cost %v is followed by the same or a worse one, of %v", best.TotalCost, p.Plan.TotalCost)
				}
				best = p.Plan
			}
			if (p.BestCost == nil) != (best == nil) || p.GetBestCost() != best.GetTotalCost() {
				t.Errorf("the best cost is %v, and the last plan costs %v", p.GetBestCost(), best.GetTotalCost())
			}
			if p.Iterations < last.Iterations || p.Elapsed.AsDuration() < last.Elapsed.AsDuration() {
				t.Errorf("%v follows %v", p, last)
			}
			checkReport(t, p)
			last = p
		}
		if !proto.Equal(best, r.Plan) || last.Iterations != r.Iterations || last.FractionDone != 1 {
			t.Errorf("the reports end on %v, at a cost of %v; the result has %d iterations and costs %v",
				last, best.GetTotalCost(), r.Iterations, r.Plan.TotalCost)
		}
	})
}

func checkReport(t *testing.T, p *pb.Progress) {
	t.Helper()
	share := func(x float64) bool { return x >= 0 && x <= 1 }
	probability, tried := 0.0, int64(0)
	for _, m := range p.Moves {
		if probability, tried = probability+m.Probability, tried+m.Tried; m.Name == "" || m.Accepted > m.Tried || !share(m.Probability) {
			t.Errorf("got the move %v", m)
		}
	}
	if tried != p.Iterations || len(p.Moves) > 0 && math.Abs(probability-1) > 1e-9 {
		t.Errorf("the moves sum to a probability of %v, and to %d of %d iterations", probability, tried, p.Iterations)
	}
	if !share(p.AcceptanceRate) || !share(p.FractionDone) || p.Seed != 1 || p.Version != solver.Version() ||
		p.Iterations > 0 && !(p.Temperature > 0 && p.CurrentCost > 0) {
		t.Errorf("got %v", p)
	}
}

func TestBlockedCallbackNeitherHoldsTheSearchNorLosesThePlan(t *testing.T) {
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		// The first call blocks until the context ends, which is after the search has.
		// A search that waited for it would have got no further than the report says.
		ctx, cancel := context.WithTimeout(t.Context(), 400*time.Millisecond)
		defer cancel()
		options.ProgressInterval = durationpb.New(time.Millisecond)
		var (
			calls atomic.Int32
			first *pb.Progress
			best  *pb.Plan
		)
		r, err := solver.Solve(ctx, busyDay(), endless(options), func(p *pb.Progress) {
			if calls.Add(1) > 1 {
				t.Error("two calls overlap")
			}
			defer calls.Add(-1)
			if first == nil {
				first = p
				<-ctx.Done()
			}
			if p.Plan != nil {
				best = p.Plan
			}
		})
		wantReason(t, r, err, pb.StopReason_STOP_REASON_DEADLINE)
		if wantFeasible(t, r); r.Iterations <= first.Iterations || !proto.Equal(best, r.Plan) {
			t.Errorf("the search went from %d to %d iterations; the last plan reported costs %v, the result %v",
				first.Iterations, r.Iterations, best.GetTotalCost(), r.Plan.TotalCost)
		}
	})
}

func TestWarningsAreInTheFirstReportOnly(t *testing.T) {
	day := busyDay()
	day.Shipments[0].ExtraLoads = map[string]float64{"weight": 1}
	_, reports := solveWatched(t, day, brief())
	wantWarning(t, reports[0].Warnings, `"weight"`)
	for _, p := range reports[1:] {
		if len(p.Warnings) > 0 {
			t.Errorf("a later report warns %q", p.Warnings)
		}
	}
}

func TestPanicInCallbackEndsTheSearchAndReachesTheCaller(t *testing.T) {
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		defer func() {
			if v := recover(); !strings.Contains(fmt.Sprint(v), "broken callback") {
				t.Errorf("recovered %v", v)
			}
		}()
		_, _ = solver.Solve(t.Context(), busyDay(), endless(options), func(*pb.Progress) { panic("broken callback") })
	})
}
