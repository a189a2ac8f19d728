package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/cores"
	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/jobs"
	"github.com/dockroute/dockroute/server/internal/refusal"
	"github.com/dockroute/dockroute/solver"
)

// maxChains is the most that Options.chains may be.
const maxChains = 256

type solveFunc func(context.Context, *pb.Instance, *pb.Options, func(*pb.Progress)) (*pb.Result, error)

// machine runs the searches of calls and of jobs alike, within the server's limits.
type machine struct {
	// Calls and jobs are admitted apart, and take turns on the same cores.
	queue             *solveQueue
	jobs              *admission
	callLane, jobLane *cores.Lane
	memory            *memory.Budget

	solve    solveFunc
	maxTime  time.Duration
	maxBytes int
	metrics  *metrics
}

func newMachine(c Config) *machine {
	pool := cores.NewPool(c.Cores)
	return &machine{
		queue: newSolveQueue(c.Cores, c.MaxWait), jobs: &admission{cores: c.Cores}, callLane: pool.NewLane(), jobLane: pool.NewLane(),
		memory: memory.NewBudget(workMemory(c.MaxMemoryBytes)), solve: solver.Solve, maxTime: c.MaxSolveTime, maxBytes: c.MaxMessageBytes,
	}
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
			"is %v; this server allows at most %v", request.GetOptions().TimeLimit.AsDuration(), m.maxTime)}}, input.Problems...)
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
	options.Chains = m.chains(options.Chains)
	return options
}

func (m *machine) chains(asked int32) int32 {
	return cmp.Or(asked, int32(min(m.queue.cores, maxChains)))
}

// withCores runs a call's search once other calls leave it a core, and it has its memory.
func (m *machine) withCores(ctx context.Context, request searchRequest, onWait func(), search func(context.Context) error) error {
	if hasUnknownFields(request) || m.tooLong(request) {
		return m.check(request)
	}
	options := m.withChains(request)
	c := claim{chains: int(options.Chains), vet: func() error { return m.check(request) }, onWait: onWait}
	if options.Engine == pb.Engine_ENGINE_EXACT { // its proof takes one core
		c.chains = 1
	}
	return m.queue.run(ctx, c, func(ctx context.Context) error {
		if err := memory.Charge(ctx, searchMemory(request.GetInstance(), options)); err != nil {
			return cmp.Or(m.check(request), err)
		}
		return search(cores.With(ctx, m.callLane))
	})
}

// bounded holds parsing and checking to the server's limits.
func (m *machine) bounded(ctx context.Context, work func(context.Context) error) error {
	limited := memory.WithFileLimit(cores.With(ctx, m.callLane), m.maxBytes)
	if m.maxTime > 0 {
		var cancel func()
		limited, cancel = context.WithTimeout(limited, m.maxTime)
		defer cancel()
	}
	err := work(limited)
	if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
		return refusal.New(codes.ResourceExhausted, "TIME_EXCEEDED", fmt.Sprintf("the work takes longer than the %v that this server allows", m.maxTime))
	}
	return err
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

// Hold waits until other jobs leave a core, and for the job's memory. Unlike a call, a job may wait for ever.
func (m *machine) Hold(ctx context.Context, needs jobs.Needs) (release func(), err error) {
	leave, err := m.jobs.enter(ctx, int(m.chains(needs.Chains)))
	if err != nil {
		return nil, err
	}
	account := m.memory.Open(math.MaxInt64)
	release = func() {
		account.Close()
		leave()
	}
	if err := account.Charge(ctx, needs.Memory); err != nil {
		release()
		return nil, err
	}
	return release, nil
}
