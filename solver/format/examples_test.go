package format_test

import (
	"path/filepath"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestExamplesSolve(t *testing.T) {
	paths, _ := filepath.Glob("../../examples/*.json")
	if len(paths) == 0 {
		t.Fatal("found no examples")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			day := formattest.Parse(t, formattest.Read(t, path))
			if v, err := solver.Validate(day); err != nil || len(v.Violations)+len(v.Warnings) > 0 {
				t.Fatalf("Validate gave %v, %v", v, err)
			}
			result, err := solver.Solve(t.Context(), day, &pb.Options{Iterations: new(int64(20_000)), Chains: 1}, nil)
			if err != nil || result.Status != pb.Status_STATUS_FEASIBLE {
				t.Fatalf("Solve gave %v, %v, %v", result.GetStatus(), result.GetViolations(), err)
			}
			if e := formattest.Evaluate(t, day, formattest.Written(t, format.JSON, day, result)); !e.Feasible || e.Plan.TotalCost != result.Plan.TotalCost {
				t.Errorf("read back, the plan costs %v, not %v; violations: %v", e.Plan.TotalCost, result.Plan.TotalCost, e.Violations)
			}
		})
	}
}
