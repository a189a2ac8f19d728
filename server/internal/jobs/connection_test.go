package jobs

import (
	"log/slog"
	"strings"
	"testing"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestAConnectionThatNATSClosesIsMadeAnew(t *testing.T) {
	t.Parallel()
	options := &natsserver.Options{Host: "127.0.0.1", Port: -1, NoSigs: true, JetStream: true, StoreDir: t.TempDir()}
	server, err := natsserver.NewServer(options.Clone())
	check(t, err)
	server.Start()
	t.Cleanup(func() {
		server.Shutdown()
		server.WaitForShutdown()
	})
	server.ReadyForConnections(time.Minute)
	s, err := Open(Config{URL: server.ClientURL(), MaxQueued: 100, MaxKept: 100, Lease: time.Second, Logger: slog.New(slog.DiscardHandler)})
	check(t, err)
	t.Cleanup(s.Close)
	news, unsubscribe := s.subscribe(progressPrefix + "job")
	defer unsubscribe()

	options.MaxPayload = 32 << 10
	check(t, server.ReloadOptions(options))
	request := &pb.SolveRequest{Instance: &pb.Instance{Name: strings.Repeat("x", 200<<10)}}
	job, err := s.Create(t.Context(), request, "", 0)
	for began := time.Now(); err != nil && time.Since(began) < 30*time.Second; time.Sleep(50 * time.Millisecond) {
		job, err = s.Create(t.Context(), request, "", 0)
	}
	check(t, err)
	if got, err := s.Get(t.Context(), job.Id, true); err != nil || got.Instance.Name != request.Instance.Name {
		t.Errorf("reading the job gives %v", err)
	}
	if s.announce(progressPrefix+"job", nil); len(news) != 1 {
		t.Error("the subscription has not moved to the new connection")
	}
}
