package natsstore

import (
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// A tombstone says that a record was deleted. Its key is the job's id, a dot, and whatever sets the job apart from others with that id.
const tombstonePrefix = recordPrefix + "deleted."

// PutTombstone passes over a store that is too full for it, since that must still delete.
func (s *Store) PutTombstone(ctx context.Context, key string) error {
	s.MakeWay()
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	err := s.drawingOnFiller(ctx, func() error {
		_, err := s.nats().js.Publish(ctx, tombstonePrefix+key, nil)
		return err
	})
	if errors.As(err, new(*jetstream.APIError)) {
		return nil
	}
	return err
}

// HasTombstone looks for one.
func (s *Store) HasTombstone(ctx context.Context, key string) (bool, error) {
	message, err := latest(ctx, s.nats().recordLog, tombstonePrefix+key)
	return message != nil, err
}

// Tombstones gives the keys of all.
func (s *Store) Tombstones(ctx context.Context) (map[string]bool, error) {
	return s.keys(ctx, recordStream, tombstonePrefix)
}

// DropTombstones removes those that have reached an age.
func (s *Store) DropTombstones(ctx context.Context, age time.Duration) error {
	var last uint64
	for {
		tombstone, err := s.nats().recordLog.GetMsg(ctx, last+1, jetstream.WithGetMsgSubject(tombstonePrefix+">"))
		if err != nil && !errors.Is(err, jetstream.ErrMsgNotFound) {
			return err
		}
		if err != nil || time.Since(tombstone.Time) < age {
			break
		}
		last = tombstone.Sequence
	}
	if last == 0 {
		return nil
	}
	return s.nats().recordLog.Purge(ctx, jetstream.WithPurgeSubject(tombstonePrefix+">"), jetstream.WithPurgeSequence(last+1))
}
