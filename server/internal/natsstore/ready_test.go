package natsstore

import (
	"errors"
	"strings"
	"testing"

	"github.com/dockroute/dockroute/server/internal/embedded"
)

func TestReadyNamesWhatKeepsAJobOut(t *testing.T) {
	t.Parallel()
	for cause, bringAbout := range map[string]func(*Store) error{
		"disk": func(s *Store) error {
			s.embedded.Free.Store(new(func(string) int64 { return 2 * embedded.Margin }))
			return nil
		},
		recordBucket:                   func(s *Store) error { return s.nats().js.DeleteKeyValue(t.Context(), recordBucket) },
		blobBucket:                     func(s *Store) error { return s.nats().js.DeleteObjectStore(t.Context(), blobBucket) },
		"DOCKROUTE_QUEUE:":             func(s *Store) error { return s.nats().js.DeleteStream(t.Context(), "DOCKROUTE_QUEUE") },
		"DOCKROUTE_QUEUE_2:":           func(s *Store) error { return s.nats().js.DeleteStream(t.Context(), "DOCKROUTE_QUEUE_2") },
		workerGroup:                    func(s *Store) error { return s.queue(CommonQueue).log.DeleteConsumer(t.Context(), workerGroup) },
		"workers of DOCKROUTE_QUEUE_2": func(s *Store) error { return s.queue(GuardedQueue).log.DeleteConsumer(t.Context(), workerGroup) },
	} {
		s := open(t)
		check(t, errors.Join(s.Ready(t.Context()), bringAbout(s)))
		if err := s.Ready(t.Context()); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want a word of %q", err, cause)
		}
	}
}
