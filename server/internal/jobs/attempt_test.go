package jobs

import (
	"context"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// signalling is a machine that tells when cores are given back.
type signalling struct {
	fake
	released chan struct{}
}

func (m signalling) Hold(ctx context.Context, _ Needs) (func(), error) {
	return func() { m.released <- struct{}{} }, ctx.Err()
}

func TestAJobThatWaitsForRoomHoldsNoCores(t *testing.T) {
	t.Parallel()
	s, ctx := open(t), t.Context()
	id, full := create(t, s), new(func(string) int64 { return 0 })
	m := signalling{released: make(chan struct{}), fake: func(context.Context, func(*pb.Progress)) *pb.Result {
		s.embedded.free.Store(full)
		return costing(1)
	}}
	s.embedded.free.Store(full)
	returned := make(chan error)
	go func() { returned <- s.attempt(ctx, id, m, func() {}) }()
	<-m.released // while it cannot store its claim
	s.embedded.free.Store(new(freeSpace))
	<-m.released // while it cannot store its result
	if job, err := s.Cancel(ctx, id); err != nil || job.State != pb.JobState_JOB_STATE_CANCELLED || job.Attempts != 1 {
		t.Fatalf("got %v, %v", job, err)
	}
	check(t, <-returned)
}
