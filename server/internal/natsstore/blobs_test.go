package natsstore

import (
	"errors"
	"strings"
	"testing"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

func TestADamagedBlobIsReportedAsLost(t *testing.T) {
	t.Parallel()
	s, ctx := open(t), t.Context()
	data, err := proto.Marshal(&pb.Instance{Name: strings.Repeat("x", 1<<20)})
	check(t, err)
	purge := func(subject string, keep uint64) error {
		return s.nats().blobLog.Purge(ctx, jetstream.WithPurgeSubject(subject), jetstream.WithPurgeKeep(keep))
	}
	write := func(subject string) error {
		_, err := s.nats().js.Publish(ctx, subject, []byte("noise"))
		return err
	}
	for name, damage := range map[string]func(meta, chunks string) error{
		"no description":  func(meta, _ string) error { return purge(meta, 0) },
		"bad description": func(meta, _ string) error { return write(meta) },
		"no chunks":       func(_, chunks string) error { return purge(chunks, 0) },
		"too few chunks":  func(_, chunks string) error { return purge(chunks, 1) },
		"a wrong chunk":   func(_, chunks string) error { return errors.Join(purge(chunks, 2), write(chunks)) },
	} {
		b, err := s.Put(ctx, "job", data)
		check(t, errors.Join(err, s.Get(ctx, b, &pb.Instance{})))
		info, err := s.nats().blobs.GetInfo(ctx, b.part(0))
		check(t, err)
		check(t, damage(metaSubject(info), chunkPrefix+info.NUID))
		err = s.Explain(s.Get(ctx, b, &pb.Instance{}))
		givenUp := errors.Is(err, jetstream.ErrObjectNotFound) || errors.Is(err, jetstream.ErrDigestMismatch)
		if !errors.Is(err, ErrDataLost) || !refusal.Has(err, codes.DataLoss) || !givenUp {
			t.Errorf("%s gives %v", name, err)
		}
	}
}
