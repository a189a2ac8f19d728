package client_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/dockroute/dockroute/client"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// script is a server whose Solve does as a test says.
type script struct {
	pb.UnimplementedSolverServiceServer
	play func(ctx context.Context, send func(*pb.Progress)) (*pb.Result, error)
}

func (s script) Solve(_ *pb.SolveRequest, stream pb.SolverService_SolveServer) error {
	result, err := s.play(stream.Context(), func(p *pb.Progress) {
		// A send only fails once the call has ended, which the script sees in its context.
		_ = stream.Send(&pb.SolveResponse{Event: &pb.SolveResponse_Progress{Progress: p}})
	})
	if result == nil {
		return err
	}
	return stream.Send(&pb.SolveResponse{Event: &pb.SolveResponse_Result{Result: result}})
}

func scripted(t *testing.T, play func(context.Context, func(*pb.Progress)) (*pb.Result, error), options ...client.Option) (*client.Client, *grpc.Server) {
	s, listener := grpc.NewServer(grpc.WaitForHandlers(true)), listen()
	pb.RegisterSolverServiceServer(s, script{play: play})
	go func() { _ = s.Serve(listener) }()
	t.Cleanup(s.Stop)
	return connect(t, listener.Addr().String(), options...), s
}

// hangAfter sends the reports and waits for the call to end.
func hangAfter(reports ...*pb.Progress) func(context.Context, func(*pb.Progress)) (*pb.Result, error) {
	return func(ctx context.Context, send func(*pb.Progress)) (*pb.Result, error) {
		for _, p := range reports {
			send(p)
		}
		<-ctx.Done()
		return nil, status.FromContextError(ctx.Err()).Err()
	}
}

// afterReading closes read once the client has dealt with n messages and asks for another.
func afterReading(n int, read chan<- struct{}) client.Option {
	return client.WithDialOptions(grpc.WithStreamInterceptor(func(
		ctx context.Context, desc *grpc.StreamDesc, conn *grpc.ClientConn, method string, open grpc.Streamer, options ...grpc.CallOption,
	) (grpc.ClientStream, error) {
		stream, err := open(ctx, desc, conn, method, options...)
		return &countingStream{stream, n, read}, err
	}))
}

type countingStream struct {
	grpc.ClientStream
	left int
	read chan<- struct{}
}

func (s *countingStream) RecvMsg(m any) error {
	if s.left--; s.left == -1 {
		close(s.read)
	}
	return s.ClientStream.RecvMsg(m)
}

func report(iterations int64, plan *pb.Plan, warnings ...string) *pb.Progress {
	p := &pb.Progress{Iterations: iterations, Plan: plan, Warnings: warnings, Seed: 9, Version: "v"}
	for _, warning := range warnings {
		p.WarningDetails = append(p.WarningDetails, &pb.WarningDetail{Message: warning})
	}
	return p
}

func wantResult(t *testing.T, got *pb.Result, err error, want *pb.Result, code codes.Code) {
	t.Helper()
	if !proto.Equal(got, want) || status.Code(err) != code {
		t.Errorf("got %v, %v\nwant %v, %v", got, err, want, code)
	}
}

func TestASlowCallbackNeitherLosesThePlanNorDelaysTheCancel(t *testing.T) {
	called, read, stopped := make(chan struct{}), make(chan struct{}), make(chan struct{})
	c, _ := scripted(t, func(ctx context.Context, send func(*pb.Progress)) (*pb.Result, error) {
		defer close(stopped)
		send(report(1, &pb.Plan{TotalCost: 30}, "odd"))
		<-called
		return hangAfter(report(2, &pb.Plan{TotalCost: 20}), report(3, nil))(ctx, send)
	}, afterReading(3, read))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	// A second call would close called again, and panic.
	got, err := c.Solve(ctx, day(), nil, func(*pb.Progress) {
		close(called)
		<-read
		cancel()
		<-stopped
	})
	wantResult(t, got, err, &pb.Result{
		Status: pb.Status_STATUS_FEASIBLE, StopReason: pb.StopReason_STOP_REASON_CANCELLED,
		Plan: &pb.Plan{TotalCost: 20}, Warnings: []string{"odd"}, Seed: 9, Version: "v", Iterations: 3,
		WarningDetails: []*pb.WarningDetail{{Message: "odd"}},
	}, codes.OK)
}

func TestASlowCallbackGetsTheNewestReportWithTheLatestPlan(t *testing.T) {
	called, read := make(chan struct{}), make(chan struct{})
	result := &pb.Result{Status: pb.Status_STATUS_FEASIBLE}
	c, _ := scripted(t, func(_ context.Context, send func(*pb.Progress)) (*pb.Result, error) {
		send(&pb.Progress{Queued: true})
		<-called
		send(report(1, &pb.Plan{TotalCost: 30}, "odd"))
		send(report(2, &pb.Plan{TotalCost: 20}))
		send(report(3, nil))
		return result, nil
	}, afterReading(4, read))
	var seen []*pb.Progress
	got, err := c.Solve(t.Context(), day(), nil, func(p *pb.Progress) {
		if seen = append(seen, p); p.Queued {
			close(called)
			<-read
		}
	})
	wantResult(t, got, err, result, codes.OK)
	want := []*pb.Progress{{Queued: true}, report(3, &pb.Plan{TotalCost: 20}, "odd")}
	if !slices.EqualFunc(seen, want, func(a, b *pb.Progress) bool { return proto.Equal(a, b) }) {
		t.Errorf("the callback saw %v, want %v", seen, want)
	}
}

func TestAStopBeforeAnyPlanIsNotFound(t *testing.T) {
	c, _ := scripted(t, hangAfter(&pb.Progress{Queued: true}))
	var options *pb.Options
	check := func(ctx context.Context, onProgress func(*pb.Progress), reason pb.StopReason) {
		t.Helper()
		embedded, err := solver.Solve(ended(t), day(), options, nil)
		if err != nil {
			t.Fatal(err)
		}
		got, err := c.Solve(ctx, day(), options, onProgress)
		wantResult(t, got, err, &pb.Result{
			Status: pb.Status_STATUS_NOT_FOUND, StopReason: reason, Seed: embedded.Seed, Version: embedded.Version, Elapsed: durationpb.New(0),
		}, codes.OK)
	}
	// Each context ends during its first call, and has ended before its second.
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	check(ctx, func(*pb.Progress) { cancel() }, pb.StopReason_STOP_REASON_CANCELLED)
	for _, seed := range []uint64{0, 7} {
		options = &pb.Options{Seed: &seed}
		check(ctx, nil, pb.StopReason_STOP_REASON_CANCELLED)
	}
	ctx, cancel = context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	check(ctx, nil, pb.StopReason_STOP_REASON_DEADLINE)
	check(ctx, nil, pb.StopReason_STOP_REASON_DEADLINE)
}

func TestABrokenCallGivesItsErrorAndTheBestPlan(t *testing.T) {
	want := &pb.Result{
		Status: pb.Status_STATUS_FEASIBLE, StopReason: pb.StopReason_STOP_REASON_CANCELLED,
		Plan: &pb.Plan{TotalCost: 30}, Seed: 9, Version: "v", Iterations: 1,
	}
	t.Run("the server dies", func(t *testing.T) {
		c, s := scripted(t, hangAfter(report(1, want.Plan)))
		got, err := c.Solve(t.Context(), day(), nil, func(p *pb.Progress) {
			p.Plan.Reset() // The report is the callback's to keep, and so to change.
			s.Stop()
		})
		wantResult(t, got, err, want, codes.Unavailable)
	})
	// The last two codes are no stop, as the caller's context has not ended.
	for code, failure := range map[codes.Code]error{
		codes.Internal:         nil,
		codes.Canceled:         status.Error(codes.Canceled, "by a proxy"),
		codes.DeadlineExceeded: status.Error(codes.DeadlineExceeded, "of a proxy"),
	} {
		t.Run(code.String(), func(t *testing.T) {
			c, _ := scripted(t, func(_ context.Context, send func(*pb.Progress)) (*pb.Result, error) {
				send(report(1, want.Plan))
				return nil, failure
			})
			got, err := c.Solve(t.Context(), day(), nil, nil)
			wantResult(t, got, err, want, code)
		})
	}
}

func TestInvalidArgumentWithoutDetailsIsStillAnInputError(t *testing.T) {
	c, _ := scripted(t, func(context.Context, func(*pb.Progress)) (*pb.Result, error) {
		return nil, status.Error(codes.InvalidArgument, "no good")
	})
	_, err := c.Solve(t.Context(), day(), nil, nil)
	if input, ok := errors.AsType[*solver.InputError](err); !ok || input.Error() != "no good" {
		t.Errorf("got %#v", err)
	}
}
