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
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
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
	conn     *nats.Conn
	js       jetstream.JetStream

	connection connectionState
	transfers  transfers
	quota      quota
	// stopUpkeep is nil for an embedded store.
	stopUpkeep func()

	records                   jetstream.KeyValue
	blobs                     jetstream.ObjectStore
	recordLog, blobLog, queue jetstream.Stream
	workers                   jetstream.Consumer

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
	s.transfers.window, s.quota.admitting = semaphore.NewWeighted(window), semaphore.NewWeighted(1)
	defer func() {
		if err != nil {
			s.Close()
		}
	}()
	if err := s.connect(); err != nil {
		return nil, err
	}
	if err := s.awaitStreams(); err != nil {
		return nil, fmt.Errorf("setting up the job store: %w", err)
	}
	if s.embedded == nil {
		s.records = sparingRecords{s.records, s}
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
	if s.conn != nil {
		_ = s.conn.FlushTimeout(time.Second) // the last acknowledgements, whose loss only costs time
		s.conn.Close()
	}
	if s.embedded != nil {
		s.embedded.close()
	}
}

// subscribe gathers live news. It fails only on a closed connection, which has none.
func (s *Store) subscribe(subjects ...string) (_ <-chan *nats.Msg, unsubscribe func()) {
	messages := make(chan *nats.Msg, 256)
	var subs []*nats.Subscription
	for _, subject := range subjects {
		if sub, err := s.conn.ChanSubscribe(subject, messages); err == nil {
			subs = append(subs, sub)
		}
	}
	return messages, func() {
		for _, sub := range subs {
			_ = sub.Unsubscribe()
		}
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
