package solver_test

import (
	"fmt"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver"
)

func mergeJSON(t *testing.T, into proto.Message, fields string) {
	t.Helper()
	more := into.ProtoReflect().New().Interface()
	if err := protojson.Unmarshal([]byte("{"+fields+"}"), more); err != nil {
		t.Fatal(err)
	}
	proto.Merge(into, more)
}

// ruledDay has A 10 east of the dock with 4 units, and B 10 west with 1. The fields go to the vans and to A.
func ruledDay(t *testing.T, van, a string) *pb.Instance {
	t.Helper()
	day := roadDay(9, at(10, 0), at(-10, 0))
	day.Shipments[0].Quantity, day.Fleet = 4, []*pb.Vehicle{{Id: "van"}, {Id: "bus"}}
	mergeJSON(t, day.Fleet[0], van)
	mergeJSON(t, day.Destinations[0], a)
	return day
}

// ruledPlan has a van for each route, such as `A "truck": 1`. "A:3" is a part of A's shipment, and "A:3+" takes the pickup too.
func ruledPlan(t *testing.T, routes string) *pb.Plan {
	t.Helper()
	plan := readPlan("IN < S")
	for text := range strings.SplitSeq(routes, "; ") {
		stops, fields, _ := strings.Cut(text, " ")
		route := &pb.Route{Door: "OUT", Vehicle: "van"}
		for word := range strings.SplitSeq(stops, ",") {
			id, quantity, divided := strings.Cut(strings.TrimSuffix(word, "+"), ":")
			stop := &pb.Stop{Destination: id, Pickup: strings.HasSuffix(word, "+")}
			if route.Stops = append(route.Stops, stop); divided {
				mergeJSON(t, stop, `"parts": [{"quantity": `+quantity+`}]`)
			}
		}
		mergeJSON(t, route, fields)
		plan.Routes = append(plan.Routes, route)
	}
	return plan
}

const (
	twoTrips = `A "truck": 1; B "truck": 1, "trip": 2`
	restRule = `"breakRule": {"after": 15, "duration": 5}`
)

func TestEachFleetRuleHasItsViolation(t *testing.T) {
	for _, c := range []struct{ van, a, routes, want string }{
		{``, ``, twoTrips, "TRIPS van 2 1"},
		{`"maxTrips": 2`, ``, `A "truck": 1; B "truck": 1, "trip": 3`, "TRIPS van 3 2"},
		{`"maxTrips": 2, "count": 1`, ``, `A,B "truck": 2`, "VEHICLE_COUNT van 2 1"},
		{`"maxTrips": 2, "maxDistance": 30`, ``, twoTrips, "MAX_DISTANCE OUT 40 30"},
		{`"maxTrips": 2, "reloadTime": 5, "maxDuration": 44`, ``, twoTrips, "MAX_DURATION OUT 45 44"},
		{`"maxTrips": 2, "reloadTime": 5`, ``, `A "truck": 1, "departure": 0; B "truck": 1, "trip": 2, "departure": 24`, "TOO_EARLY OUT 25 24"},
		{`"shift": {"earliest": 5, "latest": 44}`, ``, `A,B`, "SHIFT OUT 45 44"},
		{`"shift": {"earliest": 5}, "costPerTime": 1`, ``, `A,B "departure": 4`, "SHIFT OUT 5 4"},
		{restRule, ``, `A "departure": 0, "breaks": [{"start": 16, "end": 21}]; B`, "BREAK OUT 16 15"},
		{restRule, ``, `A "departure": 0, "breaks": [{"start": 12, "end": 16}]; B`, "BREAK OUT 5 4"},
		{restRule, `"serviceTime": 4`, `A "departure": 0, "breaks": [{"start": 12, "end": 17}]; B`, "BREAK OUT 14 12"},
		{restRule, ``, `A "departure": 0, "breaks": [{"start": 12, "end": 17}, {"start": 30, "end": 35}]; B`, "BREAK OUT 30 25"},
		{``, `"timeWindows": [{"latest": 5}, {"earliest": 7, "latest": 9}]`, `A,B`, "TIME_WINDOW A 10 9"},
		{``, `"allowedVehicles": ["bus"]`, `A,B`, "VEHICLE_NOT_ALLOWED A 1 0"},
		{`"capacity": 5`, `"pickup": 4.5`, `A,B`, "VEHICLE_CAPACITY OUT 5.5 5"},
		{``, `"maxVisits": 2`, `A:1; A:1; A:2,B`, "DESTINATION_VISITS A 3 2"},
		{``, `"maxVisits": 2`, `A:1,B,A:3`, "DESTINATION_VISITS A 2 1"},
		{``, `"maxVisits": 2`, `A:1; A:2,B`, "PARTS A 3 4"},
		{``, `"maxVisits": 2`, `A:1.5; A:2.5,B`, "PARTS A 1.5 4"},
		{``, `"maxVisits": 2`, `A:0; A:4,B`, "PARTS A 0 4"},
		{``, `"maxVisits": 2`, `A; A,B`, "PARTS A 8 4"},
		{``, `"maxVisits": 2, "pickup": 1`, `A:1; A:3,B`, "PICKUP A 0 1"},
		{``, `"maxVisits": 2, "pickup": 1`, `A:1+; A:3+,B`, "PICKUP A 2 1"},
	} {
		t.Run(c.want, func(t *testing.T) {
			got := evaluate(t, ruledDay(t, c.van, c.a), ruledPlan(t, c.routes))
			wantViolations(t, got.Violations, c.want)
			for _, v := range got.Violations {
				t.Log(v.Message)
			}
		})
	}
}

func TestFleetRulesAreTimedAndCosted(t *testing.T) {
	for _, c := range []struct{ van, a, routes, want string }{
		{`"maxTrips": 2, "reloadTime": 5, "fixedCost": 100, "costPerTime": 1, "overtime": {"after": 40, "costPerTime": 2}`, ``, twoTrips,
			"195: 1/1 0-20 140; 1/2 25-45 55"},
		{`"open": true`, ``, `A; B "truck": 1`, "20: 2/1 0-10 10; 1/1 0-10 10"},
		{restRule, ``, `A,B`, "40: 1/1 0-50 40 15-20 35-40"},
		{restRule + `, "maxTrips": 2`, `"timeWindow": {"earliest": 30, "latest": 30}`, `A "departure": 0; B`, "40: 1/1 0-40 20 10-15; 2/1 0-25 20 15-20"},
		{restRule, ``, `A "breaks": [{"start": 50, "end": 55}]; B`, "40: 1/1 35-60 20 50-55; 2/1 0-25 20 15-20"},
		{``, `"timeWindows": [{"latest": 5}, {"earliest": 25}]`, `A,B`, "40: 1/1 15-55 40"},
		{``, `"timeWindow": {"latest": 6}, "lateCost": 3`, `A,B`, "52: 1/1 0-40 40"},
		{`"capacity": 3`, `"maxVisits": 2, "pickup": 3`, `A:3+; A:1,B`, "60: 1/1 0-20 20; 2/1 0-40 40"},
	} {
		day := ruledDay(t, c.van, c.a)
		day.Travel.Speed = new(1.0)
		got := evaluate(t, day, ruledPlan(t, c.routes))
		var routes []string
		for _, r := range got.Plan.Routes {
			text := fmt.Sprintf("%d/%d %v-%v %v", r.Truck, r.Trip, r.GetDeparture(), r.GetReturnTime(), r.Cost)
			for _, b := range r.Breaks {
				text += fmt.Sprintf(" %v-%v", b.Start, b.End)
			}
			routes = append(routes, text)
		}
		if text := fmt.Sprintf("%v: %s", got.Plan.TotalCost, strings.Join(routes, "; ")); text != c.want || !got.Feasible {
			t.Errorf("%s %s: got %q with %v, want %q", c.van, c.a, text, got.Violations, c.want)
		}
	}
}

func TestContradictionsInFleetsAndStopsAreRefused(t *testing.T) {
	for _, c := range []struct{ van, a, fields string }{
		{`"maxTrips": 0, "reloadTime": -1, "costPerTime": "NaN"`, ``, "fleet[0].maxTrips fleet[0].reloadTime fleet[0].costPerTime"},
		{`"maxTrips": 2, "open": true`, ``, "fleet[0].maxTrips"},
		{`"shift": {"earliest": 9, "latest": 8}`, ``, "fleet[0].shift"},
		{`"overtime": {"after": -1, "costPerTime": -1}`, ``, "fleet[0].overtime.after fleet[0].overtime.costPerTime"},
		{`"breakRule": {}`, ``, "fleet[0].breakRule.after fleet[0].breakRule.duration"},
		{``, `"timeWindow": {}, "timeWindows": [{}]`, "destinations[0].timeWindows"},
		{``, `"timeWindows": [{"latest": 5}, {"earliest": 5}, {"earliest": 9}]`, "destinations[0].timeWindows[1] destinations[0].timeWindows[2]"},
		{``, `"allowedVehicles": ["van", "cart"]`, "destinations[0].allowedVehicles[1]"},
		{``, `"lateCost": -1, "pickup": -1, "maxVisits": 0`, "destinations[0].lateCost destinations[0].pickup destinations[0].maxVisits"},
	} {
		_, err := solver.Validate(ruledDay(t, c.van, c.a))
		wantFields(t, err, c.fields)
	}
	day := ruledDay(t, `"maxTrips": 2, "reloadTime": 1`, ``)
	day.Dock.Timetable = &pb.Timetable{}
	wantBadDay(t, day, "fleet[0].reloadTime")

	_, err := solver.Evaluate(ruledDay(t, restRule, ``), ruledPlan(t, `A:-1,B:1 "truck": -1, "trip": -1, "breaks": [{"start": 2, "end": 1}]`))
	wantFields(t, err, `plan.routes[0].truck plan.routes[0].trip plan.routes[0].breaks[0].end
		plan.routes[0].stops[0].parts[0].quantity plan.routes[0].stops[1].parts[0].shipment`)
}

func TestFleetRulesThatDoNothingGetWarnings(t *testing.T) {
	day := ruledDay(t, `"reloadTime": 5, "shift": {"earliest": 100}`, `"lateCost": 1`)
	day.Dock.TimeWindow = window(0, 90)
	warnings := validate(t, day).Warnings
	wantWarning(t, warnings, `"van"`, "reload time")
	wantWarning(t, warnings, `"van"`, "shift")
	wantWarning(t, warnings, `"A"`, "late cost")
}

func TestOtherEnginesRefuseFleetsAndStopsByName(t *testing.T) {
	day := ruledDay(t, restRule, `"timeWindows": [{"latest": 99}], "lateCost": 1, "allowedVehicles": ["van"], "pickup": 1, "maxVisits": 2`)
	for _, engine := range []pb.Engine{pb.Engine_ENGINE_PAPER, pb.Engine_ENGINE_EXACT} {
		_, err := solver.Solve(t.Context(), day, &pb.Options{Engine: engine}, nil)
		for _, field := range []string{"fleet", "timeWindows", "lateCost", "allowedVehicles", "pickup", "maxVisits"} {
			wantWarning(t, strings.Split(fmt.Sprint(err), "\n"), field+":", engine.String())
		}
	}
}
