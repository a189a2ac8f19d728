//go:build unix

package integration

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"sync"
	"syscall"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/dockroute/dockroute/cmd/dockroute/internal/clitest"
	"github.com/dockroute/dockroute/cmd/dockroute/internal/exit"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/generate"
)

var full = flag.Bool("full", false, "run the crash and load tests at the sizes that docs/operations.md reports")

func sized(quick, whole int) int {
	if *full {
		return whole
	}
	return quick
}

func terminal(t testing.TB, destinations int) *pb.Instance {
	day, err := generate.Terminal(generate.Size{Destinations: destinations}, 1)
	must(t, err)
	return day
}

func lasting(d time.Duration) *pb.Options {
	return &pb.Options{TimeLimit: durationpb.New(d), Chains: 1}
}

func (n *node) submit(t testing.TB, options *pb.Options) string {
	t.Helper()
	job, err := n.CreateJob(t.Context(), terminal(t, 150), options, "")
	must(t, err)
	return job.Id
}

// witness remembers what has been seen of each job, and fails the test if any of it is taken back.
type witness struct {
	cost   map[string]float64
	result map[string]*pb.Job
}

func (w *witness) look(t *testing.T, n *node, ids []string) (ended int) {
	t.Helper()
	if w.cost == nil {
		w.cost, w.result = map[string]float64{}, map[string]*pb.Job{}
	}
	for _, id := range ids {
		job := n.await(t, id, "can be read", func(*pb.Job) bool { return true })
		if before, seen := w.cost[id]; seen && (job.BestCost == nil || *job.BestCost > before) {
			t.Errorf("job %s had a checkpoint at %v, and now has %v", id, before, job.BestCost)
		}
		if first := w.result[id]; first != nil && !proto.Equal(first, job) {
			t.Errorf("job %s ended twice: as %v, then as %v", id, first, job)
		}
		if job.BestCost != nil {
			w.cost[id] = *job.BestCost
		}
		if hasEnded(job) {
			if w.result[id], ended = job, ended+1; job.State != pb.JobState_JOB_STATE_COMPLETED || job.Result.Plan.GetTotalCost() != job.GetBestCost() {
				t.Errorf("job %s is %v with %v (%s)", id, job.State, job.Result.Status, job.Error)
			}
		}
	}
	return ended
}

func (w *witness) resumed() (count int) {
	for _, job := range w.result {
		if job.Attempts > 1 {
			count++
		}
	}
	return count
}

func TestTrial_JobsOutliveRepeatedKills(t *testing.T) {
	t.Parallel()
	count, rng := sized(8, 200), rand.New(rand.NewPCG(1, 1))
	flags := []string{"--data=" + t.TempDir(), "--cores=2", "--max-attempts=100"}
	var ids []string
	var w witness
	for kills := 0; ; kills++ {
		n := startNode(t, flags...)
		if ended := w.look(t, n, ids); ended == count {
			if t.Logf("%d jobs, %d kills, %d jobs taken up again", count, kills, w.resumed()); w.resumed() == 0 {
				t.Error("no kill hit a running job")
			}
			listed := 0
			for _, err := range n.ListJobs(t.Context()) {
				must(t, err)
				listed++
			}
			if listed != count {
				t.Errorf("%d jobs are listed", listed)
			}
			return
		}
		// The kill may hit a submission too, which the next server is then sent again.
		ctx, killed := context.WithCancel(t.Context())
		time.AfterFunc(time.Duration(300+rng.IntN(sized(900, 2500)))*time.Millisecond, func() {
			_ = n.Process.Kill()
			killed()
		})
		for ctx.Err() == nil && len(ids) < min(count, 6*(kills+1)) {
			if job, err := n.CreateJob(ctx, terminal(t, 150), lasting(600*time.Millisecond), fmt.Sprint(len(ids))); err == nil {
				ids = append(ids, job.Id)
			}
		}
		for ctx.Err() == nil {
			for job, err := range n.ListJobs(ctx, pb.JobState_JOB_STATE_RUNNING) {
				if err == nil && job.BestCost != nil {
					w.cost[job.Id] = *job.BestCost
				}
			}
			time.Sleep(100 * time.Millisecond)
		}
		n.kill()
	}
}

func TestTrial_AClusterOutlivesAServerAndANATSNode(t *testing.T) {
	if testing.Short() {
		t.Skip("waits for a NATS cluster to elect its leaders twice")
	}
	t.Parallel()
	cluster, nats := startNATS(t, 3)
	a, b := startNode(t, nats, "--lease=2s"), startNode(t, nats, "--lease=2s")
	var ids []string
	for i := range sized(4, 40) {
		ids = append(ids, []*node{a, b}[i%2].submit(t, lasting(time.Duration(sized(2, 1))*time.Second)))
	}
	eventually(t, "the first server runs a job", func() bool { return a.metric(t, "dockroute_solves_running") > 0 })
	var w witness
	w.look(t, b, ids)
	a.kill()
	victim := rand.IntN(3)
	cluster[victim].kill()
	began := time.Now()
	for _, id := range ids {
		b.await(t, id, "has ended", hasEnded)
	}
	w.look(t, b, ids)
	t.Logf("node %d was killed; %d jobs had ended %v later, %d after being taken up again", victim, len(ids), time.Since(began).Round(time.Second), w.resumed())
}

func TestASecondServerOnTheSameDataIsRefused(t *testing.T) {
	t.Parallel()
	data := "--data=" + t.TempDir()
	startNode(t, data)
	_, stderr := clitest.Invoke(t, exit.Failure, "", "serve", "--listen=127.0.0.1:0", "--http=off", data)
	clitest.Mentions(t, stderr, "is in use by another server")
}

func TestAPausedServerCannotOverwriteItsSuccessor(t *testing.T) {
	t.Parallel()
	_, nats := startNATS(t, 1)
	paused := startNode(t, nats)
	id := paused.submit(t, lasting(time.Hour))
	first := paused.await(t, id, "has a checkpoint", hasCheckpoint)
	paused.signal(t, syscall.SIGSTOP)
	successor := startNode(t, nats)
	successor.await(t, id, "is taken over", func(job *pb.Job) bool { return job.Attempts > 1 })
	ended, err := successor.CancelJob(t.Context(), id)
	must(t, err)
	if ended.State != pb.JobState_JOB_STATE_CANCELLED || ended.Result.Plan.GetTotalCost() > first.GetBestCost() {
		t.Errorf("after a checkpoint at %v, the job is %v at %v", first.GetBestCost(), ended.State, ended.Result.Plan.GetTotalCost())
	}
	paused.signal(t, syscall.SIGCONT)
	eventually(t, "the paused server lets go", func() bool { return paused.metric(t, "dockroute_solves_running") == 0 })
	paused.signal(t, syscall.SIGTERM)
	must(t, paused.Wait())
	if now := successor.await(t, id, "has ended", hasEnded); !proto.Equal(now, ended) {
		t.Errorf("the job changed after its end, to %v at %v", now.State, now.GetBestCost())
	}
}

func TestAJobThatKeepsKillingServersFails(t *testing.T) {
	t.Parallel()
	flags := []string{"--data=" + t.TempDir(), "--max-attempts=2"}
	n := startNode(t, flags...)
	id := n.submit(t, lasting(time.Hour))
	for attempt := range int32(2) {
		n.await(t, id, "runs", func(job *pb.Job) bool { return job.Attempts > attempt && hasCheckpoint(job) })
		n.kill()
		n = startNode(t, flags...)
	}
	stdout, stderr := clitest.Invoke(t, exit.Failure, "", "job", "watch", id, "--server", n.address)
	clitest.Mentions(t, stdout, "failed", "Feasible plan")
	clitest.Mentions(t, stderr, "died or fell silent 2 times")
}

func TestSIGTERMHandsAJobBackAndItsWatcherFollows(t *testing.T) {
	t.Parallel()
	// With such a lease, only a job that was handed back can go on.
	flags := []string{"--data=" + t.TempDir(), "--lease=1h", "--max-attempts=1", fmt.Sprint("--listen=127.0.0.1:", freePort(t))}
	first := startNode(t, flags...)
	id := first.submit(t, lasting(3*time.Second))
	var handBack sync.Once
	var reports []*pb.Progress
	job, err := first.WatchJob(t.Context(), id, func(p *pb.Progress) {
		if reports = append(reports, p); p.Elapsed.AsDuration() > time.Second {
			handBack.Do(func() {
				first.signal(t, syscall.SIGTERM)
				must(t, first.Wait())
				startNode(t, flags...)
			})
		}
	})
	must(t, err)
	if job.State != pb.JobState_JOB_STATE_COMPLETED || job.Attempts != 2 || job.Result.StopReason != pb.StopReason_STOP_REASON_TIME_LIMIT {
		t.Fatalf("the job is %v after %d attempts, for %v", job.State, job.Attempts, job.Result.StopReason)
	}
	// A second attempt with all the time would make it over four seconds.
	if elapsed := job.Result.Elapsed.AsDuration(); elapsed < 2500*time.Millisecond || elapsed >= 4*time.Second {
		t.Errorf("the attempts took %v of 3s", elapsed)
	}
	for _, p := range reports {
		if p.BestCost != nil && *p.BestCost < job.Result.Plan.TotalCost {
			t.Errorf("a watcher saw %v, and the job ended at %v", *p.BestCost, job.Result.Plan.TotalCost)
		}
	}
}
