package client

import (
	"errors"
	"io"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// defaultSeed is that of Options.seed.
const defaultSeed = 1

// inbox reads a solve's stream as fast as it comes, whatever onProgress does.
// gRPC discards what is unread when a call is cancelled, and the best plan must
// not be among it.
type inbox struct {
	// latest holds the one report that onProgress has yet to see.
	latest chan *pb.Progress

	// The rest belongs to read until it returns.
	begun  bool
	soFar  *pb.Result
	result *pb.Result
}

func newInbox(options *pb.Options) *inbox {
	return &inbox{latest: make(chan *pb.Progress, 1), soFar: unbegunResult(options)}
}

// unbegunResult stands in for the Result of a search that no server has reported on.
// It has the seed that the search would have used, and the version of this client.
func unbegunResult(options *pb.Options) *pb.Result {
	r := &pb.Result{Status: pb.Status_STATUS_NOT_FOUND, Seed: defaultSeed, Version: solver.Version(), Elapsed: durationpb.New(0)}
	if options != nil && options.Seed != nil {
		r.Seed = *options.Seed
	}
	return r
}

// read goes on past the result, so that the server sees a call that ended and not
// one that was cancelled.
func (in *inbox) read(stream pb.SolverService_SolveClient) error {
	for {
		response, err := stream.Recv()
		switch {
		case err != nil && in.result != nil:
			return nil
		case errors.Is(err, io.EOF):
			return status.Error(codes.Internal, "the server ended the solve without a result")
		case err != nil:
			return err
		case response.GetResult() != nil:
			in.result = response.GetResult()
		case response.GetProgress() != nil:
			in.note(response.GetProgress())
			in.offer(response.GetProgress())
		}
	}
}

// note copies what a Result needs, as the report itself goes to onProgress for good.
func (in *inbox) note(p *pb.Progress) {
	if p.Queued {
		return
	}
	in.begun = true
	r := in.soFar
	r.Seed, r.Version, r.Iterations, r.Elapsed = p.Seed, p.Version, p.Iterations, proto.CloneOf(p.Elapsed)
	r.Warnings = append(r.Warnings, p.Warnings...)
	for _, detail := range p.WarningDetails {
		r.WarningDetails = append(r.WarningDetails, proto.CloneOf(detail))
	}
	if p.LowerBound != nil {
		r.LowerBound = new(*p.LowerBound)
	}
	if p.Plan != nil {
		r.Status, r.Plan = pb.Status_STATUS_FEASIBLE, proto.CloneOf(p.Plan)
	}
}

// offer replaces an unseen report, but keeps what is only ever reported once.
func (in *inbox) offer(p *pb.Progress) {
	select {
	case unseen := <-in.latest:
		if p.Plan == nil {
			p.Plan = unseen.Plan
		}
		p.Warnings = append(unseen.Warnings, p.Warnings...)
		p.WarningDetails = append(unseen.WarningDetails, p.WarningDetails...)
	default:
	}
	in.latest <- p
}

// resultSoFar stands in for the Result that a cancelled stream cannot carry.
func (in *inbox) resultSoFar(reason pb.StopReason) *pb.Result {
	in.soFar.StopReason = reason
	return in.soFar
}
