package client

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"iter"
	"slices"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

// CreateJob stores a solve on the server, and returns once it is on disk. Options may be nil.
//
// While a job with the idempotency key is kept, the same request gets that job again.
// The key may be empty; CreateJob then makes one up, so that its own few retries are safe.
// A server too old to keep the options' warnings gets the job without them.
func (c *Client) CreateJob(ctx context.Context, instance *pb.Instance, options *pb.Options, idempotencyKey string) (*pb.Job, error) {
	request := &pb.CreateJobRequest{Instance: instance, Options: options, IdempotencyKey: cmp.Or(idempotencyKey, rand.Text())}
	for wait := 200 * time.Millisecond; ; wait *= 2 {
		response, err := c.jobs.CreateJob(ctx, request)
		if len(request.Options.GetWarnings()) > 0 && refusesOptions(err) {
			request.Options = proto.CloneOf(options)
			request.Options.Warnings = nil
			continue
		}
		if status.Code(err) != codes.Unavailable || wait > 2*time.Second || !pause(ctx, wait) {
			return response.GetJob(), fromStatus(err)
		}
	}
}

// refusesOptions reports whether a server knows too few fields of Options.
func refusesOptions(err error) bool {
	input, ok := errors.AsType[*solver.InputError](fromStatus(err))
	return ok && slices.ContainsFunc(input.Problems, func(p solver.FieldProblem) bool { return p.Field == "options" })
}

// GetJob gives a job with its result or, until it has ended, its last checkpoint.
func (c *Client) GetJob(ctx context.Context, id string) (*pb.Job, error) {
	response, err := c.jobs.GetJob(ctx, &pb.GetJobRequest{Id: id})
	return response.GetJob(), fromStatus(err)
}

// GetJobInstance gives the day that a job solves.
func (c *Client) GetJobInstance(ctx context.Context, id string) (*pb.Instance, error) {
	response, err := c.jobs.GetJob(ctx, &pb.GetJobRequest{Id: id, IncludeInstance: true})
	return response.GetInstance(), fromStatus(err)
}

// ListJobs yields the jobs in any of the states, or with none all, newest first and
// without their plans. It fetches pages as they are needed. An error is the last item.
func (c *Client) ListJobs(ctx context.Context, states ...pb.JobState) iter.Seq2[*pb.Job, error] {
	return func(yield func(*pb.Job, error) bool) {
		for request := (&pb.ListJobsRequest{States: states, PageSize: 1000}); ; {
			page, err := c.jobs.ListJobs(ctx, request)
			if err != nil {
				yield(nil, fromStatus(err))
				return
			}
			for _, job := range page.Jobs {
				if !yield(job, nil) {
					return
				}
			}
			if request.PageToken = page.NextPageToken; page.NextPageToken == "" {
				return
			}
		}
	}
}

// CancelJob ends a job, and returns it with its best plan.
func (c *Client) CancelJob(ctx context.Context, id string) (*pb.Job, error) {
	response, err := c.jobs.CancelJob(ctx, &pb.CancelJobRequest{Id: id})
	return response.GetJob(), fromStatus(err)
}

// DeleteJob removes a job that has ended.
func (c *Client) DeleteJob(ctx context.Context, id string) error {
	_, err := c.jobs.DeleteJob(ctx, &pb.DeleteJobRequest{Id: id})
	return fromStatus(err)
}

// WatchJob follows a job, and returns it once it has ended. If ctx ends first, it returns
// that error, and the job goes on. Once it has reached the server, it reconnects for as long as it takes.
//
// onProgress, which may be nil, gets the job's thinned history and then its reports, on the caller's
// goroutine. The best plan so far comes with the last of the history, and later ones when they change.
func (c *Client) WatchJob(ctx context.Context, id string, onProgress func(*pb.Progress)) (*pb.Job, error) {
	w := &watch{onProgress: onProgress, seen: -1}
	for {
		job, err := w.follow(ctx, c.jobs, id)
		code := status.Code(err)
		if !w.reached || code != codes.Unavailable && code != codes.ResourceExhausted {
			return job, fromStatus(err)
		}
		if !pause(ctx, 500*time.Millisecond) {
			return nil, status.FromContextError(ctx.Err()).Err()
		}
	}
}

type watch struct {
	onProgress func(*pb.Progress)
	reached    bool
	// seen is how far into the search the reports have come.
	seen time.Duration
}

func (w *watch) follow(ctx context.Context, jobs pb.JobServiceClient, id string) (*pb.Job, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stream, err := jobs.WatchJob(ctx, &pb.WatchJobRequest{Id: id})
	for err == nil {
		var news *pb.WatchJobResponse
		if news, err = stream.Recv(); err != nil {
			break
		}
		if w.reached = true; w.onProgress != nil {
			w.report(news)
		}
		if news.GetJob().GetResult() != nil {
			_, _ = stream.Recv() // so that the server sees a call that ended, not one that was cancelled
			return news.Job, nil
		}
	}
	if errors.Is(err, io.EOF) {
		err = status.Error(codes.Unavailable, "the server ended the watch before the job")
	}
	return nil, err
}

func (w *watch) report(news *pb.WatchJobResponse) {
	var reports []*pb.Progress
	for _, p := range news.History {
		if p.Elapsed.AsDuration() > w.seen && !proto.Equal(p, news.Progress) {
			reports = append(reports, p)
		}
	}
	if news.Progress != nil {
		reports = append(reports, news.Progress)
	}
	if plan := news.GetJob().GetCheckpoint(); plan != nil && len(reports) > 0 {
		reports[len(reports)-1].Plan = plan
	}
	for _, p := range reports {
		w.seen = max(w.seen, p.Elapsed.AsDuration())
		w.onProgress(p)
	}
}

// pause reports false if ctx ends first.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
