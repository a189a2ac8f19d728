package format

import (
	"cmp"
	"fmt"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func marshalText(instance *pb.Instance, o *outcome) []byte {
	p := &page{}
	p.wrap("", strings.Fields(cmp.Or(instance.GetName(), "Day")+": "+daySummary(instance)))
	if writeOutcome(p, instance, o); o.plan != nil {
		// A long plan scrolls its head off the screen.
		p.line("")
		p.line("%s", o.verdict)
	}
	return p.Bytes()
}

// writeOutcome puts what stands in the way of using a plan before the plan itself.
func writeOutcome(p *page, instance *pb.Instance, o *outcome) {
	p.line("%s", o.verdict)
	if o.search != "" {
		p.line("%s", o.search)
	}
	var violations, unserved []string
	for _, v := range o.violations {
		violations = append(violations, cmp.Or(v.GetMessage(), v.GetKind().String()+": "+v.GetSubject()))
	}
	for _, u := range o.plan.GetUnserved() {
		unserved = append(unserved, u.GetDestination()+": "+u.GetReason())
	}
	p.bullets("Violations", violations)
	p.bullets("Warnings", o.warnings)
	p.bullets("Unserved", unserved)
	if o.plan != nil {
		writeCosts(p, o.plan)
		writeDoors(p, instance, o.plan)
		writeUnloading(p, instance, o.plan)
		writeRoutes(p, instance, o.plan)
	}
}

func daySize(in *pb.Instance) string {
	return fmt.Sprintf("%s, %s, %s", plural(len(in.GetDock().GetDoors()), "door"),
		plural(len(in.GetOrigins()), "origin"), plural(len(in.GetDestinations()), "destination"))
}

func daySummary(in *pb.Instance) string {
	summary := daySize(in)
	if in.GetServiceMode() == pb.ServiceMode_SERVICE_MODE_EXCLUSIVE {
		summary += "; exclusive service mode"
	}
	switch in.GetTravel().GetRounding() {
	case pb.Rounding_ROUNDING_NEAREST:
		summary += "; legs rounded to whole numbers"
	case pb.Rounding_ROUNDING_TENTHS:
		summary += "; legs rounded down to tenths"
	}
	return summary
}

func resultVerdict(status pb.Status, o *outcome) string {
	switch {
	case o.feasible && status == pb.Status_STATUS_OPTIMAL:
		return "Optimal plan, " + planSummary(o.plan)
	case o.feasible:
		return "Feasible plan, " + planSummary(o.plan)
	}
	verdict := "NO PLAN FOUND that keeps every rule, though one may exist."
	if status == pb.Status_STATUS_INFEASIBLE {
		verdict = "INFEASIBLE: no plan can keep every rule of this day."
	}
	if o.plan != nil {
		verdict += " The plan shown breaks rules."
	}
	return verdict
}

func evaluationVerdict(o *outcome) string {
	if o.feasible {
		return "Feasible plan, " + planSummary(o.plan)
	}
	return fmt.Sprintf("INFEASIBLE: the plan has %s.", plural(len(o.violations), "violation"))
}

func planSummary(plan *pb.Plan) string {
	summary := fmt.Sprintf("total cost %s, %s", money(plan.GetTotalCost()), plural(len(plan.GetRoutes()), "route"))
	if n := len(plan.GetUnserved()); n > 0 {
		summary += ", " + plural(n, "destination") + " unserved"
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
		r.GetElapsed().AsDuration().Seconds(), plural(int(r.GetIterations()), "iteration"))
	// 0 is a seed too, but in a result with no plan it may only mean that no search ever reported one.
	if r.GetSeed() != 0 || r.GetPlan() != nil {
		summary += fmt.Sprintf(" (seed %d)", r.GetSeed())
	}
	summary += "."
	if r != nil && r.LowerBound != nil && r.Status != pb.Status_STATUS_OPTIMAL {
		summary += " No plan costs less than " + money(*r.LowerBound) + "."
	}
	return summary
}

func writeCosts(p *page, plan *pb.Plan) {
	p.heading("Cost")
	rows := [][]string{{"Handling", money(plan.GetHandlingCost())}, {"Routing", money(plan.GetRoutingCost())}}
	if plan.GetDropCost() != 0 {
		rows = append(rows, []string{"Drops", money(plan.GetDropCost())})
	}
	p.table("<>", append(rows, []string{"Total", money(plan.GetTotalCost())}))
}
