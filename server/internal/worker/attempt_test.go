package worker_test

import (
	"context"
	"errors"
	"testing"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/embedded"
	"github.com/dockroute/dockroute/server/internal/jobs"
	. "github.com/dockroute/dockroute/server/internal/jobs/jobstest"
	"github.com/dockroute/dockroute/server/internal/worker"
)

// signalling is a runner that tells when cores are given back.
type signalling struct {
	FakeRunner
	released chan struct{}
}

func (m signalling) Hold(ctx context.Context, _ jobs.Resources) (func(), error) {
	return func() { m.released <- struct{}{} }, ctx.Err()
}

func TestAJobThatWaitsForRoomHoldsNoCores(t *testing.T) {
	t.Parallel()
	s, ctx := OpenEmbedded(t), t.Context()
	id, full := Create(t, s), new(func(string) int64 { return 0 })
	m := signalling{released: make(chan struct{}), FakeRunner: func(context.Context, func(*pb.Progress)) *pb.Result {
		s.NATS.Embedded().Free.Store(full)
		return Costing(1)
	}}
	s.NATS.Embedded().Free.Store(full)
	returned := make(chan error)
	go func() { returned <- Attempt(ctx, s, id, m) }()
	<-m.released // while it cannot store its claim
	s.NATS.Embedded().Free.Store(new(embedded.FreeSpace))
	<-m.released // while it cannot store its result
	if job, err := s.Cancel(ctx, id); err != nil || job.State != pb.JobState_JOB_STATE_CANCELLED || job.Attempts != 1 {
		t.Fatalf("got %v, %v", job, err)
	}
	Check(t, <-returned)
}

func TestAReplacedAttemptWritesNothing(t *testing.T) {
	s := OpenEmbedded(t)
	id := Create(t, s)
	running, resume, returned := make(chan struct{}), make(chan struct{}), make(chan error)
	go func() {
		returned <- Attempt(t.Context(), s, id, FakeRunner(func(context.Context, func(*pb.Progress)) *pb.Result {
			close(running)
			<-resume
			return Costing(1)
		}))
	}()
	<-running
	Check(t, Attempt(t.Context(), s, id, FakeRunner(func(context.Context, func(*pb.Progress)) *pb.Result {
		close(resume)
		if err := <-returned; !errors.Is(err, worker.ErrReplaced) {
			t.Errorf("the first attempt ended with %v", err)
		}
		return Costing(2)
	})))
	if job := AwaitEnd(t, s, id); job.Result.Plan.TotalCost != 2 || job.Attempts != 2 {
		t.Errorf("got %v", job)
	}
}

func TestAnAttemptNeverEndsWorseThanItsCheckpoint(t *testing.T) {
	s := OpenEmbedded(t)
	id := Create(t, s)
	ctx, stop := context.WithCancel(t.Context())
	_ = Attempt(ctx, s, id, FakeRunner(func(context.Context, func(*pb.Progress)) *pb.Result {
		stop()
		r := Costing(5)
		r.StopReason, r.Iterations, r.Warnings = pb.StopReason_STOP_REASON_CANCELLED, 10, []string{"odd"}
		return r
	}))
	Check(t, Attempt(t.Context(), s, id, FakeRunner(func(context.Context, func(*pb.Progress)) *pb.Result {
		return &pb.Result{Status: pb.Status_STATUS_NOT_FOUND, StopReason: pb.StopReason_STOP_REASON_TIME_LIMIT, Iterations: 1}
	})))
	want := Costing(5)
	want.StopReason, want.Iterations, want.Warnings, want.Elapsed = pb.StopReason_STOP_REASON_TIME_LIMIT, 11, []string{"odd"}, durationpb.New(0)
	if got := AwaitEnd(t, s, id).Result; !proto.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestACheckpointIsFeasible(t *testing.T) {
	s := OpenEmbedded(t)
	id := Create(t, s)
	ctx, stop := context.WithCancel(t.Context())
	_ = Attempt(ctx, s, id, FakeRunner(func(context.Context, func(*pb.Progress)) *pb.Result {
		stop()
		return &pb.Result{Status: pb.Status_STATUS_NOT_FOUND, StopReason: pb.StopReason_STOP_REASON_CANCELLED, Plan: &pb.Plan{TotalCost: 1}}
	}))
	if got, err := s.Get(t.Context(), id, false); err != nil || got.Job.State != pb.JobState_JOB_STATE_QUEUED || got.Job.Checkpoint != nil {
		t.Errorf("got %v, %v", got, err)
	}
}
