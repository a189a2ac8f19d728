package server

import (
	"slices"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestSolvesShareTheCoresAndTheRestWait(t *testing.T) {
	h := start(t, Config{Cores: 2})
	first := h.solve(t, endless(1)).running()
	second := h.solve(t, endless(1)).running()
	third := h.solve(t, brief(0)).queued()
	first.cancel()
	// One free core is not enough, so the next thing it hears is a heartbeat.
	if p := third.next(); !proto.Equal(p, &pb.Progress{Queued: true}) {
		t.Errorf("got %v, want only queued", p)
	}
	second.cancel()
	third.result()
}

func TestACallerThatVanishesFreesItsCores(t *testing.T) {
	h := start(t, Config{Cores: 1})
	conn := h.dial(t)
	solveOn(t, conn, endless(1)).running()
	next := h.solve(t, brief(1)).queued()
	conn.Close()
	next.result()
}

func TestAWaiterThatCancelsLeavesTheLine(t *testing.T) {
	h := start(t, Config{Cores: 2})
	h.solve(t, endless(1)).running()
	large := h.solve(t, brief(2)).queued()
	// A core is free, but small solves must not starve a large one.
	small := h.solve(t, brief(1)).queued()
	large.cancel()
	small.result()
}

func TestTheWaitIsBounded(t *testing.T) {
	h := start(t, Config{Cores: 1, MaxWait: time.Millisecond})
	h.solve(t, endless(1)).running()
	wantRefusal(t, h.solve(t, brief(1)).queued().failure(), codes.ResourceExhausted, "WAIT_EXCEEDED")
}

func TestTheLineIsBounded(t *testing.T) {
	h := start(t, Config{Cores: 1}, func(s *Server) { s.service.cores.maxWaiters = 1 })
	// The second round shows that neither a waiter nor a refused call keeps a place.
	for range 2 {
		holder := h.solve(t, endless(1)).running()
		waiter := h.solve(t, brief(1)).queued()
		wantRefusal(t, h.solve(t, brief(1)).failure(), codes.ResourceExhausted, "QUEUE_FULL")
		holder.cancel()
		waiter.result()
	}
}

func TestBadInputDoesNotWait(t *testing.T) {
	h := start(t, Config{Cores: 1})
	h.solve(t, endless(1)).running()
	badDay := brief(1)
	badDay.Instance.Shipments[0].Origin = "mill"
	for _, request := range []*pb.SolveRequest{badDay, brief(-1), brief(maxChains + 1), {}} {
		reports, _, err := h.solve(t, request).rest()
		if lines := problems(t, err); len(lines) != 1 || len(reports) > 0 {
			t.Errorf("got %q after %d reports, want one problem at once", lines, len(reports))
		}
	}
}

// BenchmarkCancel times a cancel from the client's call to the moment that the
// server has all its cores back. The aim is under 50 ms.
func BenchmarkCancel(b *testing.B) {
	for name, destinations := range map[string]int{"small": 20, "large": 5000} {
		b.Run(name, func(b *testing.B) {
			h := start(b, Config{})
			pool, request := h.server.service.cores, endless(0)
			request.Instance = day(destinations)
			var times []time.Duration
			for b.Loop() {
				c := h.solve(b, request).running()
				began := time.Now()
				c.cancel()
				if err := pool.free.Acquire(b.Context(), int64(pool.size)); err != nil {
					b.Fatal(err)
				}
				times = append(times, time.Since(began))
				pool.free.Release(int64(pool.size))
			}
			slices.Sort(times)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
			b.ReportMetric(times[len(times)-1].Seconds()*1000, "worst-ms")
		})
	}
}
