package natsstore

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/dockroute/dockroute/server/internal/pause"
)

const monitorInterval = 5 * time.Second

// startMonitor looks after an outside NATS, which may change or lose its store at any time.
func (s *Store) startMonitor() {
	ctx, stop := context.WithCancel(context.Background())
	var running sync.WaitGroup
	s.stopMonitor = func() {
		stop()
		running.Wait()
	}
	if u, err := s.measure(ctx); err == nil { // before the first job
		s.probe(ctx, u)
	}
	running.Go(func() {
		for due, logged := time.Now(), ""; pause.For(ctx, 250*time.Millisecond); {
			if s.connection.closed.Load() {
				if err := s.connect(); err != nil {
					s.noteRejection(err)
					continue
				}
				s.Logger.Info("found NATS again")
				due = time.Now()
			}
			if !s.connection.up.Load() {
				s.noteRejection(s.nats().conn.LastError()) // no callback tells of a failed handshake
				continue
			}
			if !s.connection.reconnected.Swap(false) && time.Now().Before(due) {
				continue
			}
			err := s.inspect(ctx)
			if due = time.Now().Add(monitorInterval); err == nil || ctx.Err() != nil {
				logged = ""
				continue
			}
			if text := s.Explain(err).Error(); text != logged {
				s.Logger.Warn("the job store takes no jobs", "error", text)
				logged = text
			}
			due = time.Now().Add(time.Second)
		}
	})
}

func (s *Store) inspect(ctx context.Context) error {
	if err := s.retryPermissions(ctx); err != nil {
		return err
	}
	u, err := s.measure(ctx)
	if errors.Is(err, jetstream.ErrStreamNotFound) || errors.Is(err, jetstream.ErrConsumerNotFound) || err == nil && u.readsFromReplicas() {
		if err := s.recreate(ctx); err != nil {
			return err
		}
		s.Logger.Error("NATS had lost a part of the job store, which has been made anew; what it held is gone", "missing", err)
		u, err = s.measure(ctx)
	}
	if s.connection.whyMissing.Store(&err); err != nil {
		return err
	}
	if s.nats().stale || len(s.nats().queues) < len(Queues) {
		if err := s.setUp(ctx, false); err != nil {
			return err
		}
	}
	s.probe(ctx, u)
	return s.renewFiller(ctx, u)
}

// recreate leaves the store's handles as they are: they hold only names.
func (s *Store) recreate(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	l, err := s.setUpBuckets(ctx)
	if err == nil {
		_, err = s.setUpQueues(ctx, l, false)
	}
	s.connection.whyMissing.Store(&err)
	return err
}

// retryPermissions keeps a denial in mind for as long as it holds.
func (s *Store) retryPermissions(ctx context.Context) error {
	if !errors.Is(s.connection.refused(), nats.ErrPermissionViolation) {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	return s.tryPermissions(ctx)
}

// tryPermissions uses subjects that jobs need and setting up does not, in ways that change nothing.
func (s *Store) tryPermissions(ctx context.Context) error {
	const nothing = "nothing"
	streams := map[string]jetstream.Stream{recordPrefix: s.nats().recordLog, chunkPrefix: s.nats().blobLog, metaPrefix: s.nats().blobLog}
	for _, q := range s.nats().queues {
		streams[q.prefix] = q.log
	}
	for prefix, stream := range streams {
		_, err := s.nats().js.Publish(ctx, prefix+nothing, nil, jetstream.WithExpectStream(nothing))
		if err = errors.Join(err, stream.Purge(ctx, jetstream.WithPurgeSubject(prefix+nothing))); stream.CachedInfo().Config.Retention != jetstream.WorkQueuePolicy {
			_, reading := stream.GetLastMsgForSubject(ctx, prefix+nothing)
			err = errors.Join(err, reading)
		}
		if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) { // any answer will do
			return ctx.Err()
		}
	}
	return nil
}
