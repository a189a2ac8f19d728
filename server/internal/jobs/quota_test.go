package jobs

import (
	"context"
	"errors"
	"log/slog"
	"strings"
	"testing"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/solver"
)

// openOutside uses a NATS on loopback that stores so many bytes at most.
func openOutside(t testing.TB, maxStore int64, maxQueued int) *Store {
	server, err := natsserver.NewServer(&natsserver.Options{
		Host: "127.0.0.1", Port: -1, NoSigs: true, JetStream: true, StoreDir: t.TempDir(), JetStreamMaxStore: maxStore, JetStreamMaxMemory: 1 << 20,
	})
	check(t, err)
	server.Start()
	t.Cleanup(func() {
		server.Shutdown()
		server.WaitForShutdown()
	})
	server.ReadyForConnections(time.Minute)
	s, err := Open(Config{
		URL: server.ClientURL(), MaxQueued: maxQueued, MaxKept: 100, MaxAttempts: 3, Retention: time.Hour, Lease: time.Second, Logger: slog.New(slog.DiscardHandler),
	})
	check(t, err)
	t.Cleanup(s.Close)
	return s
}

func TestAJobEndsThoughOthersHaveFilledNATS(t *testing.T) {
	t.Parallel()
	s, ctx := openOutside(t, 2<<20, 100), t.Context()
	id := create(t, s)
	check(t, s.Ready(ctx))
	_, err := s.nats().js.CreateStream(ctx, jetstream.StreamConfig{Name: "other"})
	for check(t, err); err == nil; {
		_, err = s.nats().js.Publish(ctx, "other", make([]byte, 16<<10))
	}
	work(t, s, fake(func(context.Context, func(*pb.Progress)) *pb.Result {
		result := costing(7)
		result.Warnings = []string{strings.Repeat("x", 100<<10)}
		return result
	}))
	if job := awaitEnd(t, s, id); job.Result.GetPlan().GetTotalCost() != 7 {
		t.Errorf("the job is %v (%s)", job.State, job.Error)
	}
	for err = nil; err == nil; {
		_, err = s.Create(ctx, &pb.SolveRequest{Instance: &pb.Instance{}}, "", 0)
	}
	if unready := s.Ready(ctx); !errors.Is(err, errDiskFull) || unready == nil || !strings.Contains(unready.Error(), "max_file_store") {
		t.Errorf("a new job gives %v, and readiness %v", err, unready)
	}

	check(t, s.nats().js.DeleteStream(ctx, "other"))
	for s.Ready(ctx) != nil {
		if c := s.quota.ceiling.Load(); c != nil {
			s.quota.ceiling.Store(&ceiling{bytes: c.bytes}) // as if found long ago
		}
		time.Sleep(20 * time.Millisecond)
	}
	create(t, s)
}

func TestAClaimLastsAsLongAsItsJob(t *testing.T) {
	t.Parallel()
	s := openOutside(t, 1<<30, 1) // the job also takes the last place in the queue
	day, err := generate.Terminal(generate.Size{Destinations: 150}, 1)
	check(t, err)
	request := &pb.SolveRequest{Instance: day}
	job, err := s.Create(t.Context(), request, "", 0)
	check(t, err)
	data, err := proto.Marshal(request)
	check(t, err)
	for _, want := range []int64{planBytes(data) / claimUnit * claimUnit, 0} {
		u, err := s.measure(t.Context())
		if check(t, err); claimed(u.queue.State) != want {
			t.Errorf("%d bytes are claimed, want %d", claimed(u.queue.State), want)
		}
		_, err = s.Cancel(t.Context(), job.Id)
		check(t, err)
	}
}

func TestASnapshotIsNoLargerThanItsRoom(t *testing.T) {
	t.Parallel()
	day, err := generate.Terminal(generate.Size{Destinations: 150}, 1)
	check(t, err)
	request, err := proto.Marshal(&pb.SolveRequest{Instance: day})
	check(t, err)
	report := 0
	options := &pb.Options{Iterations: new(int64(2000)), Chains: 1, ProgressInterval: durationpb.New(20 * time.Millisecond)}
	result, err := solver.Solve(t.Context(), day, options, func(p *pb.Progress) { report = max(report, proto.Size(withoutPlan(p))) })
	check(t, err)
	if size := proto.Size(result); result.Plan == nil || report == 0 || int64(size) > planBytes(request) || report*maxHistory > historyBytes {
		t.Errorf("a result of %d bytes has %d, and %d reports of %d bytes have %d", size, planBytes(request), maxHistory, report, historyBytes)
	}
}

func TestLiveNewsWaitsForTheLink(t *testing.T) {
	t.Parallel()
	s := openOutside(t, 1<<30, 100)
	news, unsubscribe := s.subscribe(progressPrefix + "job")
	defer unsubscribe()
	// NATS sends a subscriber its message before it answers the ping that follows.
	if s.announce(progressPrefix+"job", make([]byte, 2*window)); len(news) != 1 {
		t.Error("the news was still on its way")
	}
}
