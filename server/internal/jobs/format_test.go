package jobs_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/jobs"
	. "github.com/dockroute/dockroute/server/internal/jobs/jobstest"
	"github.com/dockroute/dockroute/server/internal/natsstore"
	"github.com/dockroute/dockroute/server/internal/needs"
)

func timedRequest() *pb.SolveRequest {
	return &pb.SolveRequest{Instance: &pb.Instance{Dock: &pb.Dock{Timetable: &pb.Timetable{}}}}
}

func TestAJobIsKeptFromTheReleasesThatCouldNotRunIt(t *testing.T) {
	t.Parallel()
	s, plain := OpenEmbedded(t), &pb.SolveRequest{Instance: &pb.Instance{Name: "day"}}
	for i, c := range []struct {
		oldest, caller string
		request        *pb.SolveRequest
		filled         *pb.SolveRequest
		format         int
		queue          natsstore.Queue
	}{
		{"", "", plain, nil, 1, natsstore.CommonQueue},
		{"", "", timedRequest(), nil, 2, natsstore.GuardedQueue},
		{"", "north", plain, nil, 2, natsstore.GuardedQueue},
		{"", "", plain, plain, 2, natsstore.GuardedQueue},
		{needs.Second, "north", timedRequest(), timedRequest(), 1, natsstore.CommonQueue},
	} {
		s.OldestServer = c.oldest
		var fill jobs.Filler
		if c.filled != nil {
			fill = func() (*pb.SolveRequest, int64, error) { return c.filled, 0, nil }
		}
		job, err := s.CreateOnRoads(jobs.WithCaller(t.Context(), jobs.Caller{Name: c.caller}), c.request, "", fill)
		Check(t, err)
		s.NATS.Dequeue(t.Context(), job.Id) // a sweep must find the same queue
		Check(t, jobs.Sweep(s, t.Context()))
		r, err := s.Read(t.Context(), job.Id)
		Check(t, err)
		message := s.NATS.Next(t.Context(), c.queue)
		if r.Format != c.format || message == nil || natsstore.JobID(message) != job.Id {
			t.Fatalf("job %d has format %d, and its queue gives %v", i, r.Format, message)
		}
		_, err = s.Cancel(t.Context(), job.Id)
		Check(t, err)
	}
}

func TestAJobWithAnUnknownNeedIsLeftAlone(t *testing.T) {
	t.Parallel()
	s, ctx := OpenEmbedded(t), t.Context()
	job, err := s.Create(ctx, timedRequest(), "", 0)
	Check(t, err)
	r, err := s.Read(ctx, job.Id)
	Check(t, err)
	known := r.Needs
	r.Needs = append(r.Needs, "Vehicle.wings")
	Check(t, jobs.Write(s, ctx, r))
	Work(t, s, solvesAtOnce)

	behind, err := s.Create(ctx, timedRequest(), "", 0)
	Check(t, err)
	AwaitEnd(t, s, behind.Id)
	if _, err := s.Get(ctx, job.Id, false); !jobs.IsForNewerServer(err) || !strings.Contains(err.Error(), "uses Vehicle.wings,") {
		t.Errorf("got %v", err)
	}
	Check(t, jobs.Sweep(s, ctx))
	Check(t, s.NATS.SweepOrphans(ctx, 0, func(ctx context.Context, part string) bool { return jobs.IsOrphan(s, ctx, part) }))

	// It is as if a newer server came. The write would fail had anything touched the record.
	r.Needs = known
	Check(t, jobs.Write(s, ctx, r))
	if job = AwaitEnd(t, s, job.Id); job.State != pb.JobState_JOB_STATE_COMPLETED || job.Attempts != 1 {
		t.Errorf("got %v", job)
	}
}

func TestACheckpointHasNothingThatItsHeirWouldRefuse(t *testing.T) {
	t.Parallel()
	s := OpenEmbedded(t)
	id := Create(t, s)
	oldest := &pb.Plan{TotalCost: 5, Routes: []*pb.Route{{Door: "D1"}}}
	today := &pb.Plan{TotalCost: 5, Routes: []*pb.Route{{Door: "D1", Id: "7"}}}
	later := proto.CloneOf(today)
	later.Routes[0].ProtoReflect().SetUnknown([]byte{0xf8, 0x7f, 1})
	storedPlan := func() *pb.Plan {
		r, err := s.Read(t.Context(), id)
		Check(t, err)
		snapshot := &pb.WatchJobResponse{}
		Check(t, s.NATS.Get(t.Context(), r.Snapshot, snapshot))
		return snapshot.Job.Result.Plan
	}

	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	_ = Attempt(ctx, s, id, FakeRunner(func(context.Context, func(*pb.Progress)) *pb.Result {
		stop()
		return &pb.Result{Status: pb.Status_STATUS_FEASIBLE, StopReason: pb.StopReason_STOP_REASON_CANCELLED, Plan: later}
	}))
	got, err := s.Get(t.Context(), id, false)
	Check(t, err)
	if !proto.Equal(storedPlan(), oldest) || !proto.Equal(got.Job.Checkpoint, later) {
		t.Errorf("a released server finds %v, and a caller %v", storedPlan(), got.Job.Checkpoint)
	}
	next := &resumingRunner{}
	Check(t, Attempt(t.Context(), s, id, next))
	if !proto.Equal(next.checkpoint, today) {
		t.Errorf("the search goes on from %v", next.checkpoint)
	}
	if !proto.Equal(storedPlan(), today) {
		t.Errorf("a released server finds the result %v", storedPlan())
	}
}

// resumingRunner notes the checkpoint of a solve, and gives that as its result.
type resumingRunner struct {
	FakeRunner
	checkpoint *pb.Plan
}

func (r *resumingRunner) Solve(_ context.Context, _ *pb.SolveRequest, checkpoint *pb.Plan, _ time.Duration, _ func(*pb.Progress)) (*pb.Result, error) {
	r.checkpoint = checkpoint
	return &pb.Result{Status: pb.Status_STATUS_FEASIBLE, Plan: checkpoint}, nil
}
