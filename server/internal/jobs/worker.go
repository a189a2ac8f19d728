package jobs

import (
	"context"
	"errors"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/memory"
)

// Needs is what a job takes of a machine. With no chains it has one for each core.
type Needs struct {
	Chains int32
	Memory int64
}

// Machine is where jobs run.
type Machine interface {
	// Hold waits for cores and memory. It fails with memory.ErrTooLarge if they can never be had.
	Hold(ctx context.Context, needs Needs) (release func(), err error)
	// Solve goes on with a search that has already run for some time.
	Solve(ctx context.Context, request *pb.SolveRequest, spent time.Duration, onProgress func(*pb.Progress)) (*pb.Result, error)
}

// Work takes jobs from the queue, and keeps the store tidy, until ctx ends. It then hands its jobs back.
func (s *Store) Work(ctx context.Context, m Machine) {
	var running sync.WaitGroup
	defer running.Wait()
	running.Go(func() { s.keepTidy(ctx) })
	for {
		// A server with no core to spare leaves the queue to the others.
		release, err := m.Hold(ctx, Needs{Chains: 1})
		if err != nil {
			return
		}
		release()
		if message := s.next(ctx); message != nil {
			started := make(chan struct{})
			running.Go(func() { s.handle(ctx, message, m, sync.OnceFunc(func() { close(started) })) })
			<-started
		}
	}
}

// next returns nil if no job comes soon. A request that its server has given up could
// still be sent a job, which would then wait out a lease. So it is short, and always seen out.
func (s *Store) next(ctx context.Context) jetstream.Msg {
	if s.room(0) != nil {
		pause(ctx, time.Second)
		return nil
	}
	message, err := s.nats().workers.Next(jetstream.FetchMaxWait(500 * time.Millisecond))
	if err != nil && !errors.Is(err, nats.ErrTimeout) {
		s.Logger.Debug("asking for a job", "error", err)
		pause(ctx, 250*time.Millisecond)
	}
	return message
}

// handle keeps a job's lease for as long as it works on it. It calls started once the job has its cores.
func (s *Store) handle(ctx context.Context, message jetstream.Msg, m Machine, started func()) {
	defer started()
	id := strings.TrimPrefix(message.Subject(), queuePrefix)
	if _, running := s.running.LoadOrStore(id, true); running {
		return // the lease ran out while NATS was away, and this server still has the job
	}
	leased, endLease := context.WithCancel(context.WithoutCancel(ctx))
	var renewing sync.WaitGroup
	renewing.Go(func() {
		for pause(leased, s.Lease/4) {
			_ = message.InProgress() // if too many are lost, another server takes over
		}
	})
	err := s.attempt(ctx, id, m, started)
	s.running.Delete(id)
	endLease()
	renewing.Wait()

	// Any of these may be lost. The job then comes round again, and its record says what to do.
	switch meta, _ := message.Metadata(); {
	case err == nil, errors.Is(err, errNoSuchJob) && meta != nil && time.Since(meta.Timestamp) > s.Lease+patience:
		_ = message.Ack()
	case errors.Is(err, errReplaced):
		s.Logger.Warn("another server has taken the job over", "job", id)
	case ctx.Err() != nil, errors.Is(err, errPassedOn):
		// NATS stores a refusal only if it has a delay, and Nak does not wait for that.
		_, _ = s.nats().conn.Request(message.Reply(), []byte(`-NAK {"delay": 1000000}`), time.Second)
		pause(ctx, 100*time.Millisecond) // so that another server is first to ask for it
	default:
		if !errors.Is(err, errNoSuchJob) {
			s.Logger.Warn("putting a job back", "job", id, "error", err)
		}
		_ = message.NakWithDelay(time.Second)
	}
}

var errPassedOn = errors.New("the job need not wait for this server's cores")

// awaitCores waits for the cores and memory that a job needs, unless the job ends or another server asks for work meanwhile.
func (s *Store) awaitCores(ctx context.Context, m Machine, r *record) (release func(), err error) {
	waiting, stop := context.WithCancel(ctx)
	var looking sync.WaitGroup
	looking.Go(func() {
		for pause(waiting, min(time.Second, s.Lease/4)) {
			if now, err := s.read(waiting, r.ID); errors.Is(err, errNoSuchJob) || err == nil && now.ended() || s.othersAreAsking(waiting) {
				stop()
			}
		}
	})
	release, err = m.Hold(waiting, r.needs())
	stop()
	looking.Wait()
	if err != nil && !errors.Is(err, memory.ErrTooLarge) {
		return nil, errPassedOn
	}
	return release, err
}

// othersAreAsking must be called while this server is not.
func (s *Store) othersAreAsking(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	info, err := s.nats().workers.Info(ctx)
	return err == nil && info.NumWaiting > 0
}

// awaitRecord allows for a job's message being queued just before its record is written.
func (s *Store) awaitRecord(ctx context.Context, id string) (*record, error) {
	for wait := 2 * time.Millisecond; ; wait *= 2 {
		r, err := s.find(ctx, id)
		if !errors.Is(err, errNoSuchJob) || wait > 200*time.Millisecond || !pause(ctx, wait) {
			return r, err
		}
	}
}
