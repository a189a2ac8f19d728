package worker

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/jobs"
	"github.com/dockroute/dockroute/server/internal/natsstore"
	"github.com/dockroute/dockroute/server/internal/needs"
	"github.com/dockroute/dockroute/server/internal/pause"
)

// errReplaced ends an attempt that is no longer the job's owner.
var errReplaced = errors.New("the job has another owner")

// attempt is one server's turn at a job.
type attempt struct {
	*Worker
	id, owner string
	// before is the record as it was claimed.
	before *jobs.Record
	// stale is the snapshot before the current one, kept a while for those who are reading it.
	stale natsstore.Blob
	// heir is the oldest release that must be able to go on from a checkpoint.
	heir needs.Vocabulary
	// release is nil while the attempt holds no cores.
	release func()
	progress
}

// Attempt takes a turn at a job, and calls started once it has its cores. It returns nil once the job has ended.
func (w *Worker) Attempt(ctx context.Context, id string, started func()) error {
	r, err := w.awaitRecord(ctx, id)
	if err != nil || r.HasEnded() {
		return err
	}
	release, tooLarge := w.awaitCores(ctx, r)
	if errors.Is(tooLarge, errPassedOn) {
		return tooLarge
	}
	a := &attempt{Worker: w, id: id, owner: rand.Text(), release: release}
	defer a.releaseCores()
	// The claim comes before the request is read, as reading it may be what kills servers.
	err = a.retry(ctx, func(ctx context.Context) (err error) {
		a.before, err = w.store.Change(ctx, id, a.claim)
		return err
	})
	if err != nil || a.before.HasEnded() {
		return err
	}
	defer func() { w.store.NATS.Discard(ctx, a.stale) }()
	if tooLarge != nil {
		return a.conclude(ctx, nil, tooLarge)
	}
	request, err := a.prepare(ctx)
	if err == nil && a.release == nil {
		a.release, err = w.runner.Hold(ctx, r.Resources())
	}
	started()
	var result *pb.Result
	if err == nil {
		result, err = a.run(ctx, request)
	}
	a.releaseCores()
	if result != nil {
		a.finish(result)
		// A server that is stopping hands the job back, and the last attempt traces it.
		if a.before.Roads && ctx.Err() == nil {
			result.Warnings = slices.Concat(result.Warnings, w.runner.Trace(ctx, request.Instance, result.Plan))
		}
	}
	return a.conclude(ctx, result, err)
}

func (a *attempt) releaseCores() {
	if a.release != nil {
		a.release()
		a.release = nil
	}
}

func (a *attempt) claim(r *jobs.Record) bool {
	if r.HasEnded() || r.Owner == a.owner {
		return false
	}
	if r.State == pb.JobState_JOB_STATE_RUNNING {
		r.Deaths++
	}
	switch {
	case r.Cancelled:
		r.End(pb.JobState_JOB_STATE_CANCELLED)
	case r.Deaths >= a.store.MaxAttempts:
		r.End(pb.JobState_JOB_STATE_FAILED)
		r.Error = fmt.Sprintf("the server that ran it died or fell silent %d times; the job may need more memory than the servers have", r.Deaths)
	default:
		if r.State, r.Owner, r.Attempts = pb.JobState_JOB_STATE_RUNNING, a.owner, r.Attempts+1; r.Started.IsZero() {
			r.Started = time.Now().UTC()
		}
	}
	return true
}

// run searches, and keeps checkpoints, until the search ends or must.
func (a *attempt) run(ctx context.Context, request *pb.SolveRequest) (result *pb.Result, err error) {
	a.store.Logger.Info("running a job", "job", a.id, "attempt", a.before.Attempts)

	checkpoint := knownPart(a.best.GetPlan())
	ctx, stop := context.WithCancel(ctx)
	var keeping sync.WaitGroup
	keeping.Go(func() { a.keepCheckpoints(ctx, stop) })
	defer func() {
		stop()
		a.releaseCores() // a checkpoint may be waiting for the store
		keeping.Wait()
		if v := recover(); v != nil {
			a.store.Logger.Error("a job panicked", "job", a.id, "panic", v, "stack", string(debug.Stack()))
			err = errors.New("the solver hit a bug; the server's log has the details")
		}
	}()
	return a.runner.Solve(ctx, request, checkpoint, a.before.Elapsed, func(p *pb.Progress) { a.broadcast(a.note(p)) })
}

// broadcast leaves out a plan that is too large for a message. Watchers then get it from the next checkpoint.
func (a *attempt) broadcast(p *pb.Progress) {
	if int64(proto.Size(p)) > a.store.NATS.MaxEventBytes() {
		p = jobs.WithoutPlan(p)
	}
	if data, err := proto.Marshal(p); err == nil {
		a.store.NATS.PublishProgress(a.id, data)
	}
}

// conclude stores the end of the job or, if the server is stopping, hands it back.
func (a *attempt) conclude(ctx context.Context, result *pb.Result, failure error) error {
	stopped := result.GetStopReason() == pb.StopReason_STOP_REASON_CANCELLED || failure != nil && ctx.Err() != nil
	if !stopped || ctx.Err() == nil { // the job ends here, and the result is stored as it is to be read
		a.heir = nil
	}
	var r *jobs.Record
	err := a.retry(ctx, func(ctx context.Context) (err error) {
		r, err = a.save(ctx, result != nil, func(r *jobs.Record) {
			switch {
			case stopped && r.Cancelled:
				r.End(pb.JobState_JOB_STATE_CANCELLED)
			case stopped:
				r.State, r.Owner = pb.JobState_JOB_STATE_QUEUED, ""
			case errors.Is(failure, natsstore.ErrDataLost):
				r.FailAsLost("request")
			case failure != nil:
				r.End(pb.JobState_JOB_STATE_FAILED)
				r.Error = fmt.Sprintf("%.1000s", failure)
			default:
				r.End(pb.JobState_JOB_STATE_COMPLETED)
			}
		})
		return err
	})
	switch {
	case err == nil && r.Lost:
		a.store.ReportLoss("a job has lost its request, and has failed", r)
		return nil
	case r != nil && r.HasEnded() && (err == nil || errors.Is(err, errReplaced)):
		a.store.Logger.Info("a job has ended", "job", a.id, "state", r.State)
		return nil
	case err == nil:
		return errors.New("handed back")
	}
	return err
}

// retry tries until the store answers, and holds no cores while it waits. A stopping server gives up after one more try.
func (a *attempt) retry(ctx context.Context, try func(context.Context) error) error {
	for wait := 50 * time.Millisecond; ; wait = min(2*wait, 2*time.Second) {
		err := try(context.WithoutCancel(ctx))
		if err == nil || errors.Is(err, errReplaced) || errors.Is(err, jobs.ErrNoSuchJob) || errors.Is(err, natsstore.ErrDataLost) {
			return err
		}
		if a.releaseCores(); !pause.For(ctx, wait) {
			return err
		}
		a.store.Logger.Warn("waiting for the job store", "job", a.id, "error", err)
	}
}
