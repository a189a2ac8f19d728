package worker

import (
	"context"
	"errors"
	"time"

	"github.com/dockroute/dockroute/server/internal/jobs"
	"github.com/dockroute/dockroute/server/internal/natsstore"
)

const (
	checkpointInterval = time.Second
	// A checkpoint with no better plan stores only the time spent, and at each of this many, the history.
	checkpointsPerHistory = 5
)

// keepCheckpoints runs beside the search, and stops it if the job is cancelled or has another owner.
func (a *attempt) keepCheckpoints(ctx context.Context, stop func()) {
	messages, unsubscribe := a.store.NATS.SubscribeAsWorker(a.id)
	defer unsubscribe()
	ticker := time.NewTicker(min(checkpointInterval, a.store.Lease/4))
	defer ticker.Stop()
	r, err := a.store.Read(ctx, a.id)
	for ticks := 0; ; {
		if errors.Is(err, errReplaced) || errors.Is(err, jobs.ErrNoSuchJob) || err == nil && (r.Cancelled || r.Owner != a.owner) {
			stop()
		}
		select {
		case <-ctx.Done():
			return
		case m := <-messages:
			if natsstore.IsChange(m) {
				r, err = a.store.Read(ctx, a.id)
			} else {
				r, err = a.save(context.WithoutCancel(ctx), true, func(*jobs.Record) {})
				_ = m.Respond(nil) // the asker waits only so long
			}
		case <-ticker.C:
			ticks++
			// A checkpoint that has begun is seen through, so that it leaves no orphaned blob.
			if r, err = a.save(context.WithoutCancel(ctx), ticks%checkpointsPerHistory == 0, func(*jobs.Record) {}); err != nil {
				a.store.Logger.Warn("a checkpoint failed", "job", a.id, "error", err)
			}
		}
	}
}

// save stores how far the search has come, with an edit, provided that the attempt still owns the job.
func (a *attempt) save(ctx context.Context, whole bool, edit func(*jobs.Record)) (*jobs.Record, error) {
	now := a.checkpoint()
	var fresh, replaced natsstore.Blob
	if whole || now.improvements != a.savedImprovements {
		var err error
		if fresh, err = a.store.PutSnapshot(ctx, a.id, now.snapshot, a.heir); err != nil {
			// A job that is cancelled while the store is full need not wait for room.
			if r, failure := a.store.Read(ctx, a.id); errors.Is(failure, jobs.ErrNoSuchJob) {
				return nil, failure
			} else if failure == nil && r.Owner != a.owner {
				return r, errReplaced
			}
			return nil, err
		}
	}
	owned := false
	r, err := a.store.Change(ctx, a.id, func(r *jobs.Record) bool {
		if owned = r.Owner == a.owner; !owned {
			return false
		}
		if fresh.Name != "" {
			replaced, r.Snapshot, r.BestCost = r.Snapshot, fresh, now.cost
		}
		r.Elapsed, r.Iterations = max(r.Elapsed, now.elapsed), max(r.Iterations, now.iterations)
		edit(r)
		return true
	})
	switch {
	case err != nil: // the write may have gone through, so the new snapshot must stay
		return nil, err
	case !owned:
		a.store.NATS.Discard(ctx, fresh)
		return r, errReplaced
	case fresh.Name != "":
		a.store.NATS.Discard(ctx, a.stale)
		a.stale, a.savedImprovements = replaced, now.improvements
	}
	return r, nil
}
