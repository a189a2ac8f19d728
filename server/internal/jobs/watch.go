package jobs

import (
	"context"

	"github.com/dockroute/dockroute/internal/memory"
)

// watcherBytes is what a watcher takes for itself: its goroutines, and its connection's buffers.
const watcherBytes = 128 << 10

// Watch sends news of a job until it has ended. Other watchers are sent the same bytes, so send
// must not change them, and they are paid for only until it returns.
func (s *Store) Watch(ctx context.Context, id string, encoding *Encoding, send func([]byte) error) error {
	r, err := s.Read(ctx, id) // a feed is shared, and sees every job
	if err != nil {
		return s.NATS.Explain(err)
	}
	account := s.openAccount()
	defer account.Close()
	if err := account.Charge(ctx, watcherBytes); err != nil {
		return err
	}
	f := s.join(r)
	defer f.leave()
	// The last message is kept until the next view, for others who come to need it.
	release := func() {}
	defer func() { release() }()
	for at := (position{}); ; {
		v := f.shown.Load()
		if v.err != nil {
			return v.err
		}
		outdated, last := v.outdated, v.last()
		if v.job != nil {
			release()
			key := messageKey{at.stepTo(v.at), encoding}
			at = v.at
			var data []byte
			if data, release, err = f.message(v, key); err != nil {
				return err
			}
			if err := send(data); err != nil || last {
				return err
			}
		}
		select {
		case <-outdated:
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}

func (s *Store) openAccount() *memory.Account { return s.WatchMemory.Open(memory.CallWait) }
