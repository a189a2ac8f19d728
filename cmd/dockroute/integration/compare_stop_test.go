//go:build unix

package integration

import (
	"os"
	"testing"
	"time"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestSignalPrintsARemoteComparisonSoFar(t *testing.T) {
	t.Parallel()
	n, day := startNode(t, "--data="+t.TempDir()), clitest.Save(t, "day.json", clitest.SmallDay())
	// Nothing tells when a comparison has a plan, so each try waits twice as long.
	for wait := 50 * time.Millisecond; wait < 30*time.Second; wait *= 2 {
		p := launch(t, "compare", day, "--server="+n.address, "--time-limit=1h", "--format=json")
		eventually(t, "the comparison runs", func() bool { return n.metric(t, "dockroute_solves_running") == 1 })
		time.AfterFunc(wait, func() { _ = p.Process.Signal(os.Interrupt) })
		stdout, _ := p.stdout.ReadString(0)
		c := clitest.Decode(t, stdout, &pb.CompareResponse{})
		if c.Exclusive.StopReason != pb.StopReason_STOP_REASON_CANCELLED {
			t.Fatalf("got %v", c)
		}
		if c.Exclusive.Status == pb.Status_STATUS_FEASIBLE && c.Mixed.Status == pb.Status_STATUS_FEASIBLE {
			must(t, p.Wait())
			return
		}
	}
	t.Error("no comparison had plans")
}
