package bench

import (
	"context"
	"fmt"
	"runtime"
	"testing"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

// BenchmarkFirstPlan gives the time to the first feasible plan. B/op is all that the
// solve allocates, and so bounds the memory that it needs.
func BenchmarkFirstPlan(b *testing.B) {
	for _, size := range []int{100, 1000, 10_000, 50_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			day := terminal(b, size)
			b.ReportAllocs()
			for b.Loop() {
				result, err := solver.Solve(b.Context(), day, &pb.Options{TargetCost: new(1e30)}, nil)
				if err != nil || result.Status != pb.Status_STATUS_FEASIBLE {
					b.Fatal(result.GetStatus(), err)
				}
			}
		})
	}
}

// BenchmarkLimits gives the worst lateness of a solve that is stopped in each of its
// stages, by a time limit and by cancelling, while it reports progress.
func BenchmarkLimits(b *testing.B) {
	for _, size := range []int{100, 1000, 10_000, 50_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			day := terminal(b, size)
			var limited, cancelled time.Duration
			late := func(ctx context.Context, options *pb.Options, limit time.Duration) time.Duration {
				began := time.Now()
				if _, err := solver.Solve(ctx, day, options, func(*pb.Progress) {}); err != nil {
					b.Fatal(err)
				}
				return time.Since(began) - limit
			}
			for b.Loop() {
				for limit := time.Millisecond; limit < 2*time.Second; limit *= 2 {
					runtime.GC()
					limited = max(limited, late(b.Context(), &pb.Options{TimeLimit: durationpb.New(limit)}, limit))
					ctx, cancel := context.WithCancel(b.Context())
					time.AfterFunc(limit, cancel)
					cancelled = max(cancelled, late(ctx, &pb.Options{TimeLimit: durationpb.New(time.Minute)}, limit))
				}
			}
			b.ReportMetric(milliseconds(limited), "ms-past-limit")
			b.ReportMetric(milliseconds(cancelled), "ms-past-cancel")
		})
	}
}
