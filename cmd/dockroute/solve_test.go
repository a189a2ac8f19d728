package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestSolvePrintsThePlanAndNothingElse(t *testing.T) {
	stdout, stderr := invoke(t, exitOK, protojson.Format(smallDay()), "solve", "-", "--iterations=2000")
	mentions(t, stdout, "small", "S0", "S1")
	if stderr != "" {
		t.Errorf("stderr is no terminal, and got %q", stderr)
	}
}

func TestServerGivesTheSamePlan(t *testing.T) {
	day, address := save(t, "day.json", smallDay()), startServer(t)
	for _, engine := range []string{"joint", "paper"} {
		flags := []string{"--engine", engine, "--seed=7", "--chains=3", "--iterations=300"}
		here, there := solved(t, day, flags...), solved(t, day, append(flags, "--server", address)...)
		if !proto.Equal(here.Plan, there.Plan) || there.Seed != 7 {
			t.Errorf("%s: embedded %v\nremote %v", engine, here, there)
		}
	}
}

func TestFlagsBecomeOptions(t *testing.T) {
	for line, want := range map[string]string{
		"":                                 `{}`,
		"--seed=0 --target-cost=0":         `{"seed": 0, "targetCost": 0}`,
		"--time-limit=5s --stall-limit=1m": `{"timeLimit": "5s", "stallLimit": "60s"}`,
		"--iterations=010 --chains=2 --progress-interval=1s":  `{"iterations": 10, "chains": 2, "progressInterval": "1s"}`,
		"--keep-routes --locked-doors=A,B --locked-doors=C":   `{"keepRoutes": true, "lockedDoors": ["A", "B", "C"]}`,
		"--engine=paper --paper-limit=0 --paper-limit-int=4":  `{"engine": "ENGINE_PAPER", "paper": {"limit": 0, "limitInt": 4}}`,
		"--paper-initial-temperature=9 --paper-alpha=0.5":     `{"paper": {"initialTemperature": 9, "alpha": 0.5}}`,
		"--paper-max-inner-loop=3 --engine=joint --chains=00": `{"engine": "ENGINE_JOINT", "paper": {"maxInnerLoop": 3}}`,
	} {
		if got := parseOptions(t, line).build(&day{}); !proto.Equal(got, decode(t, want, &pb.Options{})) {
			t.Errorf("%q gives %v, want %s", line, got, want)
		}
	}
}

func parseOptions(t *testing.T, line string) *optionFlags {
	t.Helper()
	f, flags := &optionFlags{}, pflag.NewFlagSet("", pflag.ContinueOnError)
	f.register(flags)
	f.registerInterval(flags)
	must(t, flags.Parse(strings.Fields(line)))
	return f
}

func TestEveryOptionHasTheFlagThatErrorsName(t *testing.T) {
	flags := solveCommand().Flags()
	for prefix, m := range map[string]proto.Message{"": &pb.Options{}, "paper.": &pb.PaperOptions{}} {
		fields := m.ProtoReflect().Descriptor().Fields()
		for i := range fields.Len() {
			field := prefix + fields.Get(i).JSONName()
			if field != "paper" && flags.Lookup(strings.TrimPrefix(flagFor(field), "--")) == nil {
				t.Errorf("%s has no flag %s", field, flagFor(field))
			}
		}
	}
}

func TestParsingCountsTowardsTheTimeLimit(t *testing.T) {
	f := parseOptions(t, "--time-limit=10s")
	for spent, want := range map[time.Duration]time.Duration{3 * time.Second: 7 * time.Second, time.Minute: time.Second} {
		if got := f.build(&day{parseTime: spent}).TimeLimit.AsDuration(); got != want {
			t.Errorf("after %v the search gets %v, want %v", spent, got, want)
		}
	}
}

func TestModeOverridesTheFile(t *testing.T) {
	instance := smallDay()
	instance.ServiceMode = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE
	instance.Origins[0].AllowedDoors = []string{"R1"}
	day := save(t, "day.json", instance)
	invoke(t, exitNoPlan, "", "validate", day)
	invoke(t, exitOK, "", "validate", day, "--mode=mixed")
	plan := save(t, "plan.json", solved(t, day, "--mode=mixed"))
	invoke(t, exitOK, "", "evaluate", day, plan, "--mode=mixed")
	invoke(t, exitNoPlan, "", "evaluate", day, plan, "--mode=exclusive")
}

func TestLockedDoorsKeepTheStart(t *testing.T) {
	day := save(t, "day.json", smallDay())
	first := solved(t, day, "--mode=exclusive")
	start := save(t, "start.json", first)
	if again := solved(t, day, "--start", start, "--locked-doors=L1,L2,L3,R1,R2,R3"); !proto.Equal(again.Plan, first.Plan) {
		t.Errorf("got %v, want %v", again.Plan, first.Plan)
	}
	_, stderr := invoke(t, exitBadInput, "", "solve", day, "--start", start, "--locked-doors=L1,X")
	mentions(t, stderr, `--locked-doors: no door has the id "X"`)
}

func TestProgressAsJSONLines(t *testing.T) {
	day := save(t, "day.json", smallDay())
	bothWays(t, func(t *testing.T, where string) {
		stdout, stderr := invoke(t, exitOK, "", "solve", day, where, "--iterations=2000", "--format=json", "--progress=json")
		last := &pb.Progress{}
		for line := range strings.Lines(stderr) {
			decode(t, line, last)
		}
		if want := decode(t, stdout, &pb.Result{}).Plan.TotalCost; last.GetBestCost() != want {
			t.Errorf("the last report says %v, and the result %v", last.GetBestCost(), want)
		}
	})
}

func TestImpossibleDay(t *testing.T) {
	day := save(t, "day.json", impossibleDay())
	bothWays(t, func(t *testing.T, where string) {
		stdout, _ := invoke(t, exitNoPlan, "", "solve", day, where, "--iterations=100", "--format=json")
		if got := decode(t, stdout, &pb.Result{}).Status; got != pb.Status_STATUS_INFEASIBLE {
			t.Errorf("status %v", got)
		}
		_, stderr := invoke(t, exitNoPlan, "", "solve", day, where, "--iterations=100", "--format=sol")
		mentions(t, stderr, "impossible", "S0")
	})
}

// failingServer sends its reports, then fails.
type failingServer struct {
	pb.UnimplementedSolverServiceServer
	reports []*pb.Progress
}

func (f failingServer) Solve(_ *pb.SolveRequest, stream pb.SolverService_SolveServer) error {
	for _, p := range f.reports {
		if err := stream.Send(&pb.SolveResponse{Event: &pb.SolveResponse_Progress{Progress: p}}); err != nil {
			return err
		}
	}
	return status.Error(codes.Unavailable, "the line went dead")
}

func startFailingServer(t *testing.T, reports ...*pb.Progress) (address string) {
	s, listener := grpc.NewServer(), listenOnLoopback(t)
	pb.RegisterSolverServiceServer(s, failingServer{reports: reports})
	go func() { _ = s.Serve(listener) }()
	t.Cleanup(s.Stop)
	return listener.Addr().String()
}

func TestBrokenConnectionStillPrintsTheBestPlan(t *testing.T) {
	day := save(t, "day.json", smallDay())
	plan := solved(t, day).Plan
	address := startFailingServer(t, &pb.Progress{Plan: plan})
	stdout, stderr := invoke(t, exitFailure, "", "solve", day, "--server", address, "--format=json")
	mentions(t, stderr, address, "the line went dead")
	if got := decode(t, stdout, &pb.Result{}).Plan; !proto.Equal(got, plan) {
		t.Errorf("got %v, want %v", got, plan)
	}
}

func TestFailureLeavesTheOutputFileAlone(t *testing.T) {
	out := filepath.Join(t.TempDir(), "plan.json")
	must(t, os.WriteFile(out, []byte("yesterday"), 0o600))
	invoke(t, exitBadInput, "", "solve", save(t, "day.json", faultyDay()), "-o", out)
	invoke(t, exitFailure, "", "solve", save(t, "day.json", smallDay()), "-o", out, "--server", startFailingServer(t, &pb.Progress{}))
	stopped, stop := context.WithCancel(t.Context())
	stop()
	args := []string{"solve", save(t, "day.json", smallDay()), "-o", out, "--server", startServer(t)}
	if got := run(stopped, args, nil, io.Discard, io.Discard); got != exitNoPlan {
		t.Errorf("stopped before any plan: exit status %d", got)
	}
	if files, _ := os.ReadDir(filepath.Dir(out)); content(t, out) != "yesterday" || len(files) != 1 {
		t.Errorf("the file holds %q, and its folder %v", content(t, out), files)
	}
}

func TestOutputFormatFollowsTheExtension(t *testing.T) {
	day, dir := save(t, "day.json", smallDay()), t.TempDir()
	for _, c := range []struct{ name, flag, want string }{
		{"a.JSON", "--seed=1", `"totalCost"`},
		{"b.sol", "--seed=1", "Route #1:"},
		{"c.out", "--seed=1", "small"},
		{"d.sol", "--format=json", `"totalCost"`},
	} {
		out := filepath.Join(dir, c.name)
		if stdout, stderr := invoke(t, exitOK, "", "solve", day, "--iterations=2000", "-o", out, c.flag); stdout+stderr != "" {
			t.Errorf("%s: printed %q", c.name, stdout+stderr)
		}
		mentions(t, content(t, out), c.want)
	}
}

func TestUnwritableOutputIsFoundBeforeSolving(t *testing.T) {
	day, dir := save(t, "day.json", smallDay()), t.TempDir()
	for _, out := range []string{dir, filepath.Join(dir, "gone", "plan.json")} {
		_, stderr := invoke(t, exitFailure, "", "solve", day, "--iterations=2000", "--progress=json", "--format=json", "-o", out)
		if !strings.HasPrefix(stderr, "dockroute: cannot write "+out) {
			t.Errorf("got %q", stderr)
		}
	}
}
