package worker

import (
	"context"
	"errors"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/jobs"
	"github.com/dockroute/dockroute/server/internal/natsstore"
	"github.com/dockroute/dockroute/server/internal/needs"
)

// prepare gives the request with which the job goes on.
func (a *attempt) prepare(ctx context.Context) (*pb.SolveRequest, error) {
	request, snapshot := &pb.SolveRequest{}, &pb.WatchJobResponse{}
	if err := a.retry(ctx, func(ctx context.Context) error { return a.store.NATS.Get(ctx, a.before.Request, request) }); err != nil {
		return nil, err
	}
	if err := a.retry(ctx, func(ctx context.Context) (err error) {
		if snapshot, err = a.store.GetSnapshot(ctx, a.before.Snapshot); !errors.Is(err, natsstore.ErrDataLost) {
			return err
		}
		r, loaded, err := a.store.Load(ctx, a.id) // which records the loss
		if err == nil {
			a.before, snapshot = r, loaded
		}
		return err
	}); err != nil {
		return nil, err
	}
	a.resume(a.before, snapshot)
	a.heir = a.before.OldestHeir(request)
	request.Options = remaining(request.Options, a.before)
	a.replan = request.Options.Replan || request.Options.ChangeCost != nil
	return request, nil
}

// knownPart leaves out what a newer server has said in a checkpoint, and the solver would refuse. As this
// server meets the job's needs, none of it is a decision.
func knownPart(checkpoint *pb.Plan) *pb.Plan {
	if checkpoint == nil {
		return nil
	}
	known, _ := needs.Today().Split(checkpoint)
	return known
}

// remaining gives the options with which a job goes on from its checkpoint.
func remaining(o *pb.Options, r *jobs.Record) *pb.Options {
	if o == nil {
		o = &pb.Options{}
	}
	if o.TimeLimit != nil {
		o.TimeLimit = durationpb.New(max(o.TimeLimit.AsDuration()-r.Elapsed, time.Nanosecond))
	}
	if o.Iterations != nil {
		*o.Iterations = max(*o.Iterations-r.Iterations, 1)
	}
	const leastInterval = 20 * time.Millisecond
	if o.ProgressInterval != nil { // checkpoints are made from the reports
		o.ProgressInterval = durationpb.New(min(max(o.ProgressInterval.AsDuration(), leastInterval), checkpointInterval))
	}
	return o
}
