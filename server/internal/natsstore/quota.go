package natsstore

import (
	"context"
	"fmt"
	"math"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/semaphore"
	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/encoding/protowire"

	"github.com/dockroute/dockroute/server/internal/refusal"
)

const (
	accountLimit, serverLimit = "the NATS account's max_file", "the NATS server's max_file_store"
	// Generous sizes of a record, of the history in a snapshot, and of an everyday request.
	recordBytes, historyBytes, smallRequest = 2 << 10, 128 << 10, 64 << 10
	// mostRunning is how many jobs at once are given room for three snapshots: one stale, one current and one being written.
	mostRunning = 16
)

// quota keeps room on an outside NATS for the jobs that have been accepted.
type quota struct {
	admitting *semaphore.Weighted
	ceiling   atomic.Pointer[ceiling]
	// probed belongs to the monitor.
	probed ceiling
}

// ceiling is how large the blobs can be before a server is full. NATS tells a client of that limit only by refusing something.
type ceiling struct {
	bytes int64
	at    time.Time
}

// needed is the room in which all jobs can end, and one more with a plan of so many bytes.
func needed(b backlog, planBytes int64) int64 {
	jobs := b.jobs + 1
	results := jobs*(historyBytes+recordBytes) + b.claimed + planBytes
	return results + 2*results/jobs*min(jobs, mostRunning)
}

// fits goes by the limits that are known.
func (s *Store) fits(u *usage, filler, requestBytes, planBytes int64) error {
	type limit struct {
		name string
		// The job would need alone in an empty store, and needs now beside used.
		most, used, alone, now int64
	}
	alone, now := requestBytes+needed(backlog{}, planBytes), requestBytes+needed(backlogOf(u.queues), planBytes)
	blobs, jobs := int64(u.blobs.State.Bytes)-filler, backlogOf(u.queues).jobs+1
	maxBytes := func(stream *jetstream.StreamInfo, used, alone, now int64) limit {
		if stream.Config.MaxBytes <= 0 {
			return limit{most: math.MaxInt64}
		}
		return limit{"the max_bytes of the NATS stream " + stream.Config.Name, stream.Config.MaxBytes, used, alone, now}
	}
	limits := []limit{
		maxBytes(u.blobs, blobs, alone, now),
		maxBytes(u.records, int64(u.records.State.Bytes), 2*recordBytes, (jobs+1)*recordBytes),
	}
	for _, queue := range u.queues {
		limits = append(limits, maxBytes(queue, int64(queue.State.Bytes), 128+planBytes/claimUnit, 128+planBytes/claimUnit))
	}
	if tier, copies := tierOf(u.account, u.blobs.Config.Replicas); tier.Limits.MaxStore > 0 {
		limits = append(limits, limit{accountLimit, tier.Limits.MaxStore / copies, int64(tier.Store)/copies - filler, alone, now})
	}
	if c := s.quota.ceiling.Load(); c != nil {
		limits = append(limits, limit{serverLimit, c.bytes, blobs, 0, now}) // others may have filled the server
	}
	for _, l := range limits {
		if l.alone > l.most {
			return refusal.New(codes.ResourceExhausted, "STORE_TOO_SMALL", fmt.Sprintf(
				"a job of this size needs %d bytes in the job store, and %s allows %d; raise that limit", l.alone, l.name, l.most))
		}
	}
	for _, l := range limits {
		if l.used+l.now > l.most {
			return quotaReached(l.name)
		}
	}
	return nil
}

// Admit stores a new job's request and queues the job, provided that it and all that were accepted before can still end.
// checkPlace is asked before the request is stored, and again at the last moment, while this server queues no other job.
func (s *Store) Admit(ctx context.Context, queue Queue, id string, request []byte, checkPlace func() error) (Blob, error) {
	if err := s.inTurn(ctx, checkPlace); err != nil {
		return Blob{}, err
	}
	var plan int64
	if s.embedded == nil {
		plan = planBytes(request)
		u, err := s.measure(ctx)
		if err == nil {
			err = s.hasRoom(ctx, u, int64(len(request)), plan)
		}
		if err != nil {
			return Blob{}, err
		}
	}
	b, err := s.Put(ctx, id, request)
	// Most of a large claim is written first, so that it holds up no other job.
	if err == nil && plan > historyBytes {
		err = s.fillFor(ctx, plan)
	}
	if err == nil {
		err = s.inTurn(ctx, func() error {
			if err := checkPlace(); err != nil {
				return err
			}
			if err := s.fillFor(ctx, plan); err != nil {
				return err
			}
			return s.enqueueClaiming(context.WithoutCancel(ctx), queue, id, plan)
		})
	}
	if err != nil {
		s.Discard(ctx, b)
		return Blob{}, err
	}
	return b, nil
}

func (s *Store) inTurn(ctx context.Context, step func() error) error {
	if err := s.quota.admitting.Acquire(ctx, 1); err != nil {
		return err
	}
	defer s.quota.admitting.Release(1)
	return step()
}

// hasRoom counts the filler only where it makes the difference, as that takes more requests.
func (s *Store) hasRoom(ctx context.Context, u *usage, requestBytes, planBytes int64) error {
	if s.fits(u, 0, requestBytes, planBytes) == nil {
		return nil
	}
	blobs, chunks, err := s.countFiller(ctx)
	if err != nil {
		return err
	}
	if u.account, err = s.nats().js.AccountInfo(ctx); err != nil {
		return err
	}
	u.blobs = blobs
	return s.fits(u, chunks*int64(s.chunkSize()), requestBytes, planBytes)
}

// planBytes is a generous guess at the size of a request's plan, which has an entry or two
// for each origin, destination and shipment, however large the travel matrices are.
func planBytes(request []byte) (bytes int64) {
	eachField(request, func(instanceOrOptions []byte) {
		eachField(instanceOrOptions, func(entry []byte) { bytes += int64(min(len(entry), 512)) + 64 })
	})
	return bytes
}

// eachField visits the fields of a message that are messages or strings.
func eachField(message []byte, visit func([]byte)) {
	for len(message) > 0 {
		_, kind, size := protowire.ConsumeField(message)
		if size < 0 {
			return
		}
		if kind == protowire.BytesType {
			_, _, tag := protowire.ConsumeTag(message)
			value, _ := protowire.ConsumeBytes(message[tag:])
			visit(value)
		}
		message = message[size:]
	}
}
