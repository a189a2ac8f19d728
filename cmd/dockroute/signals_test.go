//go:build unix

package main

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
	p := launch(t, "solve", save(t, "day.json", instance), where,
		"--time-limit=1h", "--chains=1", "--progress=json", "--format=json")
	for {
		line, err := p.stderr.ReadString('\n')
		must(t, err)
		if best := decode(t, line, &pb.Progress{}).BestCost; best != nil {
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
	bothWays(t, func(t *testing.T, where string) {
		for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
			p, best := solveForever(t, smallDay(), where)
			must(t, p.Process.Signal(signal))
			r := decode(t, p.finish(t, exitOK), &pb.Result{})
			if r.StopReason != pb.StopReason_STOP_REASON_CANCELLED || r.Plan == nil || r.Plan.TotalCost > best+1e-9 {
				t.Errorf("after a report of %v and %v: %v", best, signal, r)
			}
		}
	})
}

func TestSecondSignalEndsAtOnce(t *testing.T) {
	// The result overfills a pipe that nobody reads, so the first signal cannot finish.
	instance := smallDay()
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
		case <-time.After(echoTime / 4):
		}
	}
}

func TestServeShutsDownGracefully(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		server := launch(t, "serve", "--listen=127.0.0.1:0", "--http=off", "--data="+t.TempDir(), "--cores=1", "--max-wait=1ms", "--shutdown-grace=1ms")
		line, err := server.stdout.ReadString('\n')
		must(t, err)
		where := "--server=" + strings.TrimSpace(strings.TrimPrefix(line, "listening on "))
		solve, _ := solveForever(t, smallDay(), where)

		_, stderr := invoke(t, exitFailure, "", "solve", save(t, "day.json", smallDay()), where)
		mentions(t, stderr, "ResourceExhausted")

		must(t, server.Process.Signal(signal))
		if r := decode(t, solve.finish(t, exitOK), &pb.Result{}); r.Status != pb.Status_STATUS_FEASIBLE {
			t.Errorf("the running solve got %v", r)
		}
		server.finish(t, exitOK)
	}
}

func TestServeOnAPortInUse(t *testing.T) {
	address := listenOnLoopback(t).Addr().String()
	_, stderr := invoke(t, exitFailure, "", "serve", "--listen", address)
	mentions(t, stderr, address, "in use")
}
