package jobs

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
)

// crashImage is the folder as a kill would leave it. The store must be at rest.
func crashImage(t *testing.T, s *Store) string {
	t.Helper()
	for {
		folder := t.TempDir()
		if err := os.CopyFS(folder, os.DirFS(s.Folder)); !errors.Is(err, os.ErrNotExist) { // NATS may still rename a file
			check(t, err)
			return folder
		}
	}
}

// reopen starts on a folder with the limits of s, and gives what it has logged by then.
func reopen(t *testing.T, s *Store, folder string) (_ *Store, startLog string) {
	t.Helper()
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	check(t, err)
	config := s.Config
	config.Folder, config.Logger = folder, slog.New(slog.NewTextHandler(log, nil))
	again, err := Open(config)
	check(t, err)
	t.Cleanup(func() { again.Close(); log.Close() })
	text, err := os.ReadFile(log.Name())
	check(t, err)
	return again, string(text)
}

var solvesAtOnce = fake(func(context.Context, func(*pb.Progress)) *pb.Result { return costing(1) })

func submit(t *testing.T, s *Store, key, name string) string {
	t.Helper()
	job, err := s.Create(t.Context(), &pb.SolveRequest{Instance: &pb.Instance{Name: name}}, key, 0)
	check(t, err)
	return job.Id
}

func complete(t *testing.T, s *Store, count int) (ids []string) {
	t.Helper()
	for i := range count {
		id := submit(t, s, fmt.Sprint(i), "day")
		check(t, s.attempt(t.Context(), id, solvesAtOnce, func() {}))
		s.dequeue(t.Context(), id)
		ids = append(ids, id)
	}
	return ids
}

func mustHoldOnly(t *testing.T, s *Store, ids ...string) {
	t.Helper()
	list, err := s.List(t.Context(), nil, 100, "")
	check(t, err)
	if len(list.Jobs) != len(ids) || slices.ContainsFunc(list.Jobs, func(job *pb.Job) bool { return !slices.Contains(ids, job.Id) }) {
		t.Fatalf("want %v, got %v", ids, list)
	}
	for _, id := range ids {
		if got, err := s.Get(t.Context(), id, true); err != nil || got.Job.Result.GetPlan().GetTotalCost() != 1 {
			t.Errorf("got %v, %v", got, err)
		}
	}
}

// forget leaves a store as one that was written with neither roll nor notes.
func forget(t *testing.T, s *Store) string {
	t.Helper()
	check(t, s.nats().recordLog.Purge(t.Context(), jetstream.WithPurgeSubject(notePrefix+">")))
	folder := crashImage(t, s)
	check(t, os.RemoveAll(filepath.Join(folder, "roll")))
	return folder
}

func TestEveryCallTakesADeletedJobForGoneAfterACrash(t *testing.T) {
	t.Parallel()
	s, ctx := open(t), t.Context()
	ids := complete(t, s, 8)
	for _, id := range ids[1:] {
		check(t, s.Delete(ctx, id))
	}
	noted := crashImage(t, s)
	for _, folder := range []string{noted, forget(t, s)} {
		s, _ := reopen(t, s, folder)
		mustHoldOnly(t, s, ids[0])
		_, get := s.Get(ctx, ids[1], false)
		_, cancel := s.Cancel(ctx, ids[2])
		watch := s.Watch(ctx, ids[3], func(*pb.WatchJobResponse) error { return errors.New("there is news") })
		for i, err := range []error{get, cancel, watch, s.Delete(ctx, ids[4]), s.attempt(ctx, ids[5], solvesAtOnce, func() {})} {
			if !errors.Is(err, errNoSuchJob) {
				t.Errorf("call %d gives %v", i, err)
			}
		}
		check(t, s.attempt(ctx, submit(t, s, "6", "another day"), solvesAtOnce, func() {}))
		s.MaxKept = 2
		check(t, s.sweep(ctx))
		mustHoldOnly(t, s, ids[0], ids[6])
		s, _ = reopen(t, s, crashImage(t, s)) // which brings out the revisions before those
		check(t, s.sweep(ctx))
		mustHoldOnly(t, s, ids[0], ids[6])
	}
}

func TestGhostsThatAnEarlierReleaseHasEndedPushOutNoResult(t *testing.T) {
	t.Parallel()
	s, ctx := open(t), t.Context()
	ids := complete(t, s, 5)
	for i, end := range []func(*record){
		func(r *record) { r.end(pb.JobState_JOB_STATE_FAILED); r.Error = "nats: object not found" },
		func(r *record) { r.end(pb.JobState_JOB_STATE_CANCELLED); r.Deaths = 1 },
		func(r *record) { r.State = pb.JobState_JOB_STATE_RUNNING },
	} {
		r, err := s.read(ctx, ids[i])
		check(t, errors.Join(err, s.Delete(ctx, r.ID)))
		r.revision = 0
		end(r)
		check(t, errors.Join(s.write(ctx, r), s.enqueue(ctx, r.ID)))
	}
	s.MaxKept = 2
	s, _ = reopen(t, s, forget(t, s))
	check(t, s.sweep(ctx))
	mustHoldOnly(t, s, ids[3:]...)
}

func TestANoteOutweighsAJobThatComesBackWholeAndIsDroppedInTime(t *testing.T) {
	t.Parallel()
	s, ctx := open(t), t.Context()
	id := complete(t, s, 1)[0]
	r, err := s.read(ctx, id)
	check(t, errors.Join(err, s.Delete(ctx, id)))
	r.revision, r.Request.Parts, r.Snapshot.Parts = 0, 0, 0 // so no blob is missed
	check(t, s.write(ctx, r))
	mustHoldOnly(t, s)
	for _, step := range []struct {
		retention time.Duration
		messages  uint64
	}{{time.Hour, 1}, {time.Nanosecond, 0}} {
		s.Retention = step.retention
		check(t, s.sweep(ctx))
		if info, err := s.nats().recordLog.Info(ctx); err != nil || info.State.Msgs != step.messages {
			t.Errorf("with a retention of %v, got %+v, %v", s.Retention, info.State, err)
		}
	}
}
