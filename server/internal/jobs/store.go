// Package jobs says what a job is, and answers the calls about jobs.
//
// A job is a small record (record.go), which names two blobs: its request and its latest snapshot.
// A message in the work queue lasts until the job has ended, and so brings it to another server if its own dies.
//
// The record alone says what is true. It changes only by compare-and-swap, and names the one
// attempt that may write to it. The queue may therefore deliver a job twice, and a paused
// server may wake up, without harm.
package jobs

import (
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/natsstore"
)

// Config says where jobs are kept, and within what limits. Nothing in it has a default here.
type Config struct {
	natsstore.Config
	MaxAttempts int
	Retention   time.Duration
	// WatchMemory is the budget for watchers, and all that they hold.
	WatchMemory *memory.Budget
	// Names are all who may create jobs, each once. The empty one stands for those without a name.
	Names []string
	// OldestServer is the oldest release that may share the store. Empty means the first.
	OldestServer string
}

// Store is the jobs of all the servers that share a NATS.
type Store struct {
	Config
	NATS *natsstore.Store
	// manifest is nil for an outside NATS.
	manifest *manifest
	owners   owners
	listing  *semaphore.Weighted

	feeds struct {
		sync.Mutex
		byID    map[string]*feed
		running sync.WaitGroup
	}
}

// Open connects to the store, makes what it lacks, and logs what it has lost.
func Open(config Config) (_ *Store, err error) {
	s := &Store{Config: config, listing: semaphore.NewWeighted(mostLists)}
	s.feeds.byID, s.owners.byID = map[string]*feed{}, map[string]string{}
	if s.NATS, err = natsstore.Open(config.Config); err != nil {
		return nil, err
	}
	if s.NATS.Embedded() != nil {
		s.manifest = openManifest(s.Folder)
	}
	s.checkForDamage()
	return s, nil
}

// Close must follow the end of the worker, of KeepSwept and of every Watch.
func (s *Store) Close() {
	s.feeds.running.Wait()
	s.NATS.Close()
}
