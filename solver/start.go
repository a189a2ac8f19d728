package solver

import (
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// withTimes gives a timed day's start the times that it lacks, if those of Evaluate make it feasible. The
// engine would choose others, and might so make a feasible start worse. Any other start is left to the engine.
func withTimes(p *problem.Problem, options *pb.Options) *pb.Options {
	if p.Timetable == nil || options.Start == nil {
		return options
	}
	var stale problem.Faults
	plan := p.ReadPlan(options.Start, &stale)
	if stale.List() != nil || plan.HasStarts() {
		return options
	}
	timed, violations := evaluate.Plan(p, plan)
	if len(violations) > 0 {
		return options
	}
	options = shallowCopy(options)
	timed.Unserved = options.Start.Unserved // what it did not mention is still new, and gets its warning
	options.Start = timed
	return options
}
