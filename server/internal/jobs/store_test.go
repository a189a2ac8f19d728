package jobs_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/jobs"
	. "github.com/dockroute/dockroute/server/internal/jobs/jobstest"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

func TestEveryFormatIsReadWhole(t *testing.T) {
	s, id := OpenEmbedded(t), strings.Repeat("a", 26)
	for _, file := range []string{"testdata/record-1.json", "testdata/record-2.json"} {
		stored, err := os.ReadFile(file)
		Check(t, err)
		Check(t, putRecord(t, s, id, stored))
		r, err := s.Read(t.Context(), id)
		Check(t, err)
		if again, _ := json.Marshal(r); !bytes.Equal(again, bytes.TrimSpace(stored)) {
			t.Errorf("got %s", again)
		}
	}

	err := putRecord(t, s, id, []byte(`{"format": 3, "state": 3}`))
	Check(t, errors.Join(err, jobs.Sweep(s, t.Context())))
	if _, err := s.Get(t.Context(), id, false); !refusal.Has(err, codes.FailedPrecondition) || !strings.Contains(err.Error(), "format 3") {
		t.Errorf("a newer record gives %v", err)
	}
}

func TestSweepsBoundTheStoreAndRepairTheQueue(t *testing.T) {
	s, ctx := OpenEmbedded(t), t.Context()
	var ids []string
	for range 3 {
		ids = append(ids, Create(t, s))
		_, err := s.Cancel(ctx, ids[len(ids)-1])
		Check(t, err)
	}
	lost := Create(t, s)
	s.NATS.Dequeue(ctx, lost)
	_, err := s.NATS.Put(ctx, strings.Repeat("b", 26), []byte("no record names this"))
	Check(t, err)
	_, err = JetStream(t, s).Publish(ctx, chunkPrefix+"ORPHAN", []byte("no object has this"))
	Check(t, err)

	s.MaxKept = 1
	Check(t, jobs.Sweep(s, ctx))
	list, err := s.List(ctx, nil, 10, "")
	if unended, _ := s.NATS.Unended(ctx); err != nil || len(list.Jobs) != 2 || list.Jobs[0].Id != lost || list.Jobs[1].Id != ids[2] || unended != 1 {
		t.Errorf("got %v with %d in the queue, %v", list, unended, err)
	}
	s.Retention = time.Nanosecond
	isOrphan := func(ctx context.Context, part string) bool { return jobs.IsOrphan(s, ctx, part) }
	Check(t, errors.Join(jobs.Sweep(s, ctx), s.NATS.SweepOrphans(ctx, 0, isOrphan)))
	records, err := stream(t, s, recordStream).Info(ctx)
	Check(t, err)
	blobs, err := stream(t, s, blobStream).Info(ctx)
	Check(t, err)
	if got, err := s.Get(ctx, lost, true); err != nil || got.Instance.Name != "day" || records.State.Msgs != 1 || blobs.State.Msgs != 2 {
		t.Errorf("%d records and %d blob messages are left for one job, which gives %v", records.State.Msgs, blobs.State.Msgs, err)
	}
}

func TestHistoryStaysShortAndEven(t *testing.T) {
	var h jobs.History
	for i := range 10_000 {
		h = h.Add(&pb.Progress{Elapsed: durationpb.New(time.Duration(i) * time.Second), Plan: &pb.Plan{}})
	}
	widest := int64(0)
	for i := 1; i < len(h); i++ {
		widest = max(widest, h[i].Elapsed.Seconds-h[i-1].Elapsed.Seconds)
	}
	if len(h) != jobs.MaxHistory || h[0].Elapsed.Seconds != 0 || h[len(h)-1].Elapsed.Seconds != 9999 || widest > 2*10_000/jobs.MaxHistory || h[5].Plan != nil {
		t.Errorf("got %d reports with a gap of %d s", len(h), widest)
	}
}

const recordStream, blobStream, chunkPrefix = "KV_dockroute_jobs", "OBJ_dockroute_blobs", "$O.dockroute_blobs.C."

func stream(t *testing.T, s *jobs.Store, name string) jetstream.Stream {
	stream, err := JetStream(t, s).Stream(t.Context(), name)
	Check(t, err)
	return stream
}

func putRecord(t *testing.T, s *jobs.Store, id string, data []byte) error {
	_, err := JetStream(t, s).Publish(t.Context(), "$KV.dockroute_jobs."+id, data)
	return err
}
