package roads

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/dockroute/dockroute/internal/routertest"
)

// busy is a router that refuses some requests, and the times of all. It is for the clock of synctest.
type busy struct {
	*Router
	mu    sync.Mutex
	times []time.Duration
}

func newBusy(t *testing.T, refuse func(w http.ResponseWriter, at time.Duration) (status int)) *busy {
	b, start, f := &busy{}, time.Now(), newFakeValhalla()
	var err error
	b.Router, err = Valhalla("http://127.0.0.1", Config{CacheBytes: -1, Client: &http.Client{Transport: handled(func(w http.ResponseWriter, r *http.Request) {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.times = append(b.times, time.Since(start))
		if status := refuse(w, time.Since(start)); status != 0 {
			w.WriteHeader(status)
			return
		}
		f.serve(w, r)
	})}})
	check(t, err)
	return b
}

func TestPausesFollowTheRouter(t *testing.T) {
	const s = time.Second
	usual, longer := []time.Duration{0, s / 4, 5 * s / 4}, []time.Duration{0, 2 * s, 18 * s}
	for _, c := range []struct {
		status           int
		retryAfter, date string
		want             []time.Duration
		says             string
	}{
		{503, "", "", usual, "503 Service Unavailable (tried 3 times)"},
		{429, "", "", longer, "429 Too Many Requests (tried 3 times)"},
		{429, "soon", "", longer, ""},
		{429, "-5", "", longer, ""},
		{429, "1", "", []time.Duration{0, s, 2 * s}, ""},
		{503, "90", "", []time.Duration{0, 90 * s, 180 * s}, ""},
		{429, "200", "", []time.Duration{0, 200 * s}, "(tried 2 times)"},
		// The clock of synctest starts with the year 2000.
		{503, "Sat, 01 Jan 2000 00:00:45 GMT", "", []time.Duration{0, 45 * s, 46 * s}, ""},
		{429, "Mon, 09 Mar 2026 10:00:30 GMT", "Mon, 09 Mar 2026 10:00:00 GMT", []time.Duration{0, 30 * s, 60 * s}, ""},
		{429, "3600", "", []time.Duration{0}, "asks to be left alone for 1h0m0s"},
		{429, strings.Repeat("9", 30), "", []time.Duration{0}, "asks to be left alone"},
	} {
		synctest.Test(t, func(t *testing.T) {
			b := newBusy(t, func(w http.ResponseWriter, _ time.Duration) int {
				w.Header().Set("Retry-After", c.retryAfter)
				w.Header().Set("Date", c.date)
				return c.status
			})
			_, _, err := b.Fill(t.Context(), routertest.Day(1), nil)
			if !errors.As(err, new(*Error)) || !strings.Contains(err.Error(), c.says) || !slices.Equal(b.times, c.want) {
				t.Errorf("%d with %q: asked at %v, want %v, and got %v", c.status, c.retryAfter, b.times, c.want, err)
			}
		})
	}
}

func TestAWaitHoldsForEveryCallAndEndsWithACancel(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := newBusy(t, func(w http.ResponseWriter, at time.Duration) int {
			if at > 0 {
				return 0
			}
			w.Header().Set("Retry-After", "100")
			return http.StatusServiceUnavailable
		})
		for range 2 { // The first is told to wait, and the second finds that.
			ctx, cancel := context.WithCancel(t.Context())
			start := time.Now()
			time.AfterFunc(time.Second, cancel)
			if _, _, err := b.Fill(ctx, routertest.Day(1), nil); !errors.Is(err, context.Canceled) || time.Since(start) != time.Second {
				t.Errorf("got %v after %v", err, time.Since(start))
			}
		}
		fill(t, b.Router, routertest.Day(1))
		if !slices.Equal(b.times, []time.Duration{0, 100 * time.Second}) {
			t.Errorf("asked at %v", b.times)
		}
	})
}

func TestADayGetsThroughARateLimit(t *testing.T) {
	for _, retryAfter := range []string{"1", ""} {
		synctest.Test(t, func(t *testing.T) {
			var next time.Duration
			b := newBusy(t, func(w http.ResponseWriter, at time.Duration) int {
				if at < next {
					w.Header().Set("Retry-After", retryAfter)
					return http.StatusTooManyRequests
				}
				next = at + time.Second
				return 0
			})
			if day, _ := fill(t, b.Router, routertest.Day(160)); nullsOf(day) > 0 {
				t.Error("some legs have no road")
			}
		})
	}
}
