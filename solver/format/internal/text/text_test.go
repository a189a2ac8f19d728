package text_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestTextResult(t *testing.T) {
	day := formattest.Parse(t, formattest.DayJSON)
	got := formattest.Written(t, format.Text, day, &pb.Result{
		Status: pb.Status_STATUS_FEASIBLE, StopReason: pb.StopReason_STOP_REASON_CANCELLED,
		Plan: formattest.Evaluate(t, day, formattest.PlanJSON).Plan, Seed: 1, Iterations: 2_500_000, Elapsed: durationpb.New(time.Second),
	})
	want := `Café run: 4 doors, 1 origin, 2 destinations
Feasible plan, total cost 28.00, 1 route.
The search was cancelled after 1.00 s and 2,500,000 iterations (seed 1).

Cost
  Handling  16.00
  Routing   12.00
  Total     28.00

Doors: 1 inbound, 1 outbound, 1 idle, 1 closed
  Door  Role      Load  Capacity  Fill               Serves
  L1    inbound      8        10  [########..]  80%  1 origin
  R1    outbound     8         8  [##########] 100%  route 1
  Idle: R2
  Closed: R3

Unloading (quantities in brackets)
  Door L1: mill (8)
    on to R1 (8)

Route 1 from door R1
  2 stops, load 8, distance 12, cost 12.00
  dock > a (5) > b (3) > dock

Feasible plan, total cost 28.00, 1 route.
`
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestTextTimetable(t *testing.T) {
	day := formattest.Parse(t, formattest.Edit(t, formattest.DaySolomon, "10     20", "0     3", "0     50", "10     50"))
	formattest.WantText(t, formattest.Written(t, format.Text, day, formattest.Evaluate(t, day, formattest.PlanSol)), `Route 1 from door out, vehicle truck
  2 stops, load 9 of 10, distance 9.6, duration 16.4, cost 9.60
  Stop  Quantity  Arrive  Wait  Leave  Window
  dock                           0.00
  1            4    3.00         5.00  0 to 3
  2            5    7.20  2.80  12.00  10 to 50
  dock             16.40               0 to 100
`)
	formattest.WantText(t, formattest.Written(t, format.Text, day, formattest.Evaluate(t, day, "Route #1: 2 1")), "0 to 3  LATE")
}

func TestTextNeverCallsABrokenPlanFeasible(t *testing.T) {
	day := formattest.Parse(t, formattest.Edit(t, formattest.DayJSON, `"capacity": 8`, `"capacity": 4`))
	e := formattest.Evaluate(t, day, formattest.Edit(t, formattest.PlanJSON, `, {"destination": "b"}`, ""))
	texts := []string{formattest.Written(t, format.Text, day, e)}
	for status := range pb.Status_name {
		texts = append(texts, formattest.Written(t, format.Text, day, &pb.Result{Status: pb.Status(status), Plan: e.Plan, Violations: e.Violations}))
	}
	for _, text := range texts {
		formattest.WantText(t, text, "Violations (2)", "over its capacity of 4", "OVER", "Unserved (1)\n  - b: ")
		if strings.Contains(strings.ToLower(text), "feasible plan") || strings.Contains(text, "Optimal") {
			t.Errorf("got:\n%s", text)
		}
	}
	formattest.WantText(t, formattest.Written(t, format.Text, nil, &pb.Result{Status: pb.Status_STATUS_FEASIBLE}), "NO PLAN FOUND")
}

func TestTextCosts(t *testing.T) {
	for cost, want := range map[float64]string{
		0: "0.00", 1e-6: "0.000001", 1.23456e-6: "0.000001235", 0.5: "0.50", 0.99999: "1.00",
		27591: "27591.00", 1e9 + 0.25: "1,000,000,000.25", 2e30: "2e+30", 3e-12: "3e-12",
	} {
		text := formattest.Written(t, format.Text, nil, &pb.EvaluateResponse{Feasible: true, Plan: &pb.Plan{TotalCost: cost}})
		formattest.WantText(t, text, "total cost "+want+",")
	}
}

func TestTextSpellsOutControlCharacters(t *testing.T) {
	taint := strings.NewReplacer(`"a"`, `"a\u001b[2J"`, `"R1"`, `"R\r\n1"`, `"mill"`, `"\u202emill"`, "Café", `\u009b`).Replace
	day := formattest.Parse(t, taint(formattest.DayJSON))
	e := formattest.Evaluate(t, day, taint(formattest.PlanJSON))
	e.Warnings = []string{"\a"}
	text := formattest.Written(t, format.Text, day, e)
	formattest.WantText(t, text, `a\x1b[2J`, `R\r\n1`, `\u202emill`)
	if strings.ContainsAny(text, "\x1b\r\a\u202e\u009b") {
		t.Errorf("got %q", text)
	}
}

func TestTextKeepsManyIdleDoorsShort(t *testing.T) {
	day := formattest.Parse(t, formattest.DayJSON)
	for i := range 196 {
		day.Dock.Doors = append(day.Dock.Doors, &pb.Door{Id: fmt.Sprint("X", i), Side: pb.Side_SIDE_LEFT, Slot: int32(i + 2)})
	}
	text := formattest.Written(t, format.Text, day, formattest.Evaluate(t, day, formattest.PlanJSON))
	formattest.WantText(t, text, "197 idle", "X195")
	if lines := strings.Count(text, "\n"); lines > 40 {
		t.Errorf("got %d lines:\n%s", lines, text)
	}
}

func TestTextClaimsNoSeedThatItDoesNotKnow(t *testing.T) {
	day := formattest.Parse(t, formattest.DayJSON)
	for want, result := range map[string]*pb.Result{
		"0 iterations.\n":          {Status: pb.Status_STATUS_NOT_FOUND},
		"0 iterations (seed 7).\n": {Status: pb.Status_STATUS_NOT_FOUND, Seed: 7},
		"0 iterations (seed 0).\n": {Status: pb.Status_STATUS_FEASIBLE, Plan: formattest.Evaluate(t, day, formattest.PlanJSON).Plan},
	} {
		if got := formattest.Written(t, format.Text, day, result); !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
}
