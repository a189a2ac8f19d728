package natsstore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc/codes"

	"github.com/dockroute/dockroute/server/internal/refusal"
)

// setUpQueue makes what is missing. With adjust, it also gives what is there this server's limits.
func (s *Store) setUpQueue(ctx context.Context, l *layout, adjust bool) (queue jetstream.Stream, workers jetstream.Consumer, err error) {
	config := jetstream.StreamConfig{
		Name: queueStream, Subjects: []string{queuePrefix + "*"}, Retention: jetstream.WorkQueuePolicy, Replicas: l.replicas,
		MaxMsgs: int64(s.MaxQueued), Discard: jetstream.DiscardNew, MaxMsgsPerSubject: 1, DiscardNewPerSubject: true,
	}
	queue, err = s.nats().js.Stream(ctx, queueStream)
	missing := errors.Is(err, jetstream.ErrStreamNotFound)
	if err == nil {
		config = queue.CachedInfo().Config // with what an operator has set
		// NATS would meet a lower limit by dropping the oldest jobs.
		if int(queue.CachedInfo().State.Msgs) <= s.MaxQueued {
			config.MaxMsgs = int64(s.MaxQueued)
		}
		config.Replicas = cmp.Or(s.Replicas, config.Replicas)
	}
	if missing || err == nil && adjust {
		if config.MaxBytes <= 0 {
			config.MaxBytes = l.share(16, int64(s.MaxQueued)<<10+64<<10)
		}
		queue, err = s.nats().js.CreateOrUpdateStream(ctx, config)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("stream %s: %w", queueStream, err)
	}
	if !adjust {
		if workers, err = queue.Consumer(ctx, workerGroup); !errors.Is(err, jetstream.ErrConsumerNotFound) {
			return queue, workers, err
		}
	}
	workers, err = queue.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{
		Durable: workerGroup, AckPolicy: jetstream.AckExplicitPolicy, AckWait: s.Lease, MaxAckPending: -1,
	})
	return queue, workers, err
}

// QueueFull is the refusal of one job too many.
func (s *Store) QueueFull() error {
	return refusal.New(codes.ResourceExhausted, "JOB_QUEUE_FULL",
		fmt.Sprintf("the queue is full: it takes %d jobs that have not ended; try again later", s.MaxQueued))
}

// Enqueue does nothing for a job that is in the queue.
func (s *Store) Enqueue(ctx context.Context, id string) error { return s.enqueueClaiming(ctx, id, 0) }

// claimUnit is the room for its plan that a job claims with each byte of its message.
// The size of the queue thus tells every server what all jobs claim, and a claim ends with its job.
const claimUnit = 1 << 10

// claimed sums the claims in a queue.
func claimed(queue jetstream.StreamState) int64 {
	const emptyMessage = int64(30 + len(queuePrefix) + 26) // as NATS counts: its own fields, and the subject
	return max(int64(queue.Bytes)-int64(queue.Msgs)*emptyMessage, 0) * claimUnit
}

func (s *Store) enqueueClaiming(ctx context.Context, id string, planBytes int64) error {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	err := s.drawingOnFiller(ctx, func() error {
		_, err := s.nats().js.Publish(ctx, queuePrefix+id, make([]byte, min(planBytes/claimUnit, int64(s.chunkSize()))))
		return err
	})
	switch {
	case hasCode(err, storeFailed) && strings.Contains(err.Error(), "per subject"):
		return nil
	case hasCode(err, storeFailed) && strings.Contains(err.Error(), "maximum messages"):
		return s.QueueFull()
	}
	return err
}

// Dequeue frees a job's place at once. If it fails, the next server to get the job does it.
func (s *Store) Dequeue(ctx context.Context, id string) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), RequestTimeout)
	defer cancel()
	_ = s.nats().queue.Purge(ctx, jetstream.WithPurgeSubject(queuePrefix+id))
}

// Unended counts the jobs that wait or run, on all servers.
func (s *Store) Unended(ctx context.Context) (int, error) {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	queue, err := s.nats().js.Stream(ctx, queueStream) // a handle of its own, as Info writes to one
	if err != nil {
		return 0, err
	}
	return int(queue.CachedInfo().State.Msgs), nil
}

// Queued gives the ids in the queue.
func (s *Store) Queued(ctx context.Context) (map[string]bool, error) {
	return s.keys(ctx, queueStream, queuePrefix)
}

// QueuedAt is zero for a job that is not in the queue.
func (s *Store) QueuedAt(ctx context.Context, id string) (time.Time, error) {
	message, err := latest(ctx, s.nats().queue, queuePrefix+id)
	if message == nil {
		return time.Time{}, err
	}
	return message.Time, nil
}

// AlignQueue purges the messages that the workers are past, and would never be given. A crash can bring
// some back, and a damaged queue numbers new ones from too low.
func (s *Store) AlignQueue(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	workers, err := s.nats().js.Consumer(ctx, queueStream, workerGroup)
	if err != nil {
		return err
	}
	queue, err := s.nats().js.Stream(ctx, queueStream)
	if err != nil {
		return err
	}
	state, passed := queue.CachedInfo().State, workers.CachedInfo().AckFloor.Stream
	if delivered := workers.CachedInfo().Delivered.Stream; delivered > state.LastSeq {
		passed = delivered
	} else if state.Msgs == 0 || state.FirstSeq > passed {
		return nil
	}
	return queue.Purge(ctx, jetstream.WithPurgeSequence(passed+1))
}
