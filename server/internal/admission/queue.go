// Package admission decides when a search may begin.
package admission

import (
	"container/list"
	"context"
	"sync"
)

// Queue lets searches in, in order, while they have fewer chains together than the server
// has cores. The last one in may bring more; it and the others then take turns on the cores.
type Queue struct {
	cores int

	mu     sync.Mutex
	chains int
	line   list.List // of *waiter
}

type waiter struct {
	chains   int
	admitted chan struct{}
}

// NewQueue makes one for so many cores.
func NewQueue(cores int) *Queue { return &Queue{cores: cores} }

// join puts a search in line. Whether or not it is admitted by then, it must leave.
func (q *Queue) join(chains int) (admitted <-chan struct{}, leave func()) {
	w := &waiter{chains: min(max(chains, 1), q.cores), admitted: make(chan struct{})}
	q.mu.Lock()
	defer q.mu.Unlock()
	place := q.line.PushBack(w)
	q.admit()
	return w.admitted, func() {
		q.mu.Lock()
		defer q.mu.Unlock()
		if q.line.Remove(place); isClosed(w.admitted) {
			q.chains -= w.chains
		}
		q.admit()
	}
}

func (q *Queue) admit() {
	for q.chains < q.cores && q.line.Len() > 0 {
		w := q.line.Remove(q.line.Front()).(*waiter)
		q.chains += w.chains
		close(w.admitted)
	}
}

// Enter waits to be admitted.
func (q *Queue) Enter(ctx context.Context, chains int) (leave func(), err error) {
	admitted, leave := q.join(chains)
	select {
	case <-admitted:
	case <-ctx.Done():
	}
	if err := ctx.Err(); err != nil {
		leave()
		return nil, err
	}
	return leave, nil
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}
