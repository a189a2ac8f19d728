// Package jobstest has the stores and the runner on which jobs are tested.
package jobstest

import (
	"context"
	"log/slog"
	"sync"
	"testing"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/memory"
	"github.com/dockroute/dockroute/server/internal/jobs"
	"github.com/dockroute/dockroute/server/internal/natsstore"
	"github.com/dockroute/dockroute/server/internal/worker"
)

// Check ends a test on an error.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t testing.TB, where natsstore.Config) *jobs.Store {
	where.MaxKept, where.Lease, where.Logger = 100, time.Second, slog.New(slog.DiscardHandler)
	s, err := jobs.Open(jobs.Config{Config: where, MaxAttempts: 3, Retention: time.Hour, WatchMemory: memory.NewBudget(1 << 30)})
	Check(t, err)
	t.Cleanup(s.Close)
	return s
}

// OpenEmbedded makes an empty store.
func OpenEmbedded(t testing.TB) *jobs.Store {
	return open(t, natsstore.Config{Folder: t.TempDir(), MaxQueued: 100})
}

// StartNATS runs a server on loopback that stores so many bytes at most. Its options can be changed and reloaded.
func StartNATS(t testing.TB, maxStore int64) (*natsserver.Server, *natsserver.Options) {
	options := &natsserver.Options{
		Host: "127.0.0.1", Port: -1, NoSigs: true, JetStream: true, StoreDir: t.TempDir(), JetStreamMaxStore: maxStore, JetStreamMaxMemory: 1 << 20,
	}
	server, err := natsserver.NewServer(options.Clone())
	Check(t, err)
	server.Start()
	t.Cleanup(func() {
		server.Shutdown()
		server.WaitForShutdown()
	})
	server.ReadyForConnections(time.Minute)
	return server, options
}

// OpenOutside makes an empty store on a NATS of StartNATS.
func OpenOutside(t testing.TB, server *natsserver.Server, maxQueued int) *jobs.Store {
	return open(t, natsstore.Config{URL: server.ClientURL(), MaxQueued: maxQueued})
}

// JetStream is a second client of a store's NATS.
func JetStream(t testing.TB, s *jobs.Store) jetstream.JetStream {
	var options []nats.Option
	if server := s.NATS.Embedded(); server != nil {
		options = append(options, nats.InProcessServer(server))
	}
	conn, err := nats.Connect(s.URL, options...)
	Check(t, err)
	t.Cleanup(conn.Close)
	js, err := jetstream.New(conn)
	Check(t, err)
	return js
}

// Attempt takes one turn at a job, as a server of its own would.
func Attempt(ctx context.Context, s *jobs.Store, id string, runner worker.Runner) error {
	return worker.New(s, runner).Attempt(ctx, id, func() {})
}

// Create queues a job.
func Create(t *testing.T, s *jobs.Store) string {
	t.Helper()
	job, err := s.Create(t.Context(), &pb.SolveRequest{Instance: &pb.Instance{Name: "day"}}, "", 0)
	Check(t, err)
	return job.Id
}

// FakeRunner is a runner with cores to spare, whose solves are a function.
type FakeRunner func(ctx context.Context, onProgress func(*pb.Progress)) *pb.Result

// Trace has no router.
func (FakeRunner) Trace(context.Context, *pb.Instance, *pb.Plan) []string { return nil }

// Hold never waits.
func (FakeRunner) Hold(ctx context.Context, _ jobs.Resources) (func(), error) {
	return func() {}, ctx.Err()
}

// Solve calls the function.
func (f FakeRunner) Solve(ctx context.Context, _ *pb.SolveRequest, _ *pb.Plan, _ time.Duration, onProgress func(*pb.Progress)) (*pb.Result, error) {
	return f(ctx, onProgress), nil
}

// Work runs and sweeps jobs until the test ends.
func Work(t *testing.T, s *jobs.Store, m worker.Runner) {
	var working sync.WaitGroup
	working.Go(func() { worker.New(s, m).Run(t.Context()) })
	working.Go(func() { s.KeepSwept(t.Context()) })
	t.Cleanup(working.Wait)
}

// Costing is a finished result.
func Costing(cost float64) *pb.Result {
	return &pb.Result{Status: pb.Status_STATUS_FEASIBLE, StopReason: pb.StopReason_STOP_REASON_COMPLETED, Plan: &pb.Plan{TotalCost: cost}}
}

// AwaitEnd watches a job to its end.
func AwaitEnd(t *testing.T, s *jobs.Store, id string) *pb.Job {
	t.Helper()
	news := &pb.WatchJobResponse{}
	Check(t, s.Watch(t.Context(), id, &jobs.Encoding{}, func(wire []byte) error { return proto.Unmarshal(wire, news) }))
	return news.Job
}
