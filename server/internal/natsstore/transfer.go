package natsstore

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"
)

const (
	// slowestLink is in bytes a second, for the way to NATS or its disk.
	slowestLink = 250_000
	// window bounds the bytes in flight. Pings, leases and records wait behind no more than that.
	window = 128 << 10
	// leastPayload holds a record with the longest name and error.
	leastPayload = 16 << 10
)

// transfers has the chunks of all blobs take turns on the way to an outside NATS.
type transfers struct {
	window *semaphore.Weighted
	// timeouts counts the chunks that were never answered.
	timeouts atomic.Int64
}

func (s *Store) chunkSize() int {
	if s.embedded != nil {
		return 512 << 10 // each one is synced
	}
	// A chunk is read in base64, and that reply may have to pass other servers.
	return min(window/2, int(s.nats().conn.MaxPayload())/2)
}

// transfer makes a request that moves so many bytes, in its turn and with time enough.
func (s *Store) transfer(ctx context.Context, bytes int, request func(context.Context) error) error {
	if t := &s.transfers; s.embedded == nil {
		timeouts, weight := t.timeouts.Load(), int64(min(bytes, window))
		if err := t.window.Acquire(ctx, weight); err != nil {
			return err
		}
		defer t.window.Release(weight)
		if t.timeouts.Load() != timeouts { // or each in the line would wait out the same silence
			return fmt.Errorf("an earlier transfer: %w", context.DeadlineExceeded)
		}
	}
	timed, cancel := context.WithTimeout(ctx, RequestTimeout+time.Duration(bytes+window)*time.Second/slowestLink)
	defer cancel()
	err := request(timed)
	if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
		s.transfers.timeouts.Add(1)
	}
	return err
}

// upload stores one message.
func (s *Store) upload(ctx context.Context, subject string, data []byte) error {
	return s.transfer(ctx, len(data), func(ctx context.Context) error {
		_, err := s.nats().js.Publish(ctx, subject, data)
		return err
	})
}
