package solver

import (
	"cmp"
	"time"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/exact"
	"github.com/dockroute/dockroute/solver/internal/joint"
	"github.com/dockroute/dockroute/solver/internal/paper"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// ValidateOptions gives the *InputError that Solve would give for the instance and the options, which may be nil.
// It searches for nothing, and unlike Validate it looks for no warnings and no proofs.
func ValidateOptions(instance *pb.Instance, options *pb.Options) error {
	_, err := readRequest(instance, options, nil, time.Now())
	return err
}

// request is the checked input of a solve.
type request struct {
	problem *problem.Problem
	// options have the day's spelling of the ids in their start.
	options  *pb.Options
	settings settings
	// start is what the engine goes on from, or nil.
	start  *problem.Start
	engine engine.Engine
}

// readRequest finds all that can be wrong with the input of a solve, so nothing after it fails.
func readRequest(instance *pb.Instance, options *pb.Options, checkpoint *pb.Plan, began time.Time) (request, error) {
	var faults problem.Faults
	r := request{options: cmp.Or(options, &pb.Options{})}
	r.settings = readOptions(r.options, began, &faults)
	r.problem = problem.Build(instance, &faults)
	if r.problem != nil && !r.problem.RefuseUnrouted(&faults) {
		r.options = respellOptions(instance, r.options, &faults)
		r.start = readStart(r.problem, r.options, &faults)
	}
	if checkpoint != nil && r.options.Engine != pb.Engine_ENGINE_PAPER && faults.List() == nil {
		r.start = readCheckpoint(r.problem, r.options, r.start, checkpoint, &faults)
	}
	r.engine = chooseEngine(instance, r.options, r.start, &faults)
	return r, inputError(&faults)
}

func chooseEngine(instance *pb.Instance, options *pb.Options, start *problem.Start, faults *problem.Faults) engine.Engine {
	if options.Engine == pb.Engine_ENGINE_PAPER {
		return paper.New(instance, options, faults)
	}
	if options.Paper != nil {
		faults.Add(optionsPath, "paper", "is only honoured by ENGINE_PAPER")
	}
	if options.Engine == pb.Engine_ENGINE_EXACT {
		return exact.New(instance, options, joint.New(start), faults)
	}
	return joint.New(start)
}
