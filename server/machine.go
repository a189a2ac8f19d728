package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// maxChains is the most that Options.chains may be.
const maxChains = 256

type solveFunc func(context.Context, *pb.Instance, *pb.Options, func(*pb.Progress)) (*pb.Result, error)

// machine runs the searches of calls and of jobs alike, within the server's limits.
type machine struct {
	cores   *corePool
	solve   solveFunc
	maxTime time.Duration
	metrics *metrics
}

// searchRequest is a request that needs cores.
type searchRequest interface {
	proto.Message
	GetInstance() *pb.Instance
	GetOptions() *pb.Options
}

// check is a solve that is cancelled from the start: unlike Validate, it
// checks the options too, and it still searches nothing.
func (m *machine) check(request searchRequest) error {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	_, err := solver.Solve(ctx, request.GetInstance(), request.GetOptions(), nil)
	if m.tooLong(request) {
		input, _ := errors.AsType[*solver.InputError](err)
		input = cmp.Or(input, &solver.InputError{})
		input.Problems = append([]solver.FieldProblem{{Field: "options.timeLimit", Description: fmt.Sprintf(
			"is %v; this server allows at most %v", request.GetOptions().TimeLimit.AsDuration().Round(time.Millisecond), m.maxTime)}}, input.Problems...)
		err = input
	}
	return checkEnvelope(request, err)
}

func (m *machine) tooLong(request searchRequest) bool {
	return m.maxTime > 0 && request.GetOptions().GetTimeLimit().AsDuration() > m.maxTime
}

// withChains gives the options of a request a chain for each core, unless they have their own number.
func (m *machine) withChains(request searchRequest) *pb.Options {
	options := cmp.Or(request.GetOptions(), &pb.Options{})
	options.Chains = cmp.Or(options.Chains, int32(min(m.cores.size, maxChains)))
	return options
}

// withCores runs a call's search once it has a core for each of its chains.
func (m *machine) withCores(ctx context.Context, request searchRequest, onWait func(), search func(context.Context) error) error {
	if hasUnknownFields(request) || m.tooLong(request) {
		return m.check(request)
	}
	c := claim{cores: int(m.withChains(request).Chains), vet: func() error { return m.check(request) }, onWait: onWait}
	return m.cores.run(ctx, c, search)
}

// begin counts a search as running until end is called, and gives it the server's deadline.
func (m *machine) begin(ctx context.Context, options *pb.Options, spent time.Duration) (_ context.Context, end func()) {
	m.metrics.running.Inc()
	cancel := func() {}
	if m.maxTime > 0 && (options.TimeLimit == nil || options.TimeLimit.AsDuration() > m.maxTime-spent) {
		ctx, cancel = context.WithTimeout(ctx, m.maxTime-spent)
	}
	return ctx, func() {
		cancel()
		m.metrics.running.Dec()
	}
}

// Solve runs on cores that the caller holds.
func (m *machine) Solve(ctx context.Context, request *pb.SolveRequest, spent time.Duration, onProgress func(*pb.Progress)) (*pb.Result, error) {
	options := m.withChains(request)
	ctx, end := m.begin(ctx, options, spent)
	defer end()
	counted := int64(0)
	return m.solve(ctx, request.Instance, options, func(p *pb.Progress) {
		m.metrics.moves.Add(float64(max(0, p.Iterations-counted)))
		counted = p.Iterations
		onProgress(p)
	})
}

func (m *machine) compare(ctx context.Context, request *pb.CompareRequest) (*pb.CompareResponse, error) {
	options := m.withChains(request)
	ctx, end := m.begin(ctx, options, 0)
	defer end()
	c, err := solver.Compare(ctx, request.Instance, options)
	m.metrics.moves.Add(float64(c.GetExclusive().GetIterations() + c.GetMixed().GetIterations()))
	return c, err
}

// Hold takes a job's place in the line for cores. Unlike a call, it may wait for ever.
func (m *machine) Hold(ctx context.Context, chains int32) (release func(), err error) {
	cores := int64(min(cmp.Or(int(chains), maxChains), m.cores.size))
	if err := m.cores.free.Acquire(ctx, cores); err != nil {
		return nil, err
	}
	return func() { m.cores.free.Release(cores) }, nil
}
