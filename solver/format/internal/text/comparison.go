package text

import (
	"fmt"
	"io"
	"slices"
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
	both := &outcome.Outcome{Warnings: slices.Clone(c.GetExclusive().GetWarnings())}
	for _, warning := range c.GetMixed().GetWarnings() {
		if !slices.Contains(both.Warnings, warning) {
			both.Warnings = append(both.Warnings, warning)
		}
	}
	writeCautions(p, both)
	p.wrap("", strings.Fields(comparisonVerdict(c)))
	writeCostsSideBySide(p, instance, c)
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
	recallCautions(p, both)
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

func writeCostsSideBySide(p *page, instance *pb.Instance, c *pb.CompareResponse) {
	row := func(name, exclusive, mixed string) []string {
		return []string{name, ifFeasible(c.GetExclusive(), exclusive), ifFeasible(c.GetMixed(), mixed)}
	}
	exclusive, mixed := c.GetExclusive().GetPlan(), c.GetMixed().GetPlan()
	rows, others := [][]string{{"", "Exclusive", "Mixed"}}, outcome.Costs(instance, mixed)
	for i, cost := range outcome.Costs(instance, exclusive) {
		if cost.Name != outcome.Drops || cost.Amount+others[i].Amount != 0 {
			rows = append(rows, row(cost.Name, words.Money(cost.Amount), words.Money(others[i].Amount)))
		}
	}
	if a, b := len(outcome.Trucks(instance, exclusive)), len(outcome.Trucks(instance, mixed)); a < len(exclusive.GetRoutes()) || b < len(mixed.GetRoutes()) {
		rows = append(rows, row("Trucks", strconv.Itoa(a), strconv.Itoa(b)))
	}
	p.line("")
	p.table("<>>", append(rows, row("Routes", strconv.Itoa(len(exclusive.GetRoutes())), strconv.Itoa(len(mixed.GetRoutes())))))
}

func ifFeasible(result *pb.Result, figure string) string {
	if !outcome.OfResult(result).Feasible {
		return "-"
	}
	return figure
}
