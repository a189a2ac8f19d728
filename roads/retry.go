package roads

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"
)

// maxWait is the longest that a request waits between its attempts, in all.
const maxWait = 5 * time.Minute

// passing is a failure that another attempt may not meet.
type passing struct {
	error
	// limited is set by a 429.
	limited bool
	// retryAfter is above 0 if the router has said how long to wait.
	retryAfter time.Duration
}

// retryAfter reads the header of that name, which holds seconds or a date.
func retryAfter(header http.Header) time.Duration {
	text := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(text, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(seconds) * time.Second
	}
	then, err := http.ParseTime(text)
	if err != nil {
		return 0
	}
	if now, err := http.ParseTime(header.Get("Date")); err == nil { // Its clock need not agree with ours.
		return then.Sub(now)
	}
	return time.Until(then)
}

// retry makes attempts until one meets no passing failure, or they or maxWait are used up.
func (r *requester) retry(ctx context.Context, try func() error) error {
	var waited time.Duration
	answered := r.answered.Load()
	for tries, counted := 1, 0; ; tries++ {
		if err := r.awaitQuiet(ctx); err != nil {
			return err
		}
		err := try()
		failure, passes := errors.AsType[passing](err)
		if !passes {
			r.answered.Add(1)
			return err
		}
		// Under a rate limit the requests take turns, and to lose one to another is no sign of failure.
		if now := r.answered.Load(); failure.limited && now != answered {
			answered, counted = now, 0
		}
		counted++
		pause := r.pauseAfter(failure, counted)
		if pause > maxWait {
			return fmt.Errorf("%w, and asks to be left alone for %v; try again then", failure.error, pause.Round(time.Second))
		}
		if failure.limited || failure.retryAfter > 0 {
			r.keepQuiet(pause)
		}
		waited += pause
		switch {
		case r.attempts == 1:
			return failure.error
		case counted == r.attempts || waited > maxWait:
			return fmt.Errorf("%w (tried %d times)", failure.error, tries)
		}
		if err := sleep(ctx, pause); err != nil {
			return err
		}
	}
}

// pauseAfter is by default 0.25 s, 1 s, 4 s and then 10 s. After a 429 that names no time it is 2 s, 16 s and then a minute.
func (r *requester) pauseAfter(failure passing, attempts int) time.Duration {
	doublings := min(attempts, 8)
	if failure.limited && failure.retryAfter <= 0 {
		return min(r.pause<<(3*doublings), time.Minute)
	}
	return max(min(r.pause<<(2*doublings-2), 10*time.Second), failure.retryAfter)
}

func (r *requester) keepQuiet(pause time.Duration) {
	until := time.Now().Add(pause)
	for {
		before := r.quietUntil.Load()
		if before != nil && before.After(until) {
			return
		}
		if r.quietUntil.CompareAndSwap(before, &until) {
			return
		}
	}
}

func (r *requester) awaitQuiet(ctx context.Context) error {
	for {
		until := r.quietUntil.Load()
		if until == nil || time.Until(*until) <= 0 {
			return nil
		}
		if err := sleep(ctx, time.Until(*until)); err != nil {
			return err
		}
	}
}

func sleep(ctx context.Context, pause time.Duration) error {
	select {
	case <-time.After(pause):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
