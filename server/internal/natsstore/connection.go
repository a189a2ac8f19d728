package natsstore

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/dockroute/dockroute/server/internal/pause"
)

// handles belong to one connection, and are replaced as a whole.
type handles struct {
	conn *nats.Conn
	js   jetstream.JetStream

	records            jetstream.KeyValue
	blobs              jetstream.ObjectStore
	recordLog, blobLog jetstream.Stream
	// queues lacks the guarded one if NATS has no room for it.
	queues []queueHandles
	// stale says that the streams' handles are still those of the connection before.
	stale bool
}

func (s *Store) nats() *handles { return s.handles.Load() }

// connectionState is what NATS has said outside any reply. It needs no lock, as the
// connection holds its own for as long as an attempt to connect takes.
type connectionState struct {
	up, closed atomic.Bool
	// reconnected asks for a look at the streams.
	reconnected atomic.Bool
	last        atomic.Pointer[rejection]
	// unmade is why the streams were last found missing, such as JetStream being off.
	whyMissing atomic.Pointer[error]
}

// rejection is a refusal of the connection or of a subject. A request that it hits is never answered.
type rejection struct {
	err error
	at  time.Time
}

// refused gives the rejection that still explains a silence, if there is one.
func (c *connectionState) refused() error {
	if r := c.last.Load(); r != nil && time.Since(r.at) < 2*monitorInterval {
		return r.err
	}
	return nil
}

// connect makes the first connection, and a new one after NATS has closed it, as it does on any protocol error.
func (s *Store) connect() (err error) {
	c := &s.connection
	options := []nats.Option{
		nats.Name("dockroute"), nats.MaxReconnects(-1), nats.ReconnectWait(250 * time.Millisecond),
		nats.IgnoreAuthErrorAbort(), // by default, two refusals in a row end the connection for good
		nats.PingInterval(5 * time.Second), nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) {
			c.up.Store(false)
			s.Logger.Warn("lost NATS", "error", err)
		}),
		nats.ReconnectHandler(func(*nats.Conn) {
			c.last.Store(nil)
			c.up.Store(true)
			c.reconnected.Store(true)
			s.Logger.Info("found NATS again")
		}),
		nats.ClosedHandler(func(conn *nats.Conn) {
			s.noteRejection(conn.LastError())
			c.up.Store(false)
			c.closed.Store(true)
		}),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			if !s.noteRejection(err) {
				s.Logger.Warn("NATS reports", "error", err)
			}
		}),
	}
	if s.embedded != nil {
		options = append(options, nats.InProcessServer(s.embedded))
	} else if s.Credentials != "" {
		options = append(options, nats.UserCredentials(s.Credentials))
	}
	h := *s.nats()
	c.closed.Store(false)
	if h.conn, err = nats.Connect(s.URL, options...); err != nil {
		c.closed.Store(true)
		return fmt.Errorf("connecting to NATS: %w", withoutURL(err))
	}
	if h.js, err = jetstream.New(h.conn); err != nil {
		h.conn.Close()
		return err
	}
	h.stale = true
	s.handles.Store(&h)
	s.resubscribe()
	c.last.Store(nil)
	c.up.Store(true)
	return nil
}

// noteRejection remembers and logs a rejection, and reports whether err is one.
func (s *Store) noteRejection(err error) bool {
	if !isRejection(err) {
		return false
	}
	if before := s.connection.refused(); before == nil || before.Error() != err.Error() {
		s.Logger.Error("NATS refuses this server", "error", err)
	}
	s.connection.last.Store(&rejection{err, time.Now()})
	return true
}

// isRejection goes by words, as the client passes on many of the server's errors as mere text.
func isRejection(err error) bool {
	if err == nil {
		return false
	}
	mentions := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(strings.ToLower(err.Error()), strings.ToLower(word)) })
	}
	if errors.Is(err, nats.ErrPermissionViolation) { // jobs work without these
		return !mentions(progressPrefix, changePrefix, savePrefix, probeStream, "$JS.API.CONSUMER.DELETE.", `Publish to "_INBOX.`)
	}
	return mentions("authoriz", "authentic", "maximum", "violation", "certificate", "secure connection", "jwt", "nkey")
}

// untilRejected ends a context once NATS rejects something, as the reply will then never come.
func (s *Store) untilRejected(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	before := s.connection.last.Load()
	go func() {
		for pause.For(ctx, 50*time.Millisecond) {
			if now := s.connection.last.Load(); now != nil && now != before {
				cancel()
			}
		}
	}()
	return ctx, cancel
}
