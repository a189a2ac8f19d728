package natsstore

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/receive"
)

// partSize bounds an object. Earlier releases have NATS send them a whole one at once, and it drops what it cannot buffer.
const partSize = 8 << 20

// Blob names a stored message. It is written once, under a name that is never used again.
type Blob struct {
	Name  string `json:"name"`
	Parts int    `json:"parts"`
}

func (b Blob) part(i int) string { return fmt.Sprint(b.Name, "/", i) }

// Put stores a blob of a job.
func (s *Store) Put(ctx context.Context, id string, data []byte) (Blob, error) {
	b := Blob{Name: id + "/" + rand.Text()}
	for part := range slices.Chunk(data, partSize) {
		err := s.CheckRoom(len(data) - b.Parts*partSize)
		if err == nil {
			err = s.putPart(ctx, b.part(b.Parts), part)
		}
		if err != nil {
			s.Discard(ctx, b)
			return Blob{}, err
		}
		b.Parts++
	}
	return b, nil
}

// putPart writes an object one chunk after another. The object store's own writer sends
// them all at once, and on a slow link everything else then waits behind them, even pings.
func (s *Store) putPart(ctx context.Context, name string, data []byte) (err error) {
	digest, size := sha256.New(), s.chunkSize()
	digest.Write(data)
	info := &jetstream.ObjectInfo{
		ObjectMeta: jetstream.ObjectMeta{Name: name, Opts: &jetstream.ObjectMetaOptions{ChunkSize: uint32(size)}},
		Bucket:     blobBucket, NUID: rand.Text(), Size: uint64(len(data)), Digest: jetstream.GetObjectDigestValue(digest),
	}
	defer func() {
		if err != nil && s.connection.up.Load() { // otherwise the sweep does it
			ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), RequestTimeout)
			defer cancel()
			_ = s.purgeObject(ctx, info)
		}
	}()
	write := func(subject string, data []byte) error {
		return s.drawingOnFiller(ctx, func() error { return s.upload(ctx, subject, data) })
	}
	for chunk := range slices.Chunk(data, size) {
		if err := write(chunkPrefix+info.NUID, chunk); err != nil {
			return err
		}
		info.Chunks++
	}
	meta, err := json.Marshal(info)
	if err != nil {
		return err
	}
	return write(metaSubject(info), meta)
}

// Get charges ctx for what it reads. It fails with ErrDataLost, and the cause beside it, if the blob is missing, short or corrupt.
func (s *Store) Get(ctx context.Context, b Blob, into proto.Message) error {
	var data []byte
	err := memory.Charge(ctx, b.Memory())
	for i := 0; i < b.Parts && err == nil; i++ {
		data, err = s.appendPart(ctx, data, b.part(i), i == b.Parts-1)
	}
	if err == nil {
		err = memory.Charge(ctx, receive.DecodedMemory(data, into)-int64(len(data)))
	}
	if err == nil {
		err = proto.Unmarshal(data, into)
	}
	if errors.Is(err, jetstream.ErrObjectNotFound) || errors.Is(err, jetstream.ErrDigestMismatch) || errors.Is(err, proto.Error) {
		return fmt.Errorf("%w (%w)", ErrDataLost, err)
	}
	return err
}

// appendPart asks the stream's leader for one chunk after another. The object store's own
// reader has them all sent at once, and waits for ever for one that is missing.
func (s *Store) appendPart(ctx context.Context, data []byte, name string, last bool) ([]byte, error) {
	asking, cancel := context.WithTimeout(ctx, RequestTimeout)
	info, err := s.nats().blobs.GetInfo(asking, name)
	if cancel(); errors.Is(err, jetstream.ErrBadObjectMeta) {
		return nil, fmt.Errorf("%w: %w", jetstream.ErrObjectNotFound, err)
	} else if err != nil {
		return nil, err
	}
	size := min(info.Size, partSize)
	if last { // only now is its size known
		if err := memory.Charge(ctx, readFactor*int64(size)); err != nil {
			return nil, err
		}
	}
	data = slices.Grow(data, int(size))
	digest, next := sha256.New(), uint64(1)
	for i := range info.Chunks {
		var chunk *jetstream.RawStreamMsg
		err := s.transfer(ctx, int(info.Size)/int(info.Chunks)*4/3, func(ctx context.Context) (err error) { // it comes in base64
			chunk, err = s.nats().blobLog.GetMsg(ctx, next, jetstream.WithGetMsgSubject(chunkPrefix+info.NUID))
			return err
		})
		if errors.Is(err, jetstream.ErrMsgNotFound) {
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

// Discard does what it can, and leaves the rest to the sweep.
func (s *Store) Discard(ctx context.Context, blobs ...Blob) {
	for _, b := range blobs {
		for i := range b.Parts {
			ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), RequestTimeout)
			info, err := s.nats().blobs.GetInfo(ctx, b.part(i))
			if err == nil {
				err = s.purgeObject(ctx, info)
			}
			if cancel(); errors.Is(err, context.DeadlineExceeded) {
				return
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
	if err := s.nats().blobLog.Purge(ctx, jetstream.WithPurgeSubject(metaSubject(info))); err != nil {
		return err
	}
	return s.nats().blobLog.Purge(ctx, jetstream.WithPurgeSubject(chunkPrefix+info.NUID))
}

// readFactor counts a blob in parts, joined, and decoded.
const readFactor = 3

// Memory is the least that reading a blob takes. Its last part may be all but empty.
func (b Blob) Memory() int64 { return readFactor * partSize * int64(max(0, b.Parts-1)) }
