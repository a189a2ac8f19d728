package solver

import (
	"cmp"
	"slices"
	"strconv"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/changes"
	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/stated"
)

// changeShare is the default price of a change, as a part of what it costs to handle and drive the freight of one stop.
const changeShare = 0.5

// adjustmentShare is what a new order of stops or a new time must save, as a part of the default price of a change.
const adjustmentShare = 0.1

// readAnchor gives a re-plan the price of a change.
func readAnchor(p *problem.Problem, options *pb.Options, start *problem.Start, faults *problem.Faults) *problem.Anchor {
	anchor := stated.Anchor(p, options, faults)
	if options.Replan && options.ChangeCost == nil && faults.List() == nil {
		anchor.ChangeCost = defaultChangeCost(p, cmp.Or(stated.Stale(p, options.Start), &start.Plan))
	}
	return anchor
}

// defaultChangeCost has two digits. For so rough a figure, any door and truck will do where the start lacks one.
func defaultChangeCost(p *problem.Problem, start *problem.Plan) float64 {
	plan, stops := problem.Plan{Unloads: start.Unloads, Routes: slices.Clone(start.Routes)}, 0
	for i := range plan.Routes {
		r := &plan.Routes[i]
		r.Door, r.Vehicle, stops = max(r.Door, 0), max(r.Vehicle, 0), stops+len(r.Stops)
	}
	costed, _ := evaluate.Plan(p, &plan)
	cost := changeShare * (costed.HandlingCost + costed.RoutingCost) / float64(max(stops, 1))
	if cost == 0 {
		return 1
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(cost, 'g', 2, 64), 64)
	return rounded
}

// breaksProofs reports whether work that has ended is excused from a door rule, which the proofs take to hold all day.
func breaksProofs(p *problem.Problem, start *problem.Start) bool {
	return start != nil && start.Now > 0 && evaluate.Excuses(p, &start.Plan)
}

// tidy takes back the adjustments that are not worth telling the floor of. With a stated price of a change, the
// total is all that counts, so those are the ones that save nothing. A caller who has what it wants or cannot wait is spared it.
func tidy(p *problem.Problem, options *pb.Options, start *problem.Start, plan *problem.Plan, reason pb.StopReason) *problem.Plan {
	if reason == pb.StopReason_STOP_REASON_CANCELLED || reason == pb.StopReason_STOP_REASON_DEADLINE || reason == pb.StopReason_STOP_REASON_TARGET_COST {
		return plan
	}
	earlier, worth := stated.Stale(p, options.Start), 0.0
	if earlier == nil {
		return plan
	}
	if options.ChangeCost == nil {
		worth = adjustmentShare * start.Anchor.ChangeCost
	}
	return changes.Tidy(p, start, earlier, plan, worth)
}

// keepStart has a re-plan return its start, times and all, if that still holds and nothing better was found.
func keepStart(p *problem.Problem, options *pb.Options, start *problem.Start, r *pb.Result) {
	plan := stated.Stale(p, options.Start)
	if plan == nil || !start.Stamp(plan) {
		return
	}
	kept, violations := publish(p, options.Start, plan)
	if len(violations) > 0 {
		return
	}
	if len(r.Violations) == 0 && r.Plan != nil {
		moved, _ := changes.Between(p, options.Start, r.Plan)
		if !problem.Fits(kept.TotalCost, r.Plan.TotalCost+start.Anchor.ChangeCost*float64(len(moved))) {
			return
		}
	}
	r.Plan, r.Violations, r.Advice = kept, nil, ""
}

// describe says in a result how its plan differs from the start.
func describe(p *problem.Problem, options *pb.Options, start *problem.Start, r *pb.Result) {
	if r.StartCost = startCost(p, options.Start); start.Anchor != nil {
		r.ChangeCost = new(start.Anchor.ChangeCost)
	}
	if r.Plan == nil {
		return
	}
	if r.Changes, r.Adjustments = changes.Between(p, options.Start, r.Plan); start.Anchor != nil {
		r.Delays = changes.Delays(p, options.Start, r.Plan, start.Now)
	}
}

// searchCost is what the search of a usable result has minimised.
func searchCost(r *pb.Result) float64 {
	return r.Plan.TotalCost + r.GetChangeCost()*float64(len(r.Changes))
}
