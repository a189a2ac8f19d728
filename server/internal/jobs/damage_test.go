package jobs_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/jobs"
	. "github.com/dockroute/dockroute/server/internal/jobs/jobstest"
	"github.com/dockroute/dockroute/server/internal/natsstore"
)

var damages = map[string]func(path string, data []byte) error{
	"halved":  func(path string, data []byte) error { return os.Truncate(path, int64(len(data)/2)) },
	"removed": func(path string, _ []byte) error { return os.Remove(path) },
	"garbled": func(path string, data []byte) error {
		copy(data[len(data)/2:], "a stretch of noise")
		return os.WriteFile(path, data, 0o600)
	},
}

func damage(t *testing.T, folder, streams, how string) {
	t.Helper()
	blocks, err := filepath.Glob(filepath.Join(folder, "jetstream/*/streams", streams, "msgs/*.blk"))
	if Check(t, err); len(blocks) == 0 {
		t.Fatal("there are no block files")
	}
	for _, path := range blocks {
		data, err := os.ReadFile(path)
		Check(t, errors.Join(err, damages[how](path, data)))
	}
}

// eightJobs has six that are complete and two that wait, and is stopped or killed.
func eightJobs(t *testing.T, killed bool) (s *jobs.Store, folder string, ids []string) {
	s = OpenEmbedded(t)
	ids = append(complete(t, s, 6), Create(t, s), Create(t, s))
	for s.NATS.Next(t.Context(), natsstore.CommonQueue) == nil {
	}
	if !killed {
		s.Close()
	}
	return s, crashImage(t, s), ids
}

func TestNoJobIsLostInSilence(t *testing.T) {
	t.Parallel()
	for _, killed := range []bool{false, true} {
		whole, image, ids := eightJobs(t, killed)
		for _, streams := range []string{"KV_*", "OBJ_*", "DOCKROUTE_QUEUE", "*"} {
			for how := range damages {
				t.Run(fmt.Sprintf("%s %s killed=%v", streams, how, killed), func(t *testing.T) {
					t.Parallel()
					folder := t.TempDir()
					Check(t, os.CopyFS(folder, os.DirFS(image)))
					damage(t, folder, streams, how)
					s, log := reopen(t, whole, folder)
					if !strings.Contains(log, "the job store is damaged") {
						t.Errorf("the log is:\n%s", log)
					}
					fresh := Create(t, s)
					Work(t, s, solvesAtOnce)
					for _, id := range append(ids[:len(ids):len(ids)], fresh) {
						mustBeWholeOrReported(t, s, id, log)
					}
				})
			}
		}
	}
}

func mustBeWholeOrReported(t *testing.T, s *jobs.Store, id, log string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	Check(t, s.Watch(ctx, id, &jobs.Encoding{}, func([]byte) error { return nil }))
	job, err := s.Cancel(ctx, id)
	Check(t, err)
	_, err = s.Get(ctx, id, true)
	if err != nil && !errors.Is(err, natsstore.ErrDataLost) {
		t.Errorf("the instance of %s gives %v", id, err)
	}
	if err != nil || job.Result.GetPlan().GetTotalCost() != 1 {
		if job.State != pb.JobState_JOB_STATE_FAILED || !strings.Contains(job.Error, "is gone") || job.Name != "day" || !strings.Contains(log, id) {
			t.Errorf("got %v, after the log:\n%s", job, log)
		}
	}
	Check(t, s.Delete(ctx, id))
}

func TestAStoreWithNoManifestNamesWhatItsBlobsTell(t *testing.T) {
	t.Parallel()
	for _, streams := range []string{"KV_*", "OBJ_*"} {
		whole, folder, ids := eightJobs(t, false)
		Check(t, os.RemoveAll(filepath.Join(folder, "manifest")))
		damage(t, folder, streams, "halved")
		_, log := reopen(t, whole, folder)
		if strings.Contains(log, ids[0]) || !strings.Contains(log, ids[5]) || !strings.Contains(log, ids[7]) {
			t.Errorf("with %s halved, the log is:\n%s", streams, log)
		}
	}
}

func TestDataThatGoesWhileTheServerRuns(t *testing.T) {
	t.Parallel()
	s, ctx := OpenEmbedded(t), t.Context()
	ids := append(complete(t, s, 3), Create(t, s), Create(t, s))
	stopping, stop := context.WithCancel(ctx)
	_ = Attempt(stopping, s, ids[4], FakeRunner(func(context.Context, func(*pb.Progress)) *pb.Result {
		stop()
		return &pb.Result{Status: pb.Status_STATUS_FEASIBLE, StopReason: pb.StopReason_STOP_REASON_CANCELLED, Plan: &pb.Plan{TotalCost: 5}}
	}))
	for i, request := range map[int]bool{1: true, 2: false, 3: true, 4: false} {
		r, err := s.Read(ctx, ids[i])
		Check(t, err)
		blobs, err := JetStream(t, s).ObjectStore(ctx, "dockroute_blobs")
		Check(t, err)
		object, err := blobs.GetInfo(ctx, map[bool]natsstore.Blob{true: r.Request, false: r.Snapshot}[request].Name+"/0")
		Check(t, err)
		Check(t, stream(t, s, blobStream).Purge(ctx, jetstream.WithPurgeSubject(chunkPrefix+object.NUID)))
	}
	Check(t, errors.Join(Attempt(ctx, s, ids[3], solvesAtOnce), Attempt(ctx, s, ids[4], solvesAtOnce)))
	for i, want := range []string{"", "", "its result is gone", "its request is gone", ""} {
		job := AwaitEnd(t, s, ids[i])
		if failed := job.State == pb.JobState_JOB_STATE_FAILED; failed != (want != "") || !strings.Contains(job.Error, want) || failed != (job.Result.Plan == nil) {
			t.Errorf("job %d is %v", i, job)
		}
	}
	s.MaxKept = 3
	Check(t, jobs.Sweep(s, ctx))
	if list, err := s.List(ctx, nil, 10, ""); err != nil || len(list.Jobs) != len(ids) {
		t.Errorf("the lost jobs have pushed out a result: %v, %v", list, err)
	}
}
