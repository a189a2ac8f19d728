package format

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// noSolution stands in a solution file in place of routes that could not be used.
const noSolution = "No feasible solution"

var (
	solRoute = regexp.MustCompile(`(?i)^route[\s\pZ]*#?[\s\pZ]*\d+[\s\pZ]*:`)
	// solRemarks are what other solvers add about their run.
	solRemarks = []string{"TIME", "RUNTIME", "ITERATIONS", "OPTIMAL", "VEHICLES", "NAME", "COMMENT", "EOF"}
)

// readSol reads routes in which customer k is the day's k-th destination.
func readSol(text string, instance *pb.Instance, r *report) *pb.Plan {
	plan, costLine, visits := &pb.Plan{}, 0, 0
	for l := range lines(text, 1) {
		label, keyword := solRoute.FindString(l.text), splitKeyword(l)
		switch {
		case r.full():
			return nil
		case label != "":
			// Visiting a customer twice is for the evaluator to name, so the bound is loose.
			if visits += countWords(l.text[len(label):]); visits > 2*problem.MaxDestinations {
				r.addLine(l.number, "the routes have more stops than a day can have")
				return nil
			}
			if stops := readStops(l.number, l.text[len(label):], instance.GetDestinations(), r); stops != nil {
				plan.Routes = append(plan.Routes, &pb.Route{Stops: stops})
			}
		case keyword.name == "COST" && costLine != 0:
			r.addLine(l.number, "the cost is already on line %d; a file holds one solution", costLine)
		case keyword.name == "COST":
			plan.TotalCost, costLine = r.amount(l.number, "the cost", keyword.body), l.number
		case strings.HasPrefix(l.text, noSolution):
			r.addLine(l.number, "the file says that there was no feasible solution to write")
		case !slices.Contains(solRemarks, keyword.name):
			r.addLine(l.number, `found %s; a line must be like "Route #1: 3 1 2" or "Cost 784"`, quote(l.text))
		}
	}
	fillOnlyChoices(plan, instance)
	return plan
}

func readStops(line int, text string, destinations []*pb.Destination, r *report) (stops []*pb.Stop) {
	for word := range strings.FieldsSeq(text) {
		if k, ok := r.whole(line, "a customer", word, 1, len(destinations)); ok {
			stops = append(stops, &pb.Stop{Destination: destinations[k-1].GetId()})
		}
	}
	return stops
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
	outbound := only(func(d problem.Door) bool { return d.CanShip })
	inbound := only(func(d problem.Door) bool { return d.CanReceive && d.ID != outbound })
	if inbound != "" && len(p.Origins) > 0 {
		outbound = only(func(d problem.Door) bool { return d.CanShip && d.ID != inbound })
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

// marshalSol writes neither routes nor a cost unless the plan is feasible: the
// form has no way to mark them as unusable.
func marshalSol(instance *pb.Instance, o *outcome) ([]byte, error) {
	if !o.feasible {
		out := []byte(noSolution + "\n")
		for _, v := range o.violations {
			out = fmt.Appendf(out, "# %s\n", printable(v.GetMessage()))
		}
		return out, nil
	}
	customer := make(map[string]int, len(instance.GetDestinations()))
	for i, d := range instance.GetDestinations() {
		customer[d.GetId()] = i + 1
	}
	var out []byte
	for i, route := range o.plan.GetRoutes() {
		out = fmt.Appendf(out, "Route #%d:", i+1)
		for _, stop := range route.GetStops() {
			k, ok := customer[stop.GetDestination()]
			if !ok {
				return nil, fmt.Errorf("the plan visits %q, which is no destination of the day", stop.GetDestination())
			}
			out = fmt.Appendf(out, " %d", k)
		}
		out = append(out, '\n')
	}
	return fmt.Appendf(out, "Cost %.12g\n", o.plan.GetTotalCost()), nil
}
