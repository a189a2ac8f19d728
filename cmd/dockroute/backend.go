package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/pflag"
	"google.golang.org/grpc/status"

	"github.com/dockroute/dockroute/client"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// backend does the work: the embedded solver, or a client of a server.
type backend interface {
	Solve(context.Context, *pb.Instance, *pb.Options, func(*pb.Progress)) (*pb.Result, error)
	Validate(context.Context, *pb.Instance) (*pb.ValidateResponse, error)
	Evaluate(context.Context, *pb.Instance, *pb.Plan) (*pb.EvaluateResponse, error)
	Compare(context.Context, *pb.Instance, *pb.Options) (*pb.CompareResponse, error)
	Close() error
}

// serverFlags choose the backend.
type serverFlags struct{ address string }

func (f *serverFlags) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.address, "server", "", "use the server at `HOST:PORT`")
}

func (f *serverFlags) connect() (backend, error) {
	if f.address == "" {
		return embedded{}, nil
	}
	c, err := client.New(f.address)
	if err != nil {
		return nil, usagef("--server: %w", err)
	}
	return c, nil
}

// explain words a failed call for people: which server, and what it said.
func (f *serverFlags) explain(err error) error {
	if s, ok := status.FromError(err); ok && err != nil && !errors.As(err, new(*solver.InputError)) {
		return fmt.Errorf("server %s: %s (%s)", f.address, s.Message(), s.Code())
	}
	return err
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

func (embedded) Compare(ctx context.Context, instance *pb.Instance, options *pb.Options) (*pb.CompareResponse, error) {
	return solver.Compare(ctx, instance, options)
}

func (embedded) Close() error { return nil }
