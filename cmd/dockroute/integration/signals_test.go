//go:build unix

package integration

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// process is the program running by itself, so that it can be sent signals.
type process struct {
	*exec.Cmd
	stdout, stderr *bufio.Reader
}

func launch(t *testing.T, args ...string) process {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // ends a hung test
	cmd := exec.CommandContext(ctx, os.Args[0], args...)
	cmd.Env = append(os.Environ(), asProgram+"=1", "GORACE=atexit_sleep_ms=0")
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	stderr, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	t.Cleanup(func() {
		cancel()
		_ = cmd.Wait()
	})
	return process{cmd, bufio.NewReader(stdout), bufio.NewReader(stderr)}
}

// solveForever returns once a solve has reported a feasible plan, with its cost.
func solveForever(t *testing.T, instance *pb.Instance, where string) (process, float64) {
	t.Helper()
	p := launch(t, "solve", clitest.Save(t, "day.json", instance), where,
		"--time-limit=1h", "--chains=1", "--progress=json", "--format=json")
	for {
		line, err := p.stderr.ReadString('\n')
		must(t, err)
		if best := clitest.Decode(t, line, &pb.Progress{}).BestCost; best != nil {
			go func() { _, _ = io.Copy(io.Discard, p.stderr) }()
			return p, *best
		}
	}
}

func (p process) finish(t *testing.T, want int) (stdout string) {
	t.Helper()
	data, err := io.ReadAll(p.stdout)
	must(t, err)
	if err := p.Wait(); p.ProcessState.ExitCode() != want {
		t.Fatalf("ended with %v, want status %d", err, want)
	}
	return string(data)
}

func TestSignalPrintsTheBestPlanSoFar(t *testing.T) {
	clitest.BothWays(t, func(t *testing.T, where string) {
		for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
			p, best := solveForever(t, clitest.SmallDay(), where)
			must(t, p.Process.Signal(signal))
			r := clitest.Decode(t, p.finish(t, exit.OK), &pb.Result{})
			if r.StopReason != pb.StopReason_STOP_REASON_CANCELLED || r.Plan == nil || r.Plan.TotalCost > best+1e-9 {
				t.Errorf("after a report of %v and %v: %v", best, signal, r)
			}
		}
	})
}

func TestSecondSignalEndsAtOnce(t *testing.T) {
	// The result overfills a pipe that nobody reads, so the first signal cannot finish.
	instance := clitest.SmallDay()
	instance.Origins = append(instance.Origins, &pb.Origin{Id: strings.Repeat("x", 2<<20)})
	p, _ := solveForever(t, instance, "--server=")
	ended := make(chan error)
	go func() { ended <- p.Wait() }()
	for {
		_ = p.Process.Signal(os.Interrupt) // it may just have ended
		select {
		case err := <-ended:
			if p.ProcessState.ExitCode() != 130 {
				t.Errorf("ended with %v", err)
			}
			return
		case <-time.After(50 * time.Millisecond):
		}
	}
}

func TestServeShutsDownGracefully(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		service := launch(t, "serve", "--listen=127.0.0.1:0", "--http=off", "--data="+t.TempDir(), "--cores=1", "--max-wait=1ms", "--shutdown-grace=1ms")
		line, err := service.stdout.ReadString('\n')
		must(t, err)
		where := "--server=" + strings.TrimSpace(strings.TrimPrefix(line, "listening on "))
		solve, _ := solveForever(t, clitest.SmallDay(), where)

		_, stderr := clitest.Invoke(t, exit.Failure, "", "solve", clitest.Save(t, "day.json", clitest.SmallDay()), where)
		clitest.Mentions(t, stderr, "ResourceExhausted")

		must(t, service.Process.Signal(signal))
		if r := clitest.Decode(t, solve.finish(t, exit.OK), &pb.Result{}); r.Status != pb.Status_STATUS_FEASIBLE {
			t.Errorf("the running solve got %v", r)
		}
		service.finish(t, exit.OK)
	}
}

func TestServeOnAPortInUse(t *testing.T) {
	address := clitest.ListenOnLoopback(t).Addr().String()
	_, stderr := clitest.Invoke(t, exit.Failure, "", "serve", "--listen", address)
	clitest.Mentions(t, stderr, address, "in use")
}
