package jobs

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// litterAge is how old a blob must be before the lack of a record says that a crash left it behind.
const litterAge = time.Hour

// keepTidy runs on every server. Each step is safe to take twice.
func (s *Store) keepTidy(ctx context.Context) {
	for round := 0; ; round++ {
		err := s.sweep(ctx)
		if err == nil && round%60 == 0 {
			err = s.sweepLitter(ctx, litterAge)
		}
		if err != nil && ctx.Err() == nil {
			s.Logger.Warn("tidying the job store", "error", err)
		}
		if !pause(ctx, min(max(s.Retention/4, time.Second), 3*s.Lease)) {
			return
		}
	}
}

// sweep enforces retention, and queues again any job whose message has been lost.
func (s *Store) sweep(ctx context.Context) error {
	records, err := s.all(ctx)
	if err != nil {
		return err
	}
	queued, err := s.subjects(ctx, queueStream, queuePrefix)
	if err != nil {
		return err
	}
	slices.SortFunc(records, func(a, b *record) int { return b.Ended.Compare(a.Ended) })
	for i, r := range records {
		if !r.ended() && queued[queuePrefix+r.ID] == 0 {
			err = errors.Join(err, s.enqueue(ctx, r.ID))
		} else if r.ended() && (i >= s.MaxKept || time.Since(r.Ended) > s.Retention) {
			err = errors.Join(err, s.erase(ctx, r))
		}
	}
	return err
}

func (s *Store) subjects(ctx context.Context, name, prefix string) (map[string]uint64, error) {
	stream, err := s.js.Stream(ctx, name)
	if err != nil {
		return nil, err
	}
	info, err := stream.Info(ctx, jetstream.WithSubjectFilter(prefix+">"))
	if err != nil {
		return nil, err
	}
	return info.State.Subjects, nil
}

// sweepLitter removes old objects that no record names, and old chunks that no object has.
// It asks about each once more before it does, as a list may come from a replica that lags.
func (s *Store) sweepLitter(ctx context.Context, age time.Duration) error {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	chunks, err := s.subjects(ctx, "OBJ_"+blobBucket, chunkPrefix)
	if err != nil || len(chunks) == 0 {
		return err
	}
	objects, err := s.blobs.List(ctx)
	if err != nil && !errors.Is(err, jetstream.ErrNoObjectsFound) {
		return err
	}
	metas, err := s.subjects(ctx, "OBJ_"+blobBucket, metaPrefix)
	if err != nil {
		return err
	}
	for _, object := range objects {
		delete(metas, metaSubject(object))
		delete(chunks, chunkPrefix+object.NUID)
		if time.Since(object.ModTime) > age && s.isLitter(ctx, object.Name) {
			if err := s.purgeObject(ctx, object); err != nil {
				return err
			}
		}
	}
	for subject := range metas { // objects that the list lacks
		var object jetstream.ObjectInfo
		if meta, err := s.blobLog.GetLastMsgForSubject(ctx, subject); err != nil || json.Unmarshal(meta.Data, &object) != nil {
			return nil //nolint:nilerr // it is changing, and there is a next time
		}
		delete(chunks, chunkPrefix+object.NUID)
	}
	for subject := range chunks {
		if last, err := s.blobLog.GetLastMsgForSubject(ctx, subject); err == nil && time.Since(last.Time) > age {
			if err := s.blobLog.Purge(ctx, jetstream.WithPurgeSubject(subject)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Store) isLitter(ctx context.Context, object string) bool {
	id, _, _ := strings.Cut(object, "/")
	r, err := s.read(ctx, id)
	if err != nil {
		return errors.Is(err, errNoSuchJob)
	}
	name := object[:strings.LastIndexByte(object, '/')]
	return name != r.Request.Name && name != r.Snapshot.Name
}
