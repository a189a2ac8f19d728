package bench

import (
	"fmt"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
	"github.com/dockroute/dockroute/solver"
)

// peakMemory is the most that the process holds of the system's memory while f runs.
func peakMemory(f func()) (peak uint64) {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	done, ticker := make(chan struct{}), time.NewTicker(5*time.Millisecond)
	defer ticker.Stop()
	go func() {
		defer close(done)
		f()
	}()
	for running := true; running; {
		select {
		case <-done:
			running = false
		case <-ticker.C:
		}
		metrics.Read(samples)
		peak = max(peak, samples[0].Value.Uint64()-samples[1].Value.Uint64())
	}
	return peak
}

// BenchmarkOnTime gives the time that one chain takes to a plan that is on time, and the peak
// memory with the day's own, on the days of "dockroute generate --timed --destinations N".
func BenchmarkOnTime(b *testing.B) {
	for _, size := range []int{1000, 10_000} {
		for i, mode := range []pb.ServiceMode{pb.ServiceMode_SERVICE_MODE_MIXED, pb.ServiceMode_SERVICE_MODE_EXCLUSIVE} {
			b.Run(fmt.Sprint(size, "/", []string{"mixed", "exclusive"}[i]), func(b *testing.B) {
				day, err := generate.Timed(generate.Size{Destinations: size}, 0, 1)
				if err != nil {
					b.Fatal(err)
				}
				day.ServiceMode = mode
				debug.FreeOSMemory()
				var peak uint64
				for b.Loop() {
					var result *pb.Result
					peak = max(peak, peakMemory(func() {
						result, err = solver.Solve(b.Context(), day, &pb.Options{TargetCost: new(1e30), Chains: 1}, nil)
					}))
					if err != nil || result.Status != pb.Status_STATUS_FEASIBLE {
						b.Fatal(result.GetStatus(), len(result.GetViolations()), err)
					}
				}
				b.ReportMetric(float64(peak)/1e6, "peak-MB")
			})
		}
	}
}
