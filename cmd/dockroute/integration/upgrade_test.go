//go:build unix

package integration

import (
	"flag"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
)

var upgrade = flag.Bool("upgrade", false, "build the released servers from git, and run them beside today's")

func buildRelease(t *testing.T, commit string) (program string) {
	if !*upgrade {
		t.Skip("building a release is slow; make test-upgrade runs this")
	}
	run := func(folder, name string, args ...string) ([]byte, error) {
		cmd := exec.CommandContext(t.Context(), name, args...)
		cmd.Dir = folder
		return cmd.CombinedOutput()
	}
	source := t.TempDir()
	if out, err := run("../../..", "git", "archive", "-o", filepath.Join(source, "source.tar"), commit); err != nil {
		t.Skipf("there is no history from which to build %s: %v: %s", commit, err, out)
	}
	for _, step := range [][]string{{"tar", "-xf", "source.tar"}, {"go", "build", "-buildvcs=false", "-o", "released", "./cmd/dockroute"}} {
		if out, err := run(source, step[0], step[1:]...); err != nil {
			t.Fatalf("%q: %v\n%s", step, err, out)
		}
	}
	return filepath.Join(source, "released")
}

func (n *node) submitTimed(t *testing.T, options *pb.Options) string {
	t.Helper()
	day, err := generate.Timed(generate.Size{Destinations: 30}, 0, 1)
	must(t, err)
	job, err := n.CreateJob(t.Context(), day, options, "")
	must(t, err)
	return job.Id
}

func (n *node) completes(t *testing.T, id string, attempts int32) {
	t.Helper()
	job := n.await(t, id, "has ended", hasEnded)
	if job.State != pb.JobState_JOB_STATE_COMPLETED || job.Result.Status != pb.Status_STATUS_FEASIBLE || job.Attempts != attempts {
		t.Errorf("the job is %v with %v after %d attempts (%s)", job.State, job.Result.Status, job.Attempts, job.Error)
	}
}

func (n *node) stop(t *testing.T) {
	n.signal(t, syscall.SIGTERM)
	must(t, n.Wait())
}

// offeredToReleases counts how often a job has been handed out from the queue that they know.
func offeredToReleases(t *testing.T, natsFlag string) uint64 {
	conn, err := nats.Connect(strings.TrimPrefix(natsFlag, "--nats="))
	must(t, err)
	defer conn.Close()
	js, err := jetstream.New(conn)
	must(t, err)
	workers, err := js.Consumer(t.Context(), "DOCKROUTE_QUEUE", "workers")
	must(t, err)
	return workers.CachedInfo().Delivered.Consumer
}

func TestUpgradeFromEachRelease(t *testing.T) {
	for release, commit := range map[string]string{"0.1.0": "a54165c6d00d81e27262111d42eb8a6d1e87daa7", "0.2.0": "1a39cce2565a95a672d524127b76846b482ee0f8"} {
		t.Run(release, func(t *testing.T) {
			program := buildRelease(t, commit)
			t.Run("side by side", func(t *testing.T) { sideBySide(t, program) })
			t.Run("rolled back and forth", func(t *testing.T) { backAndForth(t, program) })
			t.Run("named as the oldest", func(t *testing.T) { namedAsOldest(t, program, release) })
		})
	}
}

func sideBySide(t *testing.T, program string) {
	_, store := startNATS(t, 1)
	old, today := startProgram(t, program, store, "--lease=10s"), startNode(t, store, "--lease=10s")
	blocker := today.submitTimed(t, lasting(time.Hour))
	today.await(t, blocker, "has a checkpoint", hasCheckpoint)
	var timed []string
	for range 12 {
		timed = append(timed, today.submitTimed(t, firstPlan()))
	}
	// Only the released server has a core for these.
	for _, n := range []*node{today, old} {
		id := n.submit(t, firstPlan())
		old.completes(t, id, 1)
		today.completes(t, id, 1)
	}
	if _, err := old.GetJob(t.Context(), timed[0]); status.Code(err) != codes.FailedPrecondition {
		t.Errorf("asked for a job that is not for it, the released server says %v", err)
	}
	_, err := today.CancelJob(t.Context(), blocker)
	must(t, err)
	for _, id := range timed {
		today.completes(t, id, 1)
	}
	// Today's server may have taken the first, and passed it on.
	if offered := offeredToReleases(t, store); offered > 3 {
		t.Errorf("two jobs were handed out %d times", offered)
	}
}

func backAndForth(t *testing.T, program string) {
	_, store := startNATS(t, 1)
	today := startNode(t, store, "--lease=10s")
	ended := today.submitTimed(t, firstPlan())
	today.completes(t, ended, 1)
	plain := today.submit(t, lasting(4*time.Second))
	today.await(t, plain, "has a checkpoint", hasCheckpoint)
	timed := today.submitTimed(t, firstPlan())
	today.stop(t)

	// The released server goes on from today's checkpoint, and sweeps all that it takes to be its own.
	old := startProgram(t, program, store, "--retention=3s", "--max-kept=1")
	old.completes(t, plain, 2)
	eventually(t, "the released server has swept its job", func() bool {
		_, err := old.GetJob(t.Context(), plain)
		return status.Code(err) == codes.NotFound
	})
	old.stop(t)
	if log := old.log.String(); strings.Contains(log, timed) || strings.Contains(log, ended) {
		t.Errorf("the released server has touched jobs that are not for it:\n%s", log)
	}

	today = startNode(t, store, "--lease=10s")
	today.completes(t, ended, 1)
	today.completes(t, timed, 1)
}

func namedAsOldest(t *testing.T, program, release string) {
	data := "--data=" + t.TempDir()
	today := startNode(t, data, "--oldest-server="+release)
	id := today.submitTimed(t, lasting(3*time.Second))
	today.await(t, id, "has a checkpoint", hasCheckpoint)
	today.stop(t)
	old := startProgram(t, program, data)
	if release == "0.2.0" { // it knows timetables
		old.completes(t, id, 2)
	} else {
		old.completes(t, old.submit(t, firstPlan()), 1)
	}
	old.stop(t)
	startNode(t, data).completes(t, id, 2)
}
