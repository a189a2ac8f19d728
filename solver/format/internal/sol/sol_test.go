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
	dialects, _ := filepath.Glob("../../../../../shared/data/routing/dialects/*.sol")
	if solutions = append(solutions, dialects...); len(solutions) == 0 {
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
			scale, tolerance := 1.0, 0.005
			switch {
			case strings.Contains(string(text), "PRIZE_SECTION"), strings.Contains(string(text), "RELEASE_TIME_SECTION"):
				scale = 10
			case strings.Contains(string(text), "ALLOWED_CLIENTS_SECTION"): // its legs were rounded to thousandths
				scale, tolerance = 1000, 0.02
			}
			e := formattest.Evaluate(t, day, solution)
			if !e.Feasible || math.Abs(e.Plan.TotalCost-stated.TotalCost/scale) > tolerance {
				t.Errorf("costs %v and states %v; violations: %v", e.Plan.TotalCost, stated.TotalCost, e.Violations)
			}
			again := formattest.Evaluate(t, day, formattest.Written(t, format.Sol, day, e))
			if !again.Feasible || math.Abs(again.Plan.TotalCost-e.Plan.TotalCost) > 1e-6 {
				t.Errorf("written and read, it costs %v, not %v; violations: %v", again.Plan.TotalCost, e.Plan.TotalCost, again.Violations)
			}
		})
	}
}

func TestSolSaysThatItLeavesOutATimetable(t *testing.T) {
	day, e := formattest.TimedDay(t)
	text := formattest.Written(t, format.Sol, day, e)
	formattest.WantText(t, text, "Route #3: 3\nCost 24\n# This form leaves out the timetable's doors and times. The cost includes 15 of waiting.\n")
	if plan, err := format.ParsePlan(day, formattest.File(text)); err != nil || len(plan.Routes) != 3 {
		t.Errorf("got %v, %v", plan, err)
	}
}

func TestSolKnowsThatATimedDoorMayDoBoth(t *testing.T) {
	// L1 is flexible, R2 is closed, and R1 has each mode in turn.
	for mode, want := range map[pb.DoorMode][2]string{
		pb.DoorMode_DOOR_MODE_CLOSED: {"L1", "L1"}, pb.DoorMode_DOOR_MODE_INBOUND: {"", "L1"}, pb.DoorMode_DOOR_MODE_OUTBOUND: {"L1", ""},
	} {
		day := formattest.Parse(t, formattest.TimedDayJSON)
		day.Dock.Doors[1].Mode, day.Dock.Doors[2].Mode = mode, pb.DoorMode_DOOR_MODE_CLOSED
		plan, err := format.ParsePlan(day, formattest.File("Route #1: 1 2 3"))
		if err != nil {
			t.Fatal(err)
		}
		got := [2]string{"", plan.Routes[0].Door}
		if len(plan.Inbound) > 0 {
			got[0] = plan.Inbound[0].Door
		}
		if got != want {
			t.Errorf("with %v, the inbound and outbound doors are %q, want %q", mode, got, want)
		}
	}
}
