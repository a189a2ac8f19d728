package worker_test

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/embedded"
	"github.com/dockroute/dockroute/server/internal/jobs"
	. "github.com/dockroute/dockroute/server/internal/jobs/jobstest"
	"github.com/dockroute/dockroute/server/internal/natsstore"
)

// crowded is a runner with one core to spare, and never more.
type crowded struct {
	FakeRunner
	waits chan struct{}
}

func (c crowded) Hold(ctx context.Context, needs jobs.Resources) (func(), error) {
	if needs.Chains != 1 {
		c.waits <- struct{}{}
		<-ctx.Done()
	}
	return func() {}, ctx.Err()
}

func TestAJobThatWaitsForCoresHoldsUpNothing(t *testing.T) {
	s, busy := OpenEmbedded(t), crowded{waits: make(chan struct{}, 100)}
	Work(t, s, busy)
	first := Create(t, s)
	<-busy.waits
	_, err := s.Cancel(t.Context(), first)
	Check(t, err)
	second := Create(t, s)
	<-busy.waits
	Work(t, s, FakeRunner(func(context.Context, func(*pb.Progress)) *pb.Result { return Costing(3) }))
	if job := AwaitEnd(t, s, second); job.Result.GetPlan().GetTotalCost() != 3 || job.Attempts != 1 {
		t.Errorf("got %v", job)
	}
}

func TestAPanicFailsOnlyItsJob(t *testing.T) {
	s := OpenEmbedded(t)
	Work(t, s, FakeRunner(func(context.Context, func(*pb.Progress)) *pb.Result { panic("secret") }))
	if job := AwaitEnd(t, s, Create(t, s)); job.State != pb.JobState_JOB_STATE_FAILED || !strings.Contains(job.Error, "bug") {
		t.Errorf("got %v", job)
	}
}

func TestAFullDiskRefusesNewJobsAndLosesNone(t *testing.T) {
	s := OpenEmbedded(t)
	running, finish := make(chan struct{}), make(chan struct{})
	Work(t, s, FakeRunner(func(context.Context, func(*pb.Progress)) *pb.Result {
		close(running)
		<-finish
		return Costing(7)
	}))
	id := Create(t, s)
	<-running
	var asked atomic.Int32
	s.NATS.Embedded().Free.Store(new(func(string) int64 { asked.Add(1); return 0 }))
	if _, err := s.Create(t.Context(), &pb.SolveRequest{Instance: &pb.Instance{}}, "", 0); !errors.Is(err, natsstore.ErrDiskFull) {
		t.Errorf("got %v", err)
	}
	for close(finish); asked.Load() < 6; time.Sleep(10 * time.Millisecond) { // until the result has been turned down
		if got, err := s.Get(t.Context(), id, false); err != nil || got.Job.State != pb.JobState_JOB_STATE_RUNNING {
			t.Fatalf("got %v, %v", got, err)
		}
	}
	// NATS does this by itself when a write of its own fails.
	Check(t, s.NATS.Embedded().Current().ShutdownJetStream())
	s.NATS.Embedded().Free.Store(new(embedded.FreeSpace))
	for {
		if got, _ := s.Get(t.Context(), id, false); got.GetJob().GetResult() != nil {
			if got.Job.Result.Plan.TotalCost != 7 {
				t.Errorf("got %v", got.Job)
			}
			return
		}
		time.Sleep(20 * time.Millisecond)
	}
}
