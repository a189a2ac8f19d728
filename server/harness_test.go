package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"strings"
	"sync"
	"testing"
	"time"

	"go.uber.org/goleak"
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// harness is a server on loopback, and a plain gRPC client of it.
type harness struct {
	pb.SolverServiceClient
	server  *Server
	address string
	conn    *grpc.ClientConn
	// shutDown begins the shutdown, and served waits for its end.
	shutDown func()
	served   func() error
}

func start(t testing.TB, config Config, adjust ...func(*Server)) *harness {
	t.Helper()
	if config.Logger == nil {
		config.Logger = slog.New(slog.DiscardHandler)
	}
	s := must[*Server](t)(New(config))
	for _, f := range adjust {
		f(s)
	}
	listener := listen(t)
	ctx, cancel := context.WithCancel(context.Background())
	served := make(chan error, 1)
	go func() { served <- s.Serve(ctx, Listeners{GRPC: listener}) }()
	h := &harness{
		server: s, address: listener.Addr().String(),
		shutDown: cancel, served: sync.OnceValue(func() error { return <-served }),
	}
	t.Cleanup(func() {
		cancel()
		if err := h.served(); err != nil {
			t.Errorf("Serve: %v", err)
		}
	})
	h.conn = h.dial(t)
	h.SolverServiceClient = pb.NewSolverServiceClient(h.conn)
	return h
}

func listen(t testing.TB) net.Listener {
	return must[net.Listener](t)(net.Listen("tcp", "127.0.0.1:0"))
}

func (h *harness) dial(t testing.TB) *grpc.ClientConn {
	conn := must[*grpc.ClientConn](t)(grpc.NewClient(h.address,
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		// Fixed windows stay small, so that a stream that is not read soon blocks its sender.
		grpc.WithStaticStreamWindowSize(64<<10),
		// The limit of other languages.
		grpc.WithMaxHeaderListSize(8<<10),
	))
	t.Cleanup(func() { conn.Close() })
	return conn
}

func must[T any](t testing.TB) func(T, error) T {
	return func(v T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

func solvingWith(solve solveFunc) func(*Server) {
	return func(s *Server) { s.service.solve = solve }
}

// day has one origin, four doors and the given number of destinations.
func day(destinations int) *pb.Instance {
	in := &pb.Instance{
		Dock: &pb.Dock{
			Location: &pb.Location{X: new(0.0), Y: new(0.0)},
			Handling: &pb.Dock_IShape{IShape: &pb.IShape{Width: 4, Spacing: 4}},
		},
		Origins: []*pb.Origin{{Id: "farm"}},
	}
	for i := range int32(4) {
		in.Dock.Doors = append(in.Dock.Doors, &pb.Door{Id: fmt.Sprint("D", i), Side: pb.Side(1 + i%2), Slot: 1 + i/2})
	}
	for i := range destinations {
		id := fmt.Sprint("shop", i)
		in.Destinations = append(in.Destinations, &pb.Destination{
			Id: id, Location: &pb.Location{X: new(float64(i * 37 % 101)), Y: new(float64(i * 59 % 103))},
		})
		in.Shipments = append(in.Shipments, &pb.Shipment{Origin: "farm", Destination: id, Quantity: 1})
	}
	return in
}

func endless(chains int32) *pb.SolveRequest {
	return &pb.SolveRequest{Instance: day(20), Options: &pb.Options{Chains: chains, TimeLimit: durationpb.New(time.Hour)}}
}

func brief(chains int32) *pb.SolveRequest {
	return &pb.SolveRequest{Instance: day(8), Options: &pb.Options{Chains: chains, Iterations: new(int64(2000))}}
}

// call is a solve's stream.
type call struct {
	t      testing.TB
	stream pb.SolverService_SolveClient
	cancel func()
}

func (h *harness) solve(t testing.TB, request *pb.SolveRequest) *call {
	return solveOn(t, h.conn, request)
}

func solveOn(t testing.TB, conn *grpc.ClientConn, request *pb.SolveRequest) *call {
	ctx, cancel := context.WithCancel(t.Context())
	stream := must[pb.SolverService_SolveClient](t)(pb.NewSolverServiceClient(conn).Solve(ctx, request))
	return &call{t, stream, cancel}
}

func (c *call) next() *pb.Progress {
	c.t.Helper()
	response := must[*pb.SolveResponse](c.t)(c.stream.Recv())
	if response.GetProgress() == nil {
		c.t.Fatalf("got %v, want progress", response)
	}
	return response.GetProgress()
}

// running reads on until the search has a plan.
func (c *call) running() *call {
	c.t.Helper()
	for c.next().Plan == nil {
	}
	return c
}

func (c *call) queued() *call {
	c.t.Helper()
	if p := c.next(); !p.Queued {
		c.t.Fatalf("got %v, want to be queued", p)
	}
	return c
}

// rest reads to the end of the stream.
func (c *call) rest() (reports []*pb.Progress, result *pb.Result, err error) {
	for {
		response, err := c.stream.Recv()
		switch {
		case errors.Is(err, io.EOF):
			return reports, result, nil
		case err != nil:
			return reports, result, err
		case result != nil:
			c.t.Errorf("got %v after the result", response)
		case response.GetResult() != nil:
			result = response.GetResult()
		default:
			reports = append(reports, response.GetProgress())
		}
	}
}

func (c *call) result() *pb.Result {
	c.t.Helper()
	_, result, err := c.rest()
	if err != nil || result.GetStatus() != pb.Status_STATUS_FEASIBLE {
		c.t.Fatalf("got %v, %v; want a feasible result", result, err)
	}
	return result
}

func (c *call) failure() error {
	_, _, err := c.rest()
	return err
}

func wantRefusal(t *testing.T, err error, code codes.Code, reason string) {
	t.Helper()
	s := status.Convert(err)
	if s.Code() != code || len(s.Details()) != 1 || s.Details()[0].(*errdetails.ErrorInfo).Reason != reason {
		t.Errorf("got %v with %v, want %v with the reason %s", err, s.Details(), code, reason)
	}
}

// problems gives a line for each field violation of an INVALID_ARGUMENT.
func problems(t *testing.T, err error) (lines []string) {
	t.Helper()
	s := status.Convert(err)
	if s.Code() != codes.InvalidArgument || len(s.Details()) != 1 {
		t.Fatalf("got %v with %v, want INVALID_ARGUMENT with one detail", err, s.Details())
	}
	for _, v := range s.Details()[0].(*errdetails.BadRequest).FieldViolations {
		lines = append(lines, strings.TrimPrefix(v.Field+": "+v.Description, ": "))
	}
	return lines
}

// waitUntil polls for what gives no signal.
func waitUntil(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for began := time.Now(); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Since(began) > time.Minute {
			t.Fatal("gave up waiting until", what)
		}
	}
}

// logBuffer may be read while the server writes to it.
type logBuffer struct {
	mu   sync.Mutex
	text strings.Builder
}

func (l *logBuffer) Write(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.Write(p)
}

func (l *logBuffer) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.String()
}

func (l *logBuffer) logger() *slog.Logger { return slog.New(slog.NewTextHandler(l, nil)) }
