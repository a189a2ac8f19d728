// Package outcome gives every writer the same view of a result or an evaluation, with its verdict.
package outcome

import (
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Outcome is what the writers need of a Result or an EvaluateResponse.
type Outcome struct {
	Message    proto.Message
	Plan       *pb.Plan
	Violations []*pb.Violation
	Warnings   []string
	Feasible   bool
	// Verdict, Advice and Search are sentences for people. All but Verdict may be empty.
	Verdict, Advice, Search string
	// The rest is for a plan that was set against an earlier one.
	Changes, Adjustments  []*pb.Change
	Delays                []*pb.Delay
	StartCost, ChangeCost *float64
}

// OfResult gives the outcome of a search.
func OfResult(result *pb.Result) *Outcome {
	status := result.GetStatus()
	o := newOutcome(result, status == pb.Status_STATUS_FEASIBLE || status == pb.Status_STATUS_OPTIMAL)
	o.Verdict, o.Advice, o.Search = resultVerdict(status, o), result.GetAdvice(), searchSummary(result)
	if result != nil {
		o.Delays, o.StartCost, o.ChangeCost = result.Delays, result.StartCost, result.ChangeCost
	}
	return o
}

// OfEvaluation gives the outcome of checking a plan.
func OfEvaluation(e *pb.EvaluateResponse) *Outcome {
	o := newOutcome(e, e.GetFeasible())
	o.Verdict = evaluationVerdict(o)
	if e != nil {
		o.StartCost = e.StartCost
	}
	return o
}

// judged is a Result or an EvaluateResponse.
type judged interface {
	proto.Message
	GetPlan() *pb.Plan
	GetViolations() []*pb.Violation
	GetWarnings() []string
	GetChanges() []*pb.Change
	GetAdjustments() []*pb.Change
}

// newOutcome believes a claim of feasibility only if the rest of the message bears it out.
func newOutcome(m judged, claimed bool) *Outcome {
	return &Outcome{
		Message: m, Plan: m.GetPlan(), Violations: m.GetViolations(), Warnings: m.GetWarnings(),
		Changes: m.GetChanges(), Adjustments: m.GetAdjustments(),
		Feasible: claimed && m.GetPlan() != nil && len(m.GetViolations()) == 0,
	}
}
