package solver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

// detourDay has B next to the dock by a slow road, and in time only by way of A, which is far.
func detourDay() *pb.Instance {
	day := matrixDay(2, []float64{0, 10, 1}, []float64{1, 0, 10}, []float64{1, 1, 0})
	day.Travel.DurationMatrix = matrix([]float64{0, 1, 100}, []float64{1, 0, 1}, []float64{1, 1, 0})
	day.Destinations[1].TimeWindow = window(0, 10)
	return day
}

func TestRemovingAStopCanMakeARouteLate(t *testing.T) {
	// Without A the route would cost 2 + 0.5, and reach B at 100.
	day := detourDay()
	day.Destinations[0].DropCost = new(0.5)
	wantViolations(t, evaluate(t, day, readPlan("IN < S; OUT > B")).Violations, "TIME_WINDOW B 100 10")
	wantPlan(t, solve(t, day, brief()), 21, "IN < S; OUT > A B")
}

func TestAFailedDirectLegProvesNothing(t *testing.T) {
	droppable := detourDay()
	droppable.Destinations[1].DropCost = new(1000.0)
	tooFar := matrixDay(2, []float64{0, 10, 100}, []float64{1, 0, 10}, []float64{1, 100, 0})
	tooFar.Fleet = []*pb.Vehicle{{Id: "van", MaxDistance: new(21.0)}}
	for name, day := range map[string]*pb.Instance{
		"late":               detourDay(),
		"late and droppable": droppable,
		"too far":            tooFar,
		"no direct roads":    matrixDay(2, []float64{0, 10, noRoad}, []float64{noRoad, 0, 10}, []float64{1, noRoad, 0}),
	} {
		t.Run(name, func(t *testing.T) {
			wantViolations(t, validate(t, day).Violations)
			r := solve(t, day, brief())
			wantCost(t, r, 21)
			wantRoutes(t, r, "A B")
		})
	}
}

// wantRoutes checks the stop sequences, at whichever doors.
func wantRoutes(t *testing.T, r *pb.Result, want ...string) {
	t.Helper()
	var got []string
	for _, route := range r.Plan.GetRoutes() {
		got = append(got, stopsOf(route))
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Errorf("got the routes %q, want %q", got, want)
	}
}

func TestAReversedSegmentIsCostedInItsNewDirection(t *testing.T) {
	// A one-way ring with legs of 2. Driving it backwards looks free at both ends, and costs 50 a leg between.
	const places = 7
	rows := make([][]float64, places)
	for from := range rows {
		rows[from] = slices.Repeat([]float64{20}, places)
		rows[from][(from+1)%places], rows[from][(from+places-1)%places] = 2, 50
	}
	rows[0][places-1], rows[1][0] = 0, 0
	day := matrixDay(1, rows...)
	if got := evaluate(t, day, readPlan("IN < S; OUT > F E D C B A")).Plan.TotalCost; got != 250 {
		t.Errorf("backwards costs %v, want 250", got)
	}
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		wantPlan(t, solve(t, day, options), 14, "IN < S; OUT > A B C D E F")
	})
}

func TestTwoTruckTypesWithFixedCostsEndTheSearch(t *testing.T) {
	// A and B share a lorry for 40 + 20, against 50 for each in a van. C costs 70 in either.
	day := roadDay(3, at(0, 10), at(0, 10), at(0, -15))
	day.Fleet = []*pb.Vehicle{
		{Id: "van", Capacity: new(1.0), FixedCost: 10, CostPerDistance: new(2.0)},
		{Id: "lorry", Capacity: new(2.0), FixedCost: 40},
	}
	r := solve(t, day, nil)
	wantCost(t, r, 130)
	wantReason(t, r, nil, pb.StopReason_STOP_REASON_COMPLETED)
	if last, _ := solveWatched(t, day, &pb.Options{}); last.Iterations != r.Iterations {
		t.Errorf("two searches made %d and %d moves, so a clock ended them and not a count", r.Iterations, last.Iterations)
	}
}

func TestADestinationThatNoRoadReachesIsNamed(t *testing.T) {
	day := matrixDay(2, []float64{0, 3, noRoad}, []float64{4, 0, noRoad}, []float64{1, 1, 0})
	r := solve(t, day, brief())
	if r.Status != pb.Status_STATUS_INFEASIBLE {
		t.Fatalf("got %v", r.Status)
	}
	wantViolations(t, r.Violations[:1], "NO_ROAD B 1 0")

	day.Destinations[1].DropCost = new(100.0)
	r = solve(t, day, brief())
	wantPlan(t, r, 107, "IN < S; OUT > A")
	wantUnserved(t, r, "B", `no road leads to destination "B"`)
}

func TestResultSurvivesJSON(t *testing.T) {
	starts := 0
	for seed := range uint64(40) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			day, options := randomDay(seed, testday.Size{Doors: 7, Origins: 4, Destinations: 12}), brief()
			options.Iterations = new(int64(3000))
			r := throughJSON(t, solve(t, day, options))
			day = throughJSON(t, day)
			if got := evaluate(t, day, r.Plan); got.Feasible != feasible(r) || !proto.Equal(got.Plan, r.Plan) {
				t.Fatalf("%v with %v is evaluated as %v", r.Status, r.Plan, got)
			}
			options.Start, options.Iterations = r.Plan, new(int64(1))
			if again := solve(t, day, options); feasible(r) {
				starts++
				wantNoWorse(t, again, r.Plan)
				if !slices.Equal(again.Warnings, r.Warnings) {
					t.Errorf("as a start it draws the warnings %q", again.Warnings)
				}
			}
		})
	}
	wantCases(t, "days gave a feasible start", starts, 30)
}

func wantUnserved(t *testing.T, r *pb.Result, id, reason string) {
	t.Helper()
	if u := r.Plan.Unserved; len(u) != 1 || u[0].Destination != id || !strings.Contains(u[0].Reason, reason) {
		t.Errorf("got the unserved %v, want %q because %q", u, id, reason)
	}
}

func TestDropCosts(t *testing.T) {
	// A alone costs 8 + 10, and B adds 12 + 8.
	for _, c := range []struct {
		name           string
		dropCost, cost float64
		change         func(d *pb.Instance)
		reason         string
	}{
		{"worth serving", 21, 38, func(*pb.Instance) {}, ""},
		{"cheaper to drop", 19, 37, func(*pb.Instance) {}, "drop cost of 19"},
		{"free to drop", 0, 18, func(*pb.Instance) {}, "drop cost of 0"},
		{"no room", 500, 518, func(d *pb.Instance) {
			d.Fleet = []*pb.Vehicle{{Id: "van", Count: new(int32(1)), Capacity: new(4.0)}}
		}, "room"},
		{"too large", 500, 518, func(d *pb.Instance) { d.Fleet = []*pb.Vehicle{{Id: "van", Capacity: new(2.0)}} }, "the largest holds 2"},
		{"too late", 500, 518, func(d *pb.Instance) { d.Destinations[1].TimeWindow = window(0, 4) }, "closes at 4"},
	} {
		t.Run(c.name, func(t *testing.T) {
			day := smallDay()
			day.Destinations[1].DropCost = &c.dropCost
			c.change(day)
			r := solve(t, day, brief())
			if wantCost(t, r, c.cost); c.reason != "" {
				wantUnserved(t, r, "B", c.reason)
			}
		})
	}
}

func TestDroppingPaysOnlyForAWholeRoute(t *testing.T) {
	// The trip to the three costs 200, whether it serves one or all.
	for dropCost, cost := range map[float64]float64{60: 180, 70: 200} {
		day := roadDay(1, at(100, 0), at(100, 0), at(100, 0))
		for _, d := range day.Destinations {
			d.DropCost = &dropCost
		}
		wantCost(t, solve(t, day, brief()), cost)
	}
}

func TestEngineChoosesTheTruckType(t *testing.T) {
	// The one route is 20 long, so a van costs 5 + 40 and a lorry 30 + 20.
	for name, c := range map[string]struct {
		change func(van *pb.Vehicle)
		cost   float64
		truck  string
	}{
		"the cheaper":     {func(*pb.Vehicle) {}, 45, "van"},
		"by fixed cost":   {func(v *pb.Vehicle) { v.FixedCost = 11 }, 50, "lorry"},
		"by count":        {func(v *pb.Vehicle) { v.Count = new(int32(0)) }, 50, "lorry"},
		"by capacity":     {func(v *pb.Vehicle) { v.Capacity = new(0.5) }, 50, "lorry"},
		"by weight":       {func(v *pb.Vehicle) { v.ExtraCapacities = map[string]float64{"kg": 800} }, 50, "lorry"},
		"by max distance": {func(v *pb.Vehicle) { v.MaxDistance = new(19.0) }, 50, "lorry"},
		"by max duration": {func(v *pb.Vehicle) { v.MaxDuration = new(19.0) }, 50, "lorry"},
	} {
		t.Run(name, func(t *testing.T) {
			day := roadDay(1, at(10, 0))
			day.Shipments[0].ExtraLoads = map[string]float64{"kg": 900}
			day.Fleet = []*pb.Vehicle{{Id: "van", FixedCost: 5, CostPerDistance: new(2.0)}, {Id: "lorry", FixedCost: 30}}
			c.change(day.Fleet[0])
			wantPlan(t, solve(t, day, brief()), c.cost, "IN < S; OUT/"+c.truck+" > A")
		})
	}
}

func TestTheOneCheapTruckTakesTheLongRoute(t *testing.T) {
	day := roadDay(2, at(10, 0), at(-50, 0))
	day.Fleet = []*pb.Vehicle{
		{Id: "own", Count: new(int32(1)), Capacity: new(1.0)},
		{Id: "hired", Capacity: new(1.0), CostPerDistance: new(3.0)},
	}
	wantPlan(t, solve(t, day, brief()), 60+100, "IN < S; OUT/hired > A; OUT/own > B")
}

func TestSeveralTrucksAtADoor(t *testing.T) {
	// Each stop fills a van and is a trip of 10. A unit costs 4 to R1, and 8 to R2.
	for _, c := range []struct {
		trucks         int32
		capacity, cost float64
		plan           string
	}{
		{2, 10, 20 + 20, "L1 < S1 S2; R1/van > A; R1/van > B"},
		{1, 10, 28 + 20, "L1 < S1 S2; R1/van > B; R2/van > A"},
		{2, 4, 28 + 20, "L1 < S1 S2; R1/van > B; R2/van > A"},
	} {
		day := smallDay()
		day.ServiceMode, day.Dock.Doors[1].Mode = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE, pb.DoorMode_DOOR_MODE_CLOSED
		day.Dock.Doors[2].MaxTrucks, day.Dock.Doors[2].Capacity = &c.trucks, &c.capacity
		day.Fleet = []*pb.Vehicle{{Id: "van", Capacity: new(3.0)}}
		wantPlan(t, solve(t, day, brief()), c.cost, c.plan)
	}
}

func TestLateFreightSplitsARoute(t *testing.T) {
	// A truck that waited for B's freight would miss A's window.
	day := smallDay()
	day.Origins[1].ReadyTime, day.Destinations[0].TimeWindow = 30, window(0, 20)
	r := solve(t, day, brief())
	wantCost(t, r, 20+20)
	wantRoutes(t, r, "A", "B")
}
