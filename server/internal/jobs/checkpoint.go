package jobs

import (
	"context"
	"errors"
	"time"

	"google.golang.org/protobuf/proto"
)

const (
	checkpointInterval = time.Second
	// A checkpoint with no better plan stores only the time spent, and at each of this many, the history.
	checkpointsPerHistory = 5
)

// keepCheckpoints runs beside the search, and stops it if the job is cancelled or has another owner.
func (a *attempt) keepCheckpoints(ctx context.Context, stop func()) {
	messages, unsubscribe := a.subscribe(changePrefix+a.id, savePrefix+a.id)
	defer unsubscribe()
	ticker := time.NewTicker(min(checkpointInterval, a.Lease/4))
	defer ticker.Stop()
	r, err := a.read(ctx, a.id)
	for ticks := 0; ; {
		if errors.Is(err, errReplaced) || errors.Is(err, errNoSuchJob) || err == nil && (r.Cancelled || r.Owner != a.owner) {
			stop()
		}
		select {
		case <-ctx.Done():
			return
		case m := <-messages:
			if m.Reply == "" {
				r, err = a.read(ctx, a.id)
			} else {
				r, err = a.save(context.WithoutCancel(ctx), true, func(*record) {})
				_ = m.Respond(nil) // the asker waits only so long
			}
		case <-ticker.C:
			ticks++
			// A checkpoint that has begun is seen through, so that it leaves no litter.
			if r, err = a.save(context.WithoutCancel(ctx), ticks%checkpointsPerHistory == 0, func(*record) {}); err != nil {
				a.Logger.Warn("a checkpoint failed", "job", a.id, "error", err)
			}
		}
	}
}

// save stores how far the search has come, with an edit, provided that the attempt still owns the job.
func (a *attempt) save(ctx context.Context, whole bool, edit func(*record)) (*record, error) {
	now := a.standing()
	var fresh, replaced blob
	if whole || now.improvements != a.savedImprovements {
		data, err := proto.Marshal(now.snapshot)
		if err == nil {
			fresh, err = a.put(ctx, a.id, data)
		}
		if err != nil {
			// A job that is cancelled while the store is full need not wait for room.
			if r, failure := a.read(ctx, a.id); errors.Is(failure, errNoSuchJob) {
				return nil, failure
			} else if failure == nil && r.Owner != a.owner {
				return r, errReplaced
			}
			return nil, err
		}
	}
	owned := false
	r, err := a.change(ctx, a.id, func(r *record) bool {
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
		a.discard(ctx, fresh)
		return r, errReplaced
	case fresh.Name != "":
		a.discard(ctx, a.stale)
		a.stale, a.savedImprovements = replaced, now.improvements
	}
	return r, nil
}
