package jobs

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/base64"
	"fmt"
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

func (s *Store) get(ctx context.Context, b blob, into proto.Message) error {
	var data []byte
	for i := range b.Parts {
		ctx, cancel := context.WithTimeout(ctx, transferTime(min(b.Parts, 4)*partSize/4))
		part, err := s.blobs.GetBytes(ctx, b.part(i))
		if cancel(); err != nil {
			return err
		}
		data = append(data, part...)
	}
	return proto.Unmarshal(data, into)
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
