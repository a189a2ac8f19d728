package jobs_test

import (
	"context"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"google.golang.org/grpc/codes"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server/internal/jobs"
	. "github.com/dockroute/dockroute/server/internal/jobs/jobstest"
	"github.com/dockroute/dockroute/server/internal/refusal"
)

func createAs(ctx context.Context, s *jobs.Store, name string) (*pb.Job, error) {
	return s.Create(jobs.WithCaller(ctx, jobs.Caller{Name: name}), &pb.SolveRequest{Instance: &pb.Instance{Name: name}}, "", 0)
}

// flood submits more jobs at once than any queue here takes, and counts those that are accepted.
func flood(t *testing.T, s *jobs.Store, name string) int {
	var accepted atomic.Int32
	var calls sync.WaitGroup
	for range 14 {
		calls.Go(func() {
			if _, err := createAs(t.Context(), s, name); err == nil {
				accepted.Add(1)
			} else if !refusal.Has(err, codes.ResourceExhausted) || !strings.Contains(err.Error(), "the queue is full") {
				t.Error(err)
			}
		})
	}
	calls.Wait()
	return int(accepted.Load())
}

func TestNoNameFillsTheQueue(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		places int
		names  []string
		want   []int
	}{
		{8, []string{"north"}, []int{8}},
		{8, []string{"north", "south"}, []int{4, 4}},
		{9, []string{"", "north"}, []int{5, 4}},
		{12, []string{"north", "south", "", "ops"}, []int{6, 2, 2, 2}},
		{3, []string{"a", "b", "c", "d"}, []int{1, 1, 1, 0}},
	} {
		// The names take turns at two servers.
		nats, _ := StartNATS(t, 1<<30)
		servers := []*jobs.Store{OpenOutside(t, nats, c.places), OpenOutside(t, nats, c.places)}
		var got []int
		for i, name := range c.names {
			servers[0].Names, servers[1].Names = c.names, c.names
			got = append(got, flood(t, servers[i%2], name)+flood(t, servers[1-i%2], name))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("of %d places, %q got %v, want %v", c.places, c.names, got, c.want)
		}
	}
}

func TestAJobThatEndsFreesItsNamesPlace(t *testing.T) {
	t.Parallel()
	s := OpenEmbedded(t)
	s.MaxQueued, s.Names = 2, []string{"north", "south"}
	job, err := createAs(t.Context(), s, "north")
	Check(t, err)
	if _, err := createAs(t.Context(), s, "north"); err == nil || !strings.Contains(err.Error(), "kept for other names") {
		t.Errorf("got %v", err)
	}
	_, err = s.Cancel(t.Context(), job.Id)
	Check(t, err)
	if got := flood(t, s, "north"); got != 1 {
		t.Errorf("%d jobs were accepted", got)
	}
}

func TestTheNameWithMostResultsLosesItsOldest(t *testing.T) {
	t.Parallel()
	s, ctx := OpenEmbedded(t), t.Context()
	var ids []string
	for _, name := range []string{"south", "", "", "", "north", "north", "north", "north", "north"} {
		job, err := createAs(ctx, s, name)
		Check(t, err)
		_, err = s.Cancel(ctx, job.Id)
		Check(t, err)
		ids = append(ids, job.Id)
	}
	for _, want := range [][]int{{8, 7, 6, 5, 4, 3, 2, 1, 0}, {8, 7, 6, 3, 2, 1, 0}, {8, 7, 3, 2, 0}, {8, 3, 0}, {8, 3}} {
		s.MaxKept = len(want)
		Check(t, jobs.Sweep(s, ctx))
		list, err := s.List(ctx, nil, 100, "")
		Check(t, err)
		var got []int
		for _, job := range list.Jobs {
			got = append(got, slices.Index(ids, job.Id))
		}
		if !slices.Equal(got, want) {
			t.Errorf("the jobs %v are kept, want %v", got, want)
		}
	}
}
