package natsstore

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"

	"github.com/dockroute/dockroute/server/internal/embedded"
)

const readyTime = 2 * time.Second

// NewJobMargin is the disk space that a new job must leave to those that are there.
const NewJobMargin = 4 * embedded.Margin

// Ready returns nil if the store works and has room, and otherwise says why not. A full queue does
// not count: it would take all servers out of service at once, and with them the means to cancel.
func (s *Store) Ready(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, readyTime)
	defer cancel()
	return s.Explain(s.ready(ctx))
}

func (s *Store) ready(ctx context.Context) error {
	if err := cmp.Or(s.CheckRoom(NewJobMargin), s.connection.refused()); err != nil {
		return err
	}
	if !s.connection.up.Load() {
		return nats.ErrDisconnected
	}
	u, err := s.measure(ctx)
	if err != nil {
		return err
	}
	return s.hasRoom(ctx, u, smallRequest, 0)
}

// usage is the store at one moment.
type usage struct {
	account        *jetstream.AccountInfo
	records, blobs *jetstream.StreamInfo
	queues         []*jetstream.StreamInfo
}

// measure fails unless all the streams and the consumers answer.
func (s *Store) measure(ctx context.Context) (*usage, error) {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	queues := s.nats().queues
	u := &usage{queues: make([]*jetstream.StreamInfo, len(queues))}
	infos := map[string]**jetstream.StreamInfo{recordStream: &u.records, blobStream: &u.blobs}
	for i, q := range queues {
		infos[q.stream] = &u.queues[i]
	}
	var asking errgroup.Group
	for name, info := range infos {
		asking.Go(func() error {
			stream, err := s.nats().js.Stream(ctx, name)
			if err != nil {
				return fmt.Errorf("stream %s: %w", name, err)
			}
			if *info = stream.CachedInfo(); (*info).Config.Replicas > 1 && ((*info).Cluster == nil || (*info).Cluster.Leader == "") {
				return fmt.Errorf("stream %s has no leader", name)
			}
			return nil
		})
	}
	var consumerErr, accountErr error
	asking.Go(func() error {
		for _, q := range queues {
			if _, err := s.nats().js.Consumer(ctx, q.stream, workerGroup); err != nil {
				consumerErr = fmt.Errorf("consumer %s of %s: %w", workerGroup, q.stream, err)
			}
		}
		return nil
	})
	asking.Go(func() error {
		u.account, accountErr = s.nats().js.AccountInfo(ctx)
		return nil
	})
	// The most basic cause is the one to give.
	if err := asking.Wait(); accountErr != nil || err != nil {
		return nil, cmp.Or(accountErr, err)
	}
	if consumerErr != nil {
		return nil, consumerErr
	}
	return u, nil
}

func (u *usage) readsFromReplicas() bool {
	return u.records.Config.AllowDirect || u.blobs.Config.AllowDirect
}
