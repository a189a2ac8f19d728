package cores

import (
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestALoneGoroutineGetsItsTurnsBesideACrowd(t *testing.T) {
	for _, size := range []int{1, 2} {
		pool := NewPool(size)
		crowded, lone := pool.NewLane(), pool.NewLane()
		var running, crowdTurns atomic.Int32
		var done atomic.Bool
		work := func(l *Lane) {
			if n := running.Add(1); int(n) > size {
				t.Errorf("%d run on %d cores", n, size)
			}
			running.Add(-1)
			l.Yield()
		}
		var crowd sync.WaitGroup
		for range 50 {
			crowd.Go(func() {
				crowded.Acquire()
				defer crowded.Release()
				for crowdTurns.Add(1); !done.Load(); {
					work(crowded)
				}
			})
		}
		// Neither lane ever gives a core up but by yielding, so each only gets on if the other lets it.
		for lone.Acquire(); crowdTurns.Load() < 50; {
			work(lone)
		}
		done.Store(true)
		lone.Release()
		if crowd.Wait(); pool.idle != size {
			t.Errorf("%d of %d cores came back", pool.idle, size)
		}
	}
}

func TestALaneThatIsBehindGetsACoreAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		pool := NewPool(1)
		jobs, calls := pool.NewLane(), pool.NewLane()
		jobs.Acquire()
		time.Sleep(time.Second)
		earlier, later := jobs.join(false), calls.join(false)
		if !jobs.overdue.Load() {
			t.Error("the lane that is ahead may finish its turn")
		}
		jobs.Release()
		select {
		case <-earlier:
			t.Error("the lane that is ahead got the core")
		case <-later:
		}
		time.Sleep(2 * maxLead)
		if calls.join(false); !calls.overdue.Load() {
			t.Error("a second's rest has earned the lane more than a short lead")
		}
	})
}
