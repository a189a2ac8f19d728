package vrplib_test

import (
	"math"
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
	"github.com/dockroute/dockroute/solver/format/internal/formattest"
)

// The legs of DayVRPLIB are 3, √5 and √20, and its demands 4 and 5.
const (
	mixedFleet = "VEHICLES: 3\nCAPACITY_SECTION\n1 4\n2 4\n3 9\n" +
		"VEHICLES_FIXED_COST_SECTION\n1 100\n2 100\n3 700\nVEHICLES_UNIT_DISTANCE_COST_SECTION\n1 50\n2 50\n3 200"
	windows = "\nTIME_WINDOW_SECTION\n1 0 50\n2 0 5\n3 0 40"
	prizes  = "CAPACITY: 9\nPRIZE_SECTION\n1 0\n2 0\n3 2" + windows
	trips   = "CAPACITY: 9\nVEHICLES: 1\nRELEASE_TIME_SECTION\n1 0\n2 0\n3 20\nVEHICLES_RELOAD_DEPOT_SECTION\n1 1" + windows
	sites   = "CAPACITY: 9\nVEHICLES: 2\nVEHICLES_MAX_DURATION: 9\nVEHICLES_ALLOWED_CLIENTS_SECTION\n1 2\n2 3 2"
	returns = "CAPACITY: 9\nBACKHAUL_SECTION\n1 0\n2 0\n3 9"
)

func dialect(t *testing.T, sections string, edits ...string) string {
	return formattest.Edit(t, formattest.DayVRPLIB, append([]string{"CAPACITY : 10", sections}, edits...)...)
}

func TestDialects(t *testing.T) {
	far, backhauls := 2*math.Sqrt(20), dialect(t, returns, "3 5", "3 0")
	for name, c := range map[string]struct {
		day, routes string
		cost        float64
		broken      string
	}{
		"mixed fleet":          {day: dialect(t, mixedFleet), routes: "Route #1: 1\nRoute #2:\nRoute #3: 2\n", cost: 1 + 3 + 7 + 2*far},
		"costs as they are":    {day: dialect(t, "CAPACITY: 9\nVEHICLES_FIXED_COST: 5\nVEHICLES_UNIT_DISTANCE_COST: 2"), routes: "Route #1: 1 2\n", cost: 23},
		"too small a vehicle":  {day: dialect(t, mixedFleet), routes: "Route #3: 1\nRoute #2: 2\n", broken: "VEHICLE_CAPACITY"},
		"a prize forgone":      {day: dialect(t, prizes), routes: "Route #1: 1\n", cost: 8},
		"no prize, so a duty":  {day: dialect(t, prizes), routes: "Route #1: 2\n", broken: "DESTINATION_VISITS"},
		"trips":                {day: dialect(t, trips), routes: "Route #1: 1 0 2\n", cost: 14.8},
		"a late release":       {day: dialect(t, trips), routes: "Route #1: 1 2\n", broken: "TIME_WINDOW"},
		"sites":                {day: dialect(t, sites), routes: "Route #1: 1\nRoute #2: 2\n", cost: 6 + far},
		"a site not allowed":   {day: dialect(t, sites), routes: "Route #1: 2\nRoute #2: 1\n", broken: "VEHICLE_NOT_ALLOWED"},
		"too long a day":       {day: dialect(t, sites), routes: "Route #2: 1 2\n", broken: "MAX_DURATION"},
		"backhauls":            {day: backhauls, routes: "Route #1: 1 2\n", cost: 9},
		"a backhaul alone":     {day: backhauls, routes: "Route #1: 1\nRoute #2: 2\n", broken: "NO_ROAD"},
		"backhauls, any order": {day: formattest.Edit(t, backhauls, "CVRP", "VRPMB"), routes: "Route #1: 1\nRoute #2: 2\n", cost: 14},
		"both at one stop":     {day: dialect(t, returns), routes: "Route #1: 2 1\n", broken: "VEHICLE_CAPACITY"},
	} {
		t.Run(name, func(t *testing.T) {
			day := formattest.Parse(t, c.day)
			e := formattest.Evaluate(t, day, c.routes)
			if c.broken != "" {
				if len(e.Violations) != 1 || e.Violations[0].Kind.String() != "VIOLATION_KIND_"+c.broken {
					t.Errorf("got %v, want %s", e.Violations, c.broken)
				}
			} else if !e.Feasible || math.Abs(e.Plan.TotalCost-c.cost) > 1e-9 {
				t.Errorf("costs %v, want %v; violations: %v", e.Plan.TotalCost, c.cost, e.Violations)
			} else if got := formattest.Written(t, format.Sol, day, e); !strings.HasPrefix(got, c.routes+"Cost") {
				t.Errorf("wrote %q, want %q", got, c.routes)
			}
		})
	}
}

func TestNoRoadLeadsFromABackhaulToADelivery(t *testing.T) {
	text := formattest.Edit(t, formattest.Explicit("LOWER_ROW", "1 1 1 1 1 1"), "\n2 2", "\n2 0") + "BACKHAUL_SECTION\n1 0\n2 3\n3 0\n4 0"
	e := formattest.Evaluate(t, formattest.Parse(t, text), "Route #1: 1 2 3")
	if len(e.Violations) != 1 || e.Violations[0].Kind != pb.ViolationKind_VIOLATION_KIND_NO_ROAD || e.Violations[0].Subject != "4" {
		t.Errorf("got %v", e.Violations)
	}
}

func TestDialectProblems(t *testing.T) {
	with := func(sections string, edits ...string) []string {
		return append([]string{"CAPACITY : 10", sections}, edits...)
	}
	formattest.WantRefusals(t, formattest.DayVRPLIB, map[string]formattest.Refusal{
		"no count":       {Edits: with(mixedFleet, "VEHICLES: 3\n", ""), Want: []string{"VEHICLES: is missing"}},
		"a huge count":   {Edits: with(mixedFleet, "VEHICLES: 3", "VEHICLES: 2000000000"), Want: []string{`line 6: VEHICLES is "2000000000"`}},
		"a lost vehicle": {Edits: with(mixedFleet, "2 100\n", ""), Want: []string{"line 11: VEHICLES_FIXED_COST_SECTION has 2 lines, and VEHICLES is 3; the first vehicle that it lacks is 2"}},
		"two capacities": {Edits: with("CAPACITY: 1\n" + mixedFleet), Want: []string{"line 8: CAPACITY_SECTION is given together with CAPACITY"}},
		"a second depot": {Edits: with(trips, "SECTION\n1 1", "SECTION\n1 2"), Want: []string{"line 13: node 2 is not the depot"}},
		"nobody may go":  {Edits: with(sites, "2 3 2", "2 2"), Want: []string{"line 9: VEHICLES_ALLOWED_CLIENTS_SECTION lets no vehicle visit node 3"}},
		"both kinds":     {Edits: with(returns, "CVRP", "VRPB"), Want: []string{"line 7: node 3 has both a demand and a backhaul"}},
	})
	_, err := format.ParsePlan(formattest.Parse(t, dialect(t, mixedFleet)), formattest.File("Route #4: 1\nRoute #3: 1\nRoute #3: 2 0"))
	formattest.WantProblems(t, err, `line 1: the route's number, which is its vehicle's, is "4"`, `line 3: a customer is "0"`, "line 3: vehicle 3 already has a route on line 2")
}
