package solver

import (
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/ids"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// respell gives a plan the day's spelling of its ids. Otherwise a store that has lost its zeros
// would be gone from the plan and new in the day, and get its freight twice.
func respell(instance *pb.Instance, plan *pb.Plan, field string, faults *problem.Faults) *pb.Plan {
	if plan == nil {
		return nil
	}
	plan, doubts := ids.Respell(plan, instance)
	for _, doubt := range doubts {
		faults.Add(problem.At(field), "", "%s", doubt)
	}
	return plan
}

// respellOptions is respell for the start and its locked doors.
func respellOptions(instance *pb.Instance, options *pb.Options, faults *problem.Faults) *pb.Options {
	if options.Start == nil {
		return options
	}
	doors, locked := ids.Of(instance.GetDock().GetDoors()), options.LockedDoors
	options = shallowCopy(options)
	options.Start, options.LockedDoors = respell(instance, options.Start, "options.start", faults), nil
	for _, id := range locked {
		if found := doors.Find(id); len(found) == 1 {
			id = found[0]
		}
		options.LockedDoors = append(options.LockedDoors, id)
	}
	return options
}
