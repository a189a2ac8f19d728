package solver

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/engine"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

const (
	maxChains       = 256
	defaultSeed     = 1
	defaultInterval = 100 * time.Millisecond
	// ownTime is the backstop of a solve that was given no budget.
	ownTime = 28 * time.Second
	// hopelessTime is the most spent on the least-violating plan of an impossible day.
	hopelessTime = time.Second
	forever      = time.Duration(math.MaxInt64)
)

var optionsPath = problem.At("options")

// settings are the checked options, with defaults filled in.
type settings struct {
	engine.Settings
	interval time.Duration
}

func readOptions(o *pb.Options, began time.Time, faults *problem.Faults) settings {
	faults.Known(optionsPath, o)
	faults.Enum(optionsPath, "engine", o.Engine)
	s := settings{interval: readDuration("progressInterval", o.ProgressInterval, time.Millisecond, defaultInterval, faults)}
	s.Settings = engine.Settings{
		Seed:       defaultSeed,
		Chains:     chainCount(o),
		Iterations: o.GetIterations(),
		Began:      began,
		Time:       readDuration("timeLimit", o.TimeLimit, 1, forever, faults),
		TimeReason: pb.StopReason_STOP_REASON_TIME_LIMIT,
		UseTime:    o.TimeLimit != nil,
		Stall:      readDuration("stallLimit", o.StallLimit, 1, 0, faults),
		Target:     math.Inf(-1),
	}
	if o.Seed != nil {
		s.Seed = *o.Seed
	}
	if o.TargetCost != nil {
		s.Target = faults.Number(optionsPath, "targetCost", *o.TargetCost)
	}
	if o.Iterations != nil && *o.Iterations <= 0 {
		faults.Add(optionsPath, "iterations", "is %d; it must be above 0", *o.Iterations)
	}
	if o.Chains < 0 || o.Chains > maxChains {
		faults.Add(optionsPath, "chains", "is %d; it must be from 1 to %d, or 0 for one a core", o.Chains, maxChains)
	}
	if o.TimeLimit == nil && o.Iterations == nil {
		s.shorten(ownTime, pb.StopReason_STOP_REASON_COMPLETED)
	}
	return s
}

// chainCount is within the limits even if the options are not.
func chainCount(o *pb.Options) int {
	return min(max(cmp.Or(int(o.GetChains()), runtime.GOMAXPROCS(0)), 1), maxChains)
}

func readDuration(field string, d *durationpb.Duration, least, absent time.Duration, faults *problem.Faults) time.Duration {
	switch {
	case d == nil:
		return absent
	case !d.IsValid():
		faults.Add(optionsPath, field, "is not a valid duration")
	case d.AsDuration() <= 0:
		faults.Add(optionsPath, field, "is %v; it must be above 0", d.AsDuration())
	case d.AsDuration() < least:
		faults.Add(optionsPath, field, "is %v; it must be at least %v", d.AsDuration(), least)
	}
	return d.AsDuration()
}

func (s *settings) shorten(limit time.Duration, reason pb.StopReason) {
	if limit < s.Time {
		s.Time, s.TimeReason = limit, reason
	}
}

// overdue gives the test for dropping the work around the search that a result can do without. The search may use
// all of the time, so that work gets a little more.
func (s *settings) overdue(ctx context.Context) func() bool {
	began, limit := s.Began, s.Time
	return func() bool { return ctx.Err() != nil || time.Since(began)-limit > max(limit/50, 50*time.Millisecond) }
}

// fitTime ends the search early enough for the result to be made within the time
// limit, and to reach the caller before the deadline.
func (s *settings) fitTime(ctx context.Context, instance *pb.Instance, options *pb.Options, hopeless bool) {
	if hopeless {
		s.UseTime = false
		if s.Iterations == 0 {
			s.shorten(hopelessTime, pb.StopReason_STOP_REASON_COMPLETED)
		}
	}
	if deadline, ok := ctx.Deadline(); ok {
		left := deadline.Sub(s.Began)
		margin := min(left/2, 50*time.Millisecond+left/50, time.Second)
		s.shorten(left-margin, pb.StopReason_STOP_REASON_DEADLINE)
	}
	wrapUp := time.Duration(len(instance.Shipments)+len(instance.Destinations)) * 600 * time.Nanosecond
	if options.Start != nil { // which is costed too, and compared with the plan
		wrapUp += time.Duration(len(instance.Shipments)+len(instance.Destinations)+10*len(options.Start.Routes)) * 2 * time.Microsecond
	}
	s.Time -= min(wrapUp, s.Time/2)
}

// stage is one of the solves that share the budget of a call, counted from 0.
type stage struct {
	began     time.Time
	index, of int
}

// share leaves a stage its part of the iterations, and of the time that was left when it was entered.
func (s *settings) share(st stage, entered time.Time) {
	s.Began, s.Time = entered, (s.Time-entered.Sub(st.began))/time.Duration(st.of-st.index)
	if s.Iterations > 0 {
		s.Iterations = max(1, engine.Share(s.Iterations, st.index, st.of))
	}
}
