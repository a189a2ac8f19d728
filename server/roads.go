package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"google.golang.org/grpc/codes"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/roads"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

const (
	// maxTraceTime is how long a plan may be held back for its shapes.
	maxTraceTime = 30 * time.Second
	// For each pair of places: two matrices in a message, and those with the router's own table.
	pairMessageBytes, pairMemoryBytes = 16, 24
)

var errNoRouter = refusal.New(codes.FailedPrecondition, "NO_ROUTER",
	"the day asks for roads, and this server has no router; its operator can name one with --osrm or --valhalla")

func asksForRoads(day *pb.Instance) bool { return day.GetTravel().GetRoads() }

// maxPlaces keeps a job's day, with a tenth to spare for the rest of it, within what a caller could have sent.
func (r *runner) maxPlaces() int {
	return min(roads.MaxPlaces, int(math.Sqrt(0.9*float64(r.maxBytes)/pairMessageBytes)))
}

// untilShutdown ends early, as no answer of the router is worth holding up a shutdown.
func (r *runner) untilShutdown(ctx context.Context) (_ context.Context, end func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	stop := context.AfterFunc(r.queue.Closed(), func() { cancel(refusal.ErrShuttingDown) })
	return ctx, func() {
		stop()
		cancel(nil)
	}
}

// fill gives a day the router's matrices, if it asks for them. It needs no core. onProgress may be nil.
func (r *runner) fill(ctx context.Context, day *pb.Instance, onProgress func(float64)) (filled *pb.Instance, warnings []string, err error) {
	places := len(day.GetDestinations()) + 1
	switch {
	case !asksForRoads(day):
		return day, nil, nil
	case r.router == nil:
		return nil, nil, errNoRouter
	case places > r.maxPlaces():
		return nil, nil, refusal.Invalid("destinations", fmt.Sprintf("has %d entries; with this server's router the limit is %d", places-1, r.maxPlaces()-1))
	}
	if err := memory.Charge(ctx, pairMemoryBytes*int64(places*places)); err != nil {
		return nil, nil, err
	}
	ctx, end := r.untilShutdown(ctx)
	defer end()
	err = r.bounded(ctx, func(ctx context.Context) (err error) {
		filled, warnings, err = r.router.Fill(ctx, day, onProgress)
		return err
	})
	if err != nil && errors.Is(context.Cause(ctx), refusal.ErrShuttingDown) {
		return nil, nil, refusal.ErrShuttingDown
	}
	return filled, warnings, r.routerFailure(ctx, err)
}

// routerFailure tells the log where the router is, and the caller only what it did.
func (r *runner) routerFailure(ctx context.Context, err error) error {
	failure, ok := errors.AsType[*roads.Error](err)
	if !ok {
		return err
	}
	r.logger.WarnContext(ctx, "the router failed", "error", err)
	return refusal.New(codes.Unavailable, "ROUTER_FAILED", fmt.Sprintf("the server's %s failed: %.300v", failure.Router, failure.Cause))
}

// fillSearch is fill for a search, whose results are headed by the warnings of its options.
func (r *runner) fillSearch(ctx context.Context, request searchRequest, onProgress func(float64)) (*pb.Instance, *pb.Options, error) {
	day, warnings, err := r.fill(ctx, request.GetInstance(), onProgress)
	options := request.GetOptions()
	if warnings != nil {
		options = cmp.Or(options, &pb.Options{})
		options.Warnings = append(options.Warnings, warnings...)
	}
	return day, options, err
}

// leaveTime brings a deadline forward by a share of what is left of it, and at most by some time.
func leaveTime(ctx context.Context, share float64, most time.Duration) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithDeadline(ctx, deadline.Add(-min(time.Duration(share*float64(time.Until(deadline))), most)))
	}
	return context.WithCancel(ctx)
}

// beforeTrace is the context of a search whose plans will be traced, if they are on roads.
func beforeTrace(ctx context.Context, onRoads bool) (context.Context, context.CancelFunc) {
	if onRoads {
		return leaveTime(ctx, 0.1, 3*time.Second)
	}
	return ctx, func() {}
}

// Trace gives a plan's routes their shapes. A plan is worth more than those, so a failure is only a warning.
func (r *runner) Trace(ctx context.Context, day *pb.Instance, plan *pb.Plan) (warnings []string) {
	err := errors.New("this server has no router")
	if r.router != nil {
		ctx, end := r.untilShutdown(ctx)
		defer end()
		ctx, cancel := leaveTime(ctx, 0.25, time.Second)
		defer cancel()
		ctx, cancel = context.WithTimeout(ctx, maxTraceTime)
		defer cancel()
		if err = r.routerFailure(ctx, r.router.Trace(ctx, day, plan)); err != nil && ctx.Err() != nil {
			err = errors.New("there was no time to wait for the router")
		}
	}
	if err == nil || len(plan.GetRoutes()) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("maps draw some routes in straight lines, though their distances and times are those of the roads: %v", err)}
}

// compareOnRoads runs a comparison between the router's matrices and its shapes. The search may be stopped before the call is.
func (r *runner) compareOnRoads(call, search context.Context, request *pb.CompareRequest) (response *pb.CompareResponse, err error) {
	onRoads := asksForRoads(request.Instance)
	day, options, err := r.fillSearch(search, request, nil)
	if err != nil {
		return nil, err
	}
	request.Instance, request.Options = day, options
	search, cancel := beforeTrace(search, onRoads)
	defer cancel()
	err = r.withCores(search, request, func() {}, func(ctx context.Context) (err error) {
		response, err = r.compare(ctx, request)
		return err
	})
	if err == nil && onRoads {
		for _, result := range []*pb.Result{response.Exclusive, response.Mixed} {
			result.Warnings = append(result.Warnings, r.Trace(call, day, result.Plan)...)
		}
	}
	return response, err
}
