package engine

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Parallel calls f for 0 to n-1 at once and waits for all. A panic in any of them
// is raised again in the caller, where a server can recover from it.
func Parallel(n int, f func(i int)) {
	if n == 1 {
		f(0)
		return
	}
	var (
		group   sync.WaitGroup
		failure atomic.Pointer[string]
	)
	for i := range n {
		group.Go(func() {
			defer func() {
				if v := recover(); v != nil {
					failure.Store(new(fmt.Sprintf("%v\n%s", v, debug.Stack())))
				}
			}()
			f(i)
		})
	}
	group.Wait()
	if text := failure.Load(); text != nil {
		panic(*text)
	}
}

// Search runs an engine on a core of the run's.
func (r *Run) Search(e Engine, p *problem.Problem) {
	r.lane.Acquire()
	defer r.lane.Release()
	e.Search(p, r)
}

// EachChain is Parallel for the chains of a search, each on a core of the run's.
func (r *Run) EachChain(f func(chain int)) {
	if r.Chains == 1 {
		f(0)
		return
	}
	r.lane.Release()
	defer r.lane.Acquire()
	Parallel(r.Chains, func(i int) {
		r.lane.Acquire()
		defer r.lane.Release()
		f(i)
	})
}

// Share is part i of total, split as evenly as can be among n.
func Share(total int64, i, n int) int64 {
	share := total / int64(n)
	if int64(i) < total%int64(n) {
		share++
	}
	return share
}
