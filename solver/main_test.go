package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"go.uber.org/goleak"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
	"github.com/dockroute/dockroute/solver/internal/testday"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var noRoad = math.Inf(1)

// onBothEngines gives f fresh options, with enough iterations for a day of a few stops.
func onBothEngines(t *testing.T, f func(t *testing.T, options *pb.Options)) {
	t.Run("joint", func(t *testing.T) { f(t, brief()) })
	t.Run("paper", func(t *testing.T) {
		options := brief()
		options.Engine = pb.Engine_ENGINE_PAPER
		f(t, options)
	})
}

func brief() *pb.Options { return &pb.Options{Iterations: new(int64(20_000)), Chains: 1} }

func solve(t *testing.T, day *pb.Instance, options *pb.Options) *pb.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), day, options, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func evaluate(t *testing.T, day *pb.Instance, plan *pb.Plan) *pb.EvaluateResponse {
	t.Helper()
	response, err := solver.Evaluate(day, plan)
	if err != nil {
		t.Fatal(err)
	}
	return response
}

func validate(t *testing.T, day *pb.Instance) *pb.ValidateResponse {
	t.Helper()
	response, err := solver.Validate(day)
	if err != nil {
		t.Fatal(err)
	}
	return response
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-9*math.Abs(want) }

func feasible(r *pb.Result) bool {
	return r.Status == pb.Status_STATUS_FEASIBLE || r.Status == pb.Status_STATUS_OPTIMAL
}

func wantFeasible(t *testing.T, r *pb.Result) {
	t.Helper()
	if !feasible(r) || r.Plan == nil || len(r.Violations) > 0 {
		t.Fatalf("got %v with %v and the plan %q; want a feasible plan", r.Status, r.Violations, spell(r.Plan))
	}
}

func wantCost(t *testing.T, r *pb.Result, cost float64) {
	t.Helper()
	if wantFeasible(t, r); !near(r.Plan.TotalCost, cost) {
		t.Errorf("the plan %q costs %v, want %v", spell(r.Plan), r.Plan.TotalCost, cost)
	}
}

func wantPlan(t *testing.T, r *pb.Result, cost float64, text string) {
	t.Helper()
	if wantCost(t, r, cost); spell(r.Plan) != text {
		t.Errorf("got the plan %q, want %q", spell(r.Plan), text)
	}
}

// wantViolations compares with lines of "KIND subject amount limit".
func wantViolations(t *testing.T, violations []*pb.Violation, want ...string) {
	t.Helper()
	var got []string
	for _, v := range violations {
		got = append(got, fmt.Sprintf("%s %s %.9g %.9g", strings.TrimPrefix(v.Kind.String(), "VIOLATION_KIND_"), v.Subject, v.Amount, v.Limit))
		if v.Message == "" || strings.Contains(v.Message, "%!") || v.Subject != "dock" && !strings.Contains(v.Message, `"`+v.Subject+`"`) {
			t.Errorf("the message %q is garbled or does not name %q", v.Message, v.Subject)
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("got the violations %q, want %q", got, want)
	}
}

func wantWarning(t *testing.T, warnings []string, parts ...string) {
	t.Helper()
	for _, w := range warnings {
		if !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(w, part) }) {
			return
		}
	}
	t.Errorf("no warning has all of %q: %q", parts, warnings)
}

// readPlan reads a plan such as "L1 < S1 S2; R1 > A B; R2/van > C": origins unload
// at L1, and trucks leave R1 and R2, the second of type van. A route's door may be blank.
// For a timed day, "L1 < S1@5; R1@30 > A" states when an unloading and a loading start.
func readPlan(text string) *pb.Plan {
	plan := &pb.Plan{}
	for part := range strings.SplitSeq(text, ";") {
		if door, origins, ok := strings.Cut(part, "<"); ok {
			in := &pb.Inbound{Door: strings.TrimSpace(door)}
			for origin := range strings.FieldsSeq(origins) {
				id, start := cutTime(origin)
				if in.Origins = append(in.Origins, id); start != nil {
					plan.Unloadings = append(plan.Unloadings, &pb.Unloading{Origin: id, Door: in.Door, Start: start})
				}
			}
			plan.Inbound = append(plan.Inbound, in)
		} else if truck, stops, ok := strings.Cut(part, ">"); ok {
			route := &pb.Route{}
			truck, route.LoadStart = cutTime(strings.TrimSpace(truck))
			route.Door, route.Vehicle, _ = strings.Cut(truck, "/")
			for _, id := range strings.Fields(stops) {
				route.Stops = append(route.Stops, &pb.Stop{Destination: id})
			}
			plan.Routes = append(plan.Routes, route)
		}
	}
	return plan
}

func cutTime(text string) (string, *float64) {
	before, after, _ := strings.Cut(text, "@")
	if time, err := strconv.ParseFloat(after, 64); err == nil {
		return before, &time
	}
	return text, nil
}

// spell is the inverse of readPlan, without the times.
func spell(plan *pb.Plan) string {
	var parts []string
	for _, in := range plan.GetInbound() {
		parts = append(parts, in.Door+" < "+strings.Join(in.Origins, " "))
	}
	for _, r := range plan.GetRoutes() {
		parts = append(parts, strings.TrimSuffix(r.Door+"/"+r.Vehicle, "/")+" > "+stopsOf(r))
	}
	return strings.Join(parts, "; ")
}

func stopsOf(r *pb.Route) string {
	var ids []string
	for _, stop := range r.Stops {
		ids = append(ids, stop.Destination)
	}
	return strings.Join(ids, " ")
}

func at(x, y float64) *pb.Location { return &pb.Location{X: &x, Y: &y} }

func window(earliest, latest float64) *pb.TimeWindow {
	return &pb.TimeWindow{Earliest: earliest, Latest: &latest}
}

func matrix(rows ...[]float64) *pb.Matrix {
	m := &pb.Matrix{}
	for _, values := range rows {
		m.Rows = append(m.Rows, &pb.Row{Values: values})
	}
	return m
}

// smallDay has A and B each 5 from the dock and 8 apart. A unit costs 4 straight
// across the floor, 8 diagonally and √48 along a wall. The best plan sends all 5
// units straight across to one truck, for 20 + 18.
func smallDay() *pb.Instance {
	day := &pb.Instance{}
	if err := protojson.Unmarshal([]byte(`{
		"dock": {"location": {}, "iShape": {"width": 4, "spacing": 4}, "doors": [
			{"id": "L1", "side": "SIDE_LEFT", "slot": 1, "capacity": 10},
			{"id": "L2", "side": "SIDE_LEFT", "slot": 2, "capacity": 10},
			{"id": "R1", "side": "SIDE_RIGHT", "slot": 1, "capacity": 10},
			{"id": "R2", "side": "SIDE_RIGHT", "slot": 2, "capacity": 10}]},
		"origins": [{"id": "S1"}, {"id": "S2"}],
		"destinations": [{"id": "A", "location": {"x": 3, "y": 4}}, {"id": "B", "location": {"x": 3, "y": -4}}],
		"shipments": [{"origin": "S1", "destination": "A", "quantity": 2}, {"origin": "S2", "destination": "B", "quantity": 3}],
		"travel": {}
	}`), day); err != nil {
		panic(err)
	}
	return day
}

// roadDay is pure routing. Origin S unloads at door IN, and one unit for each of
// the destinations A, B, ... crosses for free to door OUT, which loads the trucks.
func roadDay(trucks int32, places ...*pb.Location) *pb.Instance {
	day := &pb.Instance{
		Dock: &pb.Dock{
			Location: at(0, 0),
			Handling: &pb.Dock_Matrix{Matrix: matrix([]float64{0, 0}, []float64{0, 0})},
			Doors: []*pb.Door{
				{Id: "IN", Mode: pb.DoorMode_DOOR_MODE_INBOUND},
				{Id: "OUT", Mode: pb.DoorMode_DOOR_MODE_OUTBOUND, MaxTrucks: &trucks},
			},
		},
		Origins: []*pb.Origin{{Id: "S"}},
		Travel:  &pb.Travel{},
	}
	for n, place := range places {
		id := string(rune('A' + n))
		day.Destinations = append(day.Destinations, &pb.Destination{Id: id, Location: place})
		day.Shipments = append(day.Shipments, &pb.Shipment{Origin: "S", Destination: id, Quantity: 1})
	}
	return day
}

// matrixDay is a roadDay with these distances, the dock's first.
func matrixDay(trucks int32, distances ...[]float64) *pb.Instance {
	day := roadDay(trucks, make([]*pb.Location, len(distances)-1)...)
	day.Travel.DistanceMatrix = matrix(distances...)
	return day
}

func randomDay(seed uint64, size testday.Size) *pb.Instance {
	return testday.Random(rand.New(rand.NewPCG(seed, 0)), size)
}

// busyDay is feasible, suits both engines, and keeps a search improving for a while.
func busyDay() *pb.Instance {
	day := randomDay(1, testday.Size{Doors: 10, Origins: 8, Destinations: 30, Core: true})
	for _, door := range day.Dock.Doors {
		door.Capacity, door.Mode = new(150.0), pb.DoorMode_DOOR_MODE_FLEXIBLE
	}
	for _, o := range day.Origins {
		o.AllowedDoors = nil
	}
	for _, d := range day.Destinations {
		d.AllowedDoors = nil
	}
	return day
}

func throughJSON[M proto.Message](t *testing.T, m M) M {
	t.Helper()
	text, err := protojson.Marshal(m)
	if err != nil {
		t.Fatal(err)
	}
	back := m.ProtoReflect().New().Interface()
	if err := protojson.Unmarshal(text, back); err != nil {
		t.Fatal(err)
	}
	return back.(M)
}
