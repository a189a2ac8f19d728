package sol_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestSolSurvivesATrip(t *testing.T) {
	day := formattest.Parse(t, formattest.DayVRPLIB)
	e := formattest.Evaluate(t, day, formattest.PlanSol)
	if got := formattest.Written(t, format.Sol, day, e); got != formattest.PlanSol || e.Plan.Routes[0].Stops[0].Destination != "2" {
		t.Errorf("got %q from %v", got, e.Plan)
	}
}

func TestSolLeavesRealChoicesOpen(t *testing.T) {
	got, err := format.ParsePlan(formattest.Parse(t, formattest.DayJSON), formattest.File("Route #1: 2 1\nRoute #2:\nCost: 12\nTime 0.1"))
	want := &pb.Plan{TotalCost: 12, Routes: []*pb.Route{{Stops: []*pb.Stop{{Destination: "b"}, {Destination: "a"}}}}}
	if err != nil || !proto.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestUnusablePlanIsNoSolution(t *testing.T) {
	day := formattest.Parse(t, formattest.DayVRPLIB)
	for _, m := range []proto.Message{formattest.Evaluate(t, day, "Route #1: 1"), &pb.Result{Status: pb.Status_STATUS_NOT_FOUND}} {
		text := formattest.Written(t, format.Sol, day, m)
		if strings.Contains(text, "Route") || strings.Contains(text, "Cost") {
			t.Errorf("got %q", text)
		}
		_, err := format.ParsePlan(day, formattest.File(text))
		formattest.WantProblems(t, err, "line 1: the file says that there was no feasible solution")
	}
}

func TestPublishedSolutionsCostWhatTheyState(t *testing.T) {
	solutions, _ := filepath.Glob("../../../../../shared/data/*/*.sol")
	if len(solutions) == 0 {
		t.Skip("the public benchmark files are not in ../shared/data, beside the checkout")
	}
	for _, path := range solutions {
		t.Run(filepath.Base(path), func(t *testing.T) {
			stem := strings.TrimSuffix(path, ".sol")
			text, err := os.ReadFile(stem + ".vrp")
			if err != nil {
				text = []byte(formattest.Read(t, stem+".txt"))
			}
			day, solution := formattest.Parse(t, string(text)), formattest.Read(t, path)
			stated, err := format.ParsePlan(day, formattest.File(solution))
			if err != nil {
				t.Fatal(err)
			}
			if e := formattest.Evaluate(t, day, solution); !e.Feasible || math.Abs(e.Plan.TotalCost-stated.TotalCost) > 0.005 {
				t.Errorf("costs %v and states %v; violations: %v", e.Plan.TotalCost, stated.TotalCost, e.Violations)
			}
		})
	}
}
