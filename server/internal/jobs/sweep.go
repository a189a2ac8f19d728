package jobs

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/dockroute/dockroute/server/internal/pause"
)

// orphanAge is how old a blob must be before the lack of a record says that a crash left it behind.
const orphanAge = time.Hour

// KeepSwept runs on every server. Each step is safe to take twice.
func (s *Store) KeepSwept(ctx context.Context) {
	for round := 0; ; round++ {
		err := s.sweep(ctx)
		if err == nil && round%60 == 0 {
			err = s.NATS.SweepOrphans(ctx, orphanAge, s.isOrphan)
		}
		if err != nil && ctx.Err() == nil {
			s.Logger.Warn("tidying the job store", "error", err)
		}
		if !pause.For(ctx, min(max(s.Retention/4, time.Second), 3*s.Lease)) {
			return
		}
	}
}

// sweep enforces retention, purges resurrected records, fails jobs that have lost their data, and queues again any job
// whose message has been lost.
func (s *Store) sweep(ctx context.Context) error {
	found, err := s.scan(ctx)
	if err != nil {
		return err
	}
	misaligned := s.NATS.AlignQueues(ctx)
	queued, err := s.NATS.Queued(ctx)
	if err != nil {
		return err
	}
	for _, r := range found.resurrected {
		err = errors.Join(err, s.purgeResurrected(ctx, r))
	}
	resurrectedRemain := err != nil
	err = errors.Join(err, misaligned, s.recordLosses(ctx, found))
	counts := func(r *Record) bool { return r.HasEnded() && !r.Lost && found.blobs.Holds(r.Snapshot) }
	inKeepingOrder(found.jobs, counts)
	kept, lost := 0, 0 // jobs that are lost, though bounded too, push out no result
	for _, r := range found.jobs {
		switch {
		case !r.HasEnded():
			if !queued[r.ID] {
				err = errors.Join(err, s.NATS.Enqueue(ctx, r.Queue(), r.ID))
			}
		case kept >= s.MaxKept || r.Lost && kept+lost >= 2*s.MaxKept+s.MaxQueued || time.Since(r.Ended) > s.Retention:
			err = errors.Join(err, s.deleteJob(ctx, r))
		case counts(r):
			kept++
		case r.Lost:
			lost++
		}
	}
	if resurrectedRemain { // they still need their tombstones
		return err
	}
	return errors.Join(err, s.NATS.DropTombstones(ctx, min(s.Retention, maxTombstoneAge)))
}

func (s *Store) isOrphan(ctx context.Context, object string) bool {
	id, _, _ := strings.Cut(object, "/")
	r, err := s.Read(ctx, id)
	if err != nil {
		return errors.Is(err, ErrNoSuchJob)
	}
	name := object[:strings.LastIndexByte(object, '/')]
	return name != r.Request.Name && name != r.Snapshot.Name
}
