package server

import (
	"bytes"
	"context"
	"log/slog"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/health/grpc_health_v1"
	reflectionpb "google.golang.org/grpc/reflection/grpc_reflection_v1"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func TestSolveStreamsWhatTheLibraryFinds(t *testing.T) {
	// More chains than cores: the plan must not depend on the server's size.
	request := brief(3)
	reports, got, err := start(t, Config{Cores: 1}).solve(t, request).rest()
	if err != nil {
		t.Fatal(err)
	}
	want := must[*pb.Result](t)(solver.Solve(t.Context(), request.Instance, request.Options, nil))
	got.Elapsed, want.Elapsed = nil, nil
	if got.Plan == nil || !proto.Equal(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
	if last := reports[len(reports)-1]; last.GetBestCost() != got.Plan.GetTotalCost() || len(last.Moves) == 0 {
		t.Errorf("the last report is %v; want moves and the result's cost", last)
	}
}

func TestChainsDefaultToTheServersCores(t *testing.T) {
	for cores, want := range map[int]int64{3: 3, 1000: maxChains} {
		h := start(t, Config{Cores: cores}, solvingWith(
			func(_ context.Context, _ *pb.Instance, o *pb.Options, _ *pb.Plan, _ func(*pb.Progress)) (*pb.Result, error) {
				return &pb.Result{Status: pb.Status_STATUS_FEASIBLE, Iterations: int64(o.Chains)}, nil
			}))
		if got := h.solve(t, &pb.SolveRequest{}).result().Iterations; got != want {
			t.Errorf("%d cores: got %d chains, want %d", cores, got, want)
		}
	}
	if err := new(runner).check(brief(maxChains)); err != nil {
		t.Errorf("the solver refuses maxChains: %v", err)
	}
}

func TestAReaderThatStallsHoldsNoCoresAndMissesNoPlan(t *testing.T) {
	const reports, last = 5000, 4000
	// The version only makes reports large enough to fill the stream's window.
	padding := strings.Repeat("x", 16<<10)
	searched := make(chan struct{})
	h := start(t, Config{Cores: 1}, solvingWith(
		func(_ context.Context, in *pb.Instance, _ *pb.Options, _ *pb.Plan, onProgress func(*pb.Progress)) (*pb.Result, error) {
			if in == nil {
				defer close(searched)
				for i := range int64(reports) {
					p := &pb.Progress{Iterations: i, Version: padding}
					if i == last {
						p.Plan, p.Warnings = &pb.Plan{TotalCost: 7}, []string{"odd"}
					}
					onProgress(p)
				}
			}
			return &pb.Result{Status: pb.Status_STATUS_FEASIBLE}, nil
		}))
	stalled := h.solve(t, &pb.SolveRequest{})
	<-searched
	h.solve(t, brief(1)).result()

	got, result, err := stalled.rest()
	if err != nil || result == nil {
		t.Fatalf("got %v, %v; want a result", result, err)
	}
	if len(got) > 20 || got[len(got)-1].Iterations != reports-1 {
		t.Errorf("got %d reports up to number %d; want a window's worth, then the newest", len(got), got[len(got)-1].Iterations)
	}
	if !slices.ContainsFunc(got, func(p *pb.Progress) bool { return p.Plan != nil && len(p.Warnings) == 1 }) {
		t.Error("the plan and the warning were lost")
	}
}

func TestAPanicIsLoggedAndNotLeaked(t *testing.T) {
	var log bytes.Buffer
	h := start(t, Config{Cores: 1, Logger: slog.New(slog.NewTextHandler(&log, nil))}, solvingWith(
		func(context.Context, *pb.Instance, *pb.Options, *pb.Plan, func(*pb.Progress)) (*pb.Result, error) {
			panic("secret")
		}))
	// The second call only runs if the first gave its core back.
	for range 2 {
		err := h.solve(t, brief(1)).failure()
		wantRefusal(t, err, codes.Internal, "PANIC")
		if text := err.Error(); strings.Contains(text, "secret") || strings.Contains(text, ".go") {
			t.Errorf("the caller got %q", text)
		}
	}
	must[*grpc_health_v1.HealthCheckResponse](t)(grpc_health_v1.NewHealthClient(h.conn).Check(t.Context(), nil))
	h.shutDown()
	if err := h.served(); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]bool{"secret": true, "service_test.go": true, "grpc.code=Internal": true, "Health": false} {
		if strings.Contains(log.String(), text) != want {
			t.Errorf("the log has %q: %v, want %v\n%s", text, !want, want, &log)
		}
	}
}

func TestMessagesMayExceedGRPCsDefault(t *testing.T) {
	in := day(800)
	in.Travel = &pb.Travel{DistanceMatrix: &pb.Matrix{Rows: slices.Repeat([]*pb.Row{{Values: make([]float64, 801)}}, 801)}}
	if _, err := start(t, Config{}).Validate(t.Context(), &pb.ValidateRequest{Instance: in}); err != nil {
		t.Errorf("a request of %d bytes: %v", proto.Size(in), err)
	}
}

func TestReflectionDescribesTheService(t *testing.T) {
	stream, err := reflectionpb.NewServerReflectionClient(start(t, Config{}).conn).ServerReflectionInfo(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if err := stream.Send(&reflectionpb.ServerReflectionRequest{
		MessageRequest: &reflectionpb.ServerReflectionRequest_FileContainingSymbol{FileContainingSymbol: "dockroute.v1.SolverService"},
	}); err != nil {
		t.Fatal(err)
	}
	if response, err := stream.Recv(); len(response.GetFileDescriptorResponse().GetFileDescriptorProto()) == 0 {
		t.Errorf("got %v, %v; want the schema", response, err)
	}
}

func TestAnAbandonedSolveIsLoggedAsCancelled(t *testing.T) {
	var log logBuffer
	h := start(t, Config{Logger: log.logger()})
	unsent := must[grpc.ClientStream](t)(h.conn.NewStream(t.Context(), &grpc.StreamDesc{ServerStreams: true}, pb.SolverService_Solve_FullMethodName))
	_ = unsent.CloseSend()
	h.solve(t, endless(1)).running().cancel()
	conn := h.dial(t)
	solveOn(t, conn, endless(1)).running()
	conn.Close()
	waitUntil(t, "all three are logged", func() bool { return strings.Count(log.String(), "finished call") == 3 })
	if strings.Count(log.String(), "grpc.code=Canceled") != 3 {
		t.Errorf("the log is:\n%s", &log)
	}
}
