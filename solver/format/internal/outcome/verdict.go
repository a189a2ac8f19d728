package outcome

import (
	"cmp"
	"fmt"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

func resultVerdict(status pb.Status, o *Outcome) string {
	switch {
	case o.Feasible && status == pb.Status_STATUS_OPTIMAL:
		return "Optimal plan, " + planSummary(o.Plan)
	case o.Feasible:
		return "Feasible plan, " + planSummary(o.Plan)
	}
	verdict := "NO PLAN FOUND that keeps every rule, though one may exist."
	if status == pb.Status_STATUS_INFEASIBLE {
		verdict = "INFEASIBLE: no plan can keep every rule of this day."
	}
	if o.Plan != nil {
		verdict += " The plan shown breaks rules."
	}
	return verdict
}

func evaluationVerdict(o *Outcome) string {
	if o.Feasible {
		return "Feasible plan, " + planSummary(o.Plan)
	}
	return fmt.Sprintf("INFEASIBLE: the plan has %s.", words.Plural(len(o.Violations), "violation"))
}

func planSummary(plan *pb.Plan) string {
	summary := fmt.Sprintf("total cost %s, %s", words.Money(plan.GetTotalCost()), words.Plural(len(plan.GetRoutes()), "route"))
	if n := len(Trucks(nil, plan)); n < len(plan.GetRoutes()) {
		summary += " by " + words.Plural(n, "truck")
	}
	if n := len(plan.GetUnserved()); n > 0 {
		summary += ", " + words.Plural(n, "destination") + " unserved"
	}
	return summary + "."
}

var stopReasons = map[pb.StopReason]string{
	pb.StopReason_STOP_REASON_COMPLETED:   "finished",
	pb.StopReason_STOP_REASON_TIME_LIMIT:  "reached its time limit",
	pb.StopReason_STOP_REASON_ITERATIONS:  "reached its iteration limit",
	pb.StopReason_STOP_REASON_TARGET_COST: "reached the target cost",
	pb.StopReason_STOP_REASON_STALL_LIMIT: "stalled",
	pb.StopReason_STOP_REASON_CANCELLED:   "was cancelled",
	pb.StopReason_STOP_REASON_DEADLINE:    "stopped for the call's deadline",
}

func searchSummary(r *pb.Result) string {
	summary := fmt.Sprintf("The search %s after %.2f s and %s", cmp.Or(stopReasons[r.GetStopReason()], "stopped"),
		r.GetElapsed().AsDuration().Seconds(), words.Plural(int(r.GetIterations()), "iteration"))
	// 0 is a seed too, but in a result with no plan it may only mean that no search ever reported one.
	if r.GetSeed() != 0 || r.GetPlan() != nil {
		summary += fmt.Sprintf(" (seed %d)", r.GetSeed())
	}
	summary += "."
	if r != nil && r.LowerBound != nil && r.Status != pb.Status_STATUS_OPTIMAL {
		summary += " No plan costs less than " + words.Money(*r.LowerBound) + "."
	}
	return summary
}
