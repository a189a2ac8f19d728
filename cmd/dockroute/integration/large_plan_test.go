//go:build linux

package integration

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"google.golang.org/protobuf/encoding/protojson"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/solver"
)

func (n *node) open(ctx context.Context, t testing.TB, method, path, body string) *http.Response {
	request, err := http.NewRequestWithContext(ctx, method, n.web+path, strings.NewReader(body))
	must(t, err)
	response, err := http.DefaultClient.Do(request)
	must(t, err)
	if response.StatusCode != http.StatusOK {
		text, _ := io.ReadAll(response.Body)
		t.Fatalf("%s gives %s", path, text)
	}
	return response
}

// BenchmarkLargePlan gives the most memory that a new server, with no cap, takes in all for a timed day of 10,000 stops.
func BenchmarkLargePlan(b *testing.B) {
	day, err := generate.Timed(generate.Size{Destinations: 10_000}, 0, 1)
	must(b, err)
	for i, d := range day.Destinations {
		d.Name, d.Address = fmt.Sprint("Corner Shop ", i), fmt.Sprint(i, " Market Street, Springfield")
	}
	measure := func(name string, work func(*testing.B, *node)) {
		b.Run(name, func(b *testing.B) {
			peak := 0
			for b.Loop() {
				n := startNode(b, "--data="+b.TempDir(), "--lease=10s")
				work(b, n)
				peak = max(peak, n.peakMiB(b))
				n.kill()
			}
			b.ReportMetric(float64(peak), "MiB")
		})
	}
	result, err := solver.Solve(b.Context(), day, &pb.Options{Iterations: new(int64(1)), Chains: 1}, nil)
	must(b, err)
	measure("export", func(b *testing.B, n *node) {
		request := &pb.ExportResultRequest{Instance: day, Result: result, Format: "xlsx"}
		must(b, n.open(b.Context(), b, http.MethodPost, "/v1/export", protojson.MarshalOptions{}.Format(request)).Body.Close())
	})
	for _, watchers := range []int{0, 200} {
		measure(fmt.Sprint(watchers, " watchers"), func(b *testing.B, n *node) {
			job, err := n.CreateJob(b.Context(), day, lasting(15*time.Second), "")
			must(b, err)
			n.await(b, job.Id, "has a checkpoint", hasCheckpoint)
			var reading sync.WaitGroup
			for i := range watchers {
				news := n.open(b.Context(), b, http.MethodGet, "/v1/jobs/"+job.Id+"/watch", "").Body
				defer news.Close()
				if i%2 == 0 { // the others never read
					reading.Go(func() { _, _ = io.Copy(io.Discard, news) })
				}
			}
			_, err = n.WatchJob(b.Context(), job.Id, nil)
			must(b, err)
			reading.Wait()
		})
	}
}
