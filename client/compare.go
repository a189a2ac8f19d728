package client

import (
	"context"
	"errors"
	"io"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// stopWait is how long a stopped comparison waits for its plans.
const stopWait = 5 * time.Second

// Compare is solver.Compare on the server. With a deadline it finishes just before it.
//
// When ctx is cancelled, the server stops, and Compare returns the plans so far with
// STOP_REASON_CANCELLED, or results with STATUS_NOT_FOUND if the search had not begun.
// It fails with CANCELLED only if the plans are lost: when the server does not send them
// within 5 seconds, or is too old to have ComparisonService.
func (c *Client) Compare(ctx context.Context, instance *pb.Instance, options *pb.Options) (*pb.CompareResponse, error) {
	request := &pb.CompareRequest{Instance: instance, Options: options}
	response, err := c.compareWithStop(ctx, request)
	if status.Code(err) == codes.Unimplemented {
		response, err = c.solver.Compare(ctx, request)
	}
	return response, fromStatus(err)
}

func (c *Client) compareWithStop(ctx context.Context, request *pb.CompareRequest) (*pb.CompareResponse, error) {
	if cancelled(ctx) {
		return unbegunComparison(request.Options), nil
	}
	call, hangUp := withDeadlineOnly(ctx)
	defer hangUp()
	// Until there is a connection, there is nothing to lose by hanging up.
	connected := afterCancel(ctx, hangUp)
	stream, err := pb.NewComparisonServiceClient(c.conn).CompareWithStop(call)
	if connected(); cancelled(ctx) {
		return unbegunComparison(request.Options), nil
	}
	if err != nil {
		return nil, err
	}
	defer afterCancel(ctx, func() {
		pause(call, c.stopWait)
		hangUp()
	})()

	// io.EOF says that the call has ended, and the answer then says why.
	first := &pb.CompareWithStopRequest{Command: &pb.CompareWithStopRequest_Compare{Compare: request}}
	if err := stream.Send(first); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	defer afterCancel(ctx, func() {
		_ = stream.Send(&pb.CompareWithStopRequest{Command: &pb.CompareWithStopRequest_Stop{Stop: &pb.StopComparison{}}})
	})()
	// CloseAndRecv would leave no way to send the stop.
	var answer pb.CompareWithStopResponse
	err = stream.RecvMsg(&answer)
	if cancelled(call) && status.Code(err) == codes.Canceled {
		return nil, status.Errorf(codes.Canceled, "the server did not send the plans within %v of the stop", c.stopWait)
	}
	if err == nil && answer.Comparison == nil {
		return nil, status.Error(codes.Internal, "the server ended the comparison without its results")
	}
	return answer.Comparison, err
}

func unbegunComparison(options *pb.Options) *pb.CompareResponse {
	c := &pb.CompareResponse{Exclusive: unbegunResult(options), Mixed: unbegunResult(options)}
	c.Exclusive.StopReason, c.Mixed.StopReason = pb.StopReason_STOP_REASON_CANCELLED, pb.StopReason_STOP_REASON_CANCELLED
	return c
}

func cancelled(ctx context.Context) bool { return errors.Is(ctx.Err(), context.Canceled) }

// afterCancel is context.AfterFunc, except that a deadline does not count.
func afterCancel(ctx context.Context, f func()) (stop func() bool) {
	return context.AfterFunc(ctx, func() {
		if cancelled(ctx) {
			f()
		}
	})
}

// withDeadlineOnly keeps the values and the deadline of ctx, but outlives its cancellation.
func withDeadlineOnly(ctx context.Context) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithDeadline(context.WithoutCancel(ctx), deadline)
	}
	return context.WithCancel(context.WithoutCancel(ctx))
}
