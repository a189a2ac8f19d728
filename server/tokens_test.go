package server

import (
	"context"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestTheQueueHasRoomForEachNameInTheTokens(t *testing.T) {
	t.Parallel()
	c := pb.NewJobServiceClient(start(t, Config{
		Cores: 1, Jobs: JobConfig{DataDir: t.TempDir(), MaxQueued: 2}, Tokens: []string{"plain"},
		NamedTokens: []NamedToken{{Name: "north", Token: "n"}, {Name: "north", Token: "n2"}},
	}).conn)
	create := func(token string) error {
		ctx := metadata.AppendToOutgoingContext(t.Context(), "authorization", "Bearer "+token)
		_, err := c.CreateJob(ctx, &pb.CreateJobRequest{Instance: day(5), Options: endless(1).Options})
		return err
	}
	must[bool](t)(true, create("n"))
	wantRefusal(t, create("n2"), codes.ResourceExhausted, "JOB_QUEUE_FULL")
	must[bool](t)(true, create("plain"))
}

func TestANamedTokenHasItsOwnJobsAndKeys(t *testing.T) {
	var log logBuffer
	h := start(t, Config{
		Logger: log.logger(), Cores: 1, Jobs: JobConfig{DataDir: t.TempDir()}, Tokens: []string{"secret-plain"},
		NamedTokens: []NamedToken{{Name: "north", Token: "secret-n"}, {Name: "north", Token: "secret-n2"}, {Name: "south", Token: "secret-s"}, {Name: "ops", Token: "secret-o", SeesAll: true}},
	})
	c := pb.NewJobServiceClient(h.conn)
	as := func(token string) context.Context {
		return metadata.AppendToOutgoingContext(t.Context(), "authorization", "Bearer secret-"+token)
	}
	create := func(token string) string {
		request := &pb.CreateJobRequest{Instance: day(5), Options: endless(1).Options, IdempotencyKey: "monday"}
		return must[*pb.CreateJobResponse](t)(c.CreateJob(as(token), request)).Job.Id
	}
	north, south, plain := create("n"), create("s"), create("plain")
	if north == south || north == plain || create("n2") != north {
		t.Fatalf("one key gave %s, %s and %s", north, south, plain)
	}
	for token, want := range map[string][]string{"n2": {north}, "s": {south}, "plain": {plain, south, north}, "o": {plain, south, north}} {
		var got []string
		for _, job := range must[*pb.ListJobsResponse](t)(c.ListJobs(as(token), &pb.ListJobsRequest{})).Jobs {
			got = append(got, job.Id)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s lists %q, want %q", token, got, want)
		}
	}
	// An owner that is watching must not open the job to others.
	must[*pb.WatchJobResponse](t)(must[pb.JobService_WatchJobClient](t)(c.WatchJob(as("n"), &pb.WatchJobRequest{Id: north})).Recv())
	for _, id := range []string{north, plain} {
		_, get := c.GetJob(as("s"), &pb.GetJobRequest{Id: id})
		_, cancel := c.CancelJob(as("s"), &pb.CancelJobRequest{Id: id})
		_, remove := c.DeleteJob(as("s"), &pb.DeleteJobRequest{Id: id})
		_, watch := must[pb.JobService_WatchJobClient](t)(c.WatchJob(as("s"), &pb.WatchJobRequest{Id: id})).Recv()
		for _, err := range []error{get, cancel, remove, watch} {
			wantRefusal(t, err, codes.NotFound, "NO_SUCH_JOB")
		}
	}
	must[*pb.CancelJobResponse](t)(c.CancelJob(as("n2"), &pb.CancelJobRequest{Id: north}))
	must[*pb.DeleteJobResponse](t)(c.DeleteJob(as("o"), &pb.DeleteJobRequest{Id: north}))
	must[*pb.CancelJobResponse](t)(c.CancelJob(as("plain"), &pb.CancelJobRequest{Id: south}))
	for text, want := range map[string]bool{
		`cancelled" job=` + north + " by=north": true, `deleted" job=` + north + " by=ops": true,
		`cancelled" job=` + south + ` by="unnamed token 1"`: true, "by=south": false, "secret": false,
	} {
		if strings.Contains(log.String(), text) != want {
			t.Errorf("the log has %q: %v\n%s", text, !want, &log)
		}
	}
}

func TestBadNamedTokensAreRefusedUnquoted(t *testing.T) {
	for _, named := range [][]NamedToken{
		{{Token: "secret"}}, {{Name: "secret/", Token: "t"}}, {{Name: "a"}}, {{Name: "a", Token: "secret"}, {Name: "b", Token: "secret"}}, {{Name: "a", Token: "secret-plain"}},
	} {
		if _, err := New(Config{Tokens: []string{"secret-plain"}, NamedTokens: named}); err == nil || strings.Contains(err.Error(), "secret") {
			t.Errorf("%+v: got %v", named, err)
		}
	}
}
