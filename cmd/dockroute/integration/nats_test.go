//go:build unix

package integration

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/command"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// dayOfBytes is a day whose distances take about so many bytes.
func dayOfBytes(t testing.TB, bytes int) *pb.Instance {
	size := 2
	for size*size*8 < bytes {
		size++
	}
	day := terminal(t, size-1)
	day.Travel = &pb.Travel{DistanceMatrix: &pb.Matrix{}}
	for i := range size {
		row := make([]float64, size)
		for j := range row {
			row[j] = float64(1 + (i*j)%97)
		}
		day.Travel.DistanceMatrix.Rows = append(day.Travel.DistanceMatrix.Rows, &pb.Row{Values: row})
	}
	return day
}

func firstPlan() *pb.Options { return &pb.Options{TargetCost: new(1e30), Chains: 1} }

// runsWhole has a job end well at its first attempt, and reads its day back.
func (n *node) runsWhole(t testing.TB, day *pb.Instance) {
	t.Helper()
	job, err := n.CreateJob(t.Context(), day, firstPlan(), "")
	must(t, err)
	if job = n.await(t, job.Id, "has ended", hasEnded); job.Result.Status != pb.Status_STATUS_FEASIBLE || job.Attempts != 1 {
		t.Fatalf("the job is %v with %v after %d attempts (%s)", job.State, job.Result.Status, job.Attempts, job.Error)
	}
	stored, err := n.GetJobInstance(t.Context(), job.Id)
	if must(t, err); !proto.Equal(stored, day) {
		t.Error("the day has changed in the store")
	}
}

// listing gives what the server says to a list of its jobs, or nothing if it gives one.
func (n *node) listing(t testing.TB) string {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for _, err := range n.ListJobs(ctx) {
		return status.Convert(err).Message()
	}
	return ""
}

func namesForGood(t *testing.T, text, cause string) {
	t.Helper()
	if clitest.Mentions(t, text, cause); strings.Contains(text, "does not answer") || strings.Contains(text, "try again") {
		t.Errorf("a permanent error says %q", text)
	}
}

func TestUnusualNATSSetUpsRunJobs(t *testing.T) {
	t.Parallel()
	for name, settings := range map[string]func(t *testing.T) string{
		"a single leaf node": func(t *testing.T) string {
			port := freePort(t)
			configuredNATS(t, fmt.Sprintf("leafnodes { listen: 127.0.0.1:%d }", port))
			return fmt.Sprintf(withJetStream+"server_name: leaf\nleafnodes { remotes [{ url: \"nats://127.0.0.1:%d\" }] }", port)
		},
		"max_bytes_required": func(*testing.T) string { return withAccount("max_bytes_required: true, max_file: 64MB", "") },
		"max_bytes_required, and a limit that only the server has": func(*testing.T) string {
			return strings.Replace(withAccount("max_bytes_required: true", ""), "STORE", "STORE, max_file_store: 64MB", 1)
		},
		"max_bytes_required, and a limit for each stream": func(*testing.T) string {
			return withAccount("max_bytes_required: true, disk_max_stream_bytes: 8MB", "")
		},
		"room for three streams": func(*testing.T) string { return withAccount("max_streams: 3", "") },
		"a max_payload of 256KB": func(*testing.T) string { return withJetStream + "max_payload: 256KB" },
		"a max_payload of 16KB":  func(*testing.T) string { return withJetStream + "max_payload: 16KB" },
		"the least permissions": func(*testing.T) string {
			return withAccount("", `permissions {
				publish: ["$JS.API.>", "$JS.ACK.>", "$JS.FC.>", "$KV.dockroute_jobs.>", "$O.dockroute_blobs.>", "dockroute.>", "_INBOX.>"]
				subscribe: ["dockroute.>", "_INBOX.>"] }`)
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			nats := configuredNATS(t, settings(t))
			startNode(t, nats.flag(), "--lease=10s").kill() // the second finds the streams made
			n := startNode(t, nats.flag(), "--lease=10s")
			n.runsWhole(t, dayOfBytes(t, 600<<10))
			n.completes(t, n.submitTimed(t, firstPlan()), 1) // which has a queue of its own
		})
	}
}

func TestANATSThatCannotKeepJobsIsRefusedWithTheCause(t *testing.T) {
	t.Parallel()
	denying := func(subject string) string {
		return withAccount("", fmt.Sprintf("permissions { publish { deny: [%q] } }", subject))
	}
	for cause, settings := range map[string]string{
		"enable JetStream on that server":   "",
		"enable JetStream for that account": withJetStream + "accounts { A { users [{ user: dock, password: secret }] } }",
		"Authorization Violation":           withJetStream + "authorization { user: dock, password: other }",
		"max_streams":                       withAccount("max_streams: 2", ""),
		"max_file":                          withAccount("max_bytes_required: true, max_file: 100KB", ""),
		"max_payload":                       withJetStream + "max_payload: 2KB",
		"--nats-replicas":                   withJetStream,
		`Publish to "$JS.API.INFO`:          denying("$JS.API.>"),
		`Publish to "$O.dockroute_blobs`:    denying("$O.>"),
		`Publish to "$JS.API.STREAM.PURGE`:  denying("$JS.API.STREAM.PURGE.>"),
		`Subscription to "_INBOX`:           withAccount("", `permissions { subscribe { deny: ["_INBOX.>"] } }`),
	} {
		t.Run(cause, func(t *testing.T) {
			t.Parallel()
			args := []string{"serve", "--listen=127.0.0.1:0", "--http=off", configuredNATS(t, settings).flag()}
			if cause == "--nats-replicas" {
				args = append(args, "--nats-replicas=3")
			}
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // for a server that starts all the same
			defer cancel()
			var log strings.Builder
			if got := command.Run(ctx, args, strings.NewReader(""), &strings.Builder{}, &log); got != exit.Failure {
				t.Fatalf("the exit status is %d:\n%s", got, &log)
			}
			lines := strings.Split(strings.TrimSpace(log.String()), "\n")
			namesForGood(t, lines[len(lines)-1], cause)
		})
	}
}

func TestTrial_AServerNamesWhatNATSRefusesAndRecoversByItself(t *testing.T) {
	t.Parallel()
	for cause, settings := range map[string]string{
		"uthorization":       strings.Replace(withAccount("", ""), "secret", "other", 1),
		"enable JetStream":   "",
		"lacks a permission": withAccount("", `permissions { publish { deny: ["$JS.API.>"] } }`),
	} {
		t.Run(cause, func(t *testing.T) {
			t.Parallel()
			nats := configuredNATS(t, withAccount("", ""))
			n := startNode(t, nats.flag(), "--lease=10s")
			nats.restart(t, settings)
			var said string
			eventually(t, "the cause is named", func() bool {
				_, err := n.GetJob(t.Context(), strings.Repeat("a", 26))
				said = status.Convert(err).Message()
				return strings.Contains(said, cause)
			})
			namesForGood(t, said, cause)
			nats.restart(t, withAccount("", ""))
			eventually(t, "the store is back", func() bool { return n.listing(t) == "" })
			n.runsWhole(t, terminal(t, 20))
		})
	}
}

func TestTrial_ServersMakeTheStreamsAgainInAnEmptyNATS(t *testing.T) {
	t.Parallel()
	settings := withAccount("max_bytes_required: true, max_file: 64MB", "")
	for _, settings := range []string{withJetStream, settings} {
		nats := configuredNATS(t, settings)
		a, b := startNode(t, nats.flag()), startNode(t, nats.flag())
		lost := a.submit(t, lasting(time.Hour))
		a.await(t, lost, "has a checkpoint", hasCheckpoint)
		nats.folder = t.TempDir()
		nats.restart(t, settings)
		var job *pb.Job
		eventually(t, "a job is taken", func() bool {
			job, _ = b.CreateJob(t.Context(), terminal(t, 20), firstPlan(), "key")
			return job != nil
		})
		a.await(t, job.Id, "has ended", hasEnded)
		eventually(t, "the lost job is let go", func() bool {
			return a.metric(t, "dockroute_solves_running")+b.metric(t, "dockroute_solves_running") == 0
		})
	}
}
