package examples_test

import (
	"testing"

	"github.com/dockroute/dockroute/examples"
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
)

func TestFlexibleDoorsPayInTheMorning(t *testing.T) {
	data, err := examples.Days.ReadFile("morning.json")
	if err != nil {
		t.Fatal(err)
	}
	day, _, err := format.ParseInstance(format.File{Data: data})
	if err != nil {
		t.Fatal(err)
	}
	got, err := solver.Compare(t.Context(), day, &pb.Options{Iterations: new(int64(150_000)), Chains: 1})
	if err != nil || got.GetGapPercent() > -5 {
		t.Errorf("got a gap of %v%%, %v; want plans on time in both modes, and a saving of 5%%", got.GetGapPercent(), err)
	}
}
