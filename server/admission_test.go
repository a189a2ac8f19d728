package server

import (
	"slices"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func TestSolvesShareTheCoresAndTheRestWait(t *testing.T) {
	h := start(t, Config{Cores: 2})
	first := h.solve(t, endless(1)).running()
	h.solve(t, endless(1)).running()
	third := h.solve(t, brief(0)).queued()
	if p := third.next(); !proto.Equal(p, &pb.Progress{Queued: true}) {
		t.Errorf("got %v, want only queued", p)
	}
	// One free core is enough: no core is idle while a solve waits.
	first.cancel()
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
	holder := h.solve(t, endless(2)).running()
	large := h.solve(t, endless(2)).queued()
	small := h.solve(t, brief(1)).queued()
	large.cancel()
	holder.cancel()
	small.result()
}

// Nothing here ends unless it is cancelled, so whatever waits for another waits for ever.
func TestSolvesAndJobsTakeTurnsAndSeedsRepeat(t *testing.T) {
	for _, cores := range []int{1, 2} {
		h := start(t, Config{Cores: cores, MaxWait: time.Millisecond, Jobs: JobConfig{DataDir: t.TempDir()}})
		jobs, request := jobHarness{pb.NewJobServiceClient(h.conn), t}, brief(3)
		request.Instance, request.Options.Iterations = day(60), new(int64(30_000))
		alone := must[*pb.Result](t)(solver.Solve(t.Context(), request.Instance, request.Options, nil)).Plan

		long := jobs.create(endless(0))
		jobs.watch(long, func(news *pb.WatchJobResponse) bool { return news.GetProgress().GetIterations() > 0 })
		if got := h.solve(t, request).result().Plan; !proto.Equal(got, alone) {
			t.Errorf("%d cores: beside a job, a solve costs %v and not %v", cores, got.TotalCost, alone.TotalCost)
		}
		jobs.cancel(long)

		h.solve(t, endless(0)).running()
		news := jobs.watch(jobs.create(request), ended)
		if got := news[len(news)-1].Job.Result.Plan; !proto.Equal(got, alone) {
			t.Errorf("%d cores: beside a solve, a job costs %v and not %v", cores, got.GetTotalCost(), alone.TotalCost)
		}
	}
}

// BenchmarkSolveBesideJobs times a default solve of a small day while jobs want every core. The aim is under a second.
func BenchmarkSolveBesideJobs(b *testing.B) {
	h := start(b, Config{Jobs: JobConfig{DataDir: b.TempDir()}})
	for _, chains := range []int32{1, maxChains, 0} {
		job := &pb.CreateJobRequest{Instance: day(2000), Options: endless(chains).Options}
		must[*pb.CreateJobResponse](b)(pb.NewJobServiceClient(h.conn).CreateJob(b.Context(), job))
	}
	var worst time.Duration
	for b.Loop() {
		began := time.Now()
		h.solve(b, &pb.SolveRequest{Instance: day(10)}).result()
		worst = max(worst, time.Since(began))
	}
	b.ReportMetric(worst.Seconds()*1000, "worst-ms")
}

func TestTheWaitIsBounded(t *testing.T) {
	h := start(t, Config{Cores: 1, MaxWait: time.Millisecond})
	h.solve(t, endless(1)).running()
	wantRefusal(t, h.solve(t, brief(1)).queued().failure(), codes.ResourceExhausted, "WAIT_EXCEEDED")
}

func TestTheLineIsBounded(t *testing.T) {
	h := start(t, Config{Cores: 1}, func(s *Server) { s.service.queue.MaxWaiters = 1 })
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
			queue, request := h.server.service.queue, endless(0)
			request.Instance = day(destinations)
			var times []time.Duration
			for b.Loop() {
				c := h.solve(b, request).running()
				began := time.Now()
				c.cancel()
				leave := must[func()](b)(queue.Enter(b.Context(), 1))
				times = append(times, time.Since(began))
				leave()
			}
			slices.Sort(times)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
			b.ReportMetric(times[len(times)-1].Seconds()*1000, "worst-ms")
		})
	}
}
