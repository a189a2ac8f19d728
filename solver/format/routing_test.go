package format_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// The one route has legs of 3, √5 and √20.
func TestRoundingFollowsThePublishedConventions(t *testing.T) {
	exact := 3 + math.Sqrt(5) + math.Sqrt(20)
	windows := "TIME_WINDOW_SECTION\n1 0 99\n2 0 99\n3 0 99\nDEPOT_SECTION"
	for name, c := range map[string]struct {
		text string
		want float64
	}{
		"Solomon":  {daySolomon, 9.6},
		"VRPTW":    {edit(t, dayVRPLIB, "CVRP", "VRPTW", "DEPOT_SECTION", windows), 9.6},
		"EUC_2D":   {dayVRPLIB, 9},
		"decimals": {edit(t, dayVRPLIB, "2 3 0", "2 3.0 0.0"), exact},
		"EXACT_2D": {edit(t, dayVRPLIB, "EUC_2D", "EXACT_2D"), exact},
	} {
		if e := evaluate(t, parse(t, c.text), planSol); !e.Feasible || math.Abs(e.Plan.TotalCost-c.want) > 1e-9 {
			t.Errorf("%s: got %v, want a feasible plan at %v", name, e, c.want)
		}
	}
}

func TestSolomonKeepsItsClocksAndFleet(t *testing.T) {
	day := parse(t, daySolomon)
	want := &pb.Destination{
		Id: "1", Location: &pb.Location{X: new(3.0), Y: new(0.0)},
		ServiceTime: 2, TimeWindow: &pb.TimeWindow{Earliest: 10, Latest: new(20.0)},
	}
	if !proto.Equal(day.Destinations[0], want) || day.Dock.Id != "0" || day.Dock.TimeWindow.GetLatest() != 100 ||
		day.Fleet[0].GetCount() != 2 || day.Fleet[0].GetCapacity() != 10 || day.Shipments[1].Quantity != 5 {
		t.Errorf("got %v", day)
	}
}

func TestDistanceCountsServiceTimes(t *testing.T) {
	for limit, want := range map[string]bool{"13": true, "12.9": false, "0": true} {
		day := parse(t, edit(t, dayVRPLIB, "CAPACITY", "SERVICE_TIME : 2\nDISTANCE : "+limit+"\nCAPACITY"))
		if got := evaluate(t, day, planSol).Feasible; got != want {
			t.Errorf("DISTANCE %s: feasible is %v for 9 of driving and 4 of service", limit, got)
		}
	}
}

func TestVRPLIBSpellings(t *testing.T) {
	want := parse(t, dayVRPLIB)
	for _, text := range []string{
		strings.ReplaceAll(dayVRPLIB, " ", "\t"),
		strings.ReplaceAll(dayVRPLIB, " :", ""),
		strings.ReplaceAll(dayVRPLIB, "\n", " \n\n  "),
		edit(t, strings.ToLower(dayVRPLIB), "tiny", "Tiny"),
		edit(t, dayVRPLIB, "2 4\n3 5", "3 5\n# swapped\n2 4", "DEPOT_SECTION\n1\n-1\nEOF\n", "DEPOT_SECTION : 1 -1"),
		edit(t, dayVRPLIB, "DIMENSION : 3\n", "", "EOF", "DIMENSION: 3"),
	} {
		if got := parse(t, text); !proto.Equal(got, want) {
			t.Errorf("%s\ngave %v", text, got)
		}
	}
}

func explicit(layout, cells string) string {
	return "DIMENSION: 4\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout +
		"\nEDGE_WEIGHT_SECTION\n" + cells + "\nDEMAND_SECTION\n1 1\n2 2\n3 0\n4 4\nDEPOT_SECTION\n3\n-1\n"
}

// Each distance spells the numbers of its two nodes, and the depot is node 3.
func TestMatrixLayouts(t *testing.T) {
	symmetric := []float64{0, 13, 23, 34, 13, 0, 12, 14, 23, 12, 0, 24, 34, 14, 24, 0}
	for layout, cells := range map[string]string{
		"LOWER_ROW":      "12\n13 23\n14 24 34",
		"UPPER_COL":      "12 13 23 14 24 34",
		"UPPER_ROW":      "12 13 14\n23 24\n34",
		"LOWER_COL":      "12 13\n14 23\n24 34",
		"LOWER_DIAG_ROW": "0 12 0 13 23 0 14 24 34 0",
		"UPPER_DIAG_COL": "0 12 0 13 23 0 14 24 34 0",
		"UPPER_DIAG_ROW": "0 12 13 14 0 23 24 0 34 0",
		"LOWER_DIAG_COL": "0 12 13 14 0 23 24 0 34 0",
		"FULL_MATRIX":    "-1 12 13 14\n21 -1 23 24\n31 32 -1 34\n41 42 43 -1",
	} {
		want := symmetric
		if layout == "FULL_MATRIX" {
			want = []float64{0, 31, 32, 34, 13, 0, 12, 14, 23, 21, 0, 24, 43, 41, 42, 0}
		}
		day := parse(t, explicit(layout, cells))
		var got []float64
		for _, row := range day.Travel.DistanceMatrix.Rows {
			got = append(got, row.Values...)
		}
		if !slices.Equal(got, want) || day.Dock.Id != "3" || day.Destinations[2].Id != "4" || day.Shipments[2].Quantity != 4 {
			t.Errorf("%s: got %v, want the distances %v", layout, day, want)
		}
	}
}

func TestVRPLIBProblems(t *testing.T) {
	testRefusals(t, dayVRPLIB, map[string]refusal{
		"all at once": {
			[]string{"CVRP", "PDPTW", "EUC_2D", "GEO", "2 3 0", "2 3,5 0", "3 5", "3 -5", "EOF", "BACKHAUL_SECTION\n2 -1"},
			[]string{
				`line 18: "BACKHAUL_SECTION" is not supported`, `line 3: TYPE "PDPTW" is not supported`,
				`line 5: EDGE_WEIGHT_TYPE "GEO" is not supported`, `line 9: x is "3,5"`, "line 14: the demand is -5",
			},
		},
		"a slip":          {[]string{"CAPACITY", "CAPACTY"}, []string{`line 6: "CAPACTY" is not supported; did you mean CAPACITY?`, "CAPACITY: is missing"}},
		"huge dimension":  {[]string{": 3", ": 2000000000"}, []string{`line 4: DIMENSION is "2000000000"`}},
		"a lost line":     {[]string{"2 4\n", ""}, []string{"line 11: DEMAND_SECTION has 2 lines, and DIMENSION is 3; the first node that it lacks is 2"}},
		"a further line":  {[]string{"3 5\n", "3 5\n4 1\n"}, []string{"line 11: DEMAND_SECTION has 4 lines"}},
		"a repeated node": {[]string{"3 5", "2 5"}, []string{"line 14: node 2 is already on line 13"}},
		"two depots":      {[]string{"-1", "2\n-1"}, []string{"line 17: DEPOT_SECTION names a second depot"}},
		"depot's demand":  {[]string{"1 0\n2 4", "1 1\n2 4"}, []string{"line 12: the depot has a demand of 1"}},
		"no windows":      {[]string{"CVRP", "VRPTW"}, []string{"TIME_WINDOW_SECTION: is missing"}},
	})
	testRefusals(t, explicit("LOWER_ROW", "1 2 3 4 5 6"), map[string]refusal{
		"short matrix": {[]string{" 6", ""}, []string{"line 5: EDGE_WEIGHT_SECTION has 5 values; LOWER_ROW with DIMENSION 4 needs 6"}},
	})
}

func TestSolomonProblems(t *testing.T) {
	testRefusals(t, daySolomon, map[string]refusal{
		"all at once": {
			[]string{"2         10", "2 ten", "10     20", "30     20", "50      2", "50"},
			[]string{`line 5: the capacity is "ten"`, "line 11: the window closes at 20", "line 12: has 6 values; it needs 7"},
		},
		"other columns":   {[]string{"XCOORD.   YCOORD.", "YCOORD. XCOORD."}, []string{"line 8: the columns must be"}},
		"repeated number": {[]string{"    2      4", "    1      4"}, []string{"line 12: customer 1 is already on line 11"}},
		"no depot":        {[]string{"    0      0      0      0      0    100      0\n", ""}, []string{"line 10: the depot has a demand", "line 10: the depot has a service"}},
	})
}

func TestSolSurvivesATrip(t *testing.T) {
	day := parse(t, dayVRPLIB)
	e := evaluate(t, day, planSol)
	if got := written(t, format.Sol, day, e); got != planSol || e.Plan.Routes[0].Stops[0].Destination != "2" {
		t.Errorf("got %q from %v", got, e.Plan)
	}
}

func TestSolLeavesRealChoicesOpen(t *testing.T) {
	got, err := format.ParsePlan(parse(t, dayJSON), file("Route #1: 2 1\nRoute #2:\nCost: 12\nTime 0.1"))
	want := &pb.Plan{TotalCost: 12, Routes: []*pb.Route{{Stops: []*pb.Stop{{Destination: "b"}, {Destination: "a"}}}}}
	if err != nil || !proto.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestUnusablePlanIsNoSolution(t *testing.T) {
	day := parse(t, dayVRPLIB)
	for _, m := range []proto.Message{evaluate(t, day, "Route #1: 1"), &pb.Result{Status: pb.Status_STATUS_NOT_FOUND}} {
		text := written(t, format.Sol, day, m)
		if strings.Contains(text, "Route") || strings.Contains(text, "Cost") {
			t.Errorf("got %q", text)
		}
		_, err := format.ParsePlan(day, file(text))
		wantProblems(t, err, "line 1: the file says that there was no feasible solution")
	}
}

func TestPublishedSolutionsCostWhatTheyState(t *testing.T) {
	solutions, _ := filepath.Glob("../../../shared/data/*/*.sol")
	if len(solutions) == 0 {
		t.Skip("the public benchmark files are not in ../shared/data, beside the checkout")
	}
	for _, path := range solutions {
		t.Run(filepath.Base(path), func(t *testing.T) {
			stem := strings.TrimSuffix(path, ".sol")
			text, err := os.ReadFile(stem + ".vrp")
			if err != nil {
				text = []byte(read(t, stem+".txt"))
			}
			day, solution := parse(t, string(text)), read(t, path)
			stated, err := format.ParsePlan(day, file(solution))
			if err != nil {
				t.Fatal(err)
			}
			if e := evaluate(t, day, solution); !e.Feasible || math.Abs(e.Plan.TotalCost-stated.TotalCost) > 0.005 {
				t.Errorf("costs %v and states %v; violations: %v", e.Plan.TotalCost, stated.TotalCost, e.Violations)
			}
		})
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
