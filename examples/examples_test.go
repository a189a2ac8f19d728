package examples_test

import (
	"testing"

	"github.com/dockroute/dockroute/examples"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

func read(t *testing.T, name string) *pb.Instance {
	t.Helper()
	data, err := examples.Days.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	day, _, err := format.ParseInstance(format.File{Data: data})
	if err != nil {
		t.Fatal(err)
	}
	return day
}

func TestFlexibleDoorsPayInTheMorning(t *testing.T) {
	got, err := solver.Compare(t.Context(), read(t, "morning.json"), &pb.Options{Iterations: new(int64(150_000)), Chains: 1})
	if err != nil || got.GetGapPercent() > -5 {
		t.Errorf("got a gap of %v%%, %v; want plans on time in both modes, and a saving of 5%%", got.GetGapPercent(), err)
	}
}

func TestTheDayOfTripsHasAPartLoadAndABreak(t *testing.T) {
	result, err := solver.Solve(t.Context(), read(t, "trips.json"), &pb.Options{Iterations: new(int64(20_000)), Chains: 1}, nil)
	if err != nil || result.Status != pb.Status_STATUS_FEASIBLE {
		t.Fatalf("got %v, %v", result, err)
	}
	var trips, parts, breaks bool
	for _, route := range result.Plan.Routes {
		trips, breaks = trips || route.Trip > 1, breaks || len(route.Breaks) > 0
		for _, stop := range route.Stops {
			parts = parts || len(stop.Parts) > 0
		}
	}
	if !trips || !parts || !breaks {
		t.Errorf("second trips %v, parts %v, breaks %v in %v", trips, parts, breaks, result.Plan)
	}
}
