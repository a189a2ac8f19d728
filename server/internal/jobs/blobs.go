package jobs

import (
	"bytes"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"
)

// partSize bounds what is in flight. NATS is sent a whole object at once, and drops what it cannot buffer.
const partSize = 8 << 20

// blob names a stored message. It is written once, under a name that is never used again.
type blob struct {
	Name  string `json:"name"`
	Parts int    `json:"parts"`
}

func (b blob) part(i int) string { return fmt.Sprint(b.Name, "/", i) }

func (s *Store) put(ctx context.Context, id string, data []byte) (blob, error) {
	b := blob{Name: id + "/" + rand.Text()}
	for ; len(data) > 0; b.Parts++ {
		size := min(len(data), partSize)
		err := s.room(len(data))
		if err == nil {
			ctx, cancel := context.WithTimeout(ctx, transferTime(size))
			meta := jetstream.ObjectMeta{Name: b.part(b.Parts), Opts: &jetstream.ObjectMetaOptions{ChunkSize: 512 << 10}}
			_, err = s.blobs.Put(ctx, meta, bytes.NewReader(data[:size]))
			cancel()
		}
		if err != nil {
			s.discard(ctx, b)
			return blob{}, err
		}
		data = data[size:]
	}
	return b, nil
}

// transferTime allows for a link or disk of 250 kB a second.
func transferTime(bytes int) time.Duration { return patience + time.Duration(bytes)*4*time.Microsecond }

// get fails with errDataLost, and the cause beside it, if the blob is missing, short or corrupt.
func (s *Store) get(ctx context.Context, b blob, into proto.Message) (err error) {
	var data []byte
	for i := 0; i < b.Parts && err == nil; i++ {
		data, err = s.appendPart(ctx, data, b.part(i))
	}
	if err == nil {
		err = proto.Unmarshal(data, into)
	}
	if errors.Is(err, jetstream.ErrObjectNotFound) || errors.Is(err, jetstream.ErrDigestMismatch) || errors.Is(err, proto.Error) {
		return fmt.Errorf("%w (%w)", errDataLost, err)
	}
	return err
}

// appendPart asks the stream's leader for one chunk after another. The object store's own
// reader has them all sent at once, and waits for ever for one that is missing.
func (s *Store) appendPart(ctx context.Context, data []byte, name string) ([]byte, error) {
	asking, cancel := context.WithTimeout(ctx, patience)
	info, err := s.blobs.GetInfo(asking, name)
	if cancel(); errors.Is(err, jetstream.ErrBadObjectMeta) {
		return nil, fmt.Errorf("%w: %w", jetstream.ErrObjectNotFound, err)
	} else if err != nil {
		return nil, err
	}
	data = slices.Grow(data, int(min(info.Size, partSize)))
	digest, next := sha256.New(), uint64(1)
	for i := range info.Chunks {
		asking, cancel := context.WithTimeout(ctx, transferTime(1<<20))
		chunk, err := s.blobLog.GetMsg(asking, next, jetstream.WithGetMsgSubject(chunkPrefix+info.NUID))
		if cancel(); errors.Is(err, jetstream.ErrMsgNotFound) {
			return nil, fmt.Errorf("%w: only %d of its %d chunks are left", jetstream.ErrObjectNotFound, i, info.Chunks)
		} else if err != nil {
			return nil, err
		}
		digest.Write(chunk.Data)
		data, next = append(data, chunk.Data...), chunk.Sequence+1
	}
	if jetstream.GetObjectDigestValue(digest) != info.Digest {
		return nil, jetstream.ErrDigestMismatch
	}
	return data, nil
}

// discard does what it can, and leaves the rest to the sweep.
func (s *Store) discard(ctx context.Context, blobs ...blob) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()
	for _, b := range blobs {
		for i := range b.Parts {
			if info, err := s.blobs.GetInfo(ctx, b.part(i)); err == nil {
				_ = s.purgeObject(ctx, info)
			}
		}
	}
}

const metaPrefix, chunkPrefix = "$O." + blobBucket + ".M.", "$O." + blobBucket + ".C."

func metaSubject(info *jetstream.ObjectInfo) string {
	return metaPrefix + base64.URLEncoding.EncodeToString([]byte(info.Name))
}

// purgeObject leaves no marker, as the object store's own delete would for every checkpoint.
func (s *Store) purgeObject(ctx context.Context, info *jetstream.ObjectInfo) error {
	if err := s.blobLog.Purge(ctx, jetstream.WithPurgeSubject(metaSubject(info))); err != nil {
		return err
	}
	return s.blobLog.Purge(ctx, jetstream.WithPurgeSubject(chunkPrefix+info.NUID))
}
