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
	onRoads := asksForRoads(request.Instance)
	request.Instance, request.Options, err = s.fillSearch(ctx, request, func(done float64) { out.put(&pb.Progress{Queued: true, RoadsDone: &done}) })
	if err != nil {
		return nil, err
	}
	searching, cancel := beforeTrace(ctx, onRoads)
	defer cancel()
	onWait := func() { out.put(&pb.Progress{Queued: true}) }
	err = s.withCores(searching, request, onWait, func(ctx context.Context) (err error) {
		result, err = s.runner.Solve(ctx, request, nil, 0, out.put)
		return err
	})
	if err == nil && onRoads {
		result.Warnings = append(result.Warnings, s.Trace(ctx, request.Instance, result.Plan)...)
	}
	return result, err
}

func (s *solverService) Compare(ctx context.Context, request *pb.CompareRequest) (*pb.CompareResponse, error) {
	response, err := s.compareOnRoads(ctx, ctx, request)
	return response, cmp.Or(err, ctx.Err())
}

func (s *solverService) Validate(ctx context.Context, request *pb.ValidateRequest) (response *pb.ValidateResponse, err error) {
	if len(request.Files) > 0 {
		return s.validateFiles(ctx, request)
	}
	day, warnings, err := s.fill(ctx, request.Instance, nil)
	if err != nil {
		return nil, checkEnvelope(request, err)
	}
	err = s.bounded(ctx, func(ctx context.Context) (err error) {
		if response, err = solver.ValidateContext(ctx, day); err == nil {
			response.Warnings = append(warnings, response.Warnings...)
		}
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

func (s *solverService) Evaluate(ctx context.Context, request *pb.EvaluateRequest) (*pb.EvaluateResponse, error) {
	day, warnings, err := s.fill(ctx, request.Instance, nil)
	if err != nil {
		return nil, checkEnvelope(request, err)
	}
	response, err := s.evaluate(ctx, day, request.Start, request.Plan)
	if err = checkEnvelope(request, err); err == nil && asksForRoads(request.Instance) {
		response.Warnings = slices.Concat(warnings, response.Warnings, s.Trace(ctx, day, response.Plan))
	}
	return response, err
}

func (s *solverService) evaluate(ctx context.Context, day *pb.Instance, start, plan *pb.Plan) (response *pb.EvaluateResponse, err error) {
	err = s.bounded(ctx, func(ctx context.Context) (err error) {
		if start != nil {
			response, err = solver.DiffContext(ctx, day, start, plan)
		} else {
			response, err = solver.EvaluateContext(ctx, day, plan)
		}
		return err
	})
	return response, err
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
	day, _, err := s.fill(ctx, request.Instance, nil)
	if err == nil {
		_, err = s.evaluate(ctx, day, nil, cmp.Or(request.Result.Plan, &pb.Plan{}))
	}
	if err = checkEnvelope(request, err); err != nil {
		return nil, err
	}
	if asksForRoads(request.Instance) && (form == format.SVG || form == format.GeoJSON) {
		// A result that was stopped, or edited, may lack shapes.
		bare := slices.DeleteFunc(slices.Clone(request.Result.Plan.GetRoutes()), func(r *pb.Route) bool { return r.GetShape() != "" })
		request.Result.Warnings = append(request.Result.Warnings, s.Trace(ctx, day, &pb.Plan{Routes: bare})...)
	}
	if err := memory.Charge(ctx, exportMemory(form, request.Instance, request.Result)); err != nil {
		return nil, err
	}
	var data bytes.Buffer
	err = format.WriteResult(&data, form, day, request.Result)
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
