package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/pflag"
	"google.golang.org/grpc/codes"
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
type serverFlags struct {
	address, tokenFile string
	useTLS             bool
	tls                tlsFiles
}

func (f *serverFlags) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.address, "server", "", "use the server at `HOST:PORT`")
	flags.StringVar(&f.tokenFile, "token-file", "", "send it the token in this `FILE` (default $"+tokenVariable+")")
	flags.BoolVar(&f.useTLS, "tls", false, "connect over TLS")
	flags.StringVar(&f.tls.authority, "tls-ca", "", "connect over TLS, trusting the authority in this `FILE`")
	flags.StringVar(&f.tls.certificate, "tls-cert", "", "show the certificate in this `FILE`")
	flags.StringVar(&f.tls.key, "tls-key", "", "with the key in this `FILE`")
}

func (f *serverFlags) connect() (backend, error) {
	if *f == (serverFlags{}) {
		return embedded{}, nil
	}
	if f.address == "" {
		return nil, usagef("--token-file and the --tls flags need --server")
	}
	return f.dial()
}

func (f *serverFlags) overTLS() bool { return f.useTLS || f.tls != (tlsFiles{}) }

func (f *serverFlags) dial() (*client.Client, error) {
	var options []client.Option
	if tokens, err := readTokens(f.tokenFile); err != nil {
		return nil, err
	} else if len(tokens) > 0 {
		options = append(options, client.WithToken(tokens[0].Token))
	}
	if f.overTLS() {
		config, authorities, err := f.tls.load("--tls-ca")
		if err != nil {
			return nil, err
		}
		config.RootCAs = authorities
		options = append(options, client.WithTLS(config))
	}
	c, err := client.New(f.address, options...)
	if err != nil {
		return nil, usagef("--server: %w", err)
	}
	return c, nil
}

// explain words a failed call for people: which server, and what it said.
func (f *serverFlags) explain(err error) error {
	if s, ok := status.FromError(err); ok && err != nil && !errors.As(err, new(*solver.InputError)) {
		err = fmt.Errorf("server %s: %s (%s)", f.address, s.Message(), s.Code())
		switch s.Code() {
		case codes.Unauthenticated:
			return fmt.Errorf("%w; give --token-file, or set %s", err, tokenVariable)
		case codes.Unavailable:
			if hint := connectionHint(s.Message(), f.overTLS()); hint != "" {
				return fmt.Errorf("%w; %s", err, hint)
			}
		case codes.NotFound, codes.AlreadyExists:
			return usageError{err}
		}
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
