package jobs

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T) *Store {
	s, err := Open(Config{
		Folder: t.TempDir(), MaxQueued: 100, MaxKept: 100, MaxAttempts: 3, Retention: time.Hour, Lease: time.Second, Logger: slog.New(slog.DiscardHandler),
	})
	check(t, err)
	t.Cleanup(s.Close)
	return s
}

func create(t *testing.T, s *Store) string {
	t.Helper()
	job, err := s.Create(t.Context(), &pb.SolveRequest{Instance: &pb.Instance{Name: "day"}}, "", 0)
	check(t, err)
	return job.Id
}

// fake is a machine with cores to spare, whose solves are a function.
type fake func(ctx context.Context, onProgress func(*pb.Progress)) *pb.Result

func (fake) Hold(ctx context.Context, _ Needs) (func(), error) { return func() {}, ctx.Err() }

func (f fake) Solve(ctx context.Context, _ *pb.SolveRequest, _ time.Duration, onProgress func(*pb.Progress)) (*pb.Result, error) {
	return f(ctx, onProgress), nil
}

func work(t *testing.T, s *Store, m Machine) {
	var working sync.WaitGroup
	working.Go(func() { s.Work(t.Context(), m) })
	t.Cleanup(working.Wait)
}

func costing(cost float64) *pb.Result {
	return &pb.Result{Status: pb.Status_STATUS_FEASIBLE, StopReason: pb.StopReason_STOP_REASON_COMPLETED, Plan: &pb.Plan{TotalCost: cost}}
}

func awaitEnd(t *testing.T, s *Store, id string) (job *pb.Job) {
	t.Helper()
	check(t, s.Watch(t.Context(), id, func(news *pb.WatchJobResponse) error {
		job = news.Job
		return nil
	}))
	return job
}

func TestFormat1IsReadWhole(t *testing.T) {
	s, id := open(t), strings.Repeat("a", 26)
	stored, err := os.ReadFile("testdata/record-1.json")
	check(t, err)
	_, err = s.nats().records.Put(t.Context(), id, stored)
	check(t, err)
	r, err := s.read(t.Context(), id)
	check(t, err)
	if again, _ := json.Marshal(r); !bytes.Equal(again, bytes.TrimSpace(stored)) {
		t.Errorf("got %s", again)
	}

	_, err = s.nats().records.Put(t.Context(), id, []byte(`{"format": 2, "state": 3}`))
	check(t, errors.Join(err, s.sweep(t.Context())))
	if _, err := s.Get(t.Context(), id, false); !refusal.Has(err, codes.FailedPrecondition) || !strings.Contains(err.Error(), "format 2") {
		t.Errorf("a newer record gives %v", err)
	}
}

func TestAReplacedAttemptWritesNothing(t *testing.T) {
	s := open(t)
	id := create(t, s)
	running, resume, returned := make(chan struct{}), make(chan struct{}), make(chan error)
	go func() {
		returned <- s.attempt(t.Context(), id, fake(func(context.Context, func(*pb.Progress)) *pb.Result {
			close(running)
			<-resume
			return costing(1)
		}), func() {})
	}()
	<-running
	check(t, s.attempt(t.Context(), id, fake(func(context.Context, func(*pb.Progress)) *pb.Result {
		close(resume)
		if err := <-returned; !errors.Is(err, errReplaced) {
			t.Errorf("the first attempt ended with %v", err)
		}
		return costing(2)
	}), func() {}))
	if job := awaitEnd(t, s, id); job.Result.Plan.TotalCost != 2 || job.Attempts != 2 {
		t.Errorf("got %v", job)
	}
}

func TestAnAttemptNeverEndsWorseThanItsCheckpoint(t *testing.T) {
	s := open(t)
	id := create(t, s)
	ctx, stop := context.WithCancel(t.Context())
	_ = s.attempt(ctx, id, fake(func(context.Context, func(*pb.Progress)) *pb.Result {
		stop()
		r := costing(5)
		r.StopReason, r.Iterations, r.Warnings = pb.StopReason_STOP_REASON_CANCELLED, 10, []string{"odd"}
		return r
	}), func() {})
	check(t, s.attempt(t.Context(), id, fake(func(context.Context, func(*pb.Progress)) *pb.Result {
		return &pb.Result{Status: pb.Status_STATUS_NOT_FOUND, StopReason: pb.StopReason_STOP_REASON_TIME_LIMIT, Iterations: 1}
	}), func() {}))
	want := costing(5)
	want.StopReason, want.Iterations, want.Warnings, want.Elapsed = pb.StopReason_STOP_REASON_TIME_LIMIT, 11, []string{"odd"}, durationpb.New(0)
	if got := awaitEnd(t, s, id).Result; !proto.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestACheckpointIsFeasible(t *testing.T) {
	s := open(t)
	id := create(t, s)
	ctx, stop := context.WithCancel(t.Context())
	_ = s.attempt(ctx, id, fake(func(context.Context, func(*pb.Progress)) *pb.Result {
		stop()
		return &pb.Result{Status: pb.Status_STATUS_NOT_FOUND, StopReason: pb.StopReason_STOP_REASON_CANCELLED, Plan: &pb.Plan{TotalCost: 1}}
	}), func() {})
	if got, err := s.Get(t.Context(), id, false); err != nil || got.Job.State != pb.JobState_JOB_STATE_QUEUED || got.Job.Checkpoint != nil {
		t.Errorf("got %v, %v", got, err)
	}
}

// crowded is a machine with one core to spare, and never more.
type crowded struct {
	fake
	waits chan struct{}
}

func (c crowded) Hold(ctx context.Context, needs Needs) (func(), error) {
	if needs.Chains != 1 {
		c.waits <- struct{}{}
		<-ctx.Done()
	}
	return func() {}, ctx.Err()
}

func TestAJobThatWaitsForCoresHoldsUpNothing(t *testing.T) {
	s, busy := open(t), crowded{waits: make(chan struct{}, 100)}
	work(t, s, busy)
	first := create(t, s)
	<-busy.waits
	_, err := s.Cancel(t.Context(), first)
	check(t, err)
	second := create(t, s)
	<-busy.waits
	work(t, s, fake(func(context.Context, func(*pb.Progress)) *pb.Result { return costing(3) }))
	if job := awaitEnd(t, s, second); job.Result.GetPlan().GetTotalCost() != 3 || job.Attempts != 1 {
		t.Errorf("got %v", job)
	}
}

func TestAPanicFailsOnlyItsJob(t *testing.T) {
	s := open(t)
	work(t, s, fake(func(context.Context, func(*pb.Progress)) *pb.Result { panic("secret") }))
	if job := awaitEnd(t, s, create(t, s)); job.State != pb.JobState_JOB_STATE_FAILED || !strings.Contains(job.Error, "bug") {
		t.Errorf("got %v", job)
	}
}

func TestAFullDiskRefusesNewJobsAndLosesNone(t *testing.T) {
	s := open(t)
	running, finish := make(chan struct{}), make(chan struct{})
	work(t, s, fake(func(context.Context, func(*pb.Progress)) *pb.Result {
		close(running)
		<-finish
		return costing(7)
	}))
	id := create(t, s)
	<-running
	var asked atomic.Int32
	s.embedded.free.Store(new(func(string) int64 { asked.Add(1); return 0 }))
	if _, err := s.Create(t.Context(), &pb.SolveRequest{Instance: &pb.Instance{}}, "", 0); !errors.Is(err, errDiskFull) {
		t.Errorf("got %v", err)
	}
	for close(finish); asked.Load() < 6; time.Sleep(10 * time.Millisecond) { // until the result has been turned down
		if got, err := s.Get(t.Context(), id, false); err != nil || got.Job.State != pb.JobState_JOB_STATE_RUNNING {
			t.Fatalf("got %v, %v", got, err)
		}
	}
	// NATS does this by itself when a write of its own fails.
	check(t, s.embedded.server.Load().ShutdownJetStream())
	s.embedded.free.Store(new(freeSpace))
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

func TestSweepsBoundTheStoreAndMendTheQueue(t *testing.T) {
	s, ctx := open(t), t.Context()
	var ids []string
	for range 3 {
		ids = append(ids, create(t, s))
		_, err := s.Cancel(ctx, ids[len(ids)-1])
		check(t, err)
	}
	lost := create(t, s)
	s.dequeue(ctx, lost)
	_, err := s.put(ctx, strings.Repeat("b", 26), []byte("no record names this"))
	check(t, errors.Join(err, s.nats().conn.Publish(chunkPrefix+"ORPHAN", []byte("no object has this"))))

	s.MaxKept = 1
	check(t, s.sweep(ctx))
	list, err := s.List(ctx, nil, 10, "")
	if unended, _ := s.Unended(ctx); err != nil || len(list.Jobs) != 2 || list.Jobs[0].Id != lost || list.Jobs[1].Id != ids[2] || unended != 1 {
		t.Errorf("got %v with %d in the queue, %v", list, unended, err)
	}
	s.Retention = time.Nanosecond
	check(t, errors.Join(s.sweep(ctx), s.sweepLitter(ctx, 0)))
	records, err := s.nats().recordLog.Info(ctx)
	check(t, err)
	blobs, err := s.nats().blobLog.Info(ctx)
	check(t, err)
	if got, err := s.Get(ctx, lost, true); err != nil || got.Instance.Name != "day" || records.State.Msgs != 1 || blobs.State.Msgs != 2 {
		t.Errorf("%d records and %d blob messages are left for one job, which gives %v", records.State.Msgs, blobs.State.Msgs, err)
	}
}

func TestHistoryStaysShortAndEven(t *testing.T) {
	var h history
	for i := range 10_000 {
		h = h.add(&pb.Progress{Elapsed: durationpb.New(time.Duration(i) * time.Second), Plan: &pb.Plan{}})
	}
	widest := int64(0)
	for i := 1; i < len(h); i++ {
		widest = max(widest, h[i].Elapsed.Seconds-h[i-1].Elapsed.Seconds)
	}
	if len(h) != maxHistory || h[0].Elapsed.Seconds != 0 || h[len(h)-1].Elapsed.Seconds != 9999 || widest > 2*10_000/maxHistory || h[5].Plan != nil {
		t.Errorf("got %d reports with a gap of %d s", len(h), widest)
	}
}
