package solver

import (
	"cmp"
	"context"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/changes"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/oddities"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/proof"
	"github.com/dockroute/dockroute/solver/internal/stated"
)

// Validate checks an instance without solving it. Bad input gives an *InputError.
// For a well-formed day, the response lists any simple proofs that it is impossible.
// A day with Travel.Roads has none until its matrices are filled.
func Validate(instance *pb.Instance) (*pb.ValidateResponse, error) {
	return ValidateContext(context.Background(), instance)
}

// ValidateContext is Validate, but gives up with the error of ctx soon after that has ended.
func ValidateContext(ctx context.Context, instance *pb.Instance) (*pb.ValidateResponse, error) {
	var faults problem.Faults
	p := buildUnrouted(ctx, instance, &faults)
	if err := cmp.Or(ctx.Err(), inputError(&faults)); err != nil {
		return nil, err
	}
	response := &pb.ValidateResponse{}
	response.Warnings, response.WarningDetails = warnings{own: p.Warnings}.fields()
	if p.Unrouted {
		return response, nil
	}
	response.Violations = proof.Impossible(p)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return response, nil
}

func build(ctx context.Context, instance *pb.Instance, faults *problem.Faults) *problem.Problem {
	p := buildUnrouted(ctx, instance, faults)
	if p != nil && p.RefuseUnrouted(faults) {
		return nil
	}
	return p
}

// buildUnrouted also takes a day whose roads are yet to come from a router.
func buildUnrouted(ctx context.Context, instance *pb.Instance, faults *problem.Faults) *problem.Problem {
	p := problem.Build(instance, faults)
	if p != nil {
		warnOfOddities(ctx, p, instance)
	}
	return p
}

// warnOfOddities cuts its search short once ctx has ended, as does later work on p that can be done without.
func warnOfOddities(ctx context.Context, p *problem.Problem, instance *pb.Instance) {
	p.Abandoned = func() bool { return ctx.Err() != nil }
	p.Warnings = append(p.Warnings, oddities.Find(p, instance)...)
}

// Evaluate costs a plan and checks it against every rule. It reads only the plan's decisions, which
// the Plan message lists, and works all else out anew. Bad input, such as an id that the day
// does not have, gives an *InputError; a plan that breaks rules is no error.
func Evaluate(instance *pb.Instance, plan *pb.Plan) (*pb.EvaluateResponse, error) {
	return EvaluateContext(context.Background(), instance, plan)
}

// EvaluateContext is Evaluate, but gives up with the error of ctx soon after that has ended.
func EvaluateContext(ctx context.Context, instance *pb.Instance, plan *pb.Plan) (*pb.EvaluateResponse, error) {
	return check(ctx, instance, nil, plan, &problem.Faults{})
}

// check evaluates a plan and, if there is a start, compares it with that.
func check(ctx context.Context, instance *pb.Instance, start, plan *pb.Plan, faults *problem.Faults) (*pb.EvaluateResponse, error) {
	p := build(ctx, instance, faults)
	if p == nil {
		return nil, inputError(faults)
	}
	start, plan = respell(instance, start, "start", faults), respell(instance, plan, "plan", faults)
	decisions := stated.Plan(p, plan, faults)
	if err := cmp.Or(ctx.Err(), inputError(faults)); err != nil {
		return nil, err
	}
	if start != nil {
		forgetNumbers(decisions, plan)
	}
	costed, violations := publish(p, start, decisions)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	response := &pb.EvaluateResponse{Feasible: len(violations) == 0, Plan: costed, Violations: violations}
	if start != nil {
		response.Changes, response.Adjustments = changes.Between(p, start, costed)
		response.StartCost = startCost(p, start)
	}
	odd := warnings{own: p.Warnings}
	// The margin forgives a cost that was written with six digits.
	if stated := plan.TotalCost; stated != 0 && !(math.Abs(stated-costed.TotalCost) <= 1e-5*costed.TotalCost) {
		odd.own = append(odd.own, mention.Sprintf("the plan states a total cost of %.10g, and costs %.10g", stated, costed.TotalCost))
	}
	response.Warnings, response.WarningDetails = odd.fields()
	return response, nil
}
