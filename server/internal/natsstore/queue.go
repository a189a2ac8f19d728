package natsstore

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc/codes"

	"github.com/dockroute/dockroute/server/internal/refusal"
)

// QueueFull is the refusal of one job too many.
func (s *Store) QueueFull() error {
	return refusal.New(codes.ResourceExhausted, "JOB_QUEUE_FULL",
		fmt.Sprintf("the queue is full: it takes %d jobs that have not ended; try again later", s.MaxQueued))
}

// Enqueue does nothing for a job that is in the queue.
func (s *Store) Enqueue(ctx context.Context, queue Queue, id string) error {
	return s.enqueueClaiming(ctx, queue, id, 0)
}

// claimUnit is the room for its plan that a job claims with each byte of its message.
// The size of the queue thus tells every server what all jobs claim, and a claim ends with its job.
const claimUnit = 1 << 10

// backlog is the jobs that wait or run, on all servers, and the sum of their claims.
type backlog struct{ jobs, claimed int64 }

func backlogOf(queues []*jetstream.StreamInfo) (b backlog) {
	for i, queue := range queues {
		emptyMessage := int64(30 + len(namesOfQueues[i].prefix) + 26) // as NATS counts: its own fields, and the subject
		b.jobs += int64(queue.State.Msgs)
		b.claimed += max(int64(queue.State.Bytes)-int64(queue.State.Msgs)*emptyMessage, 0) * claimUnit
	}
	return b
}

func (s *Store) backlog(ctx context.Context) (backlog, error) {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	var infos []*jetstream.StreamInfo
	for _, q := range s.nats().queues {
		stream, err := s.nats().js.Stream(ctx, q.stream) // a handle of its own, as Info writes to one
		if err != nil {
			return backlog{}, err
		}
		infos = append(infos, stream.CachedInfo())
	}
	return backlogOf(infos), nil
}

func (s *Store) enqueueClaiming(ctx context.Context, queue Queue, id string, planBytes int64) error {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	err := s.drawingOnFiller(ctx, func() error {
		_, err := s.nats().js.Publish(ctx, s.queue(queue).prefix+id, make([]byte, min(planBytes/claimUnit, int64(s.chunkSize()))))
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
	for _, q := range s.nats().queues {
		_ = q.log.Purge(ctx, jetstream.WithPurgeSubject(q.prefix+id))
	}
}

// Unended counts the jobs that wait or run, on all servers.
func (s *Store) Unended(ctx context.Context) (int, error) {
	b, err := s.backlog(ctx)
	return int(b.jobs), err
}

// Queued gives the ids in the queues.
func (s *Store) Queued(ctx context.Context) (map[string]bool, error) {
	all := map[string]bool{}
	for _, q := range s.nats().queues {
		ids, err := s.keys(ctx, q.stream, q.prefix)
		if err != nil {
			return nil, err
		}
		maps.Copy(all, ids)
	}
	return all, nil
}

// QueuedAt is zero for a job that is in no queue.
func (s *Store) QueuedAt(ctx context.Context, id string) (time.Time, error) {
	for _, q := range s.nats().queues {
		message, err := latest(ctx, q.log, q.prefix+id)
		if err != nil {
			return time.Time{}, err
		} else if message != nil {
			return message.Time, nil
		}
	}
	return time.Time{}, nil
}

// AlignQueues purges the messages that the workers are past, and would never be given. A crash can bring
// some back, and a damaged queue numbers new ones from too low.
func (s *Store) AlignQueues(ctx context.Context) (err error) {
	for _, q := range s.nats().queues {
		err = errors.Join(err, s.alignQueue(ctx, q.stream))
	}
	return err
}

func (s *Store) alignQueue(ctx context.Context, stream string) error {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	workers, err := s.nats().js.Consumer(ctx, stream, workerGroup)
	if err != nil {
		return err
	}
	queue, err := s.nats().js.Stream(ctx, stream)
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
