//go:build unix

package integration

import (
	"context"
	"math/rand/v2"
	"sync"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// crowd has watchers follow a job, each on a connection of its own. One in five reads only
// its first message. The others tell the state in which they saw it end.
func (n *node) crowd(t testing.TB, id string, size int) (states <-chan pb.JobState, leave func()) {
	ctx, cancel := context.WithCancel(t.Context())
	ended := make(chan pb.JobState, size)
	var watchers sync.WaitGroup
	for i := range size {
		conn, err := grpc.NewClient(n.address, grpc.WithTransportCredentials(insecure.NewCredentials()), grpc.WithStaticStreamWindowSize(64<<10))
		must(t, err)
		stream, err := pb.NewJobServiceClient(conn).WatchJob(ctx, &pb.WatchJobRequest{Id: id})
		must(t, err)
		_, err = stream.Recv()
		must(t, err)
		watchers.Go(func() {
			defer conn.Close()
			for i%5 > 0 {
				if news, err := stream.Recv(); err != nil || news.GetJob().GetResult() != nil {
					ended <- news.GetJob().GetState()
					return
				}
			}
			<-ctx.Done()
		})
	}
	return ended, func() {
		cancel()
		watchers.Wait()
	}
}

func TestTrial_WatchersThatNeverReadHoldNobodyUp(t *testing.T) {
	t.Parallel()
	n := startNode(t, "--data="+t.TempDir())
	job, err := n.CreateJob(t.Context(), terminal(t, 2000), lasting(time.Hour), "") // one plan fills a window
	must(t, err)
	n.await(t, job.Id, "has a checkpoint", hasCheckpoint)
	size := sized(25, 500)
	states, leave := n.crowd(t, job.Id, size)
	defer leave()
	first := n.await(t, job.Id, "has a checkpoint", hasCheckpoint).GetBestCost()
	n.await(t, job.Id, "improves", func(job *pb.Job) bool { return job.GetBestCost() < first })
	_, err = n.CancelJob(t.Context(), job.Id)
	must(t, err)
	for range size * 4 / 5 {
		if state := <-states; state != pb.JobState_JOB_STATE_CANCELLED {
			t.Fatalf("a watcher saw the job end as %v", state)
		}
	}
}

// BenchmarkWatchers runs the very same job without watchers and with 500, in turns. It gives
// the move rate that is lost, and the server's memory soon after they have come and at the end.
func BenchmarkWatchers(b *testing.B) {
	n := startNode(b, "--data="+b.TempDir(), "--lease=10s")
	var alone, watched time.Duration
	var early, late float64
	for b.Loop() {
		for _, size := range []int{0, 500} {
			job, err := n.CreateJob(b.Context(), terminal(b, 200), &pb.Options{Iterations: new(int64(15_000_000)), Chains: 1}, "")
			must(b, err)
			_, leave := n.crowd(b, job.Id, size)
			memory := []float64{}
			job, err = n.WatchJob(b.Context(), job.Id, func(p *pb.Progress) {
				if size > 0 && p.FractionDone > 0.25+0.6*float64(len(memory)) {
					memory = append(memory, n.metric(b, "process_resident_memory_bytes")/(1<<20))
				}
			})
			must(b, err)
			if leave(); size == 0 {
				alone += job.Result.Elapsed.AsDuration()
			} else {
				watched, early, late = watched+job.Result.Elapsed.AsDuration(), memory[0], memory[len(memory)-1]
			}
		}
	}
	b.ReportMetric(100*(1-float64(alone)/float64(watched)), "%-of-move-rate-lost")
	b.ReportMetric(early, "MiB-early")
	b.ReportMetric(late, "MiB-late")
}

func TestTrial_CancelledSolvesLeaveNoGoroutine(t *testing.T) {
	t.Parallel()
	n, day := startNode(t, "--data="+t.TempDir(), "--cores=2"), terminal(t, 300)
	_, err := n.Solve(t.Context(), day, lasting(time.Millisecond), nil)
	must(t, err)
	before := n.metric(t, "go_goroutines")
	var callers sync.WaitGroup
	for caller := range uint64(4) { // two run and two wait
		callers.Go(func() {
			for rng, i := rand.New(rand.NewPCG(1, caller)), 0; i < sized(100, 1000)/4; i++ {
				ctx, cancel := context.WithCancel(t.Context())
				fuse := time.Duration(rng.IntN(60_000)) * time.Microsecond
				light := sync.OnceFunc(func() { time.AfterFunc(fuse, cancel) })
				if i%2 == 0 { // the others count from their first moves, which a slow machine may not reach in that time
					light()
				}
				onceMoving := func(p *pb.Progress) {
					if p.Iterations > 0 {
						light()
					}
				}
				if r, err := n.Solve(ctx, day, lasting(time.Hour), onceMoving); r.GetStopReason() != pb.StopReason_STOP_REASON_CANCELLED {
					t.Errorf("got %v, %v", r.GetStopReason(), err)
				}
			}
		})
	}
	callers.Wait()
	after := 0.0
	eventually(t, "the goroutines are gone", func() bool {
		after = n.metric(t, "go_goroutines")
		return after <= before
	})
	if t.Logf("%v goroutines before, %v after", before, after); n.metric(t, "dockroute_moves_total") == 0 {
		t.Error("no solve ever ran")
	}
}

func TestTrial_AJobOfAHundredMegabytes(t *testing.T) {
	if testing.Short() {
		t.Skip("is slow under the race detector")
	}
	t.Parallel()
	n, day := startNode(t, "--data="+t.TempDir(), "--lease=10s"), terminal(t, 3600)
	day.Travel = &pb.Travel{DistanceMatrix: &pb.Matrix{}}
	for i := range 3601 {
		row := make([]float64, 3601)
		for j := range row {
			row[j] = float64(1 + (i*j)%97)
		}
		day.Travel.DistanceMatrix.Rows = append(day.Travel.DistanceMatrix.Rows, &pb.Row{Values: row})
	}
	began := time.Now()
	job, err := n.CreateJob(t.Context(), day, &pb.Options{TargetCost: new(1e30)}, "")
	must(t, err)
	t.Logf("stored in %v", time.Since(began))
	if job = n.await(t, job.Id, "has ended", hasEnded); job.Result.Status != pb.Status_STATUS_FEASIBLE {
		t.Errorf("the job is %v with %v (%s)", job.State, job.Result.Status, job.Error)
	}
}
