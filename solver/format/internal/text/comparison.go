package text

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// WriteComparison sets the two service modes side by side, and then gives the plan of each.
func WriteComparison(w io.Writer, instance *pb.Instance, c *pb.CompareResponse) error {
	p := &page{}
	p.wrap("", strings.Fields(words.Title(instance)))
	p.wrap("", strings.Fields(comparisonVerdict(c)))
	writeCostsSideBySide(p, c)
	if len(c.GetChanges()) > 0 {
		p.heading(fmt.Sprintf("Doors that change role (%d)", len(c.Changes)))
		rows := [][]string{{"Door", "Exclusive", "Mixed"}}
		role := func(r pb.DoorRole) string { return strings.ToLower(strings.TrimPrefix(r.String(), "DOOR_ROLE_")) }
		for _, change := range c.Changes {
			rows = append(rows, []string{change.GetDoor(), role(change.GetExclusive()), role(change.GetMixed())})
		}
		p.table("<<<", rows)
	}
	for i, result := range []*pb.Result{c.GetExclusive(), c.GetMixed()} {
		p.heading("=== " + []string{"Exclusive", "Mixed"}[i] + " ===")
		writeOutcome(p, instance, outcome.OfResult(result))
	}
	p.line("")
	p.wrap("", strings.Fields(comparisonVerdict(c)))
	_, err := p.WriteTo(w)
	return err
}

func comparisonVerdict(c *pb.CompareResponse) string {
	exclusive, mixed := c.GetExclusive(), c.GetMixed()
	switch {
	case !outcome.OfResult(mixed).Feasible:
		return "NO FEASIBLE PLAN was found in either mode."
	case exclusive.GetStatus() == pb.Status_STATUS_INFEASIBLE:
		return "The day needs flexible doors: it is impossible in the exclusive mode."
	case !outcome.OfResult(exclusive).Feasible:
		return "Only with flexible doors was a feasible plan found."
	}
	verdict := "Flexible doors save nothing"
	if c.GetSaving() > 0 {
		verdict = fmt.Sprintf("Flexible doors save %s (%s%%)", words.Money(c.GetSaving()), twoDecimals(-c.GetGapPercent()))
	}
	if exclusive.Status == pb.Status_STATUS_OPTIMAL && mixed.Status == pb.Status_STATUS_OPTIMAL {
		return verdict + ". Both plans are optimal."
	}
	return verdict + ", by the best plans found."
}

func writeCostsSideBySide(p *page, c *pb.CompareResponse) {
	rows := [][]string{{""}, {"Handling"}, {"Routing"}, {"Drops"}, {"Total"}, {"Routes"}}
	for i, result := range []*pb.Result{c.GetExclusive(), c.GetMixed()} {
		column := []string{[]string{"Exclusive", "Mixed"}[i], "-", "-", "-", "-", "-"}
		if plan := result.GetPlan(); outcome.OfResult(result).Feasible {
			column = append(column[:1], words.Money(plan.HandlingCost), words.Money(plan.RoutingCost), words.Money(plan.DropCost),
				words.Money(plan.TotalCost), strconv.Itoa(len(plan.Routes)))
		}
		for r := range rows {
			rows[r] = append(rows[r], column[r])
		}
	}
	if c.GetExclusive().GetPlan().GetDropCost()+c.GetMixed().GetPlan().GetDropCost() == 0 {
		rows = append(rows[:3], rows[4:]...)
	}
	p.line("")
	p.table("<>>", rows)
}
