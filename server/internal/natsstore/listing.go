package natsstore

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

// listAll reads all that a bucket holds. A watcher never says that it has come to the end if the last
// entry is purged under it, so one that falls silent is replaced, by one that is given longer.
func listAll[T comparable](ctx context.Context, watch func() (watcher[T], error)) ([]T, error) {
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
		for open, late := true, time.After(RequestTimeout); open; {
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

func (s *Store) allObjects(ctx context.Context) ([]*jetstream.ObjectInfo, error) {
	return listAll(ctx, func() (watcher[*jetstream.ObjectInfo], error) {
		return s.nats().blobs.Watch(ctx, jetstream.IgnoreDeletes())
	})
}

func (s *Store) subjects(ctx context.Context, name, prefix string) (map[string]uint64, error) {
	stream, err := s.nats().js.Stream(ctx, name)
	if err != nil {
		return nil, err
	}
	info, err := stream.Info(ctx, jetstream.WithSubjectFilter(prefix+">"))
	if err != nil {
		return nil, err
	}
	return info.State.Subjects, nil
}

// keys gives the subjects of a stream under a prefix, without it.
func (s *Store) keys(ctx context.Context, stream, prefix string) (map[string]bool, error) {
	subjects, err := s.subjects(ctx, stream, prefix)
	keys := make(map[string]bool, len(subjects))
	for subject := range subjects {
		keys[subject[len(prefix):]] = true
	}
	return keys, err
}

// latest returns nil if the subject has no message.
func latest(ctx context.Context, stream jetstream.Stream, subject string) (*jetstream.RawStreamMsg, error) {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	message, err := stream.GetLastMsgForSubject(ctx, subject)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return nil, nil //nolint:nilnil // no message is an answer
	}
	return message, err
}
