package receive

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"io"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

// gzipReaderBytes is what a decompressor takes.
const gzipReaderBytes = 64 << 10

// unpack charges for a compressed request before it inflates it. A gzip stream ends with the size of its
// last member, which is as a rule its only one. What comes beyond that size is first only counted.
func (r Receiver) unpack(ctx context.Context, packed []byte) ([]byte, error) {
	if err := memory.Charge(ctx, gzipReaderBytes); err != nil {
		return nil, err
	}
	if _, err := gzip.NewReader(bytes.NewReader(packed)); err != nil {
		return nil, badGzip(err)
	}
	for size, more := int64(0), int64(binary.LittleEndian.Uint32(packed[len(packed)-4:])); ; {
		size += more
		if size > int64(r.MaxBytes) {
			return nil, status.Errorf(codes.ResourceExhausted, "unpacked, the request is larger than the limit of %d bytes", r.MaxBytes)
		}
		if err := memory.Charge(ctx, wireFactor*more); err != nil {
			return nil, err
		}
		wire := make([]byte, size)
		var err error
		if more, err = inflate(wire, packed, int64(r.MaxBytes)-size+1); err != nil {
			return nil, badGzip(err)
		} else if more == 0 {
			return wire, nil
		}
	}
}

// inflate fills wire, and counts what follows, up to most.
func inflate(wire, packed []byte, most int64) (more int64, _ error) {
	stream, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return 0, err
	}
	if _, err := io.ReadFull(stream, wire); err != nil {
		return 0, err
	}
	return io.Copy(io.Discard, io.LimitReader(stream, most))
}

func badGzip(err error) error {
	return refusal.Invalid("", "the request is marked as compressed, and is not valid gzip: "+err.Error())
}
