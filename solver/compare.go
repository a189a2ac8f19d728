package solver

import (
	"cmp"
	"context"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Compare says what flexible doors save on a day, whatever its own service mode.
//
// It solves the exclusive mode, then the mixed mode from that plan, so that the
// luck of a search never shows as a loss. So that it does not show as a saving
// either, a cheaper mixed plan is the start of one more exclusive solve. The
// three share the time and iterations of options, which may be nil.
//
// It stops as Solve does, and its only error is an *InputError.
func Compare(ctx context.Context, instance *pb.Instance, options *pb.Options) (*pb.CompareResponse, error) {
	began, options := time.Now(), cmp.Or(options, &pb.Options{})
	exclusiveDay := inMode(instance, pb.ServiceMode_SERVICE_MODE_EXCLUSIVE)
	takesStart := options.Engine != pb.Engine_ENGINE_PAPER
	solveFrom := func(index int, day *pb.Instance, earlier *pb.Result) (*pb.Result, error) {
		var checkpoint *pb.Plan
		if usable(earlier) {
			checkpoint = earlier.Plan
		}
		return solve(ctx, day, options, checkpoint, nil, stage{began: began, index: index, of: 3})
	}
	exclusive, err := solveFrom(0, exclusiveDay, nil)
	if err != nil {
		return nil, err
	}
	if exclusive.ChangeCost != nil { // so that both modes pay the same for a change
		options = shallowCopy(options)
		options.ChangeCost = exclusive.ChangeCost
	}
	mixed, err := solveFrom(1, inMode(instance, pb.ServiceMode_SERVICE_MODE_MIXED), exclusive)
	if err != nil {
		return nil, err
	}
	proved := exclusive.Status == pb.Status_STATUS_OPTIMAL || exclusive.Status == pb.Status_STATUS_INFEASIBLE
	if beats(mixed, exclusive) && !proved && takesStart {
		again, err := solveFrom(2, exclusiveDay, mixed)
		if err != nil {
			return nil, err
		}
		exclusive.Iterations += again.Iterations
		exclusive.Elapsed = durationpb.New(exclusive.Elapsed.AsDuration() + again.Elapsed.AsDuration())
		if beats(again, exclusive) {
			adopt(exclusive, again)
		}
	}
	if usable(exclusive) && !beats(mixed, exclusive) {
		adopt(mixed, exclusive)
	}
	return comparison(instance, exclusive, mixed), nil
}

func usable(r *pb.Result) bool {
	return r.GetStatus() == pb.Status_STATUS_FEASIBLE || r.GetStatus() == pb.Status_STATUS_OPTIMAL
}

// beats reports whether a is better than b by more than rounding.
func beats(a, b *pb.Result) bool {
	return usable(a) && (!usable(b) || !problem.Fits(searchCost(b), searchCost(a)))
}

// adopt gives r a feasible plan that is at least as good as its own. What was proved of r's day still holds.
func adopt(r, from *pb.Result) {
	from = proto.CloneOf(from)
	r.Status, r.Plan, r.Violations, r.Advice = pb.Status_STATUS_FEASIBLE, from.Plan, nil, ""
	r.Changes, r.Adjustments, r.Delays = from.Changes, from.Adjustments, from.Delays
	if r.LowerBound != nil {
		applyBound(r, *r.LowerBound)
	}
}

func comparison(day *pb.Instance, exclusive, mixed *pb.Result) *pb.CompareResponse {
	c := &pb.CompareResponse{Exclusive: exclusive, Mixed: mixed}
	if !usable(exclusive) || !usable(mixed) {
		return c
	}
	if c.Saving, c.GapPercent = new(exclusive.Plan.TotalCost-mixed.Plan.TotalCost), new(0.0); *c.Saving > 0 {
		*c.GapPercent = -100 * *c.Saving / exclusive.Plan.TotalCost
	}
	before, after := roles(exclusive.Plan), roles(mixed.Plan)
	for _, door := range day.Dock.Doors {
		if id, idle := door.Id, pb.DoorRole_DOOR_ROLE_IDLE; before[id] != after[id] {
			c.Changes = append(c.Changes, &pb.RoleChange{Door: id, Exclusive: cmp.Or(before[id], idle), Mixed: cmp.Or(after[id], idle)})
		}
	}
	return c
}

func roles(plan *pb.Plan) map[string]pb.DoorRole {
	byDoor := map[string]pb.DoorRole{}
	for _, in := range plan.Inbound {
		byDoor[in.Door] = pb.DoorRole_DOOR_ROLE_INBOUND
	}
	for _, route := range plan.Routes {
		switch byDoor[route.Door] {
		case pb.DoorRole_DOOR_ROLE_UNSPECIFIED:
			byDoor[route.Door] = pb.DoorRole_DOOR_ROLE_OUTBOUND
		case pb.DoorRole_DOOR_ROLE_INBOUND:
			byDoor[route.Door] = pb.DoorRole_DOOR_ROLE_BOTH
		}
	}
	return byDoor
}

func inMode(instance *pb.Instance, mode pb.ServiceMode) *pb.Instance {
	if instance == nil {
		return nil
	}
	day := shallowCopy(instance)
	day.ServiceMode = mode
	return day
}

// shallowCopy spares a large day's matrices the time and memory of a clone.
func shallowCopy[M proto.Message](m M) M {
	from := m.ProtoReflect()
	to := from.New()
	from.Range(func(field protoreflect.FieldDescriptor, v protoreflect.Value) bool {
		to.Set(field, v)
		return true
	})
	to.SetUnknown(from.GetUnknown())
	return to.Interface().(M)
}
