package jobs

import (
	"context"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
)

const readyTime = 2 * time.Second

// Ready returns nil if the store can take a job now, and otherwise says why not.
func (s *Store) Ready(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, readyTime)
	defer cancel()
	return s.explain(s.ready(ctx))
}

func (s *Store) ready(ctx context.Context) error {
	if err := s.room(4 * reserve); err != nil {
		return err
	}
	if !s.conn.IsConnected() {
		return nats.ErrDisconnected
	}
	for _, name := range []string{"KV_" + recordBucket, "OBJ_" + blobBucket, queueStream} {
		stream, err := s.js.Stream(ctx, name)
		if err != nil {
			return fmt.Errorf("stream %s: %w", name, err)
		}
		if name == queueStream && int(stream.CachedInfo().State.Msgs) >= s.MaxQueued {
			return s.queueFull()
		}
	}
	if _, err := s.js.Consumer(ctx, queueStream, workerGroup); err != nil {
		return fmt.Errorf("consumer %s: %w", workerGroup, err)
	}
	return nil
}
