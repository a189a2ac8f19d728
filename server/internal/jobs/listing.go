package jobs

import (
	"context"
	"errors"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// watcher is what the buckets' two kinds have in common.
type watcher[T any] interface {
	Updates() <-chan T
	Stop() error
}

var errListStalled = errors.New("the list broke off")

// gather reads all that a bucket holds. A watcher never says that it has come to the end if the last
// entry is purged under it, so one that falls silent is replaced, by one that is given longer.
func gather[T comparable](ctx context.Context, watch func() (watcher[T], error)) ([]T, error) {
	for silence := 500 * time.Millisecond; ; silence *= 2 {
		w, err := watch()
		if err != nil {
			return nil, err
		}
		entries, err := drain(ctx, w, silence)
		if !errors.Is(err, errListStalled) || ctx.Err() != nil {
			return entries, err
		}
	}
}

func drain[T comparable](ctx context.Context, w watcher[T], silence time.Duration) (entries []T, _ error) {
	defer func() {
		_ = w.Stop() // NATS drops the consumer by itself otherwise
		// Reading on lets its goroutine end. One whose context ended as it began is never closed.
		for open, late := true, time.After(patience); open; {
			select {
			case _, open = <-w.Updates():
			case <-late:
				open = false
			}
		}
	}()
	var end T
	for timer := time.NewTimer(silence); ; timer.Reset(silence) {
		select {
		case entry, open := <-w.Updates():
			if !open {
				return nil, errors.Join(errors.New("the list was closed"), ctx.Err())
			} else if entry == end {
				return entries, nil
			}
			entries = append(entries, entry)
		case <-timer.C:
			return nil, errListStalled
		case <-ctx.Done():
			return nil, errors.Join(errListStalled, ctx.Err())
		}
	}
}

// all reads every record, ghosts too, but those of a newer format.
func (s *Store) all(ctx context.Context) (records []*record, _ error) {
	ctx, cancel := context.WithTimeout(ctx, 5*patience)
	defer cancel()
	entries, err := gather(ctx, func() (watcher[jetstream.KeyValueEntry], error) {
		return s.nats().records.Watch(ctx, "*", jetstream.IgnoreDeletes())
	})
	at := map[string]int{}
	for _, entry := range entries {
		r, err := decodeRecord(entry)
		if err != nil {
			continue
		}
		if i, seen := at[entry.Key()]; seen {
			records[i] = r
		} else {
			at[entry.Key()], records = len(records), append(records, r)
		}
	}
	return records, err
}

func (s *Store) allObjects(ctx context.Context) ([]*jetstream.ObjectInfo, error) {
	return gather(ctx, func() (watcher[*jetstream.ObjectInfo], error) {
		return s.nats().blobs.Watch(ctx, jetstream.IgnoreDeletes())
	})
}
