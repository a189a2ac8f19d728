package release_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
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

// The tokens of testdata/write. The jobs whose names begin with north- were made with the second.
const everyonesToken, northsToken = "token-of-everyone", "token-of-the-north"

// serveJobs starts today's server on a copy of the set's store.
func (s set) serveJobs(t *testing.T) site {
	data, archive := t.TempDir(), must(zip.OpenReader(s.path("store.zip")))(t)
	defer archive.Close()
	tokens := filepath.Join(t.TempDir(), "tokens")
	if err := errors.Join(os.CopyFS(data, archive), os.WriteFile(tokens, []byte(everyonesToken+"\nnorth "+northsToken+"\n"), 0o600)); err != nil {
		t.Fatal(err)
	}
	// With the usual retention, the jobs would be swept a week after they were written.
	server := serve(t, todaysBinary(t), data, "--token-file", tokens, "--retention", (200 * 365 * 24 * time.Hour).String())
	server.token = everyonesToken
	return server
}

// unfinished says what must come of each job that had not ended. The result shows that its options were read.
var unfinished = map[string]func(t *testing.T, s set, before, now watched){
	"queued": func(t *testing.T, _ set, _, now watched) {
		wantFirstAttempt(t, now, object{"stopReason": "STOP_REASON_ITERATIONS", "iterations": "5000"})
	},
	"queued-paper": func(t *testing.T, _ set, _, now watched) {
		result := wantFirstAttempt(t, now, object{"stopReason": "STOP_REASON_COMPLETED"})
		if moves := must(strconv.Atoi(result["iterations"].(string)))(t); moves >= 5000 {
			t.Errorf("it tried %d moves, as with the paper's own parameters", moves)
		}
	},
	// Its start has the hired truck drive the dearer way round.
	"queued-kept": func(t *testing.T, _ set, _, now watched) {
		routes := wantFirstAttempt(t, now, object{"changes": []any{}})["plan"].(object)["routes"].([]any)
		wantKept(t, "route", object{"stops": []any{object{"destination": "deli"}, object{"destination": "kiosk"}}}, routes[len(routes)-1])
	},
	"north-queued-replan": func(t *testing.T, s set, _, now watched) {
		twin := decode[watched](t, s.read(t, "jobs/north-replanned.json")).Job["result"].(object)
		result := wantFirstAttempt(t, now, object{"changeCost": twin["changeCost"], "startCost": twin["startCost"]})
		wantKept(t, "first warning", twin["warnings"].([]any)[0], result["warnings"].([]any)[0])
		begun := twin["plan"].(object)["unloadings"].([]any)[0].(object)
		unloadings := result["plan"].(object)["unloadings"].([]any)
		wantKept(t, "the work that had begun", begun, unloadings[slices.IndexFunc(unloadings, func(u any) bool { return u.(object)["origin"] == begun["origin"] })])
	},
	// The rest of the search may find a cheaper plan. Otherwise the result is the checkpoint, whole.
	"checkpoint": func(t *testing.T, _ set, before, now watched) {
		result := object{"status": "STATUS_FEASIBLE", "stopReason": "STOP_REASON_TIME_LIMIT", "seed": "7"}
		checkpoint, plan := before.Job["checkpoint"].(object), now.Job["result"].(object)["plan"].(object)
		if plan["totalCost"].(float64) >= checkpoint["totalCost"].(float64) {
			result["plan"] = withoutWording(checkpoint)
		}
		wantWithin(t, 1e-9, "job", object{"state": "JOB_STATE_COMPLETED", "attempts": 2.0, "startTime": before.Job["startTime"], "result": result}, now.Job)
		wantKept(t, "history", before.History, now.History[:min(len(before.History), len(now.History))])
	},
}

// wantFirstAttempt gives the result of a job that must have run once, to a feasible plan.
func wantFirstAttempt(t *testing.T, now watched, result object) object {
	result["status"], result["seed"] = "STATUS_FEASIBLE", "7"
	wantWithin(t, 1e-9, "job", object{"state": "JOB_STATE_COMPLETED", "attempts": 1.0, "result": result}, now.Job)
	if t.Failed() {
		t.FailNow()
	}
	return now.Job["result"].(object)
}

func (s set) checkJob(t *testing.T, server site, name string) {
	before := decode[watched](t, s.read(t, "jobs/"+name+".json"))
	id := before.Job["id"]
	server.watch(t, id)
	now := server.watch(t, id)
	if check := unfinished[name]; check != nil {
		check(t, s, before, now)
	} else {
		wantKept(t, "job", before.Job, now.Job)
		wantKept(t, "history", before.History, now.History)
	}
	got := decode[object](t, server.ok(t, "GET", "/v1/jobs/"+id.(string)+"?includeInstance=true", nil))
	wantKept(t, "job", object{"id": id, "name": before.Job["name"], "createTime": before.Job["createTime"]}, got["job"])
	wantKept(t, "job", now.Job, got["job"])
	day := decode[object](t, s.read(t, "jobs/"+name+".request.json"))["instance"]
	if name == "roads" { // A job stores the router's matrices.
		day = decode[object](t, s.read(t, "days/mapped.json"))
	}
	wantKept(t, "instance", day, got["instance"])
}

func TestStoredJobsOpenWhole(t *testing.T) {
	t.Parallel()
	for _, s := range sets {
		t.Run(s.release, func(t *testing.T) {
			t.Parallel()
			server, names, ofNorth := s.serveJobs(t), s.names(t, "jobs", ".request.json"), 0
			for _, name := range names {
				t.Run(name, func(t *testing.T) { s.checkJob(t, server, name) })
				if strings.HasPrefix(name, "north-") {
					ofNorth++
				}
			}
			again := decode[watched](t, server.ok(t, "POST", "/v1/jobs", s.read(t, "jobs/completed.request.json")))
			wantKept(t, "the job of the idempotency key", decode[watched](t, s.read(t, "jobs/completed.json")).Job["id"], again.Job["id"])
			for token, want := range map[string]int{everyonesToken: len(names), northsToken: ofNorth} {
				if listed := decode[struct{ Jobs []any }](t, site{server.address, token}.ok(t, "GET", "/v1/jobs", nil)).Jobs; len(listed) != want {
					t.Errorf("%d jobs are listed for %s, want %d", len(listed), token, want)
				}
			}
		})
	}
}
