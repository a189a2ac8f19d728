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
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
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
	// Replicas is 0 for three on a cluster, and one otherwise.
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
	defer func() {
		if err != nil {
			s.Close()
		}
	}()
	if err := s.connect(); err != nil {
		return nil, err
	}
	// A cluster may be electing its leaders, or another server making the same streams.
	for began := time.Now(); ; time.Sleep(250 * time.Millisecond) {
		if err = s.setUp(); err == nil {
			return s, nil
		}
		if time.Since(began) > 30*time.Second || s.embedded != nil || errors.Is(err, jetstream.ErrJetStreamNotEnabled) && s.Replicas == 1 {
			return nil, fmt.Errorf("setting up the job store: %w", s.explain(err))
		}
	}
}

func (s *Store) connect() (err error) {
	options := []nats.Option{
		nats.Name("dockroute"), nats.MaxReconnects(-1), nats.ReconnectWait(250 * time.Millisecond),
		nats.PingInterval(5 * time.Second), nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) { s.Logger.Warn("lost NATS", "error", err) }),
		nats.ReconnectHandler(func(*nats.Conn) { s.Logger.Info("found NATS again") }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { s.Logger.Warn("NATS reports", "error", err) }),
	}
	if s.URL == "" {
		if s.embedded, err = embed(s.Folder, s.Logger); err != nil {
			return err
		}
		options = append(options, nats.InProcessServer(s.embedded))
	} else if s.Credentials != "" {
		options = append(options, nats.UserCredentials(s.Credentials))
	}
	if s.conn, err = nats.Connect(s.URL, options...); err != nil {
		return fmt.Errorf("connecting to NATS: %w", withoutURL(err))
	}
	if s.Replicas == 0 {
		if s.Replicas = 1; s.conn.ConnectedClusterName() != "" {
			s.Replicas = 3
		}
	}
	s.js, err = jetstream.New(s.conn)
	return err
}

func (s *Store) setUp() (err error) {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	s.recordLog, err = s.bucket(ctx, "KV_"+recordBucket, func() error {
		_, err := s.js.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: recordBucket, Replicas: s.Replicas})
		return err
	})
	if err != nil {
		return err
	}
	s.blobLog, err = s.bucket(ctx, "OBJ_"+blobBucket, func() error {
		_, err := s.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: blobBucket, Replicas: s.Replicas})
		return err
	})
	if err != nil {
		return err
	}
	if s.records, err = s.js.KeyValue(ctx, recordBucket); err != nil {
		return err
	}
	if s.blobs, err = s.js.ObjectStore(ctx, blobBucket); err != nil {
		return err
	}
	return s.setUpQueue(ctx)
}

// bucket has all reads go to the stream's leader. By default any replica answers, perhaps from the past.
func (s *Store) bucket(ctx context.Context, name string, create func() error) (jetstream.Stream, error) {
	stream, err := s.js.Stream(ctx, name)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		if err = create(); err == nil {
			stream, err = s.js.Stream(ctx, name)
		}
	}
	if err != nil || !stream.CachedInfo().Config.AllowDirect {
		return stream, err
	}
	config := stream.CachedInfo().Config
	config.AllowDirect = false
	return s.js.UpdateStream(ctx, config)
}

// Close must follow the end of Work and of every Watch.
func (s *Store) Close() {
	s.feeds.running.Wait()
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
