package solver

import (
	"cmp"
	"strings"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/evaluate"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/stated"
)

// readStart gives the options' start as the engine takes it, or nil.
func readStart(p *problem.Problem, options *pb.Options, faults *problem.Faults) *problem.Start {
	start := stated.Start(p, withTimes(p, options), faults)
	if start != nil && problem.IsReplan(options) {
		start.Anchor = readAnchor(p, options, start, faults)
	}
	return start
}

// readCheckpoint reads one as a start, and gives it the anchor and the warnings of the options' own, which may be nil.
func readCheckpoint(p *problem.Problem, options *pb.Options, own *problem.Start, checkpoint *pb.Plan, faults *problem.Faults) *problem.Start {
	options = shallowCopy(options)
	options.Start = checkpoint
	var asStart problem.Faults
	start := stated.Start(p, options, &asStart)
	for _, f := range asStart.List() {
		faults.Add(problem.At(strings.Replace(f.Field, "options.start", "checkpoint", 1)), "", "%s", f.Description)
	}
	start.Warnings = nil
	if own != nil {
		start.Anchor, start.Warnings = own.Anchor, own.Warnings
	}
	return start
}

// withTimes gives a timed day's start the times that it lacks, if those of Evaluate make it feasible. The
// engine would choose others, and might so make a feasible start worse. Any other start is left to the engine.
// Now needs times on any day, and takes those of Evaluate whatever rules they break.
func withTimes(p *problem.Problem, options *pb.Options) *pb.Options {
	if options.Start == nil || p.Timetable == nil && options.Now == nil {
		return options
	}
	if options.Now != nil {
		return withTimesForNow(p, options)
	}
	var stale problem.Faults
	plan := stated.Plan(p, options.Start, &stale)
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

// withTimesForNow fills in the times that a start lacks and now needs, and leaves all else as it is stated.
func withTimesForNow(p *problem.Problem, options *pb.Options) *pb.Options {
	plan := stated.Stale(p, options.Start)
	if plan == nil {
		return options
	}
	timed, _ := evaluate.Plan(p, plan)
	byID := map[string]*pb.Route{}
	for _, r := range timed.Routes {
		byID[r.Id] = r
	}
	options = shallowCopy(options)
	start := proto.CloneOf(options.Start)
	for i, id := range problem.RouteIDs(start) {
		if r, known := start.Routes[i], byID[id]; known != nil {
			r.LoadStart, r.Departure = cmp.Or(r.LoadStart, known.LoadStart), cmp.Or(r.Departure, known.Departure)
		}
	}
	if options.Start = start; !plan.HasStarts() && p.Timetable != nil {
		start.Unloadings = timed.Unloadings
	}
	return options
}
