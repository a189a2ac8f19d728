package natsstore

import (
	"context"
	"encoding/base64"
	"strings"

	"github.com/nats-io/nats.go/jetstream"
)

// BlobIndex says which blobs were there when it was made. Its keys are the subjects of their parts.
type BlobIndex map[string]uint64

// IndexBlobs reads no blob.
func (s *Store) IndexBlobs(ctx context.Context) (BlobIndex, error) {
	return s.subjects(ctx, blobStream, metaPrefix)
}

func (b Blob) subject(part int) string {
	return metaSubject(&jetstream.ObjectInfo{ObjectMeta: jetstream.ObjectMeta{Name: b.part(part)}})
}

// Holds reports whether all parts of a blob are listed.
func (index BlobIndex) Holds(b Blob) bool {
	for i := range b.Parts {
		if index[b.subject(i)] == 0 {
			return false
		}
	}
	return true
}

// Holds asks whether a blob is there, without reading it.
func (s *Store) Holds(ctx context.Context, b Blob) (bool, error) {
	for i := range b.Parts {
		if meta, err := latest(ctx, s.nats().blobLog, b.subject(i)); meta == nil {
			return false, err
		}
	}
	return true, nil
}

// JobIDs gives the id under which each part was put. A foreign object gives any text.
func (index BlobIndex) JobIDs() (ids []string) {
	for subject := range index {
		name, _ := base64.URLEncoding.DecodeString(strings.TrimPrefix(subject, metaPrefix))
		id, _, _ := strings.Cut(string(name), "/")
		ids = append(ids, id)
	}
	return ids
}

// DropIncomplete takes from an index the parts that lack chunks.
func (s *Store) DropIncomplete(ctx context.Context, index BlobIndex) error {
	if len(index) == 0 {
		return nil
	}
	objects, err := s.allObjects(ctx)
	if err != nil {
		return err
	}
	chunks, err := s.subjects(ctx, blobStream, chunkPrefix)
	if err != nil {
		return err
	}
	for _, object := range objects {
		if chunks[chunkPrefix+object.NUID] < uint64(object.Chunks) {
			delete(index, metaSubject(object))
		}
	}
	return nil
}
