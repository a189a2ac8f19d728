// Package client calls a dockroute server. Its Solve has the signature and the
// stopping rules of solver.Solve, so a program moves from embedded to remote by
// changing one line.
//
// Bad input gives an error in which errors.As finds a *solver.InputError. Every
// error of a call has a gRPC status, for status.Code to read.
package client

import (
	"context"
	"errors"
	"fmt"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// maxMessageBytes is the server's limit too.
const maxMessageBytes = 256 << 20

// Client is a connection to a server. It is safe for concurrent use.
type Client struct {
	conn   *grpc.ClientConn
	solver pb.SolverServiceClient
	jobs   pb.JobServiceClient
	// stopWait differs from the constant only in tests.
	stopWait time.Duration
}

// Option changes how New connects.
type Option func(*settings)

type settings struct {
	dial []grpc.DialOption
}

// WithDialOptions adds gRPC options, such as interceptors. They
// override the client's own: plain text, messages of up to 256 MiB, and a
// keepalive that finds a vanished server within about 30 seconds.
func WithDialOptions(options ...grpc.DialOption) Option {
	return func(s *settings) { s.dial = append(s.dial, options...) }
}

// New makes a client for the server at address, which is "host:port" or any other
// gRPC target. It connects at the first call, so a server that is not there shows
// then, as UNAVAILABLE. Close the client when done.
func New(address string, options ...Option) (*Client, error) {
	if address == "" {
		return nil, errors.New("the server's address is empty; give one such as 127.0.0.1:50051")
	}
	s := settings{dial: []grpc.DialOption{
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(maxMessageBytes), grpc.MaxCallSendMsgSize(maxMessageBytes)),
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: 10 * time.Second, Timeout: 20 * time.Second}),
		// By default, gRPC lets up to two minutes pass before it looks for a lost server again.
		grpc.WithConnectParams(grpc.ConnectParams{
			Backoff: backoff.Config{BaseDelay: 200 * time.Millisecond, Multiplier: 1.6, Jitter: 0.2, MaxDelay: 3 * time.Second}, MinConnectTimeout: 20 * time.Second,
		}),
	}}
	for _, option := range options {
		option(&s)
	}
	conn, err := grpc.NewClient(address, s.dial...)
	if err != nil {
		return nil, fmt.Errorf("server address %q: %w", address, err)
	}
	return &Client{conn: conn, solver: pb.NewSolverServiceClient(conn), jobs: pb.NewJobServiceClient(conn), stopWait: stopWait}, nil
}

// Close ends the connection. Calls that are still running fail with CANCELLED.
func (c *Client) Close() error { return c.conn.Close() }

// Validate is solver.Validate on the server.
func (c *Client) Validate(ctx context.Context, instance *pb.Instance) (*pb.ValidateResponse, error) {
	response, err := c.solver.Validate(ctx, &pb.ValidateRequest{Instance: instance})
	return response, fromStatus(err)
}

// Evaluate is solver.Evaluate on the server.
func (c *Client) Evaluate(ctx context.Context, instance *pb.Instance, plan *pb.Plan) (*pb.EvaluateResponse, error) {
	response, err := c.solver.Evaluate(ctx, &pb.EvaluateRequest{Instance: instance, Plan: plan})
	return response, fromStatus(err)
}

// Diff is solver.Diff on the server.
func (c *Client) Diff(ctx context.Context, instance *pb.Instance, before, after *pb.Plan) (*pb.EvaluateResponse, error) {
	response, err := c.solver.Evaluate(ctx, &pb.EvaluateRequest{Instance: instance, Plan: after, Start: before})
	return response, fromStatus(err)
}

// ParseInstance is format.ParseInstance on the server.
func (c *Client) ParseInstance(ctx context.Context, files ...*pb.File) (instance *pb.Instance, warnings []string, err error) {
	response, err := c.solver.ParseInstance(ctx, &pb.ParseInstanceRequest{Files: files})
	return response.GetInstance(), response.GetWarnings(), fromStatus(err)
}
