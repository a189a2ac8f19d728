package server

import (
	"container/list"
	"context"
	"sync"
)

// admission lets searches in, in order, while they have fewer chains together than the server
// has cores. The last one in may bring more; it and the others then take turns on the cores.
type admission struct {
	cores int

	mu     sync.Mutex
	chains int
	line   list.List // of *waiter
}

type waiter struct {
	chains   int
	admitted chan struct{}
}

// join puts a search in line. Whether or not it is admitted by then, it must leave.
func (a *admission) join(chains int) (admitted <-chan struct{}, leave func()) {
	w := &waiter{chains: min(max(chains, 1), a.cores), admitted: make(chan struct{})}
	a.mu.Lock()
	defer a.mu.Unlock()
	place := a.line.PushBack(w)
	a.admit()
	return w.admitted, func() {
		a.mu.Lock()
		defer a.mu.Unlock()
		if a.line.Remove(place); isClosed(w.admitted) {
			a.chains -= w.chains
		}
		a.admit()
	}
}

func (a *admission) admit() {
	for a.chains < a.cores && a.line.Len() > 0 {
		w := a.line.Remove(a.line.Front()).(*waiter)
		a.chains += w.chains
		close(w.admitted)
	}
}

// enter waits to be admitted.
func (a *admission) enter(ctx context.Context, chains int) (leave func(), err error) {
	admitted, leave := a.join(chains)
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
