// Package cores lets the work on a server take turns on a fixed number of cores.
//
// Work finds its lane in its context. Outside a server there is none, and a nil
// Lane lets all run at once.
package cores

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// turnTime is about how long a goroutine keeps a core for which another waits.
	turnTime = 2 * time.Millisecond
	// maxLead bounds how far a lane can fall behind, and so how long it has the cores to itself after a rest.
	maxLead = 10 * turnTime
)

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
	// countedAt is when the lanes' time was last counted.
	countedAt time.Duration
}

// NewPool makes one of the given size.
func NewPool(size int) *Pool { return &Pool{size: size, idle: size, began: time.Now()} }

// Lane is one kind of work. Lanes that want cores get equal time, however many
// goroutines each has. Within a lane, goroutines take their turns in order.
type Lane struct {
	pool    *Pool
	running int
	used    time.Duration
	line    []chan struct{}
	// overdue ends a turn early, for a lane that is behind. A search gives up its cores at
	// every meeting of its chains, and must not wait a turn each time to get them back.
	overdue atomic.Bool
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
	if l != nil {
		l.change(true, nil)
	}
}

// Yield lets others have the caller's core for a turn, if it is time for that.
func (l *Lane) Yield() {
	if l == nil || l.pool.waiting.Load() == 0 {
		return
	}
	p := l.pool
	now, due := int64(time.Since(p.began)), p.nextChange.Load()
	if l.overdue.Load() || now >= due && p.nextChange.CompareAndSwap(due, now+int64(turnTime)/int64(p.size)) {
		<-l.join(true)
		// Go runs a goroutine that was just woken ahead of all others, so turns alone would shut those out.
		runtime.Gosched()
	}
}

func (l *Lane) join(holding bool) <-chan struct{} {
	turn := make(chan struct{})
	l.change(holding, turn)
	return turn
}

// change takes back a core, adds a turn to the line, or both.
func (l *Lane) change(givesBack bool, turn chan struct{}) {
	p := l.pool
	p.mu.Lock()
	defer p.mu.Unlock()
	p.countTime()
	if givesBack {
		l.running--
		p.idle++
	}
	if turn != nil {
		l.line = append(l.line, turn)
		p.waiting.Add(1)
	}
	next := p.furthestBehind()
	for ; next != nil && p.idle > 0; next = p.furthestBehind() {
		close(next.line[0])
		next.line, next.running, p.idle = next.line[1:], next.running+1, p.idle-1
		p.waiting.Add(-1)
	}
	for _, other := range p.lanes {
		other.overdue.Store(next != nil && other.used > next.used+turnTime)
	}
}

func (p *Pool) countTime() {
	now, most := time.Since(p.began), time.Duration(0)
	for _, l := range p.lanes {
		l.used += time.Duration(l.running) * (now - p.countedAt)
		most = max(most, l.used)
	}
	for _, l := range p.lanes {
		l.used = max(l.used, most-maxLead)
	}
	p.countedAt = now
}

// furthestBehind is the waiting lane that has had least time, or nil.
func (p *Pool) furthestBehind() (lane *Lane) {
	for _, l := range p.lanes {
		if len(l.line) > 0 && (lane == nil || l.used < lane.used) {
			lane = l
		}
	}
	return lane
}
