package client

import (
	"context"
	"errors"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Solve is solver.Solve on the server. Options and onProgress may be nil.
//
// Stopping is no error. When ctx is cancelled, the server stops, and Solve returns
// the last plan streamed with STOP_REASON_CANCELLED, or STATUS_NOT_FOUND if none had
// come. That plan may be one progress interval old. When ctx has a deadline, the
// server finishes just before it; if its result is late all the same, the last plan
// streamed comes with STOP_REASON_DEADLINE.
//
// If the call fails after the search has begun, as when the connection breaks,
// Solve returns both the error and such a Result, with STOP_REASON_CANCELLED.
//
// onProgress is called on the caller's goroutine, and may keep what it is given.
// While the solve waits for a core, it gets reports with only Queued set. A slow one
// gets fewer calls, misses no latest plan, and delays neither the search nor its
// cancellation: once ctx has ended, Solve only waits for the call under way.
func (c *Client) Solve(ctx context.Context, instance *pb.Instance, options *pb.Options, onProgress func(*pb.Progress)) (*pb.Result, error) {
	in := newInbox(options)
	err := c.follow(ctx, &pb.SolveRequest{Instance: instance, Options: options}, in, onProgress)
	if in.result != nil {
		return in.result, nil
	}
	if reason, stopped := stopReason(ctx, err); stopped {
		return in.resultSoFar(reason), nil
	}
	if in.begun {
		return in.resultSoFar(pb.StopReason_STOP_REASON_CANCELLED), fromStatus(err)
	}
	return nil, fromStatus(err)
}

// follow makes the call and fills the inbox. It returns an error unless a result came.
func (c *Client) follow(ctx context.Context, request *pb.SolveRequest, in *inbox, onProgress func(*pb.Progress)) error {
	// If onProgress panics, this stops the server and the reading goroutine.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stream, err := c.solver.Solve(ctx, request)
	if err != nil {
		return err
	}
	go func() {
		defer close(in.latest)
		err = in.read(stream)
	}()
	for p := range in.latest {
		if onProgress != nil && ctx.Err() == nil {
			onProgress(p)
		}
	}
	return err
}

// stopReason tells the caller's own stop from a failure that has the same code.
func stopReason(ctx context.Context, err error) (reason pb.StopReason, stopped bool) {
	if code := status.Code(err); code != codes.Canceled && code != codes.DeadlineExceeded {
		return 0, false
	}
	if errors.Is(ctx.Err(), context.Canceled) {
		return pb.StopReason_STOP_REASON_CANCELLED, true
	}
	// The clock is asked, not ctx: the server's timer may fire before that of ctx.
	deadline, ok := ctx.Deadline()
	return pb.StopReason_STOP_REASON_DEADLINE, ok && !time.Now().Before(deadline)
}
