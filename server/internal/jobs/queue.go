package jobs

import (
	"context"
	"fmt"
	"strings"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc/codes"

	"github.com/dockroute/dockroute/server/internal/refusal"
)

func (s *Store) setUpQueue(ctx context.Context) (err error) {
	limit := int64(s.MaxQueued)
	// NATS would meet a lower limit by dropping the oldest jobs.
	if old, err := s.js.Stream(ctx, queueStream); err == nil && int64(old.CachedInfo().State.Msgs) > limit {
		limit = old.CachedInfo().Config.MaxMsgs
	}
	s.queue, err = s.js.CreateOrUpdateStream(ctx, jetstream.StreamConfig{
		Name: queueStream, Subjects: []string{queuePrefix + "*"}, Retention: jetstream.WorkQueuePolicy, Replicas: s.Replicas,
		MaxMsgs: limit, Discard: jetstream.DiscardNew, MaxMsgsPerSubject: 1, DiscardNewPerSubject: true,
	})
	if err != nil {
		return err
	}
	s.workers, err = s.queue.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{
		Durable: workerGroup, AckPolicy: jetstream.AckExplicitPolicy, AckWait: s.Lease, MaxAckPending: -1,
	})
	return err
}

func (s *Store) queueFull() error {
	return refusal.New(codes.ResourceExhausted, "JOB_QUEUE_FULL",
		fmt.Sprintf("the queue is full: it takes %d jobs that have not ended; try again later", s.MaxQueued))
}

// enqueue does nothing for a job that is in the queue.
func (s *Store) enqueue(ctx context.Context, id string) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	_, err := s.js.Publish(ctx, queuePrefix+id, nil)
	switch {
	case hasCode(err, storeFailed) && strings.Contains(err.Error(), "per subject"):
		return nil
	case hasCode(err, storeFailed) && strings.Contains(err.Error(), "maximum messages"):
		return s.queueFull()
	}
	return err
}

// dequeue frees a job's place at once. If it fails, the next server to get the job does it.
func (s *Store) dequeue(ctx context.Context, id string) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()
	_ = s.queue.Purge(ctx, jetstream.WithPurgeSubject(queuePrefix+id))
}

// Unended counts the jobs that wait or run, on all servers.
func (s *Store) Unended(ctx context.Context) (int, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	queue, err := s.js.Stream(ctx, queueStream) // a handle of its own, as Info writes to one
	if err != nil {
		return 0, err
	}
	return int(queue.CachedInfo().State.Msgs), nil
}
