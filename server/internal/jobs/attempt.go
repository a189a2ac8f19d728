package jobs

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// errReplaced ends an attempt that is no longer the job's owner.
var errReplaced = errors.New("the job has another owner")

// attempt is one server's turn at a job.
type attempt struct {
	*Store
	id, owner string
	// before is the record as it was claimed.
	before *record
	// stale is the snapshot before the current one, kept a while for those who are reading it.
	stale blob
	// release is nil while the attempt holds no cores.
	release func()
	course
}

// attempt returns nil once the job has ended.
func (s *Store) attempt(ctx context.Context, id string, m Machine, started func()) error {
	r, err := s.awaitRecord(ctx, id)
	if err != nil || r.ended() {
		return err
	}
	release, unfit := s.awaitCores(ctx, m, r)
	if errors.Is(unfit, errPassedOn) {
		return unfit
	}
	a := &attempt{Store: s, id: id, owner: rand.Text(), release: release}
	defer a.yieldCores()
	// The claim comes before the request is read, as reading it may be what kills servers.
	err = a.insist(ctx, func(ctx context.Context) (err error) {
		a.before, err = s.change(ctx, id, a.claim)
		return err
	})
	if err != nil || a.before.ended() {
		return err
	}
	defer func() { s.discard(ctx, a.stale) }()
	if unfit != nil {
		return a.conclude(ctx, nil, unfit)
	}
	request, err := a.prepare(ctx)
	if err == nil && a.release == nil {
		a.release, err = m.Hold(ctx, r.needs())
	}
	started()
	var result *pb.Result
	if err == nil {
		result, err = a.run(ctx, m, request)
	}
	a.yieldCores()
	return a.conclude(ctx, result, err)
}

func (a *attempt) yieldCores() {
	if a.release != nil {
		a.release()
		a.release = nil
	}
}

func (a *attempt) claim(r *record) bool {
	if r.ended() || r.Owner == a.owner {
		return false
	}
	if r.State == pb.JobState_JOB_STATE_RUNNING {
		r.Deaths++
	}
	switch {
	case r.Cancelled:
		r.end(pb.JobState_JOB_STATE_CANCELLED)
	case r.Deaths >= a.MaxAttempts:
		r.end(pb.JobState_JOB_STATE_FAILED)
		r.Error = fmt.Sprintf("the server that ran it died or fell silent %d times; the job may need more memory than the servers have", r.Deaths)
	default:
		if r.State, r.Owner, r.Attempts = pb.JobState_JOB_STATE_RUNNING, a.owner, r.Attempts+1; r.Started.IsZero() {
			r.Started = time.Now().UTC()
		}
	}
	return true
}

// run searches, and keeps checkpoints, until the search ends or must.
func (a *attempt) run(ctx context.Context, m Machine, request *pb.SolveRequest) (result *pb.Result, err error) {
	a.Logger.Info("running a job", "job", a.id, "attempt", a.before.Attempts)

	ctx, stop := context.WithCancel(ctx)
	var keeping sync.WaitGroup
	keeping.Go(func() { a.keepCheckpoints(ctx, stop) })
	defer func() {
		stop()
		a.yieldCores() // a checkpoint may be waiting for the store
		keeping.Wait()
		if v := recover(); v != nil {
			a.Logger.Error("a job panicked", "job", a.id, "panic", v, "stack", string(debug.Stack()))
			err = errors.New("the solver hit a bug; the server's log has the details")
		}
	}()
	return m.Solve(ctx, request, a.before.Elapsed, func(p *pb.Progress) { a.broadcast(a.note(p)) })
}

// broadcast leaves out a plan that is too large for a message. Watchers then get it from the next checkpoint.
func (a *attempt) broadcast(p *pb.Progress) {
	if int64(proto.Size(p)) > a.nats().conn.MaxPayload() {
		p = withoutPlan(p)
	}
	if data, err := proto.Marshal(p); err == nil {
		a.announce(progressPrefix+a.id, data)
	}
}

// conclude stores the end of the job or, if the server is stopping, hands it back.
func (a *attempt) conclude(ctx context.Context, result *pb.Result, failure error) error {
	stopped := result.GetStopReason() == pb.StopReason_STOP_REASON_CANCELLED || failure != nil && ctx.Err() != nil
	if result != nil {
		a.finish(result)
	}
	var r *record
	err := a.insist(ctx, func(ctx context.Context) (err error) {
		r, err = a.save(ctx, result != nil, func(r *record) {
			switch {
			case stopped && r.Cancelled:
				r.end(pb.JobState_JOB_STATE_CANCELLED)
			case stopped:
				r.State, r.Owner = pb.JobState_JOB_STATE_QUEUED, ""
			case errors.Is(failure, errDataLost):
				r.lose("request")
			case failure != nil:
				r.end(pb.JobState_JOB_STATE_FAILED)
				r.Error = fmt.Sprintf("%.1000s", failure)
			default:
				r.end(pb.JobState_JOB_STATE_COMPLETED)
			}
		})
		return err
	})
	switch {
	case err == nil && r.Lost:
		a.reportLoss("a job has lost its request, and has failed", r)
		return nil
	case r != nil && r.ended() && (err == nil || errors.Is(err, errReplaced)):
		a.Logger.Info("a job has ended", "job", a.id, "state", r.State)
		return nil
	case err == nil:
		return errors.New("handed back")
	}
	return err
}

// insist tries until the store answers, and holds no cores while it waits. A stopping server gives up after one more try.
func (a *attempt) insist(ctx context.Context, try func(context.Context) error) error {
	for wait := 50 * time.Millisecond; ; wait = min(2*wait, 2*time.Second) {
		err := try(context.WithoutCancel(ctx))
		if err == nil || errors.Is(err, errReplaced) || errors.Is(err, errNoSuchJob) || errors.Is(err, errDataLost) {
			return err
		}
		if a.yieldCores(); !pause(ctx, wait) {
			return err
		}
		a.Logger.Warn("waiting for the job store", "job", a.id, "error", err)
	}
}
