package exit

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// echoTime is how long a repeated signal counts as the same request: timeout(1)
// and some supervisors signal a process and then its whole group.
const echoTime = 200 * time.Millisecond

// StopOnSignal returns a context that the first SIGINT or SIGTERM cancels. A second
// ends the process. Until it is called, signals keep their usual effect, which is
// right while there is nothing to lose.
func StopOnSignal(parent context.Context) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancel(parent)
	signals, released := make(chan os.Signal, 1), make(chan struct{})
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		var first time.Time
		for {
			select {
			case <-released:
				return
			case s := <-signals:
				if first.IsZero() {
					first = time.Now()
					cancel()
				} else if time.Since(first) > echoTime {
					os.Exit(signalStatus(s))
				}
			}
		}
	}()
	return ctx, func() {
		// After a signal its echo may still come, and must not spoil the exit status.
		if ctx.Err() == nil {
			signal.Stop(signals)
		}
		close(released)
		cancel()
	}
}

// signalStatus is what shells report for a process that the signal ended.
func signalStatus(s os.Signal) int {
	if s == syscall.SIGTERM {
		return 143
	}
	return 130
}
