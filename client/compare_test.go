package client_test

import (
	"context"
	"errors"
	"net"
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

func ended(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	return ctx
}

func endless() *pb.Options { return &pb.Options{Chains: 1, TimeLimit: durationpb.New(time.Hour)} }

// comparer is a server whose comparisons do as a test says. Without withStop it is a released one.
type comparer struct {
	pb.UnimplementedSolverServiceServer
	pb.UnimplementedComparisonServiceServer
	unary    func(context.Context) (*pb.CompareResponse, error)
	withStop func(pb.ComparisonService_CompareWithStopServer) error
}

func (c comparer) Compare(ctx context.Context, _ *pb.CompareRequest) (*pb.CompareResponse, error) {
	return c.unary(ctx)
}

func (c comparer) CompareWithStop(stream pb.ComparisonService_CompareWithStopServer) error {
	return c.withStop(stream)
}

func (c comparer) connect(t *testing.T) *client.Client {
	s, listener := grpc.NewServer(grpc.WaitForHandlers(true)), listen()
	if pb.RegisterSolverServiceServer(s, c); c.withStop != nil {
		pb.RegisterComparisonServiceServer(s, c)
	}
	go func() { _ = s.Serve(listener) }()
	t.Cleanup(s.Stop)
	return connect(t, listener.Addr().String())
}

func TestACancelledComparisonKeepsItsPlans(t *testing.T) {
	c := connectToServer(t)
	// Nothing tells when a comparison has a plan, so each try waits twice as long.
	for wait := 20 * time.Millisecond; wait < time.Minute; wait *= 2 {
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(wait, cancel)
		got, err := c.Compare(ctx, day(), endless())
		if err != nil || got.Exclusive.StopReason != pb.StopReason_STOP_REASON_CANCELLED {
			t.Fatalf("got %v, %v", got, err)
		}
		if got.Exclusive.Plan.GetTotalCost() == 26 && got.Mixed.Plan.GetTotalCost() == 26 {
			return
		}
	}
	t.Error("no comparison had plans")
}

func TestAComparisonCancelledBeforeItIsSentHasNoPlans(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c := connectToServer(t, client.WithDialOptions(grpc.WithContextDialer(func(dialing context.Context, _ string) (net.Conn, error) {
		cancel()
		<-dialing.Done()
		return nil, dialing.Err()
	})))
	// The context ends during the first call, and has ended before the second.
	for range 2 {
		got, err := c.Compare(ctx, day(), &pb.Options{Seed: new(uint64(7))})
		for _, result := range []*pb.Result{got.GetExclusive(), got.GetMixed()} {
			wantResult(t, result, err, &pb.Result{
				Status: pb.Status_STATUS_NOT_FOUND, StopReason: pb.StopReason_STOP_REASON_CANCELLED,
				Seed: 7, Version: solver.Version(), Elapsed: durationpb.New(0),
			}, codes.OK)
		}
	}
}

func TestAComparisonsDeadlineReachesTheServerAndIsNoStop(t *testing.T) {
	c := comparer{withStop: func(stream pb.ComparisonService_CompareWithStopServer) error {
		if _, ok := stream.Context().Deadline(); !ok {
			t.Error("the call has no deadline")
		}
		for {
			if message, err := stream.Recv(); err != nil {
				return err
			} else if message.GetStop() != nil {
				t.Error("the client sent a stop")
			}
		}
	}}.connect(t)
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	if got, err := c.Compare(ctx, day(), nil); got != nil || status.Code(err) != codes.DeadlineExceeded {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAServerThatIgnoresTheStopIsHungUpOn(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c := comparer{withStop: func(stream pb.ComparisonService_CompareWithStopServer) error {
		_, err := stream.Recv()
		cancel()
		<-stream.Context().Done()
		return err
	}}.connect(t)
	c.SetStopWait(time.Millisecond)
	if got, err := c.Compare(ctx, day(), nil); got != nil || status.Code(err) != codes.Canceled {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAReleasedServerGetsTheUnaryComparison(t *testing.T) {
	want := &pb.CompareResponse{Saving: new(3.0)}
	c := comparer{unary: func(context.Context) (*pb.CompareResponse, error) { return want, nil }}.connect(t)
	if got, err := c.Compare(t.Context(), day(), nil); err != nil || !proto.Equal(got, want) {
		t.Errorf("got %v, %v", got, err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c = comparer{unary: func(call context.Context) (*pb.CompareResponse, error) {
		cancel()
		<-call.Done()
		return nil, call.Err()
	}}.connect(t)
	if got, err := c.Compare(ctx, day(), nil); got != nil || status.Code(err) != codes.Canceled {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestABadComparisonIsAnInputError(t *testing.T) {
	_, want := solver.Compare(t.Context(), nil, nil)
	_, err := connectToServer(t).Compare(t.Context(), nil, nil)
	if got, ok := errors.AsType[*solver.InputError](err); !ok || got.Error() != want.Error() {
		t.Errorf("got %v, want %v", err, want)
	}
}
