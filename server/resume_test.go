package server

import (
	"context"
	"os"
	"slices"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func TestAJobResumesWithItsTripsPartsAndBreaks(t *testing.T) {
	t.Parallel()
	request := &pb.SolveRequest{Instance: &pb.Instance{}, Options: endless(1).Options}
	must[bool](t)(true, protojson.Unmarshal(must[[]byte](t)(os.ReadFile("../examples/trips.json")), request.Instance))
	config := Config{Cores: 1, Jobs: JobConfig{DataDir: t.TempDir()}}
	h := start(t, config)
	jobs := jobHarness{pb.NewJobServiceClient(h.conn), t}
	id := jobs.create(request)
	jobs.watch(id, func(news *pb.WatchJobResponse) bool { return news.GetProgress().GetIterations() > 2000 })
	h.shutDown()
	must[bool](t)(true, h.served())

	resumed, seen := make(chan [2]*pb.Plan, 1), false
	h = start(t, config, solvingWith(func(ctx context.Context, day *pb.Instance, o *pb.Options, report func(*pb.Progress)) (*pb.Result, error) {
		return solver.Solve(ctx, day, o, func(p *pb.Progress) {
			if len(p.Warnings) > 0 {
				t.Errorf("the checkpoint was mended: %q", p.Warnings)
			}
			if report(p); p.Plan != nil && !seen {
				seen = true
				resumed <- [2]*pb.Plan{o.Start, p.Plan}
			}
		})
	}))
	jobs.JobServiceClient = pb.NewJobServiceClient(h.conn)
	plans := <-resumed
	checkpoint, first := plans[0], plans[1]
	for what, has := range map[string]func(*pb.Route) bool{
		"second trip": func(r *pb.Route) bool { return r.Trip > 1 },
		"break":       func(r *pb.Route) bool { return len(r.Breaks) > 0 },
		"part": func(r *pb.Route) bool {
			return slices.ContainsFunc(r.Stops, func(s *pb.Stop) bool { return len(s.Parts) > 0 })
		},
	} {
		if !slices.ContainsFunc(checkpoint.GetRoutes(), has) {
			t.Errorf("the checkpoint has no %s: %v", what, checkpoint)
		}
	}
	if !proto.Equal(first, checkpoint) && first.TotalCost >= checkpoint.GetTotalCost() {
		t.Errorf("from %v\nit goes on with %v", checkpoint, first)
	}
	if job := jobs.cancel(id); job.Attempts != 2 || job.Result.Status != pb.Status_STATUS_FEASIBLE || job.Result.Plan.TotalCost > checkpoint.GetTotalCost() {
		t.Errorf("got %v", job)
	}
}
