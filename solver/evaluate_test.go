package solver_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func TestHandlingCosts(t *testing.T) {
	floor := func(f *pb.Floor) func(*pb.Dock) {
		return func(dock *pb.Dock) {
			dock.Handling = &pb.Dock_Floor{Floor: f}
			for d, p := range [][2]float64{{0, 0}, {-3, 4}, {0, 12}, {5, 0}} {
				dock.Doors[d].Position = &pb.Position{X: p[0], Y: p[1]}
			}
		}
	}
	table := func(ids ...string) func(*pb.Dock) {
		return func(dock *pb.Dock) {
			m := matrix([]float64{0, 1, 2, 3}, []float64{10, 0, 20, 30}, []float64{100, 200, 0, 300}, []float64{7, 8, 9, 0})
			m.Ids, dock.Handling = ids, &pb.Dock_Matrix{Matrix: m}
		}
	}
	// S1 has 2 units for A, and S2 has 3 for B.
	for _, c := range []struct {
		name  string
		model func(*pb.Dock)
		plan  string
		want  float64
	}{
		{"straight and diagonally", func(*pb.Dock) {}, "L1 < S1; L2 < S2; R1 > A B", 2*4 + 3*8},
		{"along a wall", func(*pb.Dock) {}, "L1 < S1 S2; L2 > A B", 5 * math.Sqrt(8*8-4*4)},
		{"rectilinear", floor(&pb.Floor{}), "L1 < S1; R1 < S2; L2 > A; R2 > B", 2*7 + 3*17},
		{"Euclidean", floor(&pb.Floor{Metric: pb.Metric_METRIC_EUCLIDEAN, CostPerDistance: new(0.5)}),
			"L1 < S1; R1 < S2; L2 > A; R2 > B", (2*5 + 3*13) * 0.5},
		{"matrix", table(), "L1 < S1; L2 < S2; R1 > A B", 2*2 + 3*20},
		{"matrix, the other way", table(), "R1 < S1 S2; L1 > A; L2 > B", 2*100 + 3*200},
		{"matrix by id", table("R2", "R1", "L2", "L1"), "L1 < S1; L2 < S2; R1 > A B", 2*8 + 3*200},
	} {
		day := smallDay()
		c.model(day.Dock)
		if got := evaluate(t, day, readPlan(c.plan)); !got.Feasible || !near(got.Plan.HandlingCost, c.want) {
			t.Errorf("%s: handling costs %v, want %v; violations: %v", c.name, got.Plan.HandlingCost, c.want, got.Violations)
		}
	}
}

func TestEvaluateWorksOutEveryFigure(t *testing.T) {
	day := smallDay()
	day.Fleet = []*pb.Vehicle{{Id: "van", FixedCost: 7, CostPerDistance: new(2.0), ExtraCapacities: map[string]float64{"kg": 99}}}
	day.Destinations = append(day.Destinations, &pb.Destination{Id: "C", Location: at(9, 9), DropCost: new(11.0)})
	day.Shipments = append(day.Shipments,
		&pb.Shipment{Origin: "S2", Destination: "A", Quantity: 1, ExtraLoads: map[string]float64{"kg": 40}},
		&pb.Shipment{Origin: "S1", Destination: "C", Quantity: 4})
	plan := readPlan("L2 < S2; L1 < S1; R1 > B A")
	plan.TotalCost, plan.Routes[0].Load = 1, 999
	got := evaluate(t, day, plan)
	want := &pb.Plan{
		TotalCost: 94, HandlingCost: 40, RoutingCost: 43, DropCost: 11,
		Inbound: []*pb.Inbound{
			{Door: "L1", Origins: []string{"S1"}, Load: 6, OriginLoads: map[string]float64{"S1": 6}},
			{Door: "L2", Origins: []string{"S2"}, Load: 4, OriginLoads: map[string]float64{"S2": 4}},
		},
		Routes: []*pb.Route{{
			Id: "1", Door: "R1", Vehicle: "van", Load: 6, Distance: 18, Cost: 43, ExtraLoads: map[string]float64{"kg": 40},
			Stops: []*pb.Stop{{Destination: "B", Quantity: 3}, {Destination: "A", Quantity: 3}},
		}},
		Transfers: []*pb.Transfer{{FromDoor: "L1", ToDoor: "R1", Quantity: 2, Cost: 8}, {FromDoor: "L2", ToDoor: "R1", Quantity: 4, Cost: 32}},
		Unserved: []*pb.Unserved{{
			Destination: "C", Reason: "no way was found to serve it within the rules for less than its drop cost of 11",
		}},
	}
	if !got.Feasible || !proto.Equal(got.Plan, want) {
		t.Errorf("got %v\nwant a feasible %v", got, want)
	}
	wantWarning(t, got.Warnings, "total cost of 1,", "94")
}

func TestEachViolation(t *testing.T) {
	const oneTruck, twoTrucks = "L1 < S1 S2; R1 > A B", "L1 < S1 S2; R1 > A; R2 > B"
	asIs := func(*pb.Instance) {}
	van := func(v *pb.Vehicle) func(*pb.Instance) {
		return func(d *pb.Instance) {
			v.Id, d.Fleet, d.Shipments[0].ExtraLoads = "van", []*pb.Vehicle{v}, map[string]float64{"kg": 900}
		}
	}
	for _, c := range []struct {
		change     func(d *pb.Instance)
		plan, want string
	}{
		{func(d *pb.Instance) { setCapacities(d, 4.5) }, oneTruck, "DOOR_CAPACITY L1 5 4.5"},
		{func(d *pb.Instance) { setCapacities(d, 5, 0, 4.99999) }, oneTruck, "DOOR_CAPACITY R1 5 4.99999"},
		{asIs, "L1 < S1 S2; L1 > A B", "DOOR_MODE L1 2 1"},
		{func(d *pb.Instance) { d.Dock.Doors[0].Mode = pb.DoorMode_DOOR_MODE_CLOSED }, oneTruck, "DOOR_MODE L1 1 0"},
		{func(d *pb.Instance) { d.Dock.Doors[2].Mode = pb.DoorMode_DOOR_MODE_INBOUND }, oneTruck, "DOOR_MODE R1 1 0"},
		{func(d *pb.Instance) { d.ServiceMode = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE }, "L1 < S1 S2; L2 > A B", "DOOR_MODE L2 1 0"},
		{func(d *pb.Instance) { d.Origins[1].AllowedDoors = []string{"L2"} }, oneTruck, "DOOR_NOT_ALLOWED S2 1 0"},
		{func(d *pb.Instance) { d.Destinations[0].AllowedDoors = []string{"R2"} }, oneTruck, "DOOR_NOT_ALLOWED A 1 0"},
		{asIs, "L1 < S1 S2; R1 > A; R1 > B", "DOOR_TRUCKS R1 2 1"},
		{asIs, "L1 < S1; R1 > A B", "ORIGIN_ASSIGNMENT S2 0 1"},
		{asIs, "L1 < S1 S2; L2 < S2; R1 > A B", "ORIGIN_ASSIGNMENT S2 2 1"},
		{asIs, "L1 < S1 S2; R1 > A", "DESTINATION_VISITS B 0 1"},
		{asIs, "L1 < S1 S2; R1 > A B A", "DESTINATION_VISITS A 2 1"},
		{van(&pb.Vehicle{Capacity: new(4.0)}), oneTruck, "VEHICLE_CAPACITY R1 5 4"},
		{van(&pb.Vehicle{ExtraCapacities: map[string]float64{"kg": 800}}), oneTruck, "EXTRA_CAPACITY R1 900 800"},
		{van(&pb.Vehicle{Count: new(int32(1))}), twoTrucks, "VEHICLE_COUNT van 2 1"},
		{van(&pb.Vehicle{MaxDistance: new(17.0)}), oneTruck, "MAX_DISTANCE R1 18 17"},
		{van(&pb.Vehicle{MaxDuration: new(17.0)}), oneTruck, "MAX_DURATION R1 18 17"},
		{func(d *pb.Instance) { d.Destinations[1].TimeWindow = window(0, 12) }, oneTruck, "TIME_WINDOW B 13 12"},
		{func(d *pb.Instance) { d.Dock.TimeWindow = window(3, 20) }, oneTruck, "DOCK_HOURS R1 21 20"},
		{func(d *pb.Instance) {
			d.Travel.DurationMatrix = matrix([]float64{0, 1, 1}, []float64{1, 0, noRoad}, []float64{1, 1, 0})
		}, oneTruck, "NO_ROAD B 1 0"},
	} {
		t.Run(c.want, func(t *testing.T) {
			day := smallDay()
			c.change(day)
			got := evaluate(t, day, readPlan(c.plan))
			if wantViolations(t, got.Violations, c.want); got.Feasible || math.IsInf(got.Plan.TotalCost, 0) {
				t.Errorf("feasible is %v, at a cost of %v", got.Feasible, got.Plan.TotalCost)
			}
		})
	}
}

func TestSchedules(t *testing.T) {
	// The legs are 5, 8 and 5 long. A stop reads "arrival+waiting-departure".
	for _, c := range []struct {
		name   string
		change func(d *pb.Instance)
		want   string
	}{
		{"speed and service", func(d *pb.Instance) {
			d.Travel.Speed, d.Destinations[0].ServiceTime = new(2.0), 3
		}, "0 2.5+0-5.5 9.5+0-9.5 12"},
		{"durations", func(d *pb.Instance) {
			d.Travel.DurationMatrix = matrix([]float64{0, 1, 50}, []float64{50, 0, 2}, []float64{4, 50, 0})
		}, "0 1+0-1 3+0-3 7"},
		{"the dock opens late", func(d *pb.Instance) { d.Dock.TimeWindow = window(6, 24) }, "6 11+0-11 19+0-19 24"},
		{"the last freight decides", func(d *pb.Instance) {
			d.Dock.TimeWindow, d.Origins[0].ReadyTime, d.Origins[1].ReadyTime = window(6, 99), 7, 10
		}, "10 15+0-15 23+0-23 28"},
		{"freight for other trucks does not", func(d *pb.Instance) {
			d.Origins = append(d.Origins, &pb.Origin{Id: "S3", ReadyTime: 70})
		}, "0 5+0-5 13+0-13 18"},
		{"waits at the dock", func(d *pb.Instance) { d.Destinations[1].TimeWindow = window(30, 40) }, "17 22+0-22 30+0-30 35"},
		{"waits on the road", func(d *pb.Instance) {
			d.Destinations[0].TimeWindow, d.Destinations[1].TimeWindow, d.Destinations[1].ServiceTime = window(0, 9), window(30, 30), 2
		}, "4 9+0-9 17+13-32 37"},
	} {
		day := smallDay()
		c.change(day)
		plan := readPlan("L1 < S1 S2; R1 > A B")
		for _, o := range day.Origins[2:] {
			plan.Inbound[0].Origins = append(plan.Inbound[0].Origins, o.Id)
		}
		response := evaluate(t, day, plan)
		route := response.Plan.Routes[0]
		times := []string{fmt.Sprint(route.GetDeparture())}
		for _, stop := range route.Stops {
			times = append(times, fmt.Sprintf("%v+%v-%v", stop.GetArrival(), stop.GetWaiting(), stop.GetDeparture()))
		}
		if got := fmt.Sprint(strings.Join(times, " "), " ", route.GetReturnTime()); got != c.want || !response.Feasible {
			t.Errorf("%s: got %q with %v, want %q", c.name, got, response.Violations, c.want)
		}
	}
}

func TestDistances(t *testing.T) {
	const degree = 6371.0088 * math.Pi / 180
	globe := func(lat1, lng1, lat2, lng2 float64) *pb.Instance {
		day := roadDay(1, &pb.Location{Lat: &lat2, Lng: &lng2})
		day.Dock.Location = &pb.Location{Lat: &lat1, Lng: &lng1}
		return day
	}
	rounded := func(rounding pb.Rounding, x, y float64) *pb.Instance {
		day := roadDay(1, at(x, y))
		day.Travel.Rounding = rounding
		return day
	}
	keyed := roadDay(1, nil)
	keyed.Travel.DistanceMatrix = matrix([]float64{0, 50, 3}, []float64{50, 0, 50}, []float64{5, 50, 0})
	keyed.Dock.Id, keyed.Travel.DistanceMatrix.Ids = "hub", []string{"A", "elsewhere", "hub"}
	for name, c := range map[string]struct {
		day *pb.Instance
		leg float64
	}{
		"along a meridian":     {globe(50, 7, 51, 7), degree},
		"across the date line": {globe(0, 179, 0, -179), 2 * degree},
		"over the pole":        {globe(60, 0, 60, 180), 60 * degree},
		"on a slant":           {globe(0, 0, 45, 45), 60 * degree},
		"to the antipode":      {globe(0, 0, 0, 180), 180 * degree},
		"nearest, up":          {rounded(pb.Rounding_ROUNDING_NEAREST, 2.5, 0), 3},
		"nearest, down":        {rounded(pb.Rounding_ROUNDING_NEAREST, 1, 1), 1},
		"tenths":               {rounded(pb.Rounding_ROUNDING_TENTHS, 2, 4), 4.4},
		"an exact tenth":       {rounded(pb.Rounding_ROUNDING_TENTHS, 2.3, 0), 2.3},
		"a matrix by id":       {keyed, (5 + 3) / 2},
	} {
		t.Run(name, func(t *testing.T) {
			onBothEngines(t, func(t *testing.T, options *pb.Options) {
				wantPlan(t, solve(t, c.day, options), 2*c.leg, "IN < S; OUT > A")
			})
		})
	}
}
