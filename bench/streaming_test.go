package bench

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"testing"
	"time"

	"github.com/dockroute/dockroute/client"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/server"
	"github.com/dockroute/dockroute/solver"
)

func serve(b *testing.B) *client.Client {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		b.Fatal(err)
	}
	s, err := server.New(server.Config{Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		b.Fatal(err)
	}
	served := make(chan error, 1)
	go func() { served <- s.Serve(b.Context(), server.Listeners{GRPC: listener}) }()
	c, err := client.New(listener.Addr().String())
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() {
		c.Close()
		if err := <-served; err != nil {
			b.Error(err)
		}
	})
	return c
}

// BenchmarkStreaming makes the very same moves embedded with no observer, and streamed
// to a client on the same machine, in turns.
func BenchmarkStreaming(b *testing.B) {
	type solve func(context.Context, *pb.Instance, *pb.Options, func(*pb.Progress)) (*pb.Result, error)
	for _, chains := range []int32{1, 2} {
		b.Run(fmt.Sprint("chains=", chains), func(b *testing.B) {
			day, remote := terminal(b, 200), serve(b)
			options := &pb.Options{Chains: chains, Iterations: new(400_000 * int64(chains))}
			timed := func(solve solve, onProgress func(*pb.Progress)) time.Duration {
				result, err := solve(b.Context(), day, options, onProgress)
				if err != nil {
					b.Fatal(err)
				}
				return result.Elapsed.AsDuration()
			}
			var embedded, streamed time.Duration
			for b.Loop() {
				embedded += timed(solver.Solve, nil)
				streamed += timed(remote.Solve, func(*pb.Progress) {})
			}
			b.ReportMetric(100*(1-float64(embedded)/float64(streamed)), "%-of-move-rate-lost")
		})
	}
}
