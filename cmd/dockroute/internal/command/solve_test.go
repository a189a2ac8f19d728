package command_test

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/command"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/input"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestSolvePrintsThePlanAndNothingElse(t *testing.T) {
	stdout, stderr := clitest.Invoke(t, exit.OK, protojson.Format(clitest.SmallDay()), "solve", "-", "--iterations=2000")
	clitest.Mentions(t, stdout, "small", "S0", "S1")
	if stderr != "" {
		t.Errorf("stderr is no terminal, and got %q", stderr)
	}
}

func TestServerGivesTheSamePlan(t *testing.T) {
	day, address := clitest.Save(t, "day.json", clitest.SmallDay()), clitest.StartServer(t)
	for _, engine := range []string{"joint", "paper"} {
		flags := []string{"--engine", engine, "--seed=7", "--chains=3", "--iterations=300"}
		here, there := clitest.Solved(t, day, flags...), clitest.Solved(t, day, append(flags, "--server", address)...)
		if !proto.Equal(here.Plan, there.Plan) || there.Seed != 7 {
			t.Errorf("%s: embedded %v\nremote %v", engine, here, there)
		}
	}
}

func TestModeOverridesTheFile(t *testing.T) {
	instance := clitest.SmallDay()
	instance.ServiceMode = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE
	instance.Origins[0].AllowedDoors = []string{"R1"}
	day := clitest.Save(t, "day.json", instance)
	clitest.Invoke(t, exit.NoPlan, "", "validate", day)
	clitest.Invoke(t, exit.OK, "", "validate", day, "--mode=mixed")
	plan := clitest.Save(t, "plan.json", clitest.Solved(t, day, "--mode=mixed"))
	clitest.Invoke(t, exit.OK, "", "evaluate", day, plan, "--mode=mixed")
	clitest.Invoke(t, exit.NoPlan, "", "evaluate", day, plan, "--mode=exclusive")
}

func TestLockedDoorsKeepTheStart(t *testing.T) {
	day := clitest.Save(t, "day.json", clitest.SmallDay())
	first := clitest.Solved(t, day, "--mode=exclusive")
	start := clitest.Save(t, "start.json", first)
	if again := clitest.Solved(t, day, "--start", start, "--locked-doors=L1,L2,L3,R1,R2,R3"); !proto.Equal(again.Plan, first.Plan) {
		t.Errorf("got %v, want %v", again.Plan, first.Plan)
	}
	_, stderr := clitest.Invoke(t, exit.BadInput, "", "solve", day, "--start", start, "--locked-doors=L1,X")
	clitest.Mentions(t, stderr, `--locked-doors: no door has the id "X"`)
}

func TestProgressAsJSONLines(t *testing.T) {
	day := clitest.Save(t, "day.json", clitest.SmallDay())
	clitest.BothWays(t, func(t *testing.T, where string) {
		stdout, stderr := clitest.Invoke(t, exit.OK, "", "solve", day, where, "--iterations=2000", "--format=json", "--progress=json")
		last := &pb.Progress{}
		for line := range strings.Lines(stderr) {
			clitest.Decode(t, line, last)
		}
		if want := clitest.Decode(t, stdout, &pb.Result{}).Plan.TotalCost; last.GetBestCost() != want {
			t.Errorf("the last report says %v, and the result %v", last.GetBestCost(), want)
		}
	})
}

func TestImpossibleDay(t *testing.T) {
	day := clitest.Save(t, "day.json", clitest.ImpossibleDay())
	clitest.BothWays(t, func(t *testing.T, where string) {
		stdout, _ := clitest.Invoke(t, exit.NoPlan, "", "solve", day, where, "--iterations=100", "--format=json")
		if got := clitest.Decode(t, stdout, &pb.Result{}).Status; got != pb.Status_STATUS_INFEASIBLE {
			t.Errorf("status %v", got)
		}
		_, stderr := clitest.Invoke(t, exit.NoPlan, "", "solve", day, where, "--iterations=100", "--format=sol")
		clitest.Mentions(t, stderr, "impossible", "S0")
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
	s, listener := grpc.NewServer(), clitest.ListenOnLoopback(t)
	pb.RegisterSolverServiceServer(s, failingServer{reports: reports})
	go func() { _ = s.Serve(listener) }()
	t.Cleanup(s.Stop)
	return listener.Addr().String()
}

func TestBrokenConnectionStillPrintsTheBestPlan(t *testing.T) {
	day := clitest.Save(t, "day.json", clitest.SmallDay())
	plan := clitest.Solved(t, day).Plan
	address := startFailingServer(t, &pb.Progress{Plan: plan})
	stdout, stderr := clitest.Invoke(t, exit.Failure, "", "solve", day, "--server", address, "--format=json")
	clitest.Mentions(t, stderr, address, "the line went dead")
	if got := clitest.Decode(t, stdout, &pb.Result{}).Plan; !proto.Equal(got, plan) {
		t.Errorf("got %v, want %v", got, plan)
	}
}

func TestFailureLeavesTheOutputFileAlone(t *testing.T) {
	out := filepath.Join(t.TempDir(), "plan.json")
	must(t, os.WriteFile(out, []byte("yesterday"), 0o600))
	clitest.Invoke(t, exit.BadInput, "", "solve", clitest.Save(t, "day.json", clitest.FaultyDay()), "-o", out)
	clitest.Invoke(t, exit.Failure, "", "solve", clitest.Save(t, "day.json", clitest.SmallDay()), "-o", out, "--server", startFailingServer(t, &pb.Progress{}))
	stopped, stop := context.WithCancel(t.Context())
	stop()
	args := []string{"solve", clitest.Save(t, "day.json", clitest.SmallDay()), "-o", out, "--server", clitest.StartServer(t)}
	if got := command.Run(stopped, args, nil, io.Discard, io.Discard); got != exit.NoPlan {
		t.Errorf("stopped before any plan: exit status %d", got)
	}
	if files, _ := os.ReadDir(filepath.Dir(out)); clitest.Content(t, out) != "yesterday" || len(files) != 1 {
		t.Errorf("the file holds %q, and its folder %v", clitest.Content(t, out), files)
	}
}

func TestOutputFormatFollowsTheExtension(t *testing.T) {
	day, dir := clitest.Save(t, "day.json", clitest.SmallDay()), t.TempDir()
	for _, c := range []struct{ name, flag, want string }{
		{"a.JSON", "--seed=1", `"totalCost"`},
		{"b.sol", "--seed=1", "Route #1:"},
		{"c.out", "--seed=1", "small"},
		{"d.sol", "--format=json", `"totalCost"`},
	} {
		out := filepath.Join(dir, c.name)
		if stdout, stderr := clitest.Invoke(t, exit.OK, "", "solve", day, "--iterations=2000", "-o", out, c.flag); stdout+stderr != "" {
			t.Errorf("%s: printed %q", c.name, stdout+stderr)
		}
		clitest.Mentions(t, clitest.Content(t, out), c.want)
	}
}

func TestUnwritableOutputIsFoundBeforeSolving(t *testing.T) {
	day, dir := clitest.Save(t, "day.json", clitest.SmallDay()), t.TempDir()
	for _, out := range []string{dir, filepath.Join(dir, "gone", "plan.json")} {
		_, stderr := clitest.Invoke(t, exit.Failure, "", "solve", day, "--iterations=2000", "--progress=json", "--format=json", "-o", out)
		if !strings.HasPrefix(stderr, "dockroute: cannot write "+out) {
			t.Errorf("got %q", stderr)
		}
	}
}

func TestEveryOptionHasTheFlagThatErrorsName(t *testing.T) {
	help, _ := clitest.Invoke(t, exit.OK, "", "solve", "--help")
	for prefix, m := range map[string]proto.Message{"": &pb.Options{}, "paper.": &pb.PaperOptions{}} {
		fields := m.ProtoReflect().Descriptor().Fields()
		for i := range fields.Len() {
			field := prefix + fields.Get(i).JSONName()
			// No error names the warnings, which come from the day's files.
			if flag := input.FlagFor(field); field != "paper" && field != "warnings" && !strings.Contains(help, "\n      "+flag+" ") {
				t.Errorf("%s has no flag %s", field, flag)
			}
		}
	}
}
