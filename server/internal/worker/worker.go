// Package worker takes jobs from the queue and runs them, with leases and checkpoints.
package worker

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/jobs"
	"github.com/dockroute/dockroute/server/internal/natsstore"
	"github.com/dockroute/dockroute/server/internal/pause"
)

// Runner has the cores and memory on which jobs run.
type Runner interface {
	// Hold waits for cores and memory. It fails with memory.ErrTooLarge if they can never be had.
	Hold(ctx context.Context, needs jobs.Resources) (release func(), err error)
	// Solve goes on with a search that has already run for some time, from its checkpoint if that is not nil.
	Solve(ctx context.Context, request *pb.SolveRequest, checkpoint *pb.Plan, spent time.Duration, onProgress func(*pb.Progress)) (*pb.Result, error)
	// Trace gives the routes of a plan, which may be nil, their shapes, or warns that it could not.
	Trace(ctx context.Context, day *pb.Instance, plan *pb.Plan) (warnings []string)
}

// Worker runs the jobs of one server.
type Worker struct {
	store  *jobs.Store
	runner Runner
	// running holds the ids of the jobs that it has in hand.
	running sync.Map
}

// New makes one that does nothing until Run.
func New(store *jobs.Store, runner Runner) *Worker { return &Worker{store: store, runner: runner} }

// Run takes jobs from the queues until ctx ends. It then hands its jobs back.
func (w *Worker) Run(ctx context.Context) {
	var taking sync.WaitGroup
	for _, queue := range natsstore.Queues {
		taking.Go(func() { w.takeFrom(ctx, queue) })
	}
	taking.Wait()
}

func (w *Worker) takeFrom(ctx context.Context, queue natsstore.Queue) {
	var running sync.WaitGroup
	defer running.Wait()
	for {
		// A server with no core to spare leaves the queue to the others.
		release, err := w.runner.Hold(ctx, jobs.Resources{Chains: 1})
		if err != nil {
			return
		}
		release()
		if message := w.store.NATS.Next(ctx, queue); message != nil {
			started := make(chan struct{})
			running.Go(func() { w.handle(ctx, message, sync.OnceFunc(func() { close(started) })) })
			<-started
		}
	}
}

// handle keeps a job's lease for as long as it works on it. It calls started once the job has its cores.
func (w *Worker) handle(ctx context.Context, message jetstream.Msg, started func()) {
	defer started()
	id := natsstore.JobID(message)
	if _, running := w.running.LoadOrStore(id, true); running {
		return // the lease ran out while NATS was away, and this server still has the job
	}
	leased, endLease := context.WithCancel(context.WithoutCancel(ctx))
	var renewing sync.WaitGroup
	renewing.Go(func() {
		for pause.For(leased, w.store.Lease/4) {
			_ = message.InProgress() // if too many are lost, another server takes over
		}
	})
	err := w.Attempt(ctx, id, started)
	w.running.Delete(id)
	endLease()
	renewing.Wait()

	// Any of these may be lost. The job then comes round again, and its record says what to do.
	switch meta, _ := message.Metadata(); {
	case err == nil, errors.Is(err, jobs.ErrNoSuchJob) && meta != nil && time.Since(meta.Timestamp) > w.store.Lease+natsstore.RequestTimeout:
		_ = message.Ack()
	case errors.Is(err, errReplaced):
		w.store.Logger.Warn("another server has taken the job over", "job", id)
	case jobs.IsForNewerServer(err) && meta != nil:
		w.store.Logger.Debug("leaving a job to a newer server", "job", id, "reason", err)
		// One that is free soon gets its turn. While none is, the job comes round ever more slowly.
		_ = message.NakWithDelay(min(25*time.Millisecond<<min(meta.NumDelivered, 16), w.store.Lease))
	case ctx.Err() != nil, errors.Is(err, errPassedOn):
		w.store.NATS.HandBack(message)
		pause.For(ctx, 100*time.Millisecond) // so that another server is first to ask for it
	default:
		if !errors.Is(err, jobs.ErrNoSuchJob) {
			w.store.Logger.Warn("putting a job back", "job", id, "error", err)
		}
		_ = message.NakWithDelay(time.Second)
	}
}

var errPassedOn = errors.New("the job need not wait for this server's cores")

// awaitCores waits for the cores and memory that a job needs, unless the job ends or another server asks for work meanwhile.
func (w *Worker) awaitCores(ctx context.Context, r *jobs.Record) (release func(), err error) {
	waiting, stop := context.WithCancel(ctx)
	var looking sync.WaitGroup
	looking.Go(func() {
		for pause.For(waiting, min(time.Second, w.store.Lease/4)) {
			if now, err := w.store.Read(waiting, r.ID); errors.Is(err, jobs.ErrNoSuchJob) || err == nil && now.HasEnded() || w.store.NATS.OthersAreAsking(waiting, r.Queue()) {
				stop()
			}
		}
	})
	release, err = w.runner.Hold(waiting, r.Resources())
	stop()
	looking.Wait()
	if err != nil && !errors.Is(err, memory.ErrTooLarge) {
		return nil, errPassedOn
	}
	return release, err
}

// awaitRecord allows for a job's message being queued just before its record is written.
func (w *Worker) awaitRecord(ctx context.Context, id string) (*jobs.Record, error) {
	for wait := 2 * time.Millisecond; ; wait *= 2 {
		r, err := w.store.Find(ctx, id)
		if !errors.Is(err, jobs.ErrNoSuchJob) || wait > 200*time.Millisecond || !pause.For(ctx, wait) {
			return r, err
		}
	}
}
