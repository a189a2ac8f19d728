package jobs_test

import (
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/jobs"
	. "github.com/dockroute/dockroute/server/internal/jobs/jobstest"
	"github.com/dockroute/dockroute/server/internal/natsstore"
)

// BenchmarkList sets a page of a full store beside the reading of its records alone.
func BenchmarkList(b *testing.B) {
	server, _ := StartNATS(b, 1<<30)
	s, ctx := OpenOutside(b, server, 100), b.Context()
	for range 10_000 {
		r := jobs.NewRecord()
		r.End(pb.JobState_JOB_STATE_COMPLETED)
		for _, stored := range []*natsstore.Blob{&r.Request, &r.Snapshot} {
			var err error
			*stored, err = s.NATS.Put(ctx, r.ID, []byte{0})
			Check(b, err)
		}
		Check(b, jobs.Write(s, ctx, r))
	}
	b.Run("records", func(b *testing.B) {
		for b.Loop() {
			_, err := jobs.All(s, ctx)
			Check(b, err)
		}
	})
	b.Run("page", func(b *testing.B) {
		for b.Loop() {
			_, err := s.List(ctx, nil, 100, "")
			Check(b, err)
		}
	})
}
