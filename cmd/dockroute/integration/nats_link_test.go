//go:build unix

package integration

import (
	"context"
	"net"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/time/rate"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// slowLink passes so many bytes a second each way to an address, and gives its own.
func slowLink(t *testing.T, to string, bytesPerSecond int) string {
	const packet = 8 << 10
	listener := clitest.ListenOnLoopback(t)
	up, down := rate.NewLimiter(rate.Limit(bytesPerSecond), packet), rate.NewLimiter(rate.Limit(bytesPerSecond), packet)
	pass := func(from, to net.Conn, limiter *rate.Limiter) {
		defer to.Close()
		for buffer := make([]byte, packet); ; {
			size, err := from.Read(buffer)
			if err != nil || limiter.WaitN(t.Context(), size) != nil {
				return
			}
			if _, err := to.Write(buffer[:size]); err != nil {
				return
			}
		}
	}
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			far, err := net.Dial("tcp", to)
			if err != nil {
				near.Close()
				continue
			}
			go pass(near, far, up)
			go pass(far, near, down)
		}
	}()
	return listener.Addr().String()
}

func TestTrial_ALargeJobCrossesASlowLinkBesideOtherWork(t *testing.T) {
	t.Parallel()
	outside := configuredNATS(t, withJetStream)
	n := startNode(t, "--nats=nats://"+slowLink(t, outside.address, 250_000), "--cores=2", "--lease=4s")
	other, err := n.CreateJob(t.Context(), terminal(t, 20), lasting(time.Hour), "")
	must(t, err)
	n.await(t, other.Id, "has a checkpoint", hasCheckpoint)
	direct, err := nats.Connect(outside.address)
	must(t, err)
	defer direct.Close()
	checkpoints, err := direct.SubscribeSync("dockroute.changed." + other.Id)
	must(t, err)
	js, err := jetstream.New(direct)
	must(t, err)

	ctx, crossed := context.WithCancel(t.Context())
	calls := make(chan error, 1)
	go func() {
		defer close(calls)
		for ; ctx.Err() == nil; time.Sleep(200 * time.Millisecond) {
			for _, err := range n.ListJobs(t.Context()) {
				if err != nil {
					calls <- err
					return
				}
			}
		}
	}()
	// Sent at once, even the smaller day holds up a call for longer than a call waits.
	began, day := time.Now(), dayOfBytes(t, sized(1200<<10, 8<<20))
	large, err := n.CreateJob(t.Context(), day, firstPlan(), "")
	must(t, err)
	uploaded := time.Now()
	if count, _, _ := checkpoints.Pending(); count < 2 {
		t.Errorf("%d checkpoints were stored during the upload", count)
	}
	if large = n.await(t, large.Id, "has ended", hasEnded); large.Attempts != 1 || large.Result.Status != pb.Status_STATUS_FEASIBLE {
		t.Errorf("the large job is %v after %d attempts (%s)", large.Result.Status, large.Attempts, large.Error)
	}
	t.Logf("it went up in %v, and had ended %v later", uploaded.Sub(began).Round(time.Second), time.Since(uploaded).Round(time.Second))
	crossed()
	must(t, <-calls)
	workers, err := js.Consumer(t.Context(), "DOCKROUTE_QUEUE", "workers")
	if must(t, err); workers.CachedInfo().NumRedelivered != 0 {
		t.Error("a lease ran out")
	}
}
