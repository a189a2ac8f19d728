package outcome

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// compared reports whether the plan was set against an earlier one.
func (o *Outcome) compared() bool {
	return o.Plan != nil && (o.StartCost != nil || o.ChangeCost != nil || len(o.Changes)+len(o.Adjustments) > 0)
}

// Headline says how much has changed, and the cost before and after. It is "" unless the plan was compared.
func (o *Outcome) Headline() string {
	if !o.compared() {
		return ""
	}
	headline := words.Plural(len(o.Changes), "change") + "."
	switch {
	case len(o.Changes)+len(o.Adjustments) == 0:
		headline = "Nothing changes."
	case len(o.Changes) == 0:
		headline = "No stop changes its route, and no truck its door."
	}
	cost := o.Plan.TotalCost
	if o.StartCost == nil {
		headline += fmt.Sprintf(" Cost after %s; the earlier plan cannot be costed.", words.Money(cost))
	} else {
		headline += fmt.Sprintf(" Cost before %s, after %s.", words.Money(*o.StartCost), words.Money(cost))
	}
	if o.ChangeCost != nil {
		headline += fmt.Sprintf(" The search priced a change at %s.", words.Money(*o.ChangeCost))
	}
	return headline
}

func sentences[M interface{ GetMessage() string }](items []M) (all []string) {
	for _, item := range items {
		all = append(all, item.GetMessage())
	}
	return all
}

// byRoute puts together what each driver must hear, with route 2 before route 10. The rest comes first.
func byRoute(changes []*pb.Change) []*pb.Change {
	route := func(c *pb.Change) string {
		if strings.HasPrefix(c.GetKind().String(), "CHANGE_KIND_ROUTE_") {
			return c.GetSubject()
		}
		return ""
	}
	return slices.SortedStableFunc(slices.Values(changes), func(a, b *pb.Change) int {
		return cmp.Or(cmp.Compare(len(route(a)), len(route(b))), cmp.Compare(route(a), route(b)))
	})
}

// List is sentences under a title. Item names one of them.
type List struct {
	Title, Item string
	Items       []string
}

// News is what a report of a re-plan leads with, under the Headline. A list may be empty.
func (o *Outcome) News() []List {
	return []List{{"Changes", "change", sentences(o.Changes)}, {"Late", "late", sentences(o.Delays)}, {"Also different", "also different", sentences(byRoute(o.Adjustments))}}
}

// Cautions go above the verdict, as they may mean that it is about another day than the one that was meant. The list may be empty.
func (o *Outcome) Cautions() []List { return []List{{"Warnings", "warning", o.Warnings}} }

// Remarks is what stands in the way of using the plan. A list may be empty.
func (o *Outcome) Remarks(day *pb.Instance) []List {
	var violations, unserved []string
	for _, v := range o.Violations {
		violations = append(violations, cmp.Or(v.GetMessage(), v.GetKind().String()+": "+v.GetSubject()))
	}
	destinations := Destinations(day)
	for _, u := range o.Plan.GetUnserved() {
		unserved = append(unserved, destinations.Of(u.GetDestination()).InFull()+": "+u.GetReason())
	}
	return []List{{"Violations", "violation", violations}, {"Unserved", "unserved", unserved}}
}
