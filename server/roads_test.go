package server

import (
	"bytes"
	"context"
	"net/http"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/internal/routertest"
	"github.com/dockroute/dockroute/roads"
	"github.com/dockroute/dockroute/solver"
)

func onRoads(shops int) *pb.SolveRequest {
	day := routertest.Day(shops)
	day.Travel.Roads = true
	return &pb.SolveRequest{Instance: day, Options: &pb.Options{Chains: 1, Iterations: new(int64(500))}}
}

func osrmAt(t *testing.T, address string) *roads.Router {
	router := must[*roads.Router](t)(roads.OSRM(address, roads.Config{Attempts: 1, CacheBytes: -1}))
	t.Cleanup(router.Close)
	return router
}

func wantShapes(t *testing.T, what string, plan *pb.Plan) {
	t.Helper()
	if routes := plan.GetRoutes(); len(routes) == 0 || routes[0].GetShape() == "" {
		t.Errorf("%s has no shapes: %v", what, plan)
	}
}

func TestRealRouterServesEveryCallThatAsksForRoads(t *testing.T) {
	h, request := start(t, Config{Router: osrmAt(t, routertest.Real(t, "OSRM"))}), onRoads(8)
	day, ctx := request.Instance, t.Context()
	routertest.Add(day, "field", routertest.At(10.05, 20.12))
	if got := must[*pb.GetRouterResponse](t)(pb.NewRoadServiceClient(h.conn).GetRouter(ctx, &pb.GetRouterRequest{})); !got.Available || got.Name != "OSRM" {
		t.Errorf("GetRouter: %v", got)
	}
	solve := h.solve(t, request)
	if p := solve.next(); !p.Queued || p.RoadsDone == nil {
		t.Errorf("the first report is %v", p)
	}
	result := solve.result()
	evaluated := must[*pb.EvaluateResponse](t)(h.Evaluate(ctx, &pb.EvaluateRequest{Instance: day, Plan: result.Plan}))
	compared := must[*pb.CompareResponse](t)(h.Compare(ctx, &pb.CompareRequest{Instance: day, Options: request.Options}))
	valid := must[*pb.ValidateResponse](t)(h.Validate(ctx, &pb.ValidateRequest{Instance: day}))
	wantShapes(t, "the result", result.Plan)
	wantShapes(t, "the comparison", compared.Exclusive.Plan)
	if !proto.Equal(evaluated.Plan, result.Plan) {
		t.Errorf("solved %v, evaluated %v", result.Plan, evaluated.Plan)
	}
	for _, warnings := range [][]string{result.Warnings, evaluated.Warnings, compared.Mixed.Warnings, valid.Warnings} {
		if len(warnings) != 1 || !strings.Contains(warnings[0], `"field" is 2.2 km from`) {
			t.Errorf("warnings: %q", warnings)
		}
	}
	export := func() []byte {
		return must[*pb.ExportResultResponse](t)(h.ExportResult(ctx, &pb.ExportResultRequest{Instance: day, Result: result, Format: "geojson"})).File.Data
	}
	traced := export()
	if result.Plan.Routes[0].Shape = nil; !bytes.Equal(export(), traced) {
		t.Error("a route without its shape is not traced for the map")
	}
	day.Travel.Roads = false
	if straight := h.solve(t, request).result().Plan; straight.Routes[0].Shape != nil || straight.TotalCost == result.Plan.TotalCost {
		t.Error("a day that does not ask got roads")
	}
}

func TestRoadsAreRefusedWithoutARouterThatWorks(t *testing.T) {
	f, log := routertest.NewFaulty(t), &logBuffer{}
	f.Fail(routertest.Answering("", 502, ""))
	for _, c := range []struct {
		router *roads.Router
		code   codes.Code
		reason string
	}{{nil, codes.FailedPrecondition, "NO_ROUTER"}, {osrmAt(t, f.URL), codes.Unavailable, "ROUTER_FAILED"}} {
		h, request := start(t, Config{Router: c.router, Logger: log.logger(), Jobs: JobConfig{DataDir: t.TempDir()}}), onRoads(3)
		_, evaluate := h.Evaluate(t.Context(), &pb.EvaluateRequest{Instance: request.Instance, Plan: &pb.Plan{}})
		_, validate := h.Validate(t.Context(), &pb.ValidateRequest{Instance: request.Instance})
		_, compare := h.Compare(t.Context(), &pb.CompareRequest{Instance: request.Instance})
		_, create := jobHarness{pb.NewJobServiceClient(h.conn), t}.try(request, "")
		for _, err := range []error{h.solve(t, request).failure(), evaluate, validate, compare, create} {
			if wantRefusal(t, err, c.code, c.reason); strings.Contains(err.Error(), "127.0.0.1") {
				t.Errorf("the caller is told where the router is: %v", err)
			}
		}
	}
	if !strings.Contains(log.String(), "OSRM at "+f.URL+": it answered 502") {
		t.Errorf("the log lacks the failure:\n%s", log)
	}
}

func TestADayOnRoadsStaysWithinTheServersLimits(t *testing.T) {
	f := routertest.NewFaulty(t)
	h := start(t, Config{Router: osrmAt(t, f.URL), MaxMessageBytes: 16 << 10})
	if got := problems(t, h.solve(t, onRoads(30)).failure()); len(got) != 1 || !strings.Contains(got[0], "the limit is 29") {
		t.Errorf("got %q", got)
	}
	h = start(t, Config{Router: osrmAt(t, f.URL), MaxMemoryBytes: 100 << 20})
	wantRefusal(t, h.solve(t, onRoads(2000)).failure(), codes.ResourceExhausted, "MEMORY_TOO_SMALL")
	f.Fail(routertest.Silent)
	h = start(t, Config{Router: osrmAt(t, f.URL)})
	waiting := h.solve(t, onRoads(3)).queued()
	h.shutDown()
	wantRefusal(t, waiting.failure(), codes.Unavailable, "SHUTTING_DOWN")
}

func TestAPlanOutlivesItsShapes(t *testing.T) {
	f := routertest.NewFaulty(t)
	f.Fail(func(w http.ResponseWriter, r *http.Request) bool {
		return strings.Contains(r.URL.Path, "/route/") && routertest.Silent(w, r)
	})
	h := start(t, Config{Router: osrmAt(t, f.URL)})
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Second)
	defer cancel()
	result := (&call{t, must[pb.SolverService_SolveClient](t)(h.Solve(ctx, onRoads(3))), cancel}).result()
	if len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], "straight lines") {
		t.Errorf("warnings: %q", result.Warnings)
	}
}

func TestAJobKeepsTheMatricesThatItBeganWith(t *testing.T) {
	f, request := routertest.NewFaulty(t), onRoads(6)
	config := Config{Cores: 1, Router: osrmAt(t, f.URL), Jobs: JobConfig{DataDir: t.TempDir()}}
	first := start(t, config)
	jobs := jobHarness{pb.NewJobServiceClient(first.conn), t}
	blocker := jobs.create(endless(1))
	jobs.watch(blocker, func(news *pb.WatchJobResponse) bool { return news.GetJob().GetState() == pb.JobState_JOB_STATE_RUNNING })
	id := must[string](t)(jobs.try(request, "monday"))
	want, _, err := config.Router.Fill(t.Context(), request.Instance, nil)
	if first.shutDown(); err != nil || first.served() != nil {
		t.Fatal(err, first.served())
	}

	f.Fail(routertest.Answering("/table/", 500, ""))
	jobs = jobHarness{pb.NewJobServiceClient(start(t, config).conn), t}
	if again := must[string](t)(jobs.try(request, "monday")); again != id {
		t.Errorf("a retry made job %s, beside %s", again, id)
	}
	jobs.cancel(blocker)
	jobs.watch(id, ended)
	got := must[*pb.GetJobResponse](t)(jobs.GetJob(t.Context(), &pb.GetJobRequest{Id: id, IncludeInstance: true}))
	plan := got.Job.Result.Plan
	wantShapes(t, "the job", plan)
	if !proto.Equal(got.Instance, want) || must[*pb.EvaluateResponse](t)(solver.Evaluate(want, plan)).Plan.TotalCost != plan.TotalCost {
		t.Errorf("the job's day is %v", got.Instance.Travel)
	}
}
