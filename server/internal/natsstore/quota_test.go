package natsstore_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/server/internal/jobs"
	. "github.com/dockroute/dockroute/server/internal/jobs/jobstest"
	"github.com/dockroute/dockroute/server/internal/natsstore"
	"github.com/dockroute/dockroute/solver"
)

func TestAJobEndsThoughOthersHaveFilledNATS(t *testing.T) {
	t.Parallel()
	server, _ := StartNATS(t, 2<<20)
	s, ctx := OpenOutside(t, server, 100), t.Context()
	id, js := Create(t, s), JetStream(t, s)
	Check(t, s.NATS.Ready(ctx))
	_, err := js.CreateStream(ctx, jetstream.StreamConfig{Name: "other"})
	for Check(t, err); err == nil; {
		_, err = js.Publish(ctx, "other", make([]byte, 16<<10))
	}
	Work(t, s, FakeRunner(func(context.Context, func(*pb.Progress)) *pb.Result {
		result := Costing(7)
		result.Warnings = []string{strings.Repeat("x", 100<<10)}
		return result
	}))
	if job := AwaitEnd(t, s, id); job.Result.GetPlan().GetTotalCost() != 7 {
		t.Errorf("the job is %v (%s)", job.State, job.Error)
	}
	for err = nil; err == nil; {
		_, err = s.Create(ctx, &pb.SolveRequest{Instance: &pb.Instance{}}, "", 0)
	}
	if unready := s.NATS.Ready(ctx); !errors.Is(err, natsstore.ErrDiskFull) || unready == nil || !strings.Contains(unready.Error(), "max_file_store") {
		t.Errorf("a new job gives %v, and readiness %v", err, unready)
	}

	Check(t, js.DeleteStream(ctx, "other"))
	for s.NATS.Ready(ctx) != nil {
		s.NATS.AgeCeiling()
		time.Sleep(20 * time.Millisecond)
	}
	Create(t, s)
}

func TestAClaimLastsAsLongAsItsJob(t *testing.T) {
	t.Parallel()
	server, _ := StartNATS(t, 1<<30)
	s := OpenOutside(t, server, 1) // the job also takes the last place in the queue
	day, err := generate.Terminal(generate.Size{Destinations: 150}, 1)
	Check(t, err)
	request := &pb.SolveRequest{Instance: day}
	job, err := s.Create(t.Context(), request, "", 0)
	Check(t, err)
	data, err := proto.Marshal(request)
	Check(t, err)
	for _, want := range []int64{natsstore.PlanBytes(data) / natsstore.ClaimUnit * natsstore.ClaimUnit, 0} {
		claimed, err := s.NATS.Claimed(t.Context())
		if Check(t, err); claimed != want {
			t.Errorf("%d bytes are claimed, want %d", claimed, want)
		}
		_, err = s.Cancel(t.Context(), job.Id)
		Check(t, err)
	}
}

func TestASnapshotIsNoLargerThanItsRoom(t *testing.T) {
	t.Parallel()
	day, err := generate.Terminal(generate.Size{Destinations: 150}, 1)
	Check(t, err)
	request, err := proto.Marshal(&pb.SolveRequest{Instance: day})
	Check(t, err)
	report := 0
	options := &pb.Options{Iterations: new(int64(2000)), Chains: 1, ProgressInterval: durationpb.New(20 * time.Millisecond)}
	result, err := solver.Solve(t.Context(), day, options, func(p *pb.Progress) { report = max(report, proto.Size(jobs.WithoutPlan(p))) })
	Check(t, err)
	if size := proto.Size(result); result.Plan == nil || report == 0 || int64(size) > natsstore.PlanBytes(request) || report*jobs.MaxHistory > natsstore.HistoryBytes {
		t.Errorf("a result of %d bytes has %d, and %d reports of %d bytes have %d", size, natsstore.PlanBytes(request), jobs.MaxHistory, report, natsstore.HistoryBytes)
	}
}

func TestLiveEventsWaitForTheLink(t *testing.T) {
	t.Parallel()
	server, _ := StartNATS(t, 1<<30)
	s := OpenOutside(t, server, 100)
	news, unsubscribe := s.NATS.SubscribeAsWatcher("job")
	defer unsubscribe()
	// NATS sends a subscriber its message before it answers the ping that follows.
	if s.NATS.PublishProgress("job", make([]byte, 2*natsstore.Window)); len(news) != 1 {
		t.Error("the news was still on its way")
	}
}
