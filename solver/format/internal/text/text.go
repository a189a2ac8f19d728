// Package text writes plans and comparisons for people to read.
package text

import (
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// Marshal writes a plan, or why there is none.
func Marshal(instance *pb.Instance, o *outcome.Outcome) []byte {
	p := &page{}
	p.wrap("", strings.Fields(daySummary(instance)))
	if headline := o.Headline(); headline != "" {
		p.line("%s", headline)
		p.lists(o.News())
		if len(o.Warnings) == 0 {
			p.line("")
		}
	}
	writeCautions(p, o)
	if writeOutcome(p, instance, o); o.Plan != nil {
		// A long plan scrolls its head off the screen.
		p.line("")
		recallCautions(p, o)
		p.line("%s", strings.TrimSpace(o.Verdict+" "+o.Headline()))
	}
	return p.Bytes()
}

func writeCautions(p *page, o *outcome.Outcome) {
	if len(o.Warnings) > 0 {
		p.lists(o.Cautions())
		p.line("")
	}
}

func recallCautions(p *page, o *outcome.Outcome) {
	if len(o.Warnings) > 0 {
		p.line("Read the warnings at the top (%d) before you use this plan.", len(o.Warnings))
	}
}

// writeOutcome puts what stands in the way of using a plan before the plan itself.
func writeOutcome(p *page, instance *pb.Instance, o *outcome.Outcome) {
	p.line("%s", o.Verdict)
	if o.Advice != "" {
		p.line("%s", o.Advice)
	}
	if o.Search != "" {
		p.line("%s", o.Search)
	}
	p.lists(o.Remarks(instance))
	if o.Plan != nil {
		writeCosts(p, instance, o.Plan)
		if writeDoors(p, instance, o.Plan); outcome.Timed(instance) {
			writeTimetable(p, instance, o.Plan)
			writeCrossings(p, o.Plan)
		} else {
			writeUnloading(p, instance, o.Plan)
		}
		writeOrigins(p, instance, o.Plan)
		writeTrucks(p, instance, o.Plan)
		writeRoutes(p, instance, o.Plan)
	}
}

func (p *page) lists(lists []outcome.List) {
	for _, l := range lists {
		p.bullets(l.Title, l.Items)
	}
}

func daySummary(in *pb.Instance) string {
	summary := words.Title(in)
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

func writeCosts(p *page, instance *pb.Instance, plan *pb.Plan) {
	p.heading("Cost")
	var rows [][]string
	for _, cost := range outcome.Costs(instance, plan) {
		if cost.Name != outcome.Drops || cost.Amount != 0 {
			rows = append(rows, []string{cost.Name, words.Money(cost.Amount), cost.Note})
		}
	}
	p.table("<><", rows)
}
