package text

import (
	"math"
	"strconv"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// writeTrucks sums up each truck's day, where that is more than its route says.
func writeTrucks(p *page, instance *pb.Instance, plan *pb.Plan) {
	if !outcome.HasDuties(instance) || len(plan.GetRoutes()) == 0 {
		return
	}
	c := clock.Of(instance)
	rows := [][]string{{"Truck", "Routes", "Start", "End", "Duration", "Shift", "Breaks", "Distance", "Cost", "For time", "Overtime"}}
	for _, t := range outcome.Trucks(instance, plan) {
		distance, cost, breaks := t.Totals()
		time, overtime := t.TimeCost()
		rows = append(rows, []string{
			t.Name(), t.Routes(), c.Text(t.Start(), twoDecimals), c.Text(t.End(), twoDecimals),
			lasting(c, t.End()-t.Start(), t.Vehicle.MaxDuration), windowNote(c, t.Vehicle.Shift, t.End()), onlyIf(breaks > 0, strconv.Itoa(breaks)),
			against(distance, t.Vehicle.MaxDistance), words.Money(cost), onlyIf(time > 0, words.Money(time)), onlyIf(overtime > 0, words.Money(overtime)),
		})
	}
	p.heading("Trucks")
	p.table("<<>>><>>>>>", withoutEmptyColumns(rows))
}

func onlyIf(shown bool, text string) string {
	if shown {
		return text
	}
	return ""
}

func lasting(c clock.Day, duration float64, limit *float64) string {
	if limit == nil || math.IsInf(*limit, 1) {
		return c.Text(duration, words.Figure)
	}
	return c.Text(duration, words.Figure) + " of " + c.Text(*limit, words.Figure)
}
