// Package sol reads and writes CVRPLIB's solution files, which hold only routes and a cost.
package sol

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/lines"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/report"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// NoSolution stands in a solution file in place of routes that could not be used.
const NoSolution = "No feasible solution"

var (
	routeLabel = regexp.MustCompile(`(?i)^route[\s\pZ]*#?[\s\pZ]*(\d+)[\s\pZ]*:`)
	// remarks are what other solvers add about their run.
	remarks = []string{"TIME", "RUNTIME", "ITERATIONS", "OPTIMAL", "VEHICLES", "NAME", "COMMENT", "EOF"}
)

// Read reads routes in which customer k is the day's k-th destination.
func Read(text string, instance *pb.Instance, to *report.Report) *pb.Plan {
	r := lines.Reader{Report: to}
	plan, costLine, visits := &pb.Plan{}, 0, 0
	trucks := newTruckReader(instance, r)
	for l := range lines.Of(text, 1) {
		label := routeLabel.FindStringSubmatch(l.Text)
		keyword, value := l.Keyword()
		switch {
		case r.Full():
			return nil
		case label != nil:
			// Visiting a customer twice is for the evaluator to name, so the bound is loose.
			stops := l.Text[len(label[0]):]
			if visits += lines.CountWords(stops); visits > 2*problem.MaxDestinations {
				r.AddLine(l.Number, "the routes have more stops than a day can have")
				return nil
			}
			plan.Routes = append(plan.Routes, trucks.read(l.Number, label[1], stops)...)
		case keyword == "COST" && costLine != 0:
			r.AddLine(l.Number, "the cost is already on line %d; a file holds one solution", costLine)
		case keyword == "COST":
			plan.TotalCost, costLine = r.Amount(l.Number, "the cost", value), l.Number
		case strings.HasPrefix(l.Text, NoSolution):
			r.AddLine(l.Number, "the file says that there was no feasible solution to write")
		case !slices.Contains(remarks, keyword):
			r.AddLine(l.Number, `found %s; a line must be like "Route #1: 3 1 2" or "Cost 784"`, words.Quote(l.Text))
		}
	}
	fillOnlyChoices(plan, instance)
	return plan
}

// fillOnlyChoices adds what a solution file cannot say, where the day leaves no choice.
func fillOnlyChoices(plan *pb.Plan, instance *pb.Instance) {
	p := problem.Build(instance, &problem.Faults{})
	if p == nil {
		return // whatever is given the plan will say what is wrong with the day
	}
	only := func(usable func(problem.Door) bool) string {
		i := slices.IndexFunc(p.Doors, usable)
		if i < 0 || slices.ContainsFunc(p.Doors[i+1:], usable) {
			return ""
		}
		return p.Doors[i].ID
	}
	timed := p.Timetable != nil // and so a door that one direction needs is still open to the other
	outbound := only(func(d problem.Door) bool { return d.CanShip })
	inbound := only(func(d problem.Door) bool { return d.CanReceive && (timed || d.ID != outbound) })
	if inbound != "" && len(p.Origins) > 0 {
		outbound = only(func(d problem.Door) bool { return d.CanShip && (timed || d.ID != inbound) })
		plan.Inbound = []*pb.Inbound{{Door: inbound}}
		for _, o := range p.Origins {
			plan.Inbound[0].Origins = append(plan.Inbound[0].Origins, o.ID)
		}
	}
	for _, route := range plan.Routes {
		if route.Door = outbound; len(p.Fleet) == 1 {
			route.Vehicle = p.Fleet[0].ID
		}
	}
}

// Marshal writes neither routes nor a cost unless the plan is feasible: the
// form has no way to mark them as unusable.
func Marshal(instance *pb.Instance, o *outcome.Outcome) ([]byte, error) {
	if !o.Feasible {
		out := []byte(NoSolution + "\n")
		for _, v := range o.Violations {
			out = fmt.Appendf(out, "# %s\n", words.Printable(v.GetMessage()))
		}
		return out, nil
	}
	customer := make(map[string]int, len(instance.GetDestinations()))
	for i, d := range instance.GetDestinations() {
		customer[d.GetId()] = i + 1
	}
	var out []byte
	shared := false
	for i, trips := range trucksInOrder(instance, o.Plan) {
		out = fmt.Appendf(out, "Route #%d:", i+1)
		for trip, route := range trips {
			if trip > 0 {
				out = append(out, " 0"...)
			}
			for _, stop := range route.GetStops() {
				k, ok := customer[stop.GetDestination()]
				if !ok {
					return nil, fmt.Errorf("the plan visits %q, which is no destination of the day", stop.GetDestination())
				}
				out = fmt.Appendf(out, " %d", k)
				shared = shared || len(stop.GetParts()) > 0
			}
		}
		out = append(out, '\n')
	}
	out = fmt.Appendf(out, "Cost %.12g\n", o.Plan.GetTotalCost())
	if outcome.Timed(instance) {
		out = fmt.Appendf(out, "# This form leaves out the timetable's doors and times. The cost includes %.12g of waiting.\n", o.Plan.GetWaitingCost())
	}
	if shared {
		out = append(out, "# This form leaves out what each of a customer's several visits delivers.\n"...)
	}
	return out, nil
}
