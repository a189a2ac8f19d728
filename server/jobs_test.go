package server

import (
	"slices"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

type jobHarness struct {
	pb.JobServiceClient
	t *testing.T
}

func startJobs(t *testing.T, config JobConfig) jobHarness {
	config.DataDir = t.TempDir()
	return jobHarness{pb.NewJobServiceClient(start(t, Config{Cores: 1, Jobs: config}).conn), t}
}

func (h jobHarness) try(r *pb.SolveRequest, key string) (string, error) {
	response, err := h.CreateJob(h.t.Context(), &pb.CreateJobRequest{Instance: r.Instance, Options: r.Options, IdempotencyKey: key})
	return response.GetJob().GetId(), err
}

func (h jobHarness) create(r *pb.SolveRequest) string { return must[string](h.t)(h.try(r, "")) }

func (h jobHarness) cancel(id string) *pb.Job {
	return must[*pb.CancelJobResponse](h.t)(h.CancelJob(h.t.Context(), &pb.CancelJobRequest{Id: id})).Job
}

// watch returns the messages up to the first that is wanted.
func (h jobHarness) watch(id string, wanted func(*pb.WatchJobResponse) bool) (all []*pb.WatchJobResponse) {
	h.t.Helper()
	stream := must[pb.JobService_WatchJobClient](h.t)(h.WatchJob(h.t.Context(), &pb.WatchJobRequest{Id: id}))
	for len(all) == 0 || !wanted(all[len(all)-1]) {
		all = append(all, must[*pb.WatchJobResponse](h.t)(stream.Recv()))
	}
	return all
}

func ended(news *pb.WatchJobResponse) bool { return news.GetJob().GetResult() != nil }

func TestALateWatcherGetsTheCurveAndThePlan(t *testing.T) {
	t.Parallel()
	h := startJobs(t, JobConfig{})
	id := h.create(endless(1))
	early := h.watch(id, func(news *pb.WatchJobResponse) bool {
		return news.GetProgress().GetElapsed().AsDuration() > 500*time.Millisecond
	})
	best := early[len(early)-1].Progress.GetBestCost()
	first := h.watch(id, func(*pb.WatchJobResponse) bool { return true })[0]
	if first.Job.State != pb.JobState_JOB_STATE_RUNNING || first.Job.Checkpoint == nil || first.Job.Checkpoint.TotalCost > best || len(first.History) < 2 {
		t.Errorf("after a report of %v, a watcher opens with %v", best, first)
	}
	job := h.cancel(id)
	if r := job.Result; job.State != pb.JobState_JOB_STATE_CANCELLED || r.StopReason != pb.StopReason_STOP_REASON_CANCELLED || r.Plan.GetTotalCost() > best {
		t.Errorf("got %v", job)
	}
	if last := h.watch(id, ended); len(last) != 1 || !proto.Equal(last[0].Job, job) || len(last[0].History) < len(first.History) || !proto.Equal(h.cancel(id), job) {
		t.Errorf("after its end, the job opens with %v", last)
	}
}

func TestTheQueueIsBoundedAndItsJobsHearHeartbeats(t *testing.T) {
	t.Parallel()
	h := startJobs(t, JobConfig{MaxQueued: 2})
	running := h.create(endless(1))
	waiting := must[string](t)(h.try(brief(1), "key"))
	_, err := h.try(brief(1), "")
	wantRefusal(t, err, codes.ResourceExhausted, "JOB_QUEUE_FULL")
	if again := must[string](t)(h.try(brief(1), "key")); again != waiting {
		t.Errorf("a retry made %s beside %s", again, waiting)
	}
	beats := 0
	h.watch(waiting, func(news *pb.WatchJobResponse) bool {
		if beats++; !news.Progress.GetQueued() {
			t.Errorf("a queued job sent %v", news)
		}
		return beats == 2
	})
	if job := h.cancel(waiting); job.Result.Status != pb.Status_STATUS_NOT_FOUND || job.Attempts != 0 || job.Result.Seed != 1 {
		t.Errorf("got %v", job)
	}
	next := h.create(brief(1))
	h.cancel(running)
	h.watch(next, ended)
}

func TestConcurrentRetriesMakeOneJob(t *testing.T) {
	t.Parallel()
	h, ids := startJobs(t, JobConfig{}), make(chan string)
	for range 8 {
		go func() {
			id, err := h.try(brief(1), "key")
			if err != nil {
				t.Error(err)
			}
			ids <- id
		}()
	}
	id := <-ids
	for range 7 {
		if other := <-ids; other != id {
			t.Errorf("got %s and %s", id, other)
		}
	}
	if all := h.watch(id, ended); all[len(all)-1].Job.Attempts != 1 {
		t.Errorf("got %v", all[len(all)-1].Job)
	}
	_, err := h.try(brief(2), "key")
	wantRefusal(t, err, codes.AlreadyExists, "KEY_REUSED")
}

func TestListPagesAndFilters(t *testing.T) {
	t.Parallel()
	h := startJobs(t, JobConfig{})
	running := h.create(endless(1))
	h.watch(running, func(news *pb.WatchJobResponse) bool { return news.GetJob().GetState() == pb.JobState_JOB_STATE_RUNNING })
	var want, got []string
	for range 5 {
		want = slices.Insert(want, 0, h.create(brief(1)))
	}
	request := &pb.ListJobsRequest{States: []pb.JobState{pb.JobState_JOB_STATE_QUEUED}, PageSize: 2}
	for pages := 0; pages == 0 || request.PageToken != ""; pages++ {
		page := must[*pb.ListJobsResponse](t)(h.ListJobs(t.Context(), request))
		for _, job := range page.Jobs {
			got = append(got, job.Id)
		}
		request.PageToken = page.NextPageToken
		h.create(brief(1)) // a newer job shifts no page
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	_, err := h.ListJobs(t.Context(), &pb.ListJobsRequest{PageToken: "x"})
	if got := problems(t, err); len(got) != 1 {
		t.Errorf("got %q", got)
	}
	for _, id := range []string{"", "*", ">", running[1:] + "a"} {
		_, err = h.GetJob(t.Context(), &pb.GetJobRequest{Id: id})
		wantRefusal(t, err, codes.NotFound, "NO_SUCH_JOB")
	}
}
