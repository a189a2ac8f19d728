//go:build linux

package integration

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func (n *node) peakMiB(t testing.TB) int {
	figures, err := os.ReadFile(fmt.Sprint("/proc/", n.Process.Pid, "/status"))
	must(t, err)
	kB, err := strconv.Atoi(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindStringSubmatch(string(figures))[1])
	must(t, err)
	return kB >> 10
}

// The kernel holds the server to its cap: an allocation beyond it ends the process.
func TestTrial_LargeRequestsTogetherStayUnderACap(t *testing.T) {
	if testing.Short() {
		t.Skip("the race detector takes memory of its own")
	}
	t.Parallel()
	capMiB, places, callers := sized(512, 2048), sized(1350, 2700), sized(12, 24)
	n := startNode(t, "--data="+t.TempDir(), "--cores=2", "--lease=10s", fmt.Sprint("--max-memory-mib=", capMiB))
	must(t, unix.Prlimit(n.Process.Pid, unix.RLIMIT_DATA, &unix.Rlimit{Cur: uint64(capMiB+128) << 20, Max: unix.RLIM_INFINITY}, nil)) // threads' stacks count too
	day := terminal(t, places-1)
	day.Travel = &pb.Travel{DistanceMatrix: &pb.Matrix{Rows: slices.Repeat([]*pb.Row{{Values: slices.Repeat([]float64{1}, places)}}, places)}}
	var served atomic.Int32
	var calls sync.WaitGroup
	for i := range callers {
		calls.Go(func() {
			var err error
			if options := lasting(300 * time.Millisecond); i%3 > 0 {
				_, err = n.Solve(t.Context(), day, options, nil)
			} else if job, created := n.CreateJob(t.Context(), day, options, ""); created != nil {
				err = created
			} else if job, err = n.WatchJob(t.Context(), job.Id, nil); err == nil {
				_, err = n.GetJobInstance(t.Context(), job.Id)
			}
			if err == nil {
				served.Add(1)
			} else if status.Code(err) != codes.ResourceExhausted {
				t.Error(err)
			}
		})
	}
	calls.Wait()
	peak := n.peakMiB(t)
	if t.Logf("%d of %d requests of %d MB were served, in at most %d MiB", served.Load(), callers, places*places*8/1e6, peak); served.Load() < 2 || peak > capMiB {
		t.Fail()
	}
}

func TestReadinessFollowsTheJobStore(t *testing.T) {
	t.Parallel()
	nats, flag := startNATS(t, 1)
	n := startNode(t, flag)
	conn, err := grpc.NewClient(n.address, grpc.WithTransportCredentials(insecure.NewCredentials()))
	must(t, err)
	defer conn.Close()
	probe := func(path, service string) string {
		request, err := http.NewRequestWithContext(context.Background(), http.MethodGet, n.web+path, nil)
		must(t, err)
		response, err := http.DefaultClient.Do(request)
		must(t, err)
		defer response.Body.Close()
		text, _ := io.ReadAll(response.Body)
		health, err := healthpb.NewHealthClient(conn).Check(t.Context(), &healthpb.HealthCheckRequest{Service: service})
		must(t, err)
		return fmt.Sprint(response.StatusCode, " ", health.Status, " ", string(text))
	}
	ready := func() string { return probe("/readyz", "dockroute.v1.JobService") }
	clitest.Mentions(t, ready(), "200 SERVING ok")
	must(t, nats[0].Process.Signal(syscall.SIGSTOP))
	eventually(t, "the server is not ready", func() bool { return strings.HasPrefix(ready(), "503 NOT_SERVING") })
	clitest.Mentions(t, ready(), "job store")
	clitest.Mentions(t, probe("/healthz", ""), "200 SERVING ok")
	clitest.Mentions(t, probe("/healthz", "dockroute.v1.SolverService"), "200 SERVING ok")
	must(t, nats[0].Process.Signal(syscall.SIGCONT))
	eventually(t, "it is ready again", func() bool { return strings.HasPrefix(ready(), "200 SERVING ok") })
}

func TestATokenFileMayNameItsTokens(t *testing.T) {
	t.Parallel()
	file := func(text string) string {
		path := filepath.Join(t.TempDir(), "tokens")
		must(t, os.WriteFile(path, []byte(text), 0o600))
		return "--token-file=" + path
	}
	n := startNode(t, "--data="+t.TempDir(), file("plain\r\n\r\nnorth  n0rth\r\nsouth\ts0uth\r\nops 0ps all\r\n"))
	id, _ := clitest.Invoke(t, exit.OK, "", "job", "submit", clitest.Save(t, "day.json", clitest.SmallDay()), "--server", n.address, file("north n0rth"))
	for token, sees := range map[string]bool{"plain": true, "n0rth": true, "s0uth": false, "0ps": true} {
		if list, _ := clitest.Invoke(t, exit.OK, "", "job", "list", "--server", n.address, file(token)); strings.Contains(list, strings.TrimSpace(id)) != sees {
			t.Errorf("%s lists:\n%s", token, list)
		}
	}
	for _, text := range []string{"a\nops secret everything", "a\nsecret all"} {
		if _, stderr := clitest.Invoke(t, exit.BadInput, "", "serve", file(text)); !strings.Contains(stderr, "line 2: a line is") || strings.Contains(stderr, "secret") {
			t.Errorf("got %q", stderr)
		}
	}
}
