package solver_test

import (
	"errors"
	"runtime"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func TestValidateOptionsGivesTheErrorOfSolve(t *testing.T) {
	onRoads := smallDay()
	onRoads.Travel.Roads = true
	for want, c := range map[string]struct {
		day     *pb.Instance
		options *pb.Options
	}{
		"instance":               {nil, nil},
		"the router":             {onRoads, nil},
		"options.chains":         {smallDay(), &pb.Options{Chains: -1}},
		"options.paper":          {smallDay(), &pb.Options{Paper: &pb.PaperOptions{}}},
		"options.keepRoutes":     {smallDay(), &pb.Options{KeepRoutes: true}},
		"options.lockedDoors[0]": {smallDay(), &pb.Options{Start: readPlan("R1 > A"), LockedDoors: []string{"R9"}}},
		"ENGINE_EXACT":           {busyDay(), &pb.Options{Engine: pb.Engine_ENGINE_EXACT}},
	} {
		_, ofSolve := solver.Solve(t.Context(), c.day, c.options, nil)
		err := solver.ValidateOptions(c.day, c.options)
		if input, ok := errors.AsType[*solver.InputError](err); !ok || input.Error() != ofSolve.Error() || !strings.Contains(input.Error(), want) {
			t.Errorf("%s: got %v, and Solve gives %v", want, err, ofSolve)
		}
	}
	if err := solver.ValidateOptions(smallDay(), nil); err != nil {
		t.Error(err)
	}
}

func TestResumeGoesOnFromTheCheckpoint(t *testing.T) {
	day, hasty := busyDay(), &pb.Options{Iterations: new(int64(1)), Chains: 1}
	checkpoint := solve(t, day, brief()).Plan
	if anew := solve(t, day, hasty); feasible(anew) && anew.Plan.TotalCost <= checkpoint.TotalCost {
		t.Fatal("the first plan is as good as the checkpoint, so this shows nothing")
	}
	given := proto.CloneOf(checkpoint)
	r, err := solver.Resume(t.Context(), day, hasty, given, nil)
	if err != nil {
		t.Fatal(err)
	}
	wantFeasible(t, r)
	if r.Plan.TotalCost > checkpoint.TotalCost || r.StartCost != nil || len(r.Changes) > 0 || !proto.Equal(given, checkpoint) {
		t.Errorf("from %v it comes to %v, with the changes %v", checkpoint.TotalCost, r.Plan.TotalCost, r.Changes)
	}

	given.Routes[0].ProtoReflect().SetUnknown([]byte{0xf8, 0x7f, 1})
	if _, err := solver.Resume(t.Context(), day, hasty, given, nil); err == nil || !strings.HasPrefix(err.Error(), "checkpoint.routes[0]: ") {
		t.Errorf("a checkpoint of a later version gives %v", err)
	}
}

// The server's tests hold the estimate against the memory that is in use.
func TestEstimateMemoryCountsChainsAsSolveDoes(t *testing.T) {
	with := func(chains int) int64 { return solver.EstimateMemory(busyDay(), &pb.Options{Chains: int32(chains)}) }
	if with(2) <= with(1) || with(0) != with(runtime.GOMAXPROCS(0)) || with(-1) != with(1) || with(1<<30) != with(256) {
		t.Errorf("0, 1, 2, -1 and too many chains take %d, %d, %d, %d and %d bytes", with(0), with(1), with(2), with(-1), with(1<<30))
	}
	if solver.EstimateMemory(nil, nil) <= 0 {
		t.Error("a search of nothing takes no memory")
	}
}
