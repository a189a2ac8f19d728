package solver_test

import (
	"context"
	"math"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func compare(t *testing.T, day *pb.Instance, options *pb.Options) *pb.CompareResponse {
	t.Helper()
	c, err := solver.Compare(t.Context(), day, options)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// wideDay is smallDay with one door on the right, and a floor that costs 10 across and
// 1 along the left wall. Its 5 units so cost 50 or 5, and its one route 18.
func wideDay() *pb.Instance {
	day := smallDay()
	day.Dock.Doors = day.Dock.Doors[:3]
	day.Dock.Handling = &pb.Dock_Matrix{Matrix: matrix([]float64{0, 1, 10}, []float64{2, 0, 11}, []float64{10, 11, 0})}
	return day
}

func TestCompareGivesTheSavingAndTheDoorsThatChange(t *testing.T) {
	for _, engine := range []pb.Engine{pb.Engine_ENGINE_JOINT, pb.Engine_ENGINE_PAPER, pb.Engine_ENGINE_EXACT} {
		day, options := wideDay(), brief()
		day.ServiceMode, options.Engine = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE, engine
		before := proto.Clone(day)
		c := compare(t, day, options)
		wantCost(t, c.Exclusive, 68)
		wantCost(t, c.Mixed, 23)
		want := &pb.CompareResponse{Changes: []*pb.RoleChange{
			{Door: "L2", Exclusive: pb.DoorRole_DOOR_ROLE_IDLE, Mixed: pb.DoorRole_DOOR_ROLE_OUTBOUND},
			{Door: "R1", Exclusive: pb.DoorRole_DOOR_ROLE_OUTBOUND, Mixed: pb.DoorRole_DOOR_ROLE_IDLE},
		}}
		if !near(c.GetSaving(), 45) || !near(c.GetGapPercent(), -100*45.0/68) || !proto.Equal(&pb.CompareResponse{Changes: c.Changes}, want) {
			t.Errorf("%v: got a saving of %v (%v%%) with %v", engine, c.GetSaving(), c.GetGapPercent(), c.Changes)
		}
		if proved := c.Mixed.Status == pb.Status_STATUS_OPTIMAL; proved != (engine == pb.Engine_ENGINE_EXACT) {
			t.Errorf("%v: got %v", engine, c.Mixed.Status)
		}
		if used := c.Exclusive.Iterations + c.Mixed.Iterations; used > *options.Iterations || !proto.Equal(day, before) || options.Start != nil {
			t.Errorf("%v: used %d iterations, or changed its arguments", engine, used)
		}
	}
}

func TestCompareNeverShowsALoss(t *testing.T) {
	compared := 0
	for seed := range uint64(60) {
		day := randomDay(seed, testday.Size{Doors: 10, Origins: 6, Destinations: 20, Core: true})
		for i, door := range day.Dock.Doors {
			door.Side, door.Capacity, door.Mode = pb.Side(1+i%2), nil, pb.DoorMode_DOOR_MODE_FLEXIBLE
		}
		options := &pb.Options{Engine: pb.Engine(1 + seed%2), Iterations: new(int64(300)), Chains: 1} // all noise
		c := compare(t, day, options)
		if c.Saving == nil {
			continue
		}
		if compared++; *c.Saving < 0 || *c.Saving != c.Exclusive.Plan.TotalCost-c.Mixed.Plan.TotalCost {
			t.Errorf("seed %d: %v less %v is given as %v", seed, c.Exclusive.Plan.TotalCost, c.Mixed.Plan.TotalCost, *c.Saving)
		}
		if day.ServiceMode = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE; !evaluate(t, day, c.Exclusive.Plan).Feasible {
			t.Errorf("seed %d: the exclusive plan breaks the exclusive mode", seed)
		}
	}
	if compared < 20 {
		t.Errorf("only %d days had both plans", compared)
	}
}

// Where no door is flexible, all that the mixed solve gains is the luck of going on.
func TestCompareDoesNotCallMoreSearchASaving(t *testing.T) {
	day := busyDay()
	for i, door := range day.Dock.Doors {
		door.Side, door.Mode = pb.Side(1+i%2), []pb.DoorMode{pb.DoorMode_DOOR_MODE_INBOUND, pb.DoorMode_DOOR_MODE_OUTBOUND}[i%2]
	}
	for seed := range uint64(10) {
		c := compare(t, day, &pb.Options{Iterations: new(int64(600)), Chains: 1, Seed: &seed})
		if c.Saving == nil || *c.Saving != 0 || math.Signbit(*c.GapPercent) || len(c.Changes) > 0 {
			t.Errorf("seed %d: got a saving of %v with %v", seed, c.GetSaving(), c.Changes)
		}
	}
}

func TestCompareWhenOnlyFlexibleDoorsWillDo(t *testing.T) {
	day := wideDay()
	day.Dock.Doors[2].Capacity = new(1.0)
	c := compare(t, day, brief())
	if wantCost(t, c.Mixed, 23); c.Exclusive.Status != pb.Status_STATUS_INFEASIBLE || c.Saving != nil || c.Changes != nil {
		t.Errorf("got %v, a saving of %v and %v", c.Exclusive.Status, c.Saving, c.Changes)
	}
}

func TestCompareStopsAndRefusesAsSolveDoes(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c, err := solver.Compare(ctx, smallDay(), endless(brief()))
	wantReason(t, c.GetMixed(), err, pb.StopReason_STOP_REASON_CANCELLED)
	wantFeasible(t, c.Mixed)

	_, err = solver.Compare(t.Context(), roadDay(1, at(1, 1)), nil)
	wantFields(t, err, "dock.doors[0].side dock.doors[1].side")
	_, err = solver.Compare(t.Context(), nil, nil)
	wantFields(t, err, "instance")
}
