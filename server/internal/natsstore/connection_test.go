package natsstore_test

import (
	"strings"
	"testing"
	"time"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	. "github.com/dockroute/dockroute/server/internal/jobs/jobstest"
)

func TestAConnectionThatNATSClosesIsMadeAnew(t *testing.T) {
	t.Parallel()
	server, options := StartNATS(t, 1<<30)
	s := OpenOutside(t, server, 100)
	news, unsubscribe := s.NATS.SubscribeAsWatcher("job")
	defer unsubscribe()

	options.MaxPayload = 32 << 10
	Check(t, server.ReloadOptions(options))
	request := &pb.SolveRequest{Instance: &pb.Instance{Name: strings.Repeat("x", 200<<10)}}
	job, err := s.Create(t.Context(), request, "", 0)
	for began := time.Now(); err != nil && time.Since(began) < 30*time.Second; time.Sleep(50 * time.Millisecond) {
		job, err = s.Create(t.Context(), request, "", 0)
	}
	Check(t, err)
	if got, err := s.Get(t.Context(), job.Id, true); err != nil || got.Instance.Name != request.Instance.Name {
		t.Errorf("reading the job gives %v", err)
	}
	if s.NATS.PublishProgress("job", nil); len(news) != 1 {
		t.Error("the subscription has not moved to the new connection")
	}
}
