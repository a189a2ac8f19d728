// Package natsstore keeps what jobs consist of on NATS JetStream: records and their tombstones in a key-value
// bucket, blobs in an object store, and work queues. It knows limits, slow links and outages, and nothing of
// what a record says.
package natsstore

import (
	"fmt"
	"log/slog"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/dockroute/dockroute/server/internal/embedded"
)

// These names are part of the stored format.
const (
	recordBucket, blobBucket = "dockroute_jobs", "dockroute_blobs"
	workerGroup              = "workers"
)

// RequestTimeout is how long one request to NATS may take. A lost one is never answered.
const RequestTimeout = 4 * time.Second

// Config says which NATS to use, and within what limits. Nothing in it has a default here.
type Config struct {
	// With a URL the store is that NATS, and otherwise an embedded one in Folder.
	Folder, URL, Credentials string
	// Replicas is 0 for as many as the store has or, for a new one, three on a cluster and one otherwise.
	Replicas           int
	MaxQueued, MaxKept int
	Lease              time.Duration
	Logger             *slog.Logger
}

// Store is one server's connection to the streams.
type Store struct {
	Config
	embedded *embedded.Server
	handles  atomic.Pointer[handles]

	connection    connectionState
	subscriptions subscriptions
	transfers     transfers
	quota         quota
	// stopMonitor is nil for an embedded store.
	stopMonitor func()
}

// Open connects to the store, and makes what it lacks.
func Open(config Config) (_ *Store, err error) {
	s := &Store{Config: config}
	s.handles.Store(&handles{})
	s.transfers.window, s.quota.admitting = semaphore.NewWeighted(window), semaphore.NewWeighted(1)
	defer func() {
		if err != nil {
			s.Close()
		}
	}()
	if s.URL == "" {
		if s.embedded, err = embedded.Start(s.Folder, s.Logger); err != nil {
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
		s.startMonitor()
	}
	return s, nil
}

// Close must follow all other use.
func (s *Store) Close() {
	if s.stopMonitor != nil {
		s.stopMonitor()
	}
	if s.nats().conn != nil {
		_ = s.nats().conn.FlushTimeout(time.Second) // the last acknowledgements, whose loss only costs time
		s.nats().conn.Close()
	}
	if s.embedded != nil {
		s.embedded.Close()
	}
}

// Embedded is nil for an outside NATS.
func (s *Store) Embedded() *embedded.Server { return s.embedded }

// CheckRoom refuses a write that would leave too little of an embedded store's disk.
func (s *Store) CheckRoom(bytes int) error {
	if s.embedded != nil && !s.embedded.HasRoom(bytes) {
		return ErrDiskFull
	}
	return nil
}

// MakeWay comes before a write that must go through on a full disk.
func (s *Store) MakeWay() {
	if s.embedded != nil {
		s.embedded.MakeWay()
	}
}
