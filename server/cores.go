package server

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"
)

const (
	// maxWaiters bounds the requests that are held in memory while they wait.
	maxWaiters = 256
	// heartbeat is how often a waiting solve hears that it is still in line.
	heartbeat = time.Second
)

// corePool shares the server's cores among solves, first come, first served.
type corePool struct {
	size       int
	maxWait    time.Duration
	maxWaiters int64
	free       *semaphore.Weighted
	waiters    atomic.Int64

	// closed ends when shutdown begins, and recalled when its grace is over.
	closed, recalled context.Context
	close, recall    context.CancelFunc
}

func newCorePool(size int, maxWait time.Duration) *corePool {
	p := &corePool{size: size, maxWait: maxWait, maxWaiters: maxWaiters, free: semaphore.NewWeighted(int64(size))}
	p.closed, p.close = context.WithCancel(context.Background())
	p.recalled, p.recall = context.WithCancel(context.Background())
	return p
}

// claim is a solve's request for cores.
type claim struct {
	cores int
	// vet is called only if the claim would have to wait. An error withdraws it.
	vet func() error
	// onWait is called when the wait begins and at each heartbeat. It must not block.
	onWait func()
}

// run calls work while holding the claim's cores. The context that work gets also
// ends when the cores are recalled.
func (p *corePool) run(ctx context.Context, c claim, work func(context.Context) error) error {
	cores := int64(min(max(c.cores, 1), p.size))
	if !p.free.TryAcquire(cores) {
		if err := c.vet(); err != nil {
			return err
		}
		if err := p.wait(ctx, cores, c.onWait); err != nil {
			return err
		}
	}
	defer p.free.Release(cores)
	// Asked with the cores in hand, so that no work can start behind drain's back.
	if p.closed.Err() != nil {
		return errShuttingDown
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(p.recalled, cancel)()
	return work(ctx)
}

func (p *corePool) wait(ctx context.Context, cores int64, onWait func()) error {
	if p.closed.Err() != nil {
		return errShuttingDown
	}
	defer p.waiters.Add(-1)
	if p.waiters.Add(1) > p.maxWaiters {
		return busy("QUEUE_FULL", "%d solves are waiting for a core already", p.maxWaiters)
	}
	waiting, cancel := context.WithTimeout(ctx, p.maxWait)
	defer context.AfterFunc(p.closed, cancel)()
	onWait()
	var beats sync.WaitGroup
	beats.Go(func() { every(waiting, heartbeat, onWait) })
	err := p.free.Acquire(waiting, cores)
	cancel()
	beats.Wait()

	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	case p.closed.Err() != nil:
		return errShuttingDown
	}
	return busy("WAIT_EXCEEDED", "no core came free within %v", p.maxWait)
}

// drain returns once no work runs in a closed pool. Work that outlasts the grace is told to stop.
func (p *corePool) drain(grace time.Duration) {
	timer := time.AfterFunc(grace, p.recall)
	defer timer.Stop()
	// Acquire only fails when its context ends.
	_ = p.free.Acquire(context.Background(), int64(p.size))
}

func every(ctx context.Context, interval time.Duration, f func()) {
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			f()
		case <-ctx.Done():
			return
		}
	}
}
