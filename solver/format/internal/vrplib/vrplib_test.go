package vrplib_test

import (
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

func TestDistanceCountsServiceTimes(t *testing.T) {
	for limit, want := range map[string]bool{"13": true, "12.9": false, "0": true} {
		day := formattest.Parse(t, formattest.Edit(t, formattest.DayVRPLIB, "CAPACITY", "SERVICE_TIME : 2\nDISTANCE : "+limit+"\nCAPACITY"))
		if got := formattest.Evaluate(t, day, formattest.PlanSol).Feasible; got != want {
			t.Errorf("DISTANCE %s: feasible is %v for 9 of driving and 4 of service", limit, got)
		}
	}
}

func TestVRPLIBSpellings(t *testing.T) {
	want := formattest.Parse(t, formattest.DayVRPLIB)
	for _, text := range []string{
		strings.ReplaceAll(formattest.DayVRPLIB, " ", "\t"),
		strings.ReplaceAll(formattest.DayVRPLIB, " :", ""),
		strings.ReplaceAll(formattest.DayVRPLIB, "\n", " \n\n  "),
		formattest.Edit(t, strings.ToLower(formattest.DayVRPLIB), "tiny", "Tiny"),
		formattest.Edit(t, formattest.DayVRPLIB, "2 4\n3 5", "3 5\n# swapped\n2 4", "DEPOT_SECTION\n1\n-1\nEOF\n", "DEPOT_SECTION : 1 -1"),
		formattest.Edit(t, formattest.DayVRPLIB, "DIMENSION : 3\n", "", "EOF", "DIMENSION: 3"),
	} {
		if got := formattest.Parse(t, text); !proto.Equal(got, want) {
			t.Errorf("%s\ngave %v", text, got)
		}
	}
}

func TestASetsNameDecidesItsRounding(t *testing.T) {
	const exact, nearest = pb.Rounding_ROUNDING_NONE, pb.Rounding_ROUNDING_NEAREST
	for name, want := range map[string][2]pb.Rounding{
		"Tai75a": {exact, exact}, "tai385": {exact, exact}, "Golden_13": {exact, exact}, "F-n45-k4": {nearest, nearest}, "Taipei": {nearest, exact},
	} {
		for i, x := range []string{"3", "3.5"} {
			day := formattest.Parse(t, formattest.Edit(t, formattest.DayVRPLIB, "Tiny", name, "2 3 0", "2 "+x+" 0"))
			if got := day.Travel.Rounding; got != want[i] {
				t.Errorf("%s with an x of %s has %v, want %v", name, x, got, want[i])
			}
		}
	}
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
		day := formattest.Parse(t, formattest.Explicit(layout, cells))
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
	formattest.WantRefusals(t, formattest.DayVRPLIB, map[string]formattest.Refusal{
		"all at once": {
			Edits: []string{"CVRP", "PDPTW", "EUC_2D", "GEO", "2 3 0", "2 3,5 0", "3 5", "3 -5", "EOF", "PICKUP_SECTION\n2 -1"},
			Want: []string{
				`line 18: "PICKUP_SECTION" is not supported`, `line 3: TYPE "PDPTW" is not supported`,
				`line 5: EDGE_WEIGHT_TYPE "GEO" is not supported`, `line 9: x is "3,5"`, "line 14: the demand is -5",
			},
		},
		"a slip":          {Edits: []string{"CAPACITY", "CAPACTY"}, Want: []string{`line 6: "CAPACTY" is not supported; did you mean CAPACITY?`, "CAPACITY: is missing"}},
		"huge dimension":  {Edits: []string{": 3", ": 2000000000"}, Want: []string{`line 4: DIMENSION is "2000000000"`}},
		"a lost line":     {Edits: []string{"2 4\n", ""}, Want: []string{"line 11: DEMAND_SECTION has 2 lines, and DIMENSION is 3; the first node that it lacks is 2"}},
		"a further line":  {Edits: []string{"3 5\n", "3 5\n4 1\n"}, Want: []string{"line 11: DEMAND_SECTION has 4 lines"}},
		"a repeated node": {Edits: []string{"3 5", "2 5"}, Want: []string{"line 14: node 2 is already on line 13"}},
		"two depots":      {Edits: []string{"-1", "2\n-1"}, Want: []string{"line 17: DEPOT_SECTION names a second depot"}},
		"depot's demand":  {Edits: []string{"1 0\n2 4", "1 1\n2 4"}, Want: []string{"line 12: the depot has a demand of 1"}},
		"no windows":      {Edits: []string{"CVRP", "VRPTW"}, Want: []string{"TIME_WINDOW_SECTION: is missing"}},
	})
	formattest.WantRefusals(t, formattest.Explicit("LOWER_ROW", "1 2 3 4 5 6"), map[string]formattest.Refusal{
		"short matrix": {Edits: []string{" 6", ""}, Want: []string{"line 5: EDGE_WEIGHT_SECTION has 5 values; LOWER_ROW with DIMENSION 4 needs 6"}},
	})
}
