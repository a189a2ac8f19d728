package jobs

import (
	"context"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// A purge alone does not last. NATS drops a record's earlier revisions only from its index, and after a
// crash rebuilds that from its files, where it finds the revision before the purged one. When a purge
// empties a file, or the file with NATS's own mark of the purge is compacted, even what was purged can come back.
// Such a record is called resurrected.
//
// So a deletion begins with a tombstone, which is a write like any other. It has a key of its own, as a marker
// under the job's would keep servers that know no tombstones from using the id again.

// maxTombstoneAge bounds the tombstones, as does the retention. isResurrected does without them if it must.
const maxTombstoneAge = 24 * time.Hour

// serial sets a job apart from all others that had its id.
func (r *Record) serial() string { return strings.ReplaceAll(r.Request.Name, "/", ".") }

// deleteJob removes a job for good.
func (s *Store) deleteJob(ctx context.Context, r *Record) error {
	if err := s.NATS.PutTombstone(ctx, r.serial()); err != nil {
		return err
	}
	return s.purge(context.WithoutCancel(ctx), r)
}

// purge leaves alone any later job with the same id.
func (s *Store) purge(ctx context.Context, r *Record) error {
	s.NATS.MakeWay()
	err := s.manifest.remove(r)
	if err == nil {
		err = s.NATS.PurgeRecord(ctx, r.ID, r.revision)
	}
	if err == nil {
		s.NATS.Discard(ctx, r.Request, r.Snapshot)
	}
	return err
}

// Find is Read, but purges a resurrected record.
func (s *Store) Find(ctx context.Context, id string) (*Record, error) {
	r, err := s.Read(ctx, id)
	if err != nil {
		return nil, err
	}
	resurrected, err := s.isResurrected(ctx, r)
	if err != nil {
		return nil, err
	} else if !resurrected {
		return r, nil
	}
	if err := s.purgeResurrected(ctx, r); err != nil {
		return nil, err
	}
	return nil, ErrNoSuchJob
}

// purgeResurrected logs a record that has been judged by signs alone, as damage could leave the same.
func (s *Store) purgeResurrected(ctx context.Context, r *Record) error {
	if deleted, err := s.NATS.HasTombstone(ctx, r.serial()); err == nil && !deleted && !s.manifest.isComplete() {
		s.Logger.Info("removing a job that seems to have been deleted before, as its data is gone", "job", r.ID, "name", r.Name)
	}
	return s.purge(ctx, r)
}

// isResurrected tells a job that was deleted from one that is whole or damaged. Without a tombstone, it takes no job
// for deleted that could still run or has a result.
func (s *Store) isResurrected(ctx context.Context, r *Record) (bool, error) {
	if deleted, err := s.NATS.HasTombstone(ctx, r.serial()); err != nil || deleted || r.Lost {
		return deleted, err
	}
	if held, err := s.NATS.Holds(ctx, r.Request); err != nil || held {
		return false, err
	}
	if r.HasEnded() && r.Snapshot.Parts > 0 {
		if held, err := s.NATS.Holds(ctx, r.Snapshot); err != nil || held {
			return false, err
		}
	}
	switch {
	case s.manifest.isComplete():
		return !s.manifest.has(r), nil
	case r.HasEnded(): // an earlier release takes one up as after a death, and ends it
		return r.failedForData() || r.Deaths > 0 && r.State != pb.JobState_JOB_STATE_COMPLETED, nil
	}
	// A job's place in the queue is older than its record. A resurrected record has none, or one that a sweep has given it.
	queued, err := s.NATS.QueuedAt(ctx, r.ID)
	return queued.IsZero() || queued.After(r.written), err
}

// failedForData recognizes what a server that sets no Lost writes when a blob is missing.
func (r *Record) failedForData() bool {
	return r.State == pb.JobState_JOB_STATE_FAILED && strings.Contains(r.Error, jetstream.ErrObjectNotFound.Error())
}
