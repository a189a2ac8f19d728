package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/cores"
	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/roads"
	"github.com/dockroute/dockroute/server/internal/admission"
	"github.com/dockroute/dockroute/server/internal/jobs"
	"github.com/dockroute/dockroute/server/internal/refusal"
	"github.com/dockroute/dockroute/solver"
)

// maxChains is the most that Options.chains may be.
const maxChains = 256

type solveFunc func(context.Context, *pb.Instance, *pb.Options, *pb.Plan, func(*pb.Progress)) (*pb.Result, error)

// runner runs the searches of calls and of jobs alike, within the server's limits.
type runner struct {
	// Calls and jobs are admitted apart, and take turns on the same cores.
	queue             *admission.SolveQueue
	jobs              *admission.Queue
	callLane, jobLane *cores.Lane
	memory            *memory.Budget

	cores    int
	solve    solveFunc
	maxTime  time.Duration
	maxBytes int
	metrics  *metrics
	logger   *slog.Logger
	// router is nil if the server has none.
	router *roads.Router
}

func newRunner(c Config) *runner {
	pool := cores.NewPool(c.Cores)
	return &runner{
		queue: admission.NewSolveQueue(c.Cores, c.MaxWait), jobs: admission.NewQueue(c.Cores), callLane: pool.NewLane(), jobLane: pool.NewLane(),
		memory: memory.NewBudget(workMemory(c.MaxMemoryBytes)), cores: c.Cores, solve: solver.Resume, maxTime: c.MaxSolveTime, maxBytes: c.MaxMessageBytes,
		logger: c.Logger, router: c.Router,
	}
}

// searchRequest is a request that needs cores.
type searchRequest interface {
	proto.Message
	GetInstance() *pb.Instance
	GetOptions() *pb.Options
}

// check gives all that the solver or this server finds wrong with a request.
func (r *runner) check(request searchRequest) error {
	err := solver.ValidateOptions(request.GetInstance(), request.GetOptions())
	if r.tooLong(request) {
		input, _ := errors.AsType[*solver.InputError](err)
		input = cmp.Or(input, &solver.InputError{})
		input.Problems = append([]solver.FieldProblem{{Field: "options.timeLimit", Description: fmt.Sprintf(
			"is %v; this server allows at most %v", request.GetOptions().TimeLimit.AsDuration(), r.maxTime)}}, input.Problems...)
		err = input
	}
	return checkEnvelope(request, err)
}

func (r *runner) tooLong(request searchRequest) bool {
	return r.maxTime > 0 && request.GetOptions().GetTimeLimit().AsDuration() > r.maxTime
}

// withChains gives the options of a request a chain for each core, unless they have their own number.
func (r *runner) withChains(request searchRequest) *pb.Options {
	options := cmp.Or(request.GetOptions(), &pb.Options{})
	options.Chains = r.chains(options.Chains)
	return options
}

func (r *runner) chains(asked int32) int32 {
	return cmp.Or(asked, int32(min(r.cores, maxChains)))
}

// withCores runs a call's search once other calls leave it a core, and it has its memory.
func (r *runner) withCores(ctx context.Context, request searchRequest, onWait func(), search func(context.Context) error) error {
	if hasUnknownFields(request) || r.tooLong(request) {
		return r.check(request)
	}
	options := r.withChains(request)
	c := admission.Request{Chains: int(options.Chains), Check: func() error { return r.check(request) }, OnWait: onWait}
	if options.Engine == pb.Engine_ENGINE_EXACT { // its proof takes one core
		c.Chains = 1
	}
	return r.queue.Run(ctx, c, func(ctx context.Context) error {
		if err := memory.Charge(ctx, solver.EstimateMemory(request.GetInstance(), options)); err != nil {
			return cmp.Or(r.check(request), err)
		}
		return search(cores.With(ctx, r.callLane))
	})
}

// bounded holds parsing and checking to the server's limits.
func (r *runner) bounded(ctx context.Context, work func(context.Context) error) error {
	limited := memory.WithFileLimit(cores.With(ctx, r.callLane), r.maxBytes)
	if r.maxTime > 0 {
		var cancel func()
		limited, cancel = context.WithTimeout(limited, r.maxTime)
		defer cancel()
	}
	err := work(limited)
	if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
		return refusal.New(codes.ResourceExhausted, "TIME_EXCEEDED", fmt.Sprintf("the work takes longer than the %v that this server allows", r.maxTime))
	}
	return err
}

// begin counts a search as running until end is called, and gives it the server's deadline.
func (r *runner) begin(ctx context.Context, options *pb.Options, spent time.Duration) (_ context.Context, end func()) {
	r.metrics.running.Inc()
	cancel := func() {}
	if r.maxTime > 0 && (options.TimeLimit == nil || options.TimeLimit.AsDuration() > r.maxTime-spent) {
		ctx, cancel = context.WithTimeout(ctx, r.maxTime-spent)
	}
	return ctx, func() {
		cancel()
		r.metrics.running.Dec()
	}
}

// Solve runs on cores that the caller holds.
func (r *runner) Solve(ctx context.Context, request *pb.SolveRequest, checkpoint *pb.Plan, spent time.Duration, onProgress func(*pb.Progress)) (*pb.Result, error) {
	options := r.withChains(request)
	ctx, end := r.begin(ctx, options, spent)
	defer end()
	counted := int64(0)
	return r.solve(ctx, request.Instance, options, checkpoint, func(p *pb.Progress) {
		r.metrics.moves.Add(float64(max(0, p.Iterations-counted)))
		counted = p.Iterations
		onProgress(p)
	})
}

func (r *runner) compare(ctx context.Context, request *pb.CompareRequest) (*pb.CompareResponse, error) {
	options := r.withChains(request)
	ctx, end := r.begin(ctx, options, 0)
	defer end()
	c, err := solver.Compare(ctx, request.Instance, options)
	r.metrics.moves.Add(float64(c.GetExclusive().GetIterations() + c.GetMixed().GetIterations()))
	return c, err
}

// Hold waits until other jobs leave a core, and for the job's memory. Unlike a call, a job may wait for ever.
func (r *runner) Hold(ctx context.Context, needs jobs.Resources) (release func(), err error) {
	leave, err := r.jobs.Enter(ctx, int(r.chains(needs.Chains)))
	if err != nil {
		return nil, err
	}
	account := r.memory.Open(math.MaxInt64)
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
