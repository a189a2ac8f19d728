package routing_test

import (
	"math"
	"testing"

	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

// The one route has legs of 3, √5 and √20.
func TestRoundingFollowsThePublishedConventions(t *testing.T) {
	exact := 3 + math.Sqrt(5) + math.Sqrt(20)
	windows := "TIME_WINDOW_SECTION\n1 0 99\n2 0 99\n3 0 99\nDEPOT_SECTION"
	for name, c := range map[string]struct {
		text string
		want float64
	}{
		"Solomon":  {formattest.DaySolomon, 9.6},
		"VRPTW":    {formattest.Edit(t, formattest.DayVRPLIB, "CVRP", "VRPTW", "DEPOT_SECTION", windows), 9.6},
		"EUC_2D":   {formattest.DayVRPLIB, 9},
		"decimals": {formattest.Edit(t, formattest.DayVRPLIB, "2 3 0", "2 3.0 0.0"), exact},
		"EXACT_2D": {formattest.Edit(t, formattest.DayVRPLIB, "EUC_2D", "EXACT_2D"), exact},
	} {
		if e := formattest.Evaluate(t, formattest.Parse(t, c.text), formattest.PlanSol); !e.Feasible || math.Abs(e.Plan.TotalCost-c.want) > 1e-9 {
			t.Errorf("%s: got %v, want a feasible plan at %v", name, e, c.want)
		}
	}
}
