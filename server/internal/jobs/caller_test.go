package jobs_test

import (
	"errors"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/jobs"
	. "github.com/dockroute/dockroute/server/internal/jobs/jobstest"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

func TestAnUnreadableRecordIsHiddenFromOtherNames(t *testing.T) {
	t.Parallel()
	s, id := OpenEmbedded(t), strings.Repeat("a", 26)
	north, south := jobs.WithCaller(t.Context(), jobs.Caller{Name: "north", OwnJobsOnly: true}), jobs.WithCaller(t.Context(), jobs.Caller{Name: "south", OwnJobsOnly: true})
	for _, stored := range []string{"noise", `{"format": 3, "caller": "north"}`} {
		err := putRecord(t, s, id, []byte(stored))
		Check(t, err)
		_, get := s.Get(south, id, false)
		_, cancel := s.Cancel(south, id)
		for i, err := range []error{get, cancel, s.Delete(south, id), s.Watch(south, id, nil, nil)} {
			if !errors.Is(err, jobs.ErrNoSuchJob) {
				t.Errorf("with the record %s, call %d gives %v", stored, i, err)
			}
		}
	}
	if _, err := s.Get(north, id, false); !refusal.Has(err, codes.FailedPrecondition) {
		t.Errorf("its owner gets %v", err)
	}
}

func TestAKeyGivesBackAJobThatHasLostItsCaller(t *testing.T) {
	t.Parallel()
	s, north := OpenEmbedded(t), jobs.WithCaller(t.Context(), jobs.Caller{Name: "north", OwnJobsOnly: true})
	request := &pb.SolveRequest{Instance: &pb.Instance{}}
	job, err := s.Create(north, request, "monday", 0)
	Check(t, err)
	_, err = s.Change(t.Context(), job.Id, func(r *jobs.Record) bool { r.Caller = ""; return true })
	Check(t, err)
	_, err = s.Create(north, request, "monday", 0)
	Check(t, err)
	_, err = s.Get(north, job.Id, false)
	Check(t, err)
}
