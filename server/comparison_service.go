package server

import (
	"context"
	"errors"
	"io"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/refusal"
	"github.com/dockroute/dockroute/solver"
)

// errStopped is the cause of a search that its caller stopped, and still wants an answer to.
var errStopped = errors.New("the caller stopped the comparison")

// comparisonService has the handler of dockroute.v1.ComparisonService. It is a service of its
// own because a new method of SolverService would break every Go type that implements its client.
type comparisonService struct {
	pb.UnimplementedComparisonServiceServer
	*runner
}

func (s *comparisonService) CompareWithStop(stream pb.ComparisonService_CompareWithStopServer) error {
	request, err := receiveComparison(stream)
	if err != nil {
		return err
	}
	ctx, end := context.WithCancelCause(stream.Context())
	defer end(nil)
	// The end of the call releases this goroutine, if nothing else has.
	go func() {
		if err := receiveStop(stream); !errors.Is(err, io.EOF) {
			end(err)
		}
	}()

	response, err := s.compareOnRoads(stream.Context(), ctx, request)
	switch cause := context.Cause(ctx); {
	case cause != nil && !errors.Is(cause, errStopped):
		return cause
	case cause != nil && errors.Is(err, context.Canceled):
		// It was still waiting, and even a first plan would take a core and memory that it does not have.
		response = &pb.CompareResponse{Exclusive: unbegunResult(request.Options), Mixed: unbegunResult(request.Options)}
	case err != nil:
		return err
	}
	return stream.SendAndClose(&pb.CompareWithStopResponse{Comparison: response})
}

func unbegunResult(options *pb.Options) *pb.Result {
	seed := uint64(1)
	if options != nil && options.Seed != nil {
		seed = *options.Seed
	}
	return &pb.Result{
		Status: pb.Status_STATUS_NOT_FOUND, StopReason: pb.StopReason_STOP_REASON_CANCELLED,
		Seed: seed, Version: solver.Version(), Elapsed: durationpb.New(0),
	}
}

func receiveComparison(stream pb.ComparisonService_CompareWithStopServer) (*pb.CompareRequest, error) {
	message, err := stream.Recv()
	switch {
	case err != nil:
		return nil, err
	case message.GetCompare() == nil:
		return nil, checkEnvelope(message, refusal.Invalid("compare", "must be the first message"))
	}
	return message.GetCompare(), checkEnvelope(message, nil)
}

// receiveStop gives errStopped for a stop, and io.EOF if the caller has closed its side.
func receiveStop(stream pb.ComparisonService_CompareWithStopServer) error {
	message, err := stream.Recv()
	switch {
	case err != nil:
		return err
	case message.GetStop() == nil:
		return checkEnvelope(message, refusal.Invalid("stop", "is the only message that may follow compare"))
	}
	if err := checkEnvelope(message, checkEnvelope(message.GetStop(), nil)); err != nil {
		return err
	}
	return errStopped
}
