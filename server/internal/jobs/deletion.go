package jobs

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// A purge alone does not last. NATS drops a record's earlier revisions only from its index, and after a
// crash rebuilds that from its files, where it finds the revision before the purged one. When a purge
// empties a file, or the file with its tombstone is compacted, even what was purged can come back.
// Such a record is a ghost.
//
// So a deletion begins with a note, which is a write like any other. It has a key of its own, as a marker
// under the job's would keep servers that know no notes from using the id again.
const (
	recordPrefix = "$KV." + recordBucket + "."
	notePrefix   = recordPrefix + "deleted."
	// noteAge bounds the notes, as does the retention. isGhost does without them if it must.
	noteAge = 24 * time.Hour
)

// serial sets a job apart from all others that had its id.
func (r *record) serial() string { return strings.ReplaceAll(r.Request.Name, "/", ".") }

// erase removes a job for good.
func (s *Store) erase(ctx context.Context, r *record) error {
	s.makeWay()
	noting, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	note := func() error {
		_, err := s.nats().js.Publish(noting, notePrefix+r.serial(), nil)
		return err
	}
	// A store too full for the note must still delete.
	if err := s.drawingOnSpare(noting, note); err != nil && !errors.As(err, new(*jetstream.APIError)) {
		return err
	}
	return s.purge(context.WithoutCancel(ctx), r)
}

// purge leaves alone any later job with the same id.
func (s *Store) purge(ctx context.Context, r *record) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	s.makeWay()
	err := s.roll().strike(r)
	if err == nil {
		err = s.nats().recordLog.Purge(ctx, jetstream.WithPurgeSubject(recordPrefix+r.ID), jetstream.WithPurgeSequence(r.revision+1))
	}
	if err == nil {
		s.discard(ctx, r.Request, r.Snapshot)
	}
	return err
}

// dropOldNotes must follow the purge of all ghosts.
func (s *Store) dropOldNotes(ctx context.Context) error {
	var last uint64
	for {
		note, err := s.nats().recordLog.GetMsg(ctx, last+1, jetstream.WithGetMsgSubject(notePrefix+">"))
		if err != nil && !errors.Is(err, jetstream.ErrMsgNotFound) {
			return err
		}
		if err != nil || time.Since(note.Time) < min(s.Retention, noteAge) {
			break
		}
		last = note.Sequence
	}
	if last == 0 {
		return nil
	}
	return s.nats().recordLog.Purge(ctx, jetstream.WithPurgeSubject(notePrefix+">"), jetstream.WithPurgeSequence(last+1))
}

// find is read, but for ghosts, which it purges.
func (s *Store) find(ctx context.Context, id string) (*record, error) {
	r, err := s.read(ctx, id)
	if err != nil {
		return nil, err
	}
	ghost, err := s.isGhost(ctx, r)
	if err != nil {
		return nil, err
	} else if !ghost {
		return r, nil
	}
	if err := s.purgeGhost(ctx, r); err != nil {
		return nil, err
	}
	return nil, errNoSuchJob
}

// purgeGhost names a ghost that has been judged by signs alone, as damage could leave the same.
func (s *Store) purgeGhost(ctx context.Context, r *record) error {
	if note, err := latest(ctx, s.nats().recordLog, notePrefix+r.serial()); err == nil && note == nil && !s.roll().isComplete() {
		s.Logger.Info("removing a job that seems to have been deleted before, as its data is gone", "job", r.ID, "name", r.Name)
	}
	return s.purge(ctx, r)
}

// isGhost tells a job that was deleted from one that is whole or damaged. Without a note, it takes no job
// for a ghost that could still run or has a result.
func (s *Store) isGhost(ctx context.Context, r *record) (bool, error) {
	if note, err := latest(ctx, s.nats().recordLog, notePrefix+r.serial()); err != nil || note != nil || r.Lost {
		return note != nil, err
	}
	if held, err := s.holds(ctx, r.Request); err != nil || held {
		return false, err
	}
	if r.ended() && r.Snapshot.Parts > 0 {
		if held, err := s.holds(ctx, r.Snapshot); err != nil || held {
			return false, err
		}
	}
	switch {
	case s.roll().isComplete():
		return !s.roll().has(r), nil
	case r.ended(): // a server that knows no ghosts takes one up as after a death, and ends it
		return r.failedForData() || r.Deaths > 0 && r.State != pb.JobState_JOB_STATE_COMPLETED, nil
	}
	// A job's place in the queue is older than its record. A ghost has none, or one that a sweep has given it.
	place, err := latest(ctx, s.nats().queue, queuePrefix+r.ID)
	return place == nil || place.Time.After(r.written), err
}

// failedForData recognizes what a server that sets no Lost writes when a blob is missing.
func (r *record) failedForData() bool {
	return r.State == pb.JobState_JOB_STATE_FAILED && strings.Contains(r.Error, jetstream.ErrObjectNotFound.Error())
}

// latest returns nil if the subject has no message.
func latest(ctx context.Context, stream jetstream.Stream, subject string) (*jetstream.RawStreamMsg, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	message, err := stream.GetLastMsgForSubject(ctx, subject)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return nil, nil //nolint:nilnil // no message is an answer
	}
	return message, err
}
