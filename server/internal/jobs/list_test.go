package jobs

import (
	"testing"
	"time"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// BenchmarkList sets a page of a full store beside the reading of its records alone.
func BenchmarkList(b *testing.B) {
	s, ctx := openOutside(b, 1<<30, 100), b.Context()
	for range 10_000 {
		r := &record{Format: formatVersion, ID: Caller{}.jobID(""), Created: time.Now()}
		r.end(pb.JobState_JOB_STATE_COMPLETED)
		for _, stored := range []*blob{&r.Request, &r.Snapshot} {
			var err error
			*stored, err = s.put(ctx, r.ID, []byte{0})
			check(b, err)
		}
		check(b, s.write(ctx, r))
	}
	b.Run("records", func(b *testing.B) {
		for b.Loop() {
			_, err := s.all(ctx)
			check(b, err)
		}
	})
	b.Run("page", func(b *testing.B) {
		for b.Loop() {
			_, err := s.List(ctx, nil, 100, "")
			check(b, err)
		}
	})
}
