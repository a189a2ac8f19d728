package client_test

import (
	"context"
	"testing"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// olderJobs refuses the warnings of Options, as a server does that does not know the field.
type olderJobs struct {
	pb.UnimplementedJobServiceServer
}

func (olderJobs) CreateJob(_ context.Context, request *pb.CreateJobRequest) (*pb.CreateJobResponse, error) {
	if len(request.Options.GetWarnings()) == 0 {
		return &pb.CreateJobResponse{Job: &pb.Job{Id: "kept"}}, nil
	}
	refusal, _ := status.New(codes.InvalidArgument, "unknown field").WithDetails(
		&errdetails.BadRequest{FieldViolations: []*errdetails.BadRequest_FieldViolation{{Field: "options"}}})
	return nil, refusal.Err()
}

func TestAnOlderServerGetsTheJobWithoutItsWarnings(t *testing.T) {
	s, listener := grpc.NewServer(), listen()
	pb.RegisterJobServiceServer(s, olderJobs{})
	go func() { _ = s.Serve(listener) }()
	t.Cleanup(s.Stop)
	options := &pb.Options{Warnings: []string{"odd"}}
	job, err := connect(t, listener.Addr().String()).CreateJob(t.Context(), day(), options, "")
	if job.GetId() != "kept" || len(options.Warnings) != 1 {
		t.Errorf("got %v and %v, and the options are now %v", job, err, options)
	}
}
