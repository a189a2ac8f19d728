package solver

import (
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/exact"
	"github.com/dockroute/dockroute/solver/internal/joint/model"
)

// EstimateMemory gives the bytes that Solve, Resume or Compare will hold at once, beside their arguments and any
// garbage that is yet to be collected. It errs on the high side, and may change from one version to the next.
//
// It takes one pass over the day, and checks nothing: either argument may be nil or invalid.
func EstimateMemory(instance *pb.Instance, options *pb.Options) int64 {
	bytes := model.Memory(instance, options.GetStart(), chainCount(options))
	if options.GetEngine() == pb.Engine_ENGINE_EXACT {
		bytes += exact.Memory(instance)
	}
	return bytes
}
