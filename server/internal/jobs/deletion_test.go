package jobs_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/jobs"
	. "github.com/dockroute/dockroute/server/internal/jobs/jobstest"
)

// crashImage is the folder as a kill would leave it. The store must be at rest.
func crashImage(t *testing.T, s *jobs.Store) string {
	t.Helper()
	for {
		folder := t.TempDir()
		if err := os.CopyFS(folder, os.DirFS(s.Folder)); !errors.Is(err, os.ErrNotExist) { // NATS may still rename a file
			Check(t, err)
			return folder
		}
	}
}

// reopen starts on a folder with the limits of s, and gives what it has logged by then.
func reopen(t *testing.T, s *jobs.Store, folder string) (_ *jobs.Store, startLog string) {
	t.Helper()
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	Check(t, err)
	config := s.Config
	config.Folder, config.Logger = folder, slog.New(slog.NewTextHandler(log, nil))
	again, err := jobs.Open(config)
	Check(t, err)
	t.Cleanup(func() { again.Close(); log.Close() })
	text, err := os.ReadFile(log.Name())
	Check(t, err)
	return again, string(text)
}

var solvesAtOnce = FakeRunner(func(context.Context, func(*pb.Progress)) *pb.Result { return Costing(1) })

func submit(t *testing.T, s *jobs.Store, key, name string) string {
	t.Helper()
	job, err := s.Create(t.Context(), &pb.SolveRequest{Instance: &pb.Instance{Name: name}}, key, 0)
	Check(t, err)
	return job.Id
}

func complete(t *testing.T, s *jobs.Store, count int) (ids []string) {
	t.Helper()
	for i := range count {
		id := submit(t, s, fmt.Sprint(i), "day")
		Check(t, Attempt(t.Context(), s, id, solvesAtOnce))
		s.NATS.Dequeue(t.Context(), id)
		ids = append(ids, id)
	}
	return ids
}

func mustHoldOnly(t *testing.T, s *jobs.Store, ids ...string) {
	t.Helper()
	list, err := s.List(t.Context(), nil, 100, "")
	Check(t, err)
	if len(list.Jobs) != len(ids) || slices.ContainsFunc(list.Jobs, func(job *pb.Job) bool { return !slices.Contains(ids, job.Id) }) {
		t.Fatalf("want %v, got %v", ids, list)
	}
	for _, id := range ids {
		if got, err := s.Get(t.Context(), id, true); err != nil || got.Job.Result.GetPlan().GetTotalCost() != 1 {
			t.Errorf("got %v, %v", got, err)
		}
	}
}

// forget leaves a store as one that was written with neither manifest nor tombstones.
func forget(t *testing.T, s *jobs.Store) string {
	t.Helper()
	Check(t, stream(t, s, recordStream).Purge(t.Context(), jetstream.WithPurgeSubject("$KV.dockroute_jobs.deleted.>")))
	folder := crashImage(t, s)
	Check(t, os.RemoveAll(filepath.Join(folder, "manifest")))
	return folder
}

func TestEveryCallTakesADeletedJobForGoneAfterACrash(t *testing.T) {
	t.Parallel()
	s, ctx := OpenEmbedded(t), t.Context()
	ids := complete(t, s, 8)
	for _, id := range ids[1:] {
		Check(t, s.Delete(ctx, id))
	}
	noted := crashImage(t, s)
	for _, folder := range []string{noted, forget(t, s)} {
		s, _ := reopen(t, s, folder)
		mustHoldOnly(t, s, ids[0])
		_, get := s.Get(ctx, ids[1], false)
		_, cancel := s.Cancel(ctx, ids[2])
		watch := s.Watch(ctx, ids[3], &jobs.Encoding{}, func([]byte) error { return errors.New("there is news") })
		for i, err := range []error{get, cancel, watch, s.Delete(ctx, ids[4]), Attempt(ctx, s, ids[5], solvesAtOnce)} {
			if !errors.Is(err, jobs.ErrNoSuchJob) {
				t.Errorf("call %d gives %v", i, err)
			}
		}
		Check(t, Attempt(ctx, s, submit(t, s, "6", "another day"), solvesAtOnce))
		s.MaxKept = 2
		Check(t, jobs.Sweep(s, ctx))
		mustHoldOnly(t, s, ids[0], ids[6])
		s, _ = reopen(t, s, crashImage(t, s)) // which brings out the revisions before those
		Check(t, jobs.Sweep(s, ctx))
		mustHoldOnly(t, s, ids[0], ids[6])
	}
}

func TestResurrectedRecordsThatAnEarlierReleaseHasEndedPushOutNoResult(t *testing.T) {
	t.Parallel()
	s, ctx := OpenEmbedded(t), t.Context()
	ids := complete(t, s, 5)
	for i, end := range []func(*jobs.Record){
		func(r *jobs.Record) { r.End(pb.JobState_JOB_STATE_FAILED); r.Error = "nats: object not found" },
		func(r *jobs.Record) { r.End(pb.JobState_JOB_STATE_CANCELLED); r.Deaths = 1 },
		func(r *jobs.Record) { r.State = pb.JobState_JOB_STATE_RUNNING },
	} {
		r, err := s.Read(ctx, ids[i])
		Check(t, errors.Join(err, s.Delete(ctx, r.ID)))
		r.AsNew()
		end(r)
		Check(t, errors.Join(jobs.Write(s, ctx, r), s.NATS.Enqueue(ctx, r.Queue(), r.ID)))
	}
	s.MaxKept = 2
	s, _ = reopen(t, s, forget(t, s))
	Check(t, jobs.Sweep(s, ctx))
	mustHoldOnly(t, s, ids[3:]...)
}

func TestATombstoneOutweighsAJobThatComesBackWholeAndIsDroppedInTime(t *testing.T) {
	t.Parallel()
	s, ctx := OpenEmbedded(t), t.Context()
	id := complete(t, s, 1)[0]
	r, err := s.Read(ctx, id)
	Check(t, errors.Join(err, s.Delete(ctx, id)))
	r.AsNew()
	r.Request.Parts, r.Snapshot.Parts = 0, 0 // so no blob is missed
	Check(t, jobs.Write(s, ctx, r))
	mustHoldOnly(t, s)
	for _, step := range []struct {
		retention time.Duration
		messages  uint64
	}{{time.Hour, 1}, {time.Nanosecond, 0}} {
		s.Retention = step.retention
		Check(t, jobs.Sweep(s, ctx))
		if info, err := stream(t, s, recordStream).Info(ctx); err != nil || info.State.Msgs != step.messages {
			t.Errorf("with a retention of %v, got %+v, %v", s.Retention, info.State, err)
		}
	}
}
