package solver_test

import (
	"runtime"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func TestTimedPlansRepeatWithASeed(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for seed, size := range []testday.Size{{Doors: 4, Origins: 5, Destinations: 20}, {Doors: 7, Origins: 9, Destinations: 30}, {Doors: 60, Origins: 50, Destinations: 450}} {
		size.Timed = true
		day, options := randomDay(uint64(seed), size), &pb.Options{Seed: new(uint64(7)), Chains: 2, Iterations: new(int64(10_001))}
		runtime.GOMAXPROCS(1)
		first := solve(t, day, options)
		runtime.GOMAXPROCS(3)
		if again, _ := solveWatched(t, day, options); first.Plan == nil || !proto.Equal(again.Plan, first.Plan) {
			t.Errorf("%+v on three cores: %q\non one: %q", size, stays(again.Plan, 0), stays(first.Plan, 0))
		}
	}
}

func TestCompareShowsADoorThatDoesBoth(t *testing.T) {
	day := timedDay()
	day.Dock.Doors = []*pb.Door{day.Dock.Doors[0], day.Dock.Doors[2]}
	day.Origins[0].AllowedDoors = []string{"L1"}
	c := compare(t, day, brief())
	wantCost(t, c.Exclusive, 20+18)
	wantCost(t, c.Mixed, 18)
	want := &pb.CompareResponse{Changes: []*pb.RoleChange{
		{Door: "L1", Exclusive: pb.DoorRole_DOOR_ROLE_INBOUND, Mixed: pb.DoorRole_DOOR_ROLE_BOTH},
		{Door: "R1", Exclusive: pb.DoorRole_DOOR_ROLE_OUTBOUND, Mixed: pb.DoorRole_DOOR_ROLE_IDLE},
	}}
	if !near(c.GetSaving(), 20) || !proto.Equal(&pb.CompareResponse{Changes: c.Changes}, want) {
		t.Errorf("got a saving of %v with %v", c.GetSaving(), c.Changes)
	}
}

func TestQuality_TheOptimaOfTheQueuesAreReached(t *testing.T) {
	missed := allowMisses(t, 0)
	onReferenceCosts(t, "dock/queues", 48, func(t *testing.T, day *pb.Instance, optimum float64) *pb.Result {
		r := solve(t, day, &pb.Options{Iterations: new(int64(100_000)), Chains: 1, TargetCost: new(optimum + 1e-3)})
		wantTabledOptimum(t, missed, r, optimum)
		return r
	})
}
