package natsstore

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/dockroute/dockroute/server/internal/pause"
)

// Next returns nil if no job comes soon. A request that its server has given up could
// still be sent a job, which would then wait out a lease. So it is short, and always seen out.
func (s *Store) Next(ctx context.Context, queue Queue) jetstream.Msg {
	if s.CheckRoom(0) != nil || int(queue) >= len(s.nats().queues) {
		pause.For(ctx, time.Second)
		return nil
	}
	message, err := s.queue(queue).workers.Next(jetstream.FetchMaxWait(500 * time.Millisecond))
	if err != nil && !errors.Is(err, nats.ErrTimeout) {
		s.Logger.Debug("asking for a job", "error", err)
		pause.For(ctx, 250*time.Millisecond)
	}
	return message
}

// OthersAreAsking must be called while this server is not.
func (s *Store) OthersAreAsking(ctx context.Context, queue Queue) bool {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	info, err := s.queue(queue).workers.Info(ctx)
	return err == nil && info.NumWaiting > 0
}

// JobID names the job of a message from the queue.
func JobID(message jetstream.Msg) string {
	return message.Subject()[strings.LastIndexByte(message.Subject(), '.')+1:]
}

// HandBack returns a message to the queue. NATS stores a refusal only if it has a delay, and Nak does not wait for that.
func (s *Store) HandBack(message jetstream.Msg) {
	_, _ = s.nats().conn.Request(message.Reply(), []byte(`-NAK {"delay": 1000000}`), time.Second) // or else its lease runs out
}
