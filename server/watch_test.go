package server

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// smallBuffers keeps the kernel from taking in a whole message for a watcher that does not read.
type smallBuffers struct{ net.Listener }

func (l smallBuffers) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err == nil {
		err = conn.(*net.TCPConn).SetWriteBuffer(64 << 10)
	}
	return conn, err
}

// stallOverHTTP begins a watch, and reads only its headers.
func stallOverHTTP(t *testing.T, s httpHarness, id string) (_ *http.Response, hangUp func() error) {
	conn := must[net.Conn](t)(net.Dial("tcp", s.address))
	t.Cleanup(func() { conn.Close() })
	fmt.Fprintf(conn, "GET /v1/jobs/%s/watch HTTP/1.1\r\nHost: localhost\r\n\r\n", id)
	return must[*http.Response](t)(http.ReadResponse(bufio.NewReader(conn), nil)), conn.Close
}

func (h jobHarness) stall(id string) (_ pb.JobService_WatchJobClient, hangUp func()) {
	ctx, hangUp := context.WithCancel(h.t.Context())
	stream := must[pb.JobService_WatchJobClient](h.t)(h.WatchJob(ctx, &pb.WatchJobRequest{Id: id}))
	_, _ = stream.Header() // an error comes with the first message too
	return stream, hangUp
}

func TestWatchersShareWhatTheyAreSentAndPayForIt(t *testing.T) {
	const each = 30
	day := timedDay(t, 3000)
	result := firstResult(t, day)
	for _, ends := range []bool{false, true} {
		solve := func(ctx context.Context, _ *pb.Instance, _ *pb.Options, _ *pb.Plan, report func(*pb.Progress)) (*pb.Result, error) {
			if !ends {
				report(&pb.Progress{Plan: result.Plan})
				<-ctx.Done()
			}
			return result, nil
		}
		s := startHTTP(t, Config{Cores: 1, Jobs: JobConfig{DataDir: t.TempDir()}}, solvingWith(solve))
		jobs, budget := dialJobs(t, s), s.server.service.memory
		id := jobs.create(&pb.SolveRequest{Instance: day})
		waitUntil(t, "the job has stored its plan", func() bool {
			job := must[*pb.GetJobResponse](t)(jobs.GetJob(t.Context(), &pb.GetJobRequest{Id: id})).Job
			return !ends && job.Checkpoint != nil || job.Result != nil
		})
		var idle int64
		if !ends {
			idle = jobMemory(&pb.SolveRequest{Instance: day}, 1)
		}
		waitUntil(t, "only the job holds memory", func() bool { return budget.Used() == idle })

		before := settledHeap()
		var hangUps []func()
		var response *http.Response
		var stream pb.JobService_WatchJobClient
		for range each {
			var hangUp func()
			var closeConn func() error
			response, closeConn = stallOverHTTP(t, s, id)
			stream, hangUp = jobs.stall(id)
			hangUps = append(hangUps, hangUp, func() { _ = closeConn() })
		}
		held, charged := settledHeap()-before, budget.Used()-idle // with the 64 KiB that each gRPC client has taken in

		var line struct{ Result json.RawMessage }
		must[bool](t)(true, json.NewDecoder(response.Body).Decode(&line))
		overHTTP := &pb.WatchJobResponse{}
		must[bool](t)(true, protojson.Unmarshal(line.Result, overHTTP))
		for _, news := range []*pb.WatchJobResponse{overHTTP, must[*pb.WatchJobResponse](t)(stream.Recv())} {
			if !proto.Equal(cmp.Or(news.Job.Checkpoint, news.Job.Result.GetPlan()), result.Plan) {
				t.Error("a watcher that reads late does not get the plan")
			}
		}
		t.Logf("%d watchers of a message of %d kB hold %d kB, and are charged %d kB", 2*each, len(line.Result)>>10, held>>10, charged>>10)
		if unshared := int64(each * len(line.Result)); held > charged || held > unshared/2 || charged > 4*held {
			t.Fail()
		}
		for _, hangUp := range hangUps {
			hangUp()
		}
		waitUntil(t, "the watchers' memory is back", func() bool { return budget.Used() == idle })
	}
}

func TestTrial_WatchersLeaveHalfOfTheMemoryToWork(t *testing.T) {
	t.Parallel()
	s := startHTTP(t, Config{MaxMemoryBytes: 80 << 20, Cores: 1, Jobs: JobConfig{DataDir: t.TempDir()}})
	jobs, budget := dialJobs(t, s), s.server.service.memory
	id := jobs.create(endless(1))
	var err error
	for watchers := 0; err == nil; watchers++ {
		stream, _ := jobs.stall(id)
		_, err = stream.Recv()
		if watchers > 100 {
			t.Fatalf("%d watchers are charged %d kB", watchers, budget.Used()>>10)
		}
	}
	wantRefusal(t, err, codes.ResourceExhausted, "MEMORY_IN_USE")
	s.want(200, "STATUS_FEASIBLE", "POST /v1/solve", asJSON(brief(1)))
	if job := jobs.cancel(id); job.State != pb.JobState_JOB_STATE_CANCELLED {
		t.Errorf("got %v", job)
	}
}

func TestAnAnswerThatIsNotReadStaysOnTheBooks(t *testing.T) {
	t.Parallel()
	h := start(t, Config{}, solvingWith(func(context.Context, *pb.Instance, *pb.Options, *pb.Plan, func(*pb.Progress)) (*pb.Result, error) {
		return &pb.Result{Status: pb.Status_STATUS_FEASIBLE, Advice: strings.Repeat("x", 3<<20)}, nil
	}))
	budget := h.server.service.memory
	for _, end := range []func(*call){func(c *call) { c.result() }, func(c *call) { c.cancel() }} {
		c := h.solve(t, brief(1))
		waitUntil(t, "only the answer is left", func() bool { return budget.Used()>>10 == 3<<10 })
		end(c)
		waitUntil(t, "all memory is back", func() bool { return budget.Used() == 0 })
	}
}

func TestAWatchOverHTTPPassesTheInterceptors(t *testing.T) {
	t.Parallel()
	s := startHTTP(t, Config{Jobs: JobConfig{DataDir: t.TempDir()}, NamedTokens: []NamedToken{{Name: "north", Token: "n"}, {Name: "south", Token: "s"}}})
	var created struct{ Job struct{ ID string } }
	must[bool](t)(true, json.Unmarshal([]byte(s.want(200, "QUEUED", "POST /v1/jobs", asJSON(brief(1)), "Authorization", "Bearer n")), &created))
	route := "GET /v1/jobs/" + created.Job.ID + "/watch"
	s.want(401, "NO_TOKEN", route, "")
	s.want(404, "NO_SUCH_JOB", route, "", "Authorization", "Bearer s")
	s.want(200, "JOB_STATE_COMPLETED", route, "", "Authorization", "Bearer n")
	s.want(200, `grpc_code="OK",grpc_method="WatchJob",grpc_service="dockroute.v1.JobService",grpc_type="server_stream"} 1`, "GET /metrics", "", "Authorization", "Bearer n")
}
