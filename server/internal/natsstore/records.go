package natsstore

import (
	"context"

	"github.com/nats-io/nats.go/jetstream"
)

const recordPrefix = "$KV." + recordBucket + "."

// ErrNoRecord is for a read, and ErrConflict for a write that another has come before.
var ErrNoRecord, ErrConflict = jetstream.ErrKeyNotFound, jetstream.ErrKeyExists

// GetRecord reads the latest revision.
func (s *Store) GetRecord(ctx context.Context, id string) (jetstream.KeyValueEntry, error) {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	return s.nats().records.Get(ctx, id)
}

// UpdateRecord replaces the revision last, which is 0 for a new record. After any error
// but ErrConflict, it may or may not have been written.
func (s *Store) UpdateRecord(ctx context.Context, id string, data []byte, last uint64) (revision uint64, err error) {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	err = s.drawingOnFiller(ctx, func() (err error) {
		revision, err = s.nats().records.Update(ctx, id, data, last)
		return err
	})
	if hasCode(err, jetstream.JSErrCodeStreamWrongLastSequence) || hasCode(err, writeInFlight) {
		return 0, ErrConflict
	} else if err == nil {
		_ = s.nats().conn.Publish(changePrefix+id, nil) // only a hint
	}
	return revision, err
}

// PurgeRecord removes a revision and all before it.
func (s *Store) PurgeRecord(ctx context.Context, id string, revision uint64) error {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	return s.nats().recordLog.Purge(ctx, jetstream.WithPurgeSubject(recordPrefix+id), jetstream.WithPurgeSequence(revision+1))
}

// Records reads all. One that changes meanwhile may come again, in its later revision.
func (s *Store) Records(ctx context.Context) ([]jetstream.KeyValueEntry, error) {
	ctx, cancel := context.WithTimeout(ctx, 5*RequestTimeout)
	defer cancel()
	return listAll(ctx, func() (watcher[jetstream.KeyValueEntry], error) {
		return s.nats().records.Watch(ctx, "*", jetstream.IgnoreDeletes())
	})
}
