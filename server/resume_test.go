package server

import (
	"cmp"
	"context"
	"os"
	"slices"
	"sync"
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
	h = start(t, config, solvingWith(func(ctx context.Context, day *pb.Instance, o *pb.Options, checkpoint *pb.Plan, report func(*pb.Progress)) (*pb.Result, error) {
		return solver.Resume(ctx, day, o, checkpoint, func(p *pb.Progress) {
			if len(p.Warnings) > 0 {
				t.Errorf("the checkpoint was mended: %q", p.Warnings)
			}
			if report(p); p.Plan != nil && !seen {
				seen = true
				resumed <- [2]*pb.Plan{checkpoint, p.Plan}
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

func TestAResumedReplanCountsFromItsOwnStart(t *testing.T) {
	t.Parallel()
	day := &pb.Instance{}
	must[bool](t)(true, protojson.Unmarshal(must[[]byte](t)(os.ReadFile("../examples/morning.json")), day))
	held := must[*pb.Result](t)(solver.Solve(t.Context(), day, &pb.Options{Iterations: new(int64(5000)), Chains: 1}, nil)).Plan
	last := slices.MaxFunc(held.Routes, func(a, b *pb.Route) int { return cmp.Compare(*a.LoadStart, *b.LoadStart) })
	day.Dock.Doors[slices.IndexFunc(day.Dock.Doors, func(d *pb.Door) bool { return d.Id == last.Door })].Mode = pb.DoorMode_DOOR_MODE_CLOSED
	request := &pb.SolveRequest{Instance: day, Options: endless(1).Options}
	request.Options.Start, request.Options.Replan = held, true

	config := Config{Cores: 1, Jobs: JobConfig{DataDir: t.TempDir()}}
	h := start(t, config)
	jobs := jobHarness{pb.NewJobServiceClient(h.conn), t}
	id := jobs.create(request)
	jobs.watch(id, func(news *pb.WatchJobResponse) bool {
		return news.GetProgress().GetPlan() != nil || news.GetJob().GetCheckpoint() != nil // its best plan may come before the watcher
	})
	h.shutDown()
	must[bool](t)(true, h.served())

	resumed, once := make(chan *pb.Plan, 1), sync.Once{}
	h = start(t, config, solvingWith(func(ctx context.Context, day *pb.Instance, o *pb.Options, checkpoint *pb.Plan, report func(*pb.Progress)) (*pb.Result, error) {
		return solver.Resume(ctx, day, o, checkpoint, func(p *pb.Progress) {
			if report(p); p.Plan != nil {
				once.Do(func() { resumed <- checkpoint })
			}
		})
	}))
	jobs.JobServiceClient = pb.NewJobServiceClient(h.conn)
	if <-resumed == nil {
		t.Error("it began anew, without its checkpoint")
	}
	result := jobs.cancel(id).Result
	diff := must[*pb.EvaluateResponse](t)(solver.Diff(day, held, result.Plan))
	if !diff.Feasible || len(diff.Changes) == 0 || result.GetChangeCost() <= 0 || !proto.Equal(&pb.Result{Changes: diff.Changes}, &pb.Result{Changes: result.Changes}) {
		t.Errorf("got %v at %v each, want %v", result.Changes, result.GetChangeCost(), diff.Changes)
	}
}
