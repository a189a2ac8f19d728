package outcome

import pb "github.com/dockroute/dockroute/gen/dockroute/v1"

// Cost is one line of what a plan costs.
type Cost struct {
	Name   string
	Amount float64
}

// Drops names the line that people need not see when it is 0.
const Drops = "Drops"

// Costs lists the same lines for every plan of a day, the total last. The plan may be nil.
func Costs(day *pb.Instance, plan *pb.Plan) []Cost {
	costs := []Cost{{"Handling", plan.GetHandlingCost()}, {"Routing", plan.GetRoutingCost()}, {Drops, plan.GetDropCost()}}
	if Timed(day) {
		costs = append(costs, Cost{"Waiting", plan.GetWaitingCost()})
	}
	return append(costs, Cost{"Total", plan.GetTotalCost()})
}
