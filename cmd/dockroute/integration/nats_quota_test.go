//go:build unix

package integration

import (
	"crypto/rand"
	"fmt"
	"net"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestTrial_AcceptedJobsEndOnANATSAtItsQuota(t *testing.T) {
	t.Parallel()
	type setUp struct {
		limit, settings string
		servers         int
	}
	setUps := []setUp{
		{"account's max_file", withAccount("max_file: 3MB", ""), 1},
		{"max_file_store", "jetstream { STORE, max_file_store: 3MB }", 1},
		{"max_bytes", withAccount("max_bytes_required: true, max_file: 6MB", ""), 1},
		{"account's max_file", withAccount("max_file: 9MB", ""), 3},
		{"max_file_store", "jetstream { STORE, max_file_store: 5MB }", 3}, // a cluster is left a wide margin
		{"max_bytes", withAccount("max_bytes_required: true, max_file: 18MB", ""), 3},
	}
	for _, c := range setUps[:sized(3, 6)] {
		t.Run(fmt.Sprint(c.limit, " on ", c.servers), func(t *testing.T) {
			t.Parallel()
			limit, n := c.limit, startNode(t, configuredCluster(t, c.settings, c.servers).flag(), "--lease=10s")
			ids := []string{n.submit(t, lasting(time.Hour))} // it has the only core, so the others wait
			n.await(t, ids[0], "has a checkpoint", hasCheckpoint)
			for _, day := range []*pb.Instance{dayOfBytes(t, 400<<10), dayOfBytes(t, 50<<10), terminal(t, 10)} {
				for {
					job, err := n.CreateJob(t.Context(), day, firstPlan(), "")
					if status.Code(err) == codes.ResourceExhausted {
						namesForGood(t, err.Error(), limit)
						break
					}
					must(t, err)
					ids = append(ids, job.Id)
				}
			}
			if len(ids) < 3 {
				t.Errorf("only %d jobs were accepted", len(ids))
			}
			_, err := n.CancelJob(t.Context(), ids[0])
			must(t, err)
			for _, id := range ids {
				if job := n.await(t, id, "has ended", hasEnded); job.Result.Status != pb.Status_STATUS_FEASIBLE {
					t.Errorf("a job is %v with %v (%s)", job.State, job.Result.Status, job.Error)
				}
			}
			for _, id := range ids {
				must(t, n.DeleteJob(t.Context(), id))
			}
			_, err = n.CreateJob(t.Context(), dayOfBytes(t, 4<<20), firstPlan(), "")
			if namesForGood(t, status.Convert(err).Message(), limit); limit != "max_file_store" && !strings.Contains(err.Error(), "a job of this size") {
				t.Errorf("a job that can never fit gives %v", err)
			}
			n.runsWhole(t, dayOfBytes(t, 400<<10))
		})
	}
}

// configuredCluster gives one of its servers.
func configuredCluster(t *testing.T, settings string, size int) (last *outsideNATS) {
	if size == 1 {
		return configuredNATS(t, settings)
	}
	var routes []string
	var held []net.Listener // so that no other test is given the port meanwhile
	for i := range size {
		held = append(held, clitest.ListenOnLoopback(t))
		routes = append(routes, held[i].Addr().String())
	}
	name := rand.Text()
	for i, route := range routes {
		must(t, held[i].Close())
		last = configuredNATS(t, fmt.Sprintf("%s\nserver_name: n%d\ncluster { name: c%s, listen: %s, routes: [\"nats://%s\"] }",
			settings, i, name, route, strings.Join(routes, `", "nats://`)))
	}
	return last
}
