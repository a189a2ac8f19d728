package format

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// WriteComparison writes a comparison of the instance's service modes, as Text or JSON.
func WriteComparison(w io.Writer, f Format, instance *pb.Instance, c *pb.CompareResponse) error {
	if f == JSON {
		return writeJSON(w, c)
	}
	if f != Text {
		return fmt.Errorf("unknown format %q; use %s or %s", f, Text, JSON)
	}
	p := &page{}
	p.wrap("", strings.Fields(cmp.Or(instance.GetName(), "Day")+": "+daySize(instance)))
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
		writeOutcome(p, instance, resultOutcome(result))
	}
	p.line("")
	p.wrap("", strings.Fields(comparisonVerdict(c)))
	_, err := p.WriteTo(w)
	return err
}

func comparisonVerdict(c *pb.CompareResponse) string {
	exclusive, mixed := c.GetExclusive(), c.GetMixed()
	switch {
	case !resultOutcome(mixed).feasible:
		return "NO FEASIBLE PLAN was found in either mode."
	case exclusive.GetStatus() == pb.Status_STATUS_INFEASIBLE:
		return "The day needs flexible doors: it is impossible in the exclusive mode."
	case !resultOutcome(exclusive).feasible:
		return "Only with flexible doors was a feasible plan found."
	}
	verdict := "Flexible doors save nothing"
	if c.GetSaving() > 0 {
		verdict = fmt.Sprintf("Flexible doors save %s (%s%%)", money(c.GetSaving()), clock(-c.GetGapPercent()))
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
		if plan := result.GetPlan(); resultOutcome(result).feasible {
			column = append(column[:1], money(plan.HandlingCost), money(plan.RoutingCost), money(plan.DropCost),
				money(plan.TotalCost), strconv.Itoa(len(plan.Routes)))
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
