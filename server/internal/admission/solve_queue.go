package admission

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dockroute/dockroute/server/internal/refusal"
)

// heartbeat is how often a waiting solve hears that it is still in line.
const heartbeat = time.Second

// SolveQueue is where direct solves and comparisons wait for one another. They never wait for jobs.
type SolveQueue struct {
	Queue
	maxWait time.Duration
	// MaxWaiters bounds the requests that are held in memory while they wait.
	MaxWaiters int64
	waiters    atomic.Int64
	// running is held for reading by all work.
	running sync.RWMutex

	// closed ends when shutdown begins, and graceOver when its grace is over.
	closed, graceOver context.Context
	close, endGrace   context.CancelFunc
}

// NewSolveQueue makes one in which a solve waits for maxWait at most.
func NewSolveQueue(cores int, maxWait time.Duration) *SolveQueue {
	q := &SolveQueue{Queue: Queue{cores: cores}, maxWait: maxWait, MaxWaiters: 256}
	q.closed, q.close = context.WithCancel(context.Background())
	q.graceOver, q.endGrace = context.WithCancel(context.Background())
	return q
}

// Request is a solve's request for cores.
type Request struct {
	Chains int
	// Check is called only if the solve would have to wait. An error withdraws it.
	Check func() error
	// OnWait is called when the wait begins and at each heartbeat. It must not block.
	OnWait func()
}

// Run calls work once it is admitted. The context that work gets also ends when the grace of a shutdown does.
func (q *SolveQueue) Run(ctx context.Context, c Request, work func(context.Context) error) error {
	admitted, leave := q.join(c.Chains)
	defer leave()
	if !isClosed(admitted) {
		if err := c.Check(); err != nil {
			return err
		}
		if err := q.wait(ctx, admitted, c.OnWait); err != nil {
			return err
		}
	}
	if !q.running.TryRLock() { // only Drain takes the lock for writing
		return refusal.ErrShuttingDown
	}
	defer q.running.RUnlock()
	// Asked with the lock in hand, so that no work can start behind Drain's back.
	if q.closed.Err() != nil {
		return refusal.ErrShuttingDown
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(q.graceOver, cancel)()
	return work(ctx)
}

func (q *SolveQueue) wait(ctx context.Context, admitted <-chan struct{}, onWait func()) error {
	if q.closed.Err() != nil {
		return refusal.ErrShuttingDown
	}
	defer q.waiters.Add(-1)
	if q.waiters.Add(1) > q.MaxWaiters {
		return refusal.Busy("QUEUE_FULL", "%d solves are waiting for a core already", q.MaxWaiters)
	}
	for tooLong := time.After(q.maxWait); ; {
		onWait()
		select {
		case <-admitted:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		case <-q.closed.Done():
			return refusal.ErrShuttingDown
		case <-tooLong:
			return refusal.Busy("WAIT_EXCEEDED", "no core came free within %v", q.maxWait)
		case <-time.After(heartbeat):
		}
	}
}

// Waiting counts the solves that wait.
func (q *SolveQueue) Waiting() int64 { return q.waiters.Load() }

// Close refuses all solves that have not begun.
func (q *SolveQueue) Close() { q.close() }

// Closed ends with Close.
func (q *SolveQueue) Closed() context.Context { return q.closed }

// Drain returns once no work runs in a closed queue. Work that outlasts the grace is told to stop.
func (q *SolveQueue) Drain(grace time.Duration) {
	timer := time.AfterFunc(grace, q.endGrace)
	defer timer.Stop()
	q.running.Lock() // for good
}
