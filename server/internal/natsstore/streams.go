package natsstore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const recordStream, blobStream = "KV_" + recordBucket, "OBJ_" + blobBucket

// awaitStreams sets the store up. A cluster may be electing its leaders, or another server making the same streams.
func (s *Store) awaitStreams() error {
	if s.nats().conn.MaxPayload() < leastPayload {
		return s.Explain(nats.ErrMaxPayload)
	}
	for began := time.Now(); ; time.Sleep(250 * time.Millisecond) {
		err := s.setUp(context.Background(), true)
		if err == nil {
			return nil
		}
		// These pass if the server's peers or its hub are still starting.
		early := s.nats().conn.ConnectedClusterName() != "" && (hasCode(err, noPeers) || hasCode(err, noJetStream))
		// An embedded store is worth waiting for only if it was restarted in between.
		hopeless := s.embedded != nil && !errors.Is(err, context.DeadlineExceeded)
		if hopeless || s.permanentCause(err) != "" && !early || time.Since(began) > 30*time.Second {
			return s.Explain(err)
		}
	}
}

// setUp makes what is missing, and takes the streams' handles. With adjust, it also gives the queues this server's limits.
func (s *Store) setUp(ctx context.Context, adjust bool) (err error) {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	ctx, cancel = s.untilRejected(ctx)
	defer cancel()
	defer func() {
		if errors.Is(err, context.Canceled) {
			err = cmp.Or(s.connection.refused(), err)
		}
	}()
	l, err := s.setUpBuckets(ctx)
	if err != nil {
		return err
	}
	h := *s.nats()
	h.recordLog, h.blobLog, h.stale = l.recordLog, l.blobLog, false
	if h.records, err = h.js.KeyValue(ctx, recordBucket); err != nil {
		return err
	}
	if h.blobs, err = h.js.ObjectStore(ctx, blobBucket); err != nil {
		return err
	}
	if h.queues, err = s.setUpQueues(ctx, l, adjust); err != nil {
		return err
	}
	if s.handles.Store(&h); s.embedded != nil {
		return nil
	}
	return s.tryPermissions(ctx)
}

// layout is the buckets, and what a further stream must go by.
type layout struct {
	recordLog, blobLog jetstream.Stream
	replicas           int
	// blobBytes is 0 unless the account wants a max_bytes for each stream.
	blobBytes int64
}

// share gives a max_bytes in proportion to that of the blobs.
func (l *layout) share(divisor, most int64) int64 { return min(l.blobBytes/divisor, most) }

func (s *Store) setUpBuckets(ctx context.Context) (*layout, error) {
	account, err := s.nats().js.AccountInfo(ctx)
	if err != nil {
		return nil, err
	}
	l := &layout{}
	if l.blobLog, err = s.bucket(ctx, blobStream, func() error {
		replicas := cmp.Or(s.Replicas, 1)
		if s.Replicas == 0 && s.nats().conn.ConnectedClusterName() != "" {
			replicas = 3
		}
		err := s.createBlobs(ctx, account, replicas)
		if s.Replicas == 0 && hasCode(err, notClustered) { // a single leaf node reports a cluster name too
			err = s.createBlobs(ctx, account, 1)
		}
		return err
	}); err != nil {
		return nil, err
	}
	config := l.blobLog.CachedInfo().Config
	l.replicas = cmp.Or(s.Replicas, config.Replicas)
	if tier, _ := tierOf(account, l.replicas); tier.Limits.MaxBytesRequired {
		l.blobBytes = cmp.Or(max(config.MaxBytes, 0), mostBlobBytes)
	}
	l.recordLog, err = s.bucket(ctx, recordStream, func() error {
		_, err := s.nats().js.CreateKeyValue(ctx, jetstream.KeyValueConfig{
			Bucket: recordBucket, Replicas: l.replicas, MaxBytes: l.share(4, int64(s.MaxKept+s.MaxQueued)*recordBytes+64<<10),
		})
		return err
	})
	return l, err
}

const leastBlobBytes, mostBlobBytes = 1 << 20, 8 << 30

// createBlobs reserves half of the free storage, if it must reserve any.
func (s *Store) createBlobs(ctx context.Context, account *jetstream.AccountInfo, replicas int) error {
	config := jetstream.ObjectStoreConfig{Bucket: blobBucket, Replicas: replicas}
	tier, copies := tierOf(account, replicas)
	if limits := tier.Limits; limits.MaxBytesRequired {
		if config.MaxBytes = mostBlobBytes; limits.MaxStore >= 0 {
			config.MaxBytes = max((limits.MaxStore-int64(tier.ReservedStore))/copies/2, leastBlobBytes)
		}
		if limits.StoreMaxStreamBytes > 0 {
			config.MaxBytes = min(config.MaxBytes, limits.StoreMaxStreamBytes)
		}
	}
	_, err := s.nats().js.CreateObjectStore(ctx, config)
	// Only a refusal tells what the servers have free.
	for cannotReserve(err) {
		if config.MaxBytes /= 2; config.MaxBytes < 2*leastBlobBytes {
			break
		}
		if _, err = s.nats().js.CreateObjectStore(ctx, config); err == nil {
			config.MaxBytes /= 2
			_, err = s.nats().js.UpdateObjectStore(ctx, config)
			break
		}
	}
	return err
}

// tierOf gives the limits for streams with so many replicas, and how often each byte counts towards them.
func tierOf(account *jetstream.AccountInfo, replicas int) (_ jetstream.Tier, copies int64) {
	if tier, ok := account.Tiers[fmt.Sprint("R", replicas)]; ok {
		tier.Store /= uint64(replicas)
		return tier, 1
	}
	return account.Tier, int64(replicas)
}

// bucket has all reads go to the stream's leader. By default any replica answers, perhaps from the past.
func (s *Store) bucket(ctx context.Context, name string, create func() error) (jetstream.Stream, error) {
	stream, err := s.nats().js.Stream(ctx, name)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		if err = create(); err == nil {
			stream, err = s.nats().js.Stream(ctx, name)
		}
	}
	if err != nil || !stream.CachedInfo().Config.AllowDirect {
		return stream, err
	}
	config := stream.CachedInfo().Config
	config.AllowDirect = false
	return s.nats().js.UpdateStream(ctx, config)
}
