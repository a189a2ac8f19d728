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

// sweep enforces retention, purges ghosts, fails jobs that have lost their data, and queues again any job
// whose message has been lost.
func (s *Store) sweep(ctx context.Context) error {
	v, err := s.survey(ctx)
	if err != nil {
		return err
	}
	misaligned := s.alignQueue(ctx)
	queued, err := s.subjects(ctx, queueStream, queuePrefix)
	if err != nil {
		return err
	}
	for _, r := range v.ghosts {
		err = errors.Join(err, s.purgeGhost(ctx, r))
	}
	ghostsRemain := err != nil
	err = errors.Join(err, misaligned, s.mendAll(ctx, v))
	slices.SortFunc(v.jobs, func(a, b *record) int { return b.Ended.Compare(a.Ended) })
	kept := 0 // jobs that are not lost, so that those that are, though bounded too, push out no result
	for i, r := range v.jobs {
		switch {
		case !r.ended():
			if queued[queuePrefix+r.ID] == 0 {
				err = errors.Join(err, s.enqueue(ctx, r.ID))
			}
		case kept >= s.MaxKept || r.Lost && i >= 2*s.MaxKept+s.MaxQueued || time.Since(r.Ended) > s.Retention:
			err = errors.Join(err, s.erase(ctx, r))
		case !r.Lost && v.holds(r.Snapshot):
			kept++
		}
	}
	if ghostsRemain {
		return err
	}
	return errors.Join(err, s.dropOldNotes(ctx))
}

// alignQueue purges the messages that the workers are past, and would never be given. A crash can bring
// some back, and a damaged queue numbers new ones from too low.
func (s *Store) alignQueue(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	workers, err := s.nats().js.Consumer(ctx, queueStream, workerGroup)
	if err != nil {
		return err
	}
	queue, err := s.nats().js.Stream(ctx, queueStream)
	if err != nil {
		return err
	}
	state, passed := queue.CachedInfo().State, workers.CachedInfo().AckFloor.Stream
	if delivered := workers.CachedInfo().Delivered.Stream; delivered > state.LastSeq {
		passed = delivered
	} else if state.Msgs == 0 || state.FirstSeq > passed {
		return nil
	}
	return queue.Purge(ctx, jetstream.WithPurgeSequence(passed+1))
}

func (s *Store) subjects(ctx context.Context, name, prefix string) (map[string]uint64, error) {
	stream, err := s.nats().js.Stream(ctx, name)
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
	objects, err := s.allObjects(ctx)
	if err != nil {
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
		if meta, err := s.nats().blobLog.GetLastMsgForSubject(ctx, subject); err != nil || json.Unmarshal(meta.Data, &object) != nil {
			return nil //nolint:nilerr // it is changing, and there is a next time
		}
		delete(chunks, chunkPrefix+object.NUID)
	}
	for subject := range chunks {
		if last, err := s.nats().blobLog.GetLastMsgForSubject(ctx, subject); err == nil && time.Since(last.Time) > age {
			if err := s.nats().blobLog.Purge(ctx, jetstream.WithPurgeSubject(subject)); err != nil {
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
