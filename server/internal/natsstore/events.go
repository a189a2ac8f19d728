package natsstore

import (
	"context"
	"strings"
	"sync"

	"github.com/nats-io/nats.go"
)

// Live events go over plain NATS. Losing some costs only time, as everyone also polls.
const (
	progressPrefix, changePrefix = "dockroute.progress.", "dockroute.changed."
	// A request here asks a running job for a checkpoint now.
	savePrefix = "dockroute.save."
)

// subscriptions are kept so that they can move to a new connection.
type subscriptions struct {
	sync.Mutex
	open map[*subscription]bool
}

type subscription struct {
	subjects []string
	messages chan *nats.Msg
	active   []*nats.Subscription
}

// moveTo fails only on a closed connection, and the next one tries again.
func (sub *subscription) moveTo(conn *nats.Conn) {
	sub.end()
	for _, subject := range sub.subjects {
		if active, err := conn.ChanSubscribe(subject, sub.messages); err == nil {
			sub.active = append(sub.active, active)
		}
	}
}

func (sub *subscription) end() {
	for _, active := range sub.active {
		_ = active.Unsubscribe()
	}
	sub.active = nil
}

func (s *Store) subscribe(subjects ...string) (_ <-chan *nats.Msg, unsubscribe func()) {
	all, sub := &s.subscriptions, &subscription{subjects: subjects, messages: make(chan *nats.Msg, 256)}
	all.Lock()
	defer all.Unlock()
	if all.open == nil {
		all.open = map[*subscription]bool{}
	}
	all.open[sub] = true
	sub.moveTo(s.nats().conn)
	return sub.messages, func() {
		all.Lock()
		defer all.Unlock()
		delete(all.open, sub)
		sub.end()
	}
}

func (s *Store) resubscribe() {
	s.subscriptions.Lock()
	defer s.subscriptions.Unlock()
	for sub := range s.subscriptions.open {
		sub.moveTo(s.nats().conn)
	}
}

// SubscribeAsWatcher gives a job's progress reports, and word of each change to its record.
func (s *Store) SubscribeAsWatcher(id string) (_ <-chan *nats.Msg, unsubscribe func()) {
	return s.subscribe(progressPrefix+id, changePrefix+id)
}

// SubscribeAsWorker gives the requests for a checkpoint, which want a reply, and word of each change to the record.
func (s *Store) SubscribeAsWorker(id string) (_ <-chan *nats.Msg, unsubscribe func()) {
	return s.subscribe(changePrefix+id, savePrefix+id)
}

// IsChange reports whether an event says that the record has changed.
func IsChange(event *nats.Msg) bool { return strings.HasPrefix(event.Subject, changePrefix) }

// RequestCheckpoint waits until the job has stored one. A job that does not run says so at once.
func (s *Store) RequestCheckpoint(ctx context.Context, id string) {
	_, _ = s.nats().conn.RequestWithContext(ctx, savePrefix+id, nil) // the last checkpoint will do otherwise
}

// MaxEventBytes bounds a progress report.
func (s *Store) MaxEventBytes() int64 { return s.nats().conn.MaxPayload() }

// PublishProgress sends a report to the job's watchers, no faster than the link takes it.
func (s *Store) PublishProgress(id string, data []byte) {
	if !s.connection.up.Load() {
		return
	}
	_ = s.transfer(context.Background(), len(data), func(ctx context.Context) error { // the next one will do as well
		if err := s.nats().conn.Publish(progressPrefix+id, data); err != nil || s.embedded != nil {
			return err
		}
		return s.nats().conn.FlushWithContext(ctx)
	})
}
