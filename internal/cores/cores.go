// Package cores lets the work on a server take turns on a fixed number of cores.
//
// Work finds its lane in its context. Outside a server there is none, and a nil
// Lane lets all run at once.
package cores

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// turnTime is about how long a goroutine keeps a core for which another waits.
const turnTime = 2 * time.Millisecond

// Pool is some cores.
type Pool struct {
	size  int
	began time.Time
	// waiting and nextChange let Yield see without the lock that it has nothing to do.
	waiting    atomic.Int32
	nextChange atomic.Int64

	mu    sync.Mutex
	idle  int
	lanes []*Lane
	turns uint64
}

// NewPool makes one of the given size.
func NewPool(size int) *Pool { return &Pool{size: size, idle: size, began: time.Now()} }

// Lane is one kind of work. Lanes that want cores get equal numbers, however many
// goroutines each has. Within a lane, goroutines take their turns in order.
type Lane struct {
	pool     *Pool
	running  int
	lastTurn uint64
	line     []chan struct{}
}

// NewLane adds a lane to the pool.
func (p *Pool) NewLane() *Lane {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.lanes = append(p.lanes, &Lane{pool: p})
	return p.lanes[len(p.lanes)-1]
}

type laneKey struct{}

// With has the work under the returned context run in a lane.
func With(ctx context.Context, l *Lane) context.Context { return context.WithValue(ctx, laneKey{}, l) }

// Of returns the context's lane, or nil.
func Of(ctx context.Context) *Lane {
	l, _ := ctx.Value(laneKey{}).(*Lane)
	return l
}

// Acquire waits for a core. Its holder must call Yield every millisecond or so, which keeps all waits short.
func (l *Lane) Acquire() {
	if l != nil {
		<-l.join(false)
	}
}

// Release gives a core back.
func (l *Lane) Release() {
	if l == nil {
		return
	}
	l.pool.mu.Lock()
	defer l.pool.mu.Unlock()
	l.running--
	l.pool.idle++
	l.pool.dispatch()
}

// Yield lets others have the caller's core for a turn, if it is time for that.
func (l *Lane) Yield() {
	if l == nil || l.pool.waiting.Load() == 0 {
		return
	}
	p := l.pool
	now, due := int64(time.Since(p.began)), p.nextChange.Load()
	if now >= due && p.nextChange.CompareAndSwap(due, now+int64(turnTime)/int64(p.size)) {
		<-l.join(true)
	}
}

func (l *Lane) join(holding bool) <-chan struct{} {
	turn := make(chan struct{})
	l.pool.mu.Lock()
	defer l.pool.mu.Unlock()
	if holding {
		l.running--
		l.pool.idle++
	}
	l.line = append(l.line, turn)
	l.pool.waiting.Add(1)
	l.pool.dispatch()
	return turn
}

func (p *Pool) dispatch() {
	for ; p.idle > 0 && p.waiting.Load() > 0; p.idle-- {
		var next *Lane
		for _, l := range p.lanes {
			if len(l.line) > 0 && (next == nil || l.running < next.running || l.running == next.running && l.lastTurn < next.lastTurn) {
				next = l
			}
		}
		p.turns++
		p.waiting.Add(-1)
		close(next.line[0])
		next.line, next.running, next.lastTurn = next.line[1:], next.running+1, p.turns
	}
}
