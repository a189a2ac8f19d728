package natsstore

import (
	"context"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// A cluster must not be filled to find its max_file_store: a server that has passed it stands for no
// election, and without a leader nothing can be deleted. So the limit is found by reserving room for an empty stream.
const (
	probeStream   = "DOCKROUTE_PROBE"
	probeInterval = 10 * time.Minute
	// leastProbe is also what is left to records and to writes under way.
	leastProbe, firstProbe = 256 << 10, 1 << 30
)

func cannotReserve(err error) bool {
	return hasCode(err, storageFull) || hasCode(err, noPeers) && strings.Contains(err.Error(), "storage")
}

func (u *usage) needsProbe() bool {
	tier, _ := tierOf(u.account, u.blobs.Config.Replicas)
	return u.blobs.Config.Replicas > 1 && u.blobs.Config.MaxBytes <= 0 && tier.Limits.MaxStore <= 0
}

// probe sets the ceiling of a cluster, when that is due and NATS lets it.
func (s *Store) probe(ctx context.Context, u *usage) {
	blobs, before, c := int64(u.blobs.State.Bytes), s.quota.probed, s.quota.ceiling.Load()
	ample := c != nil && c.bytes-blobs-needed(backlogOf(u.queues), 0) > firstProbe/2
	if age := time.Since(before.at); !u.needsProbe() || age < ceilingAge || ample && age < probeInterval {
		return
	}
	s.quota.probed = ceiling{blobs, time.Now()}
	free, err := s.reservable(ctx, u.blobs.Config, max(firstProbe, blobs))
	if err != nil {
		s.Logger.Debug("finding how much room the NATS cluster has", "error", err)
		return
	}
	if !before.at.IsZero() { // the servers report their use late, so what has come since may still count as free
		blobs = min(blobs, before.bytes)
	}
	s.quota.ceiling.Store(&ceiling{blobs + free*7/8 - leastProbe, time.Now()})
}

// reservable gives at least three quarters of what is free, up to most.
func (s *Store) reservable(ctx context.Context, like jetstream.StreamConfig, most int64) (int64, error) {
	ctx, cancel := context.WithTimeout(ctx, RequestTimeout)
	defer cancel()
	defer func() { // also one that a crash has left
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), RequestTimeout)
		defer cancel()
		_ = s.nats().js.DeleteStream(ctx, probeStream)
	}()
	for bytes := most; bytes >= leastProbe; bytes = bytes * 3 / 4 {
		_, err := s.nats().js.CreateStream(ctx, jetstream.StreamConfig{
			Name: probeStream, Subjects: []string{"dockroute.probe"}, Replicas: like.Replicas, Placement: like.Placement, MaxBytes: bytes,
		})
		if !cannotReserve(err) {
			return bytes, err
		}
	}
	return 0, nil
}
