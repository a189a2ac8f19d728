package solver

import (
	"context"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/changes"
	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/stated"
)

// Diff evaluates the plan after, as Evaluate does, and says how it differs from the plan before, which may be stale.
// The response's StartCost is the cost before.
//
// Routes with the same id are the same route. Those of after that have none take the ids that leave the fewest changes.
func Diff(instance *pb.Instance, before, after *pb.Plan) (*pb.EvaluateResponse, error) {
	return DiffContext(context.Background(), instance, before, after)
}

// DiffContext is Diff, but gives up with the error of ctx soon after that has ended.
func DiffContext(ctx context.Context, instance *pb.Instance, before, after *pb.Plan) (*pb.EvaluateResponse, error) {
	var faults problem.Faults
	if before == nil {
		faults.Add(problem.At("start"), "", "is missing")
	}
	return check(ctx, instance, before, after, &faults)
}

// forgetNumbers takes back the ids that reading gave to a plan's routes, so that they can be matched with earlier ones.
func forgetNumbers(plan *problem.Plan, stated *pb.Plan) {
	given := map[string]bool{}
	for _, r := range stated.Routes {
		given[r.GetId()] = true
	}
	for i := range plan.Routes {
		if r := &plan.Routes[i]; !given[r.ID] {
			r.ID = ""
		}
	}
}

// publish costs and checks a plan, and names its routes after those of start, which may be nil.
func publish(p *problem.Problem, start *pb.Plan, plan *problem.Plan) (*pb.Plan, []*pb.Violation) {
	return evaluate.Named(p, plan, func(costed *pb.Plan) { changes.Name(start, costed) })
}

// startCost is what an earlier plan costs on the day or, if it cannot be costed there, what it states.
func startCost(p *problem.Problem, start *pb.Plan) *float64 {
	if plan := stated.Stale(p, start); plan != nil && len(plan.Routes)+len(plan.Unloads) > 0 {
		costed, _ := evaluate.Plan(p, plan)
		return &costed.TotalCost
	}
	if start.TotalCost > 0 {
		return new(start.TotalCost)
	}
	return nil
}
