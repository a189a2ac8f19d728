package jobs

import (
	"errors"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

func TestAnUnreadableRecordIsHiddenFromOtherNames(t *testing.T) {
	t.Parallel()
	s, id := open(t), strings.Repeat("a", 26)
	north, south := WithCaller(t.Context(), Caller{"north", true}), WithCaller(t.Context(), Caller{"south", true})
	for _, stored := range []string{"noise", `{"format": 2, "caller": "north"}`} {
		_, err := s.nats().records.Put(t.Context(), id, []byte(stored))
		check(t, err)
		_, get := s.Get(south, id, false)
		_, cancel := s.Cancel(south, id)
		for i, err := range []error{get, cancel, s.Delete(south, id), s.Watch(south, id, nil)} {
			if !errors.Is(err, errNoSuchJob) {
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
	s, north := open(t), WithCaller(t.Context(), Caller{"north", true})
	request := &pb.SolveRequest{Instance: &pb.Instance{}}
	job, err := s.Create(north, request, "monday", 0)
	check(t, err)
	_, err = s.change(t.Context(), job.Id, func(r *record) bool { r.Caller = ""; return true })
	check(t, err)
	_, err = s.Create(north, request, "monday", 0)
	check(t, err)
	_, err = s.Get(north, job.Id, false)
	check(t, err)
}
