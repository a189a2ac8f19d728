package natsstore

import (
	"context"
	"encoding/json"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// SweepOrphans removes old objects that no record names, and old chunks that no object has.
// It asks about each once more before it does, as a list may come from a replica that lags.
func (s *Store) SweepOrphans(ctx context.Context, age time.Duration, isOrphan func(ctx context.Context, part string) bool) error {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	chunks, err := s.subjects(ctx, blobStream, chunkPrefix)
	if err != nil || len(chunks) == 0 {
		return err
	}
	objects, err := s.allObjects(ctx)
	if err != nil {
		return err
	}
	metas, err := s.subjects(ctx, blobStream, metaPrefix)
	if err != nil {
		return err
	}
	for _, object := range objects {
		delete(metas, metaSubject(object))
		delete(chunks, chunkPrefix+object.NUID)
		if time.Since(object.ModTime) > age && isOrphan(ctx, object.Name) {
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
