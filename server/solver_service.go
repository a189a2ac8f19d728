package server

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/refusal"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

// solverService has the handlers of dockroute.v1.SolverService. They return plain
// errors, which refusal.Status translates.
type solverService struct {
	pb.UnimplementedSolverServiceServer
	*runner
}

func (s *solverService) Solve(request *pb.SolveRequest, stream pb.SolverService_SolveServer) error {
	result, err := s.search(stream.Context(), request, func(p *pb.Progress) error {
		return stream.Send(&pb.SolveResponse{Event: &pb.SolveResponse_Progress{Progress: p}})
	})
	if err != nil {
		return err
	}
	if err := stream.Context().Err(); err != nil {
		return err
	}
	return stream.Send(&pb.SolveResponse{Event: &pb.SolveResponse_Result{Result: result}})
}

// search gives its cores back before it waits for the last report to be sent.
func (s *solverService) search(ctx context.Context, request *pb.SolveRequest, send func(*pb.Progress) error) (result *pb.Result, err error) {
	out := newProgressSender(send)
	defer out.close()
	onWait := func() { out.put(&pb.Progress{Queued: true}) }
	err = s.withCores(ctx, request, onWait, func(ctx context.Context) (err error) {
		result, err = s.runner.Solve(ctx, request, 0, out.put)
		return err
	})
	return result, err
}

func (s *solverService) Compare(ctx context.Context, request *pb.CompareRequest) (response *pb.CompareResponse, err error) {
	err = s.withCores(ctx, request, func() {}, func(ctx context.Context) (err error) {
		response, err = s.compare(ctx, request)
		return err
	})
	return response, cmp.Or(err, ctx.Err())
}

func (s *solverService) Validate(ctx context.Context, request *pb.ValidateRequest) (response *pb.ValidateResponse, err error) {
	if len(request.Files) > 0 {
		return s.validateFiles(ctx, request)
	}
	err = s.bounded(ctx, func(ctx context.Context) (err error) {
		response, err = solver.ValidateContext(ctx, request.Instance)
		return err
	})
	return response, checkEnvelope(request, err)
}

func (s *solverService) validateFiles(ctx context.Context, request *pb.ValidateRequest) (*pb.ValidateResponse, error) {
	if request.Instance != nil {
		return nil, refusal.Invalid("files", "cannot be given together with instance")
	}
	day, err := s.ParseInstance(ctx, &pb.ParseInstanceRequest{Files: request.Files})
	if err = checkEnvelope(request, err); err != nil {
		return nil, err
	}
	response, err := s.Validate(ctx, &pb.ValidateRequest{Instance: day.Instance})
	if err != nil {
		return nil, err
	}
	response.Warnings, response.Notes, response.Columns = slices.Concat(day.Warnings, response.Warnings), day.Notes, day.Columns
	return response, nil
}

func (s *solverService) Evaluate(ctx context.Context, request *pb.EvaluateRequest) (response *pb.EvaluateResponse, err error) {
	err = s.bounded(ctx, func(ctx context.Context) (err error) {
		if request.Start != nil {
			response, err = solver.DiffContext(ctx, request.Instance, request.Start, request.Plan)
		} else {
			response, err = solver.EvaluateContext(ctx, request.Instance, request.Plan)
		}
		return err
	})
	return response, checkEnvelope(request, err)
}

func (s *solverService) ParseInstance(ctx context.Context, request *pb.ParseInstanceRequest) (*pb.ParseInstanceResponse, error) {
	files := make([]format.File, len(request.Files))
	for i, f := range request.Files {
		files[i] = format.File{Name: f.Name, Data: f.Data}
	}
	response := &pb.ParseInstanceResponse{}
	err := s.bounded(ctx, func(ctx context.Context) (err error) {
		response, err = format.ParseDay(ctx, files...)
		return err
	})
	return response, checkEnvelope(request, err)
}

func (s *solverService) ExportResult(ctx context.Context, request *pb.ExportResultRequest) (*pb.ExportResultResponse, error) {
	form := format.Format(request.Format)
	if !slices.Contains(format.ResultFormats(), form) {
		return nil, refusal.Invalid("format", fmt.Sprintf("must be one of %q", format.ResultFormats()))
	}
	if request.Result == nil {
		return nil, refusal.Invalid("result", "is missing")
	}
	// The writers trust that the day is sound, and that the plan's ids are its own.
	_, err := s.Evaluate(ctx, &pb.EvaluateRequest{Instance: request.Instance, Plan: cmp.Or(request.Result.Plan, &pb.Plan{})})
	if err = checkEnvelope(request, err); err != nil {
		return nil, err
	}
	if err := memory.Charge(ctx, exportMemory(request.Instance, request.Result.Plan)); err != nil {
		return nil, err
	}
	var data bytes.Buffer
	err = format.WriteResult(&data, form, request.Instance, request.Result)
	return &pb.ExportResultResponse{File: &pb.File{Name: "plan." + strings.Replace(request.Format, "text", "txt", 1), Data: data.Bytes()}}, err
}

func hasUnknownFields(request proto.Message) bool {
	return len(request.ProtoReflect().GetUnknown()) > 0
}

// checkEnvelope adds what is wrong with the request message itself, which the
// solver never sees, to what the solver found wrong with its contents.
func checkEnvelope(request proto.Message, contents error) error {
	if !hasUnknownFields(request) {
		return contents
	}
	problems := []solver.FieldProblem{{Description: fmt.Sprintf(
		"this %s has a field that this version of dockroute does not know", proto.MessageName(request).Name())}}
	if input, ok := errors.AsType[*solver.InputError](contents); ok {
		problems = append(problems, input.Problems...)
	}
	return &solver.InputError{Problems: problems}
}
