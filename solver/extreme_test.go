package solver_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

// patience tells a solve that hangs from one on a busy machine. How soon it ends is for the benchmarks.
const patience = 15 * time.Second

// wantStop has an endless solve cancelled, or run into its time limit, some time after it has begun.
func wantStop(t *testing.T, day *pb.Instance, options *pb.Options, after time.Duration, cancels bool) (r *pb.Result, err error) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if cancels {
		defer time.AfterFunc(after, cancel).Stop()
	} else {
		options.TimeLimit = durationpb.New(after)
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		r, err = solver.Solve(ctx, day, endless(options), func(*pb.Progress) {})
	}()
	select {
	case <-done:
	case <-time.After(after + patience):
		stacks := make([]byte, 1<<14)
		t.Fatalf("the solve still holds its core:\n%s", stacks[:runtime.Stack(stacks, true)])
	}
	return r, err
}

// hugeOrder makes one destination take thousands of truckloads.
func hugeOrder(rng *rand.Rand, day *pb.Instance) {
	for _, d := range day.Destinations {
		d.MaxVisits = new(int32(10_000))
	}
	for _, door := range day.Dock.Doors {
		door.Capacity, door.MaxTrucks = nil, new(int32(10_000))
	}
	for _, v := range day.Fleet {
		v.Count, v.Capacity = nil, new(16.0)
	}
	day.Shipments = append(day.Shipments, &pb.Shipment{
		Origin: day.Origins[0].Id, Destination: day.Destinations[rng.IntN(len(day.Destinations))].Id, Quantity: 100_000,
	})
}

// extremeDay is a random one with a few extreme numbers, each as far as it leaves the day well-formed. One in three is a re-plan.
func extremeDay(t *testing.T, seed uint64) (*pb.Instance, *pb.Options) {
	rng := rand.New(rand.NewPCG(seed, 21))
	size := testday.Size{Doors: 2 + rng.IntN(8), Origins: 1 + rng.IntN(6), Destinations: 1 + rng.IntN(30), Timed: seed%2 == 0, Fleets: seed%5 > 0}
	options := &pb.Options{}
	switch seed % 20 {
	case 5:
		size.Core, options.Engine = true, pb.Engine_ENGINE_PAPER
	case 15:
		size.Core, size.Destinations, options.Engine = true, 1+rng.IntN(18), pb.Engine_ENGINE_EXACT
	case 7, 8:
		size.Destinations += 300
	}
	day := testday.Random(rng, size)
	if seed%3 == 0 && !size.Core {
		options.Start, options.Replan = solve(t, day, &pb.Options{Iterations: new(int64(100)), Chains: 1}).Plan, true
		if size.Timed && rng.IntN(2) == 0 {
			options.Now = new(200 * rng.Float64())
		}
	}
	if size.Fleets && rng.IntN(8) == 0 {
		hugeOrder(rng, day)
	}
	for range 1 + rng.IntN(6) {
		changed := proto.CloneOf(day)
		testday.Exaggerate(rng, changed)
		if _, err := solver.Validate(changed); err == nil {
			day = changed
		}
	}
	return day, options
}

func TestTrial_ExtremeDaysObeyACancelAndTheTimeLimit(t *testing.T) {
	t.Parallel()
	days, refused := seeds(150), uint64(0)
	for seed := range days {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			day, options := extremeDay(t, seed)
			r, err := wantStop(t, day, options, time.Duration(5+seed%7*4)*time.Millisecond, seed%4 < 2)
			if err != nil { // an engine may refuse what has been changed
				refused++
			} else if _, err := proto.Marshal(r); err != nil || r.Plan != nil && !(r.Plan.TotalCost >= 0) {
				t.Errorf("got a plan that costs %v: %v", r.Plan.GetTotalCost(), err)
			}
		})
	}
	if refused > days/10 {
		t.Errorf("%d of %d days were refused", refused, days)
	}
}

func TestAHugeOrderObeysACancelAndTheTimeLimit(t *testing.T) {
	t.Parallel()
	for cancels, reason := range map[bool]pb.StopReason{true: pb.StopReason_STOP_REASON_CANCELLED, false: pb.StopReason_STOP_REASON_TIME_LIMIT} {
		day := ordinaryDay(1, 9)
		day.Fleet[0].MaxTrips, day.Fleet[0].BreakRule = new(int32(3)), &pb.BreakRule{After: 270, Duration: 45}
		hugeOrder(rand.New(rand.NewPCG(1, 1)), day)
		r, err := wantStop(t, day, &pb.Options{}, 100*time.Millisecond, cancels)
		wantReason(t, r, err, reason)
	}
}

// Each route is compared with only a few of the earlier ones to its destination, and must still find one at its door.
func TestRoutesOfAHugeOrderKeepTheirIDs(t *testing.T) {
	t.Parallel()
	day, before := roadDay(1000, at(3, 4)), &pb.Plan{Inbound: readPlan("IN < S").Inbound}
	day.Dock.Doors = append(day.Dock.Doors, &pb.Door{Id: "OUT2", MaxTrucks: new(int32(1000))})
	day.Dock.Handling = &pb.Dock_Matrix{Matrix: matrix(make([]float64, 3), make([]float64, 3), make([]float64, 3))}
	day.Destinations[0].MaxVisits, day.Shipments[0].Quantity = new(int32(1000)), 1000
	for k := range 1000 {
		stop := &pb.Stop{Destination: "A", Parts: []*pb.Part{{Quantity: 1}}}
		before.Routes = append(before.Routes, &pb.Route{Door: []string{"OUT", "OUT2"}[k%2], Stops: []*pb.Stop{stop}})
	}
	after := proto.CloneOf(before)
	after.Routes[0].Door = "OUT2"
	diff, err := solver.Diff(day, before, after)
	if err != nil || !diff.Feasible || len(diff.Changes) != 1 {
		t.Errorf("got %d changes, want 1: %v", len(diff.GetChanges()), err)
	}
}
