package release_test

import (
	"archive/zip"
	"bytes"
	"os"
	"testing"
	"time"
)

// watched is a message of a watch. jobs/NAME.json holds the first that the release sent.
type watched struct {
	Job     object
	History []any
}

// watch waits for the job's end.
func (s site) watch(t *testing.T, id any) watched {
	first, _, _ := bytes.Cut(s.ok(t, "GET", "/v1/jobs/"+id.(string)+"/watch", nil), []byte("\n"))
	return decode[struct{ Result watched }](t, first).Result
}

func TestStoredJobsOpenWhole(t *testing.T) {
	t.Parallel()
	data, archive := t.TempDir(), must(zip.OpenReader("testdata/store.zip"))(t)
	defer archive.Close()
	if err := os.CopyFS(data, archive); err != nil {
		t.Fatal(err)
	}
	// With the usual retention, the jobs would be swept a week after they were written.
	s := serve(t, todaysBinary(t), data, "--retention", (200 * 365 * 24 * time.Hour).String())

	ended := func(t *testing.T, before, now watched) {
		wantKept(t, "job", before.Job, now.Job)
		wantKept(t, "history", before.History, now.History)
	}
	jobs := map[string]func(t *testing.T, before, now watched){
		"completed": ended, "infeasible": ended, "cancelled": ended, "failed": ended,
		"queued": func(t *testing.T, _, now watched) {
			wantKept(t, "job", object{"state": "JOB_STATE_COMPLETED", "attempts": 1.0, "result": object{
				"status": "STATUS_FEASIBLE", "stopReason": "STOP_REASON_ITERATIONS", "seed": "7", "iterations": "5000",
			}}, now.Job)
		},
		// The checkpoint is the day's best plan, so the rest of the search finds no better.
		"checkpoint": func(t *testing.T, before, now watched) {
			wantWithin(t, 1e-9, "job", object{
				"state": "JOB_STATE_COMPLETED", "attempts": 2.0, "startTime": before.Job["startTime"],
				"result": object{"stopReason": "STOP_REASON_TIME_LIMIT", "seed": "7", "plan": withoutWording(before.Job["checkpoint"])},
			}, now.Job)
			wantKept(t, "history", before.History, now.History[:min(len(before.History), len(now.History))])
		},
	}
	for name, check := range jobs {
		t.Run(name, func(t *testing.T) {
			before, request := decode[watched](t, stored(t, "jobs/"+name+".json")), stored(t, "jobs/"+name+".request.json")
			id := before.Job["id"]
			s.watch(t, id)
			now := s.watch(t, id)
			check(t, before, now)
			got := decode[object](t, s.ok(t, "GET", "/v1/jobs/"+id.(string)+"?includeInstance=true", nil))
			wantKept(t, "job", object{"id": id, "name": before.Job["name"], "createTime": before.Job["createTime"]}, got["job"])
			wantKept(t, "job", now.Job, got["job"])
			wantKept(t, "instance", decode[object](t, request)["instance"], got["instance"])
		})
	}

	again := decode[watched](t, s.ok(t, "POST", "/v1/jobs", stored(t, "jobs/completed.request.json")))
	wantKept(t, "the job of the idempotency key", decode[watched](t, stored(t, "jobs/completed.json")).Job["id"], again.Job["id"])
	if listed := decode[struct{ Jobs []any }](t, s.ok(t, "GET", "/v1/jobs", nil)).Jobs; len(listed) != len(jobs) {
		t.Errorf("%d jobs are listed, want %d", len(listed), len(jobs))
	}
}
