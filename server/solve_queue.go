package server

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// maxWaiters bounds the requests that are held in memory while they wait.
	maxWaiters = 256
	// heartbeat is how often a waiting solve hears that it is still in line.
	heartbeat = time.Second
)

// solveQueue is where direct solves and comparisons wait for one another. They never wait for jobs.
type solveQueue struct {
	admission
	maxWait    time.Duration
	maxWaiters int64
	waiters    atomic.Int64
	// running is held for reading by all work.
	running sync.RWMutex

	// closed ends when shutdown begins, and recalled when its grace is over.
	closed, recalled context.Context
	close, recall    context.CancelFunc
}

func newSolveQueue(cores int, maxWait time.Duration) *solveQueue {
	q := &solveQueue{admission: admission{cores: cores}, maxWait: maxWait, maxWaiters: maxWaiters}
	q.closed, q.close = context.WithCancel(context.Background())
	q.recalled, q.recall = context.WithCancel(context.Background())
	return q
}

// claim is a solve's request for cores.
type claim struct {
	chains int
	// vet is called only if the claim would have to wait. An error withdraws it.
	vet func() error
	// onWait is called when the wait begins and at each heartbeat. It must not block.
	onWait func()
}

// run calls work once it is admitted. The context that work gets also ends when the grace of a shutdown does.
func (q *solveQueue) run(ctx context.Context, c claim, work func(context.Context) error) error {
	admitted, leave := q.join(c.chains)
	defer leave()
	if !isClosed(admitted) {
		if err := c.vet(); err != nil {
			return err
		}
		if err := q.wait(ctx, admitted, c.onWait); err != nil {
			return err
		}
	}
	if !q.running.TryRLock() { // only drain takes the lock for writing
		return errShuttingDown
	}
	defer q.running.RUnlock()
	// Asked with the lock in hand, so that no work can start behind drain's back.
	if q.closed.Err() != nil {
		return errShuttingDown
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(q.recalled, cancel)()
	return work(ctx)
}

func (q *solveQueue) wait(ctx context.Context, admitted <-chan struct{}, onWait func()) error {
	if q.closed.Err() != nil {
		return errShuttingDown
	}
	defer q.waiters.Add(-1)
	if q.waiters.Add(1) > q.maxWaiters {
		return busy("QUEUE_FULL", "%d solves are waiting for a core already", q.maxWaiters)
	}
	for tooLong := time.After(q.maxWait); ; {
		onWait()
		select {
		case <-admitted:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		case <-q.closed.Done():
			return errShuttingDown
		case <-tooLong:
			return busy("WAIT_EXCEEDED", "no core came free within %v", q.maxWait)
		case <-time.After(heartbeat):
		}
	}
}

// drain returns once no work runs in a closed queue. Work that outlasts the grace is told to stop.
func (q *solveQueue) drain(grace time.Duration) {
	timer := time.AfterFunc(grace, q.recall)
	defer timer.Stop()
	q.running.Lock() // for good
}
