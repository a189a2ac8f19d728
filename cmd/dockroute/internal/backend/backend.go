// Package backend connects a command to the embedded solver or to a server, and explains a failed call.
package backend

import (
	"context"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// Backend does the work: the embedded solver, or a client of a server.
type Backend interface {
	Solve(context.Context, *pb.Instance, *pb.Options, func(*pb.Progress)) (*pb.Result, error)
	Validate(context.Context, *pb.Instance) (*pb.ValidateResponse, error)
	Evaluate(context.Context, *pb.Instance, *pb.Plan) (*pb.EvaluateResponse, error)
	Diff(ctx context.Context, instance *pb.Instance, before, after *pb.Plan) (*pb.EvaluateResponse, error)
	Compare(context.Context, *pb.Instance, *pb.Options) (*pb.CompareResponse, error)
	Close() error
}

type embedded struct{}

func (embedded) Solve(ctx context.Context, instance *pb.Instance, options *pb.Options, onProgress func(*pb.Progress)) (*pb.Result, error) {
	return solver.Solve(ctx, instance, options, onProgress)
}

func (embedded) Validate(_ context.Context, instance *pb.Instance) (*pb.ValidateResponse, error) {
	return solver.Validate(instance)
}

func (embedded) Evaluate(_ context.Context, instance *pb.Instance, plan *pb.Plan) (*pb.EvaluateResponse, error) {
	return solver.Evaluate(instance, plan)
}

func (embedded) Diff(_ context.Context, instance *pb.Instance, before, after *pb.Plan) (*pb.EvaluateResponse, error) {
	return solver.Diff(instance, before, after)
}

func (embedded) Compare(ctx context.Context, instance *pb.Instance, options *pb.Options) (*pb.CompareResponse, error) {
	return solver.Compare(ctx, instance, options)
}

func (embedded) Close() error { return nil }
