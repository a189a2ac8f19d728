package server

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/jobs"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

// jobService has the handlers of dockroute.v1.JobService.
type jobService struct {
	pb.UnimplementedJobServiceServer
	store  *jobs.Store
	runner *runner
	logger *slog.Logger
}

func (s *jobService) CreateJob(ctx context.Context, request *pb.CreateJobRequest) (*pb.CreateJobResponse, error) {
	solve := &pb.SolveRequest{Instance: request.Instance, Options: request.Options}
	if asksForRoads(request.Instance) {
		job, err := s.store.CreateOnRoads(ctx, solve, request.IdempotencyKey, func() (_ *pb.SolveRequest, bytes int64, err error) {
			if request.Instance, request.Options, err = s.runner.fillSearch(ctx, request, nil); err == nil {
				bytes, err = s.admit(request)
			}
			return &pb.SolveRequest{Instance: request.Instance, Options: request.Options}, bytes, err
		})
		return &pb.CreateJobResponse{Job: job}, err
	}
	bytes, err := s.admit(request)
	if err != nil {
		return nil, err
	}
	job, err := s.store.Create(ctx, solve, request.IdempotencyKey, bytes)
	return &pb.CreateJobResponse{Job: job}, err
}

// admit checks a job, and gives the memory that it will take.
func (s *jobService) admit(request *pb.CreateJobRequest) (bytes int64, err error) {
	if err := s.runner.check(request); err != nil {
		return 0, err
	}
	bytes = jobMemory(&pb.SolveRequest{Instance: request.Instance, Options: request.Options}, s.runner.chains(request.Options.GetChains()))
	return bytes, s.runner.memory.Admits(bytes)
}

func (s *jobService) GetJob(ctx context.Context, request *pb.GetJobRequest) (*pb.GetJobResponse, error) {
	if err := checkEnvelope(request, nil); err != nil {
		return nil, err
	}
	return s.store.Get(ctx, request.Id, request.IncludeInstance)
}

func (s *jobService) ListJobs(ctx context.Context, request *pb.ListJobsRequest) (*pb.ListJobsResponse, error) {
	var err error
	for i, state := range request.States {
		if _, known := pb.JobState_name[int32(state)]; !known || state == 0 {
			err = refusal.Invalid(fmt.Sprintf("states[%d]", i), "is no state of a job")
		}
	}
	if request.PageSize < 0 {
		err = refusal.Invalid("pageSize", "must not be negative")
	}
	if !jobs.ValidPageToken(request.PageToken) {
		err = refusal.Invalid("pageToken", "is not one that a list has given")
	}
	if err = checkEnvelope(request, err); err != nil {
		return nil, err
	}
	return s.store.List(ctx, request.States, min(cmp.Or(int(request.PageSize), 100), 1000), request.PageToken)
}

func (s *jobService) CancelJob(ctx context.Context, request *pb.CancelJobRequest) (*pb.CancelJobResponse, error) {
	if err := checkEnvelope(request, nil); err != nil {
		return nil, err
	}
	job, err := s.store.Cancel(ctx, request.Id)
	if err == nil && job.State == pb.JobState_JOB_STATE_CANCELLED {
		s.audit(ctx, "a job was cancelled", request.Id)
	}
	return &pb.CancelJobResponse{Job: job}, err
}

func (s *jobService) DeleteJob(ctx context.Context, request *pb.DeleteJobRequest) (*pb.DeleteJobResponse, error) {
	if err := checkEnvelope(request, nil); err != nil {
		return nil, err
	}
	err := s.store.Delete(ctx, request.Id)
	if err == nil {
		s.audit(ctx, "a job was deleted", request.Id)
	}
	return &pb.DeleteJobResponse{}, err
}

func (s *jobService) audit(ctx context.Context, what, id string) {
	s.logger.InfoContext(ctx, what, "job", id, "by", callerLabel(ctx))
}
