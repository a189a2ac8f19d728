package natsstore

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/nats-io/nats.go/jetstream"
)

// Queue is one of the work queues.
type Queue int

// Releases 0.1.0 and 0.2.0 know only the common queue. They would take a job there that
// is not for them, put it back and log a warning, every second for as long as it waits.
const (
	CommonQueue Queue = iota
	GuardedQueue
)

// Queues lists them.
var Queues = []Queue{CommonQueue, GuardedQueue}

// queueNames are part of the stored format.
type queueNames struct{ stream, prefix string }

var namesOfQueues = [...]queueNames{
	CommonQueue:  {"DOCKROUTE_QUEUE", "dockroute.queue."},
	GuardedQueue: {"DOCKROUTE_QUEUE_2", "dockroute.queue2."},
}

type queueHandles struct {
	queueNames
	log     jetstream.Stream
	workers jetstream.Consumer
}

// queue gives the common one in place of one that NATS has no room for.
func (s *Store) queue(q Queue) queueHandles {
	queues := s.nats().queues
	return queues[min(int(q), len(queues)-1)]
}

// setUpQueues makes what is missing. With adjust, it also gives what is there this server's limits.
func (s *Store) setUpQueues(ctx context.Context, l *layout, adjust bool) (queues []queueHandles, _ error) {
	for _, queue := range Queues {
		h, err := s.setUpQueue(ctx, namesOfQueues[queue], l, adjust)
		switch {
		case err == nil:
			queues = append(queues, h)
		// An account may have been cut to fit the streams of an earlier release.
		case queue == CommonQueue || !hasCode(err, tooManyStreams) && !cannotReserve(err):
			return nil, err
		case adjust:
			s.Logger.Warn("NATS has no room for a second queue, so servers of releases 0.1.0 and 0.2.0 will keep putting back the jobs that are not for them", "error", err)
		}
	}
	return queues, nil
}

func (s *Store) setUpQueue(ctx context.Context, names queueNames, l *layout, adjust bool) (h queueHandles, err error) {
	h.queueNames = names
	config := jetstream.StreamConfig{
		Name: h.stream, Subjects: []string{h.prefix + "*"}, Retention: jetstream.WorkQueuePolicy, Replicas: l.replicas,
		MaxMsgs: int64(s.MaxQueued), Discard: jetstream.DiscardNew, MaxMsgsPerSubject: 1, DiscardNewPerSubject: true,
	}
	h.log, err = s.nats().js.Stream(ctx, h.stream)
	missing := errors.Is(err, jetstream.ErrStreamNotFound)
	if err == nil {
		config = h.log.CachedInfo().Config // with what an operator has set
		// NATS would meet a lower limit by dropping the oldest jobs.
		if int(h.log.CachedInfo().State.Msgs) <= s.MaxQueued {
			config.MaxMsgs = int64(s.MaxQueued)
		}
		config.Replicas = cmp.Or(s.Replicas, config.Replicas)
	}
	if missing || err == nil && adjust {
		if config.MaxBytes <= 0 {
			config.MaxBytes = l.share(16, int64(s.MaxQueued)<<10+64<<10)
		}
		h.log, err = s.nats().js.CreateOrUpdateStream(ctx, config)
	}
	if err != nil {
		return h, fmt.Errorf("stream %s: %w", h.stream, err)
	}
	if !adjust {
		if h.workers, err = h.log.Consumer(ctx, workerGroup); !errors.Is(err, jetstream.ErrConsumerNotFound) {
			return h, err
		}
	}
	h.workers, err = h.log.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{
		Durable: workerGroup, AckPolicy: jetstream.AckExplicitPolicy, AckWait: s.Lease, MaxAckPending: -1,
	})
	return h, err
}
