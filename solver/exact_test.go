package solver_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/engine"
	judge "github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/exact"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func exactly() *pb.Options { return &pb.Options{Engine: pb.Engine_ENGINE_EXACT, Chains: 1} }

// tinyDay is in the paper's model. Every other one has roads that differ by direction,
// break the triangle inequality, or are missing.
func tinyDay(seed uint64) *pb.Instance {
	size := testday.Size{Doors: 1 + int(seed%6), Origins: int(seed % 5), Destinations: int(seed % 7), Core: true}
	day, rng := randomDay(seed, size), rand.New(rand.NewPCG(seed, 3))
	if rng.IntN(2) == 0 {
		day.Travel.DistanceMatrix = zeros(len(day.Destinations) + 1)
		for _, row := range day.Travel.DistanceMatrix.Rows {
			for i := range row.Values {
				if row.Values[i] = math.Pow(10*rng.Float64(), 2); rng.IntN(10) == 0 {
					row.Values[i] = noRoad
				}
			}
		}
	}
	return day
}

// noAnnealer leaves the branch and bound to find every plan by itself.
type noAnnealer struct{}

func (noAnnealer) Search(*problem.Problem, *engine.Run) {}

func TestBranchAndBoundAloneEqualsEnumeration(t *testing.T) {
	possible, impossible := 0, 0
	for seed := range uint64(1500) {
		day := tinyDay(seed)
		var faults problem.Faults
		p, run := problem.Build(day, &faults), engine.NewRun(t.Context(), engine.Settings{Chains: 1, Began: time.Now(), Time: time.Hour, Target: -1})
		exact.New(day, nil, noAnnealer{}, &faults).Search(p, run)
		optimum, bound := enumerate(t, day), *run.Snapshot().Bound
		best, _ := run.Best()
		if math.IsInf(optimum, 1) {
			if impossible++; best != nil || bound != optimum {
				t.Errorf("seed %d is impossible, and got %v with the bound %v", seed, best, bound)
			}
			continue
		}
		if possible++; best == nil {
			t.Fatalf("seed %d: no plan, want one at %v", seed, optimum)
		}
		if plan, violations := judge.Plan(p, best); len(violations) > 0 || !near(plan.TotalCost, optimum) || !near(bound, optimum) {
			t.Errorf("seed %d: got %v with %v and the bound %v, want %v", seed, plan.TotalCost, violations, bound, optimum)
		}
	}
	if possible < 500 || impossible < 100 {
		t.Errorf("%d possible and %d impossible days are too few to tell", possible, impossible)
	}
}

func TestExactEngineClaimsOnlyWhatIsTrue(t *testing.T) {
	cutShort, provedBySearch := 0, 0
	for seed := range uint64(300) {
		day, options := tinyDay(seed), exactly()
		options.Iterations = new(int64(2 + seed%3*seed))
		optimum, r := enumerate(t, day), solve(t, day, options)
		switch r.Status {
		case pb.Status_STATUS_OPTIMAL:
			if wantCost(t, r, optimum); r.GetLowerBound() != r.Plan.TotalCost {
				t.Errorf("seed %d: the bound %v is not the optimum %v", seed, r.LowerBound, optimum)
			}
		case pb.Status_STATUS_INFEASIBLE:
			if !math.IsInf(optimum, 1) || r.LowerBound != nil {
				t.Errorf("seed %d is called impossible, with the optimum %v and the bound %v", seed, optimum, r.LowerBound)
			}
			if len(validate(t, day).Violations) == 0 {
				provedBySearch++
			}
		default:
			if cutShort++; r.LowerBound == nil || !problem.Fits(*r.LowerBound, optimum) || r.Iterations != *options.Iterations {
				t.Errorf("seed %d has the optimum %v; got %v", seed, optimum, r)
			}
		}
	}
	if cutShort < 10 || provedBySearch == 0 {
		t.Errorf("%d searches were cut short and %d proved a day impossible, too few to tell", cutShort, provedBySearch)
	}
}

func TestExactEngineStreamsItsBoundAndKeepsItWhenCancelled(t *testing.T) {
	// With all stops at one address, the road rules nothing out, and the proof takes hours.
	day, err := generate.Terminal(generate.Size{Destinations: 16, Origins: 30, Doors: 16}, 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range day.Destinations {
		d.Location = day.Dock.Location
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options, bound := exactly(), 0.0
	options.ProgressInterval = durationpb.New(time.Millisecond)
	r, err := solver.Solve(ctx, day, options, func(p *pb.Progress) {
		if p.GetLowerBound() < bound {
			t.Errorf("the bound fell from %v to %v", bound, p.GetLowerBound())
		}
		if bound = p.GetLowerBound(); bound > 0 && p.Moves[1].Tried > 1000 {
			cancel()
		}
	})
	wantReason(t, r, err, pb.StopReason_STOP_REASON_CANCELLED)
	if r.Status != pb.Status_STATUS_FEASIBLE || r.GetLowerBound() != bound || bound >= r.Plan.TotalCost {
		t.Errorf("got %v at %v with the bound %v, after streaming %v", r.Status, r.Plan.TotalCost, r.GetLowerBound(), bound)
	}
}

func TestExactEngineRefusesByName(t *testing.T) {
	day, options := randomDay(1, testday.Size{Doors: 17, Origins: 33, Destinations: 19, Core: true}), exactly()
	day.Destinations[2].DropCost, options.Start, options.KeepRoutes = new(1.0), &pb.Plan{}, true
	_, err := solver.Solve(t.Context(), day, options, nil)
	wantFields(t, err, "dock.doors origins destinations options.keepRoutes destinations[2].dropCost")
}
