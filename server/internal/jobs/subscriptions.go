package jobs

import (
	"sync"

	"github.com/nats-io/nats.go"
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

// subscribe gathers live news.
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
