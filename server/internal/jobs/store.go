// Package jobs keeps and runs solves on NATS JetStream.
//
// A job is a small record in a key-value bucket (record.go), which names its request and
// its latest snapshot in an object store (blobs.go). A message in a work queue (queue.go)
// lasts until the job has ended, and so brings it to another server if its own dies.
//
// The record alone says what is true. It changes only by compare-and-swap, and names the one
// attempt that may write to it. The queue may therefore deliver a job twice, and a paused
// server may wake up, without harm.
package jobs

import (
	"context"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"
)

// These names are part of the stored format.
const (
	recordBucket, blobBucket = "dockroute_jobs", "dockroute_blobs"
	queueStream, workerGroup = "DOCKROUTE_QUEUE", "workers"
	queuePrefix              = "dockroute.queue."
)

// Live news goes over plain NATS. Losing some costs only time, as everyone also polls.
const (
	progressPrefix, changePrefix = "dockroute.progress.", "dockroute.changed."
	// A request here asks a running job for a checkpoint now.
	savePrefix = "dockroute.save."
)

// Config says where jobs are kept, and within what limits. Nothing in it has a default here.
type Config struct {
	// With a URL the store is that NATS, and otherwise an embedded one in Folder.
	Folder, URL, Credentials string
	// Replicas is 0 for as many as the store has or, for a new one, three on a cluster and one otherwise.
	Replicas                        int
	MaxQueued, MaxKept, MaxAttempts int
	Retention, Lease                time.Duration
	Logger                          *slog.Logger
}

// Store is the jobs of all the servers that share a NATS.
type Store struct {
	Config
	embedded *embedded
	handles  atomic.Pointer[handles]

	connection connectionState
	transfers  transfers
	quota      quota
	// stopUpkeep is nil for an embedded store.
	stopUpkeep func()

	subscriptions subscriptions

	// running holds the ids of the jobs that this server has in hand.
	running sync.Map
	feeds   struct {
		sync.Mutex
		byID    map[string]*feed
		running sync.WaitGroup
	}
}

// Open connects to the store, and makes what it lacks.
func Open(config Config) (_ *Store, err error) {
	s := &Store{Config: config}
	s.feeds.byID = map[string]*feed{}
	s.handles.Store(&handles{})
	s.transfers.window, s.quota.admitting = semaphore.NewWeighted(window), semaphore.NewWeighted(1)
	defer func() {
		if err != nil {
			s.Close()
		}
	}()
	if s.URL == "" {
		if s.embedded, err = embed(s.Folder, s.Logger); err != nil {
			return nil, err
		}
	}
	if err := s.connect(); err != nil {
		return nil, err
	}
	if err := s.awaitStreams(); err != nil {
		return nil, fmt.Errorf("setting up the job store: %w", err)
	}
	if s.embedded == nil {
		s.startUpkeep()
	}
	s.audit()
	return s, nil
}

// Close must follow the end of Work and of every Watch.
func (s *Store) Close() {
	s.feeds.running.Wait()
	if s.stopUpkeep != nil {
		s.stopUpkeep()
	}
	if s.nats().conn != nil {
		_ = s.nats().conn.FlushTimeout(time.Second) // the last acknowledgements, whose loss only costs time
		s.nats().conn.Close()
	}
	if s.embedded != nil {
		s.embedded.close()
	}
}

// pause reports false if ctx ends first.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
