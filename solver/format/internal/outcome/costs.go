package outcome

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// Cost is one line of what a plan costs.
type Cost struct {
	Name   string
	Amount float64
	// Note says what is in the amount, and may be empty.
	Note string
}

// Drops names the line that people need not see when it is 0.
const Drops = "Drops"

// Costs lists the same lines for every plan of a day, the total last. The plan may be nil.
func Costs(day *pb.Instance, plan *pb.Plan) []Cost {
	costs := []Cost{
		{Name: "Handling", Amount: plan.GetHandlingCost()},
		{Name: "Routing", Amount: plan.GetRoutingCost(), Note: timeNote(day, plan)},
		{Name: Drops, Amount: plan.GetDropCost()},
	}
	if Timed(day) {
		costs = append(costs, Cost{Name: "Waiting", Amount: plan.GetWaitingCost()})
	}
	if PricesLateness(day) {
		costs = append(costs, Cost{Name: "Lateness", Amount: plan.GetLateCost()})
	}
	return append(costs, Cost{Name: "Total", Amount: plan.GetTotalCost()})
}

// PricesLateness reports whether some destination may be served late.
func PricesLateness(day *pb.Instance) bool {
	return slices.ContainsFunc(day.GetDestinations(), func(d *pb.Destination) bool { return d != nil && d.LateCost != nil })
}

func timeNote(day *pb.Instance, plan *pb.Plan) string {
	if !slices.ContainsFunc(day.GetFleet(), paysForTime) {
		return ""
	}
	var time, overtime float64
	for _, truck := range Trucks(day, plan) {
		all, extra := truck.TimeCost()
		time, overtime = time+all, overtime+extra
	}
	note := "includes " + words.Money(time) + " for the trucks' time"
	if overtime > 0 {
		note += ", of which " + words.Money(overtime) + " is for overtime"
	}
	return note
}
