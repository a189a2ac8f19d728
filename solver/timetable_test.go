package solver_test

import (
	"fmt"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// timedDay is smallDay in minutes. S1 takes 14 to unload and S2 takes 16. A truck takes 7 to load
// for A, 8 for B and 10 for both. Freight crosses in 3, and a changeover takes 2.
func timedDay() *pb.Instance {
	day := smallDay()
	day.TimeUnit, day.Dock.Timetable = pb.TimeUnit_TIME_UNIT_MINUTES, &pb.Timetable{
		Unloading: &pb.WorkRate{Fixed: 10, PerUnit: 2}, Loading: &pb.WorkRate{Fixed: 5, PerUnit: 1},
		Changeover: 2, Crossing: &pb.Timetable_CrossingTime{CrossingTime: 3},
	}
	return day
}

func asItIs(*pb.Instance) {}

func oneCrew(d *pb.Instance) { d.Dock.Timetable.Crews = new(int32(1)) }

// crossings takes 1 from L1 to itself, 20 from there to R1 and 9 from L2 to R1. All else takes 50.
func crossings(d *pb.Instance) {
	d.Dock.Timetable.Crossing = &pb.Timetable_CrossingMatrix{CrossingMatrix: matrix(
		[]float64{1, 50, 20, 50}, []float64{50, 50, 9, 50}, []float64{50, 50, 50, 50}, []float64{50, 50, 50, 50})}
}

// stays spells the times at the doors, less an offset: the unloadings, and then the loadings by their first stops.
func stays(plan *pb.Plan, offset float64) string {
	var parts []string
	for _, u := range plan.Unloadings {
		parts = append(parts, fmt.Sprintf("%s %.9g-%.9g", u.Origin, u.GetStart()-offset, u.GetEnd()-offset))
	}
	for _, r := range plan.Routes {
		parts = append(parts, fmt.Sprintf("%s %.9g-%.9g", r.Stops[0].Destination, r.GetLoadStart()-offset, r.GetLoadEnd()-offset))
	}
	return strings.Join(parts, ", ")
}

func TestEvaluateWorksOutEveryFigureOfATimedDay(t *testing.T) {
	day := timedDay()
	day.Origins[0].WaitingCost, day.Origins[1].WaitingCost, day.Origins[1].ReadyTime = 0.5, 2, 1
	got := evaluate(t, day, readPlan("L1 < S1 S2@4; L1 > A B"))
	want := &pb.Plan{
		TotalCost: 35, RoutingCost: 18, WaitingCost: 3*2 + 22*0.5,
		Inbound: []*pb.Inbound{{Door: "L1", Origins: []string{"S2", "S1"}, Load: 5, OriginLoads: map[string]float64{"S1": 2, "S2": 3}}},
		Unloadings: []*pb.Unloading{
			{Origin: "S2", Door: "L1", Start: new(4.0), End: new(20.0)}, {Origin: "S1", Door: "L1", Start: new(22.0), End: new(36.0)},
		},
		Routes: []*pb.Route{{
			Id: "1", Door: "L1", Load: 5, Distance: 18, Cost: 18, LoadStart: new(39.0), LoadEnd: new(49.0), Departure: new(49.0), ReturnTime: new(67.0),
			Stops: []*pb.Stop{
				{Destination: "A", Quantity: 2, Arrival: new(54.0), Waiting: new(0.0), Departure: new(54.0)},
				{Destination: "B", Quantity: 3, Arrival: new(62.0), Waiting: new(0.0), Departure: new(62.0)},
			},
		}},
		Transfers: []*pb.Transfer{{FromDoor: "L1", ToDoor: "L1", Quantity: 5}},
	}
	if !got.Feasible || !proto.Equal(got.Plan, want) {
		t.Errorf("got %v\nwant a feasible %v", got, want)
	}
}

func TestTrucksWithoutAStartComeAsEarlyAsTheyCan(t *testing.T) {
	instant := func(d *pb.Instance) { d.Origins[1].UnloadTime = new(0.0) }
	for _, c := range []struct {
		name       string
		change     func(d *pb.Instance)
		plan, want string
	}{
		{"side by side", asItIs, "L1 < S1; L2 < S2; R1 > A; R2 > B", "S1 0-14, S2 0-16, A 17-24, B 19-27"},
		{"a truck waits for all its freight", asItIs, "L1 < S1; L2 < S2; R1 > A B", "S1 0-14, S2 0-16, A 19-29"},
		{"as listed", asItIs, "L1 < S2 S1; R1 > A; R1 > B", "S2 0-16, S1 18-32, B 19-27, A 35-42"},
		{"suppliers first", asItIs, "L1 > A; L1 < S1 S2; L1 > B", "S1 0-14, S2 16-32, A 34-41, B 43-51"},
		{"in a gap before a stated start", asItIs, "L1 < S1@18 S2; R1 > A B", "S2 0-16, S1 18-32, A 35-45"},
		{"not without the changeover", asItIs, "L1 < S1@17 S2; R1 > A B", "S1 17-31, S2 33-49, A 52-62"},
		{"around a stated loading", asItIs, "L1 < S1 S2; L1@20 > A; R1 > B", "S1 0-14, S2 29-45, A 20-27, B 48-56"},
		{"once there, and open", func(d *pb.Instance) {
			d.Dock.TimeWindow, d.Origins[1].ReadyTime = window(6, 99), 9
		}, "L1 < S1; L2 < S2; R1 > A B", "S1 6-20, S2 9-25, A 28-38"},
		{"a stated unloading time", func(d *pb.Instance) { d.Origins[0].UnloadTime = new(40.0) }, "L1 < S1; L2 < S2; R1 > A B", "S1 0-40, S2 0-16, A 43-53"},
		{"a crossing matrix and its diagonal", crossings, "L1 < S1; L2 < S2; L1 > A; R1 > B", "S1 0-14, S2 0-16, A 16-23, B 25-33"},
		{"the slowest crossing decides", crossings, "L1 < S1; L2 < S2; R1 > A B", "S1 0-14, S2 0-16, A 34-44"},
		{"a crew needs no changeover", oneCrew, "L1 < S1; L2 < S2; R1 > A; R2 > B", "S1 0-14, S2 14-30, A 30-37, B 37-45"},
		{"a crew's gap is too short", oneCrew, "L1 < S1@15; L2 < S2; R1 > A B", "S1 15-29, S2 29-45, A 48-58"},
		{"the door is taken once a crew is free", oneCrew, "L1 < S1@0; L2 < S2; L2@25 > A; R1 > B", "S1 0-14, S2 34-50, A 25-32, B 53-61"},
		{"no length needs no crew", func(d *pb.Instance) {
			oneCrew(d)
			instant(d)
			d.Origins[1].ReadyTime = 5
		}, "L1 < S1; L2 < S2; R1 > A B", "S1 0-14, S2 5-5, A 17-27"},
		{"no length needs the door", instant, "L1 < S1 S2; R1 > A B", "S1 0-14, S2 16-16, A 19-29"},
		{"no length and no changeover", func(d *pb.Instance) {
			instant(d)
			d.Dock.Timetable.Changeover = 0
		}, "L1 < S1 S2; R1 > A B", "S2 0-0, S1 0-14, A 17-27"},
		{"no length, and a sum that rounds up", func(d *pb.Instance) {
			d.Dock.Timetable = &pb.Timetable{Crossing: &pb.Timetable_CrossingTime{CrossingTime: 0.2}}
			d.Origins[0].UnloadTime, d.Origins[1].UnloadTime = new(0.1), new(5.0)
		}, "L1 < S1; L2 < S2@0.3; L2 > A; R1 > B", "S1 0-0.1, S2 0.3-5.3, A 0.3-0.3, B 5.5-5.5"},
		{"a loading of no length is listed first", func(d *pb.Instance) {
			d.Dock.Timetable, d.Shipments[1].Quantity = &pb.Timetable{Loading: &pb.WorkRate{PerUnit: 1}}, 0
		}, "L1 < S1 S2; R1 > A; R1 > B", "S1 0-0, S2 0-0, B 0-0, A 0-2"},
	} {
		day := timedDay()
		c.change(day)
		got := evaluate(t, day, readPlan(c.plan))
		if !got.Feasible || stays(got.Plan, 0) != c.want {
			t.Errorf("%s: got %q with %v, want %q", c.name, stays(got.Plan, 0), got.Violations, c.want)
		}
		if again := evaluate(t, day, got.Plan); !proto.Equal(again, got) {
			t.Errorf("%s: with its own times stated, the plan becomes %v", c.name, again)
		}
	}
}

func TestFreightMayLeaveByItsOwnDoor(t *testing.T) {
	day, plan := timedDay(), readPlan("L1 < S1 S2; L1 > A; L1 > B")
	for name, c := range map[string]struct {
		dock *pb.Dock
		want float64
	}{
		"iShape": {day.Dock, 0},
		"floor":  {&pb.Dock{Handling: &pb.Dock_Floor{Floor: &pb.Floor{}}}, 0},
		"matrix": {&pb.Dock{Handling: &pb.Dock_Matrix{Matrix: matrix([]float64{7})}}, 5 * 7},
	} {
		day := proto.CloneOf(day)
		day.Dock.Handling, day.Dock.Doors = c.dock.Handling, day.Dock.Doors[:1]
		day.Dock.Doors[0].Position = &pb.Position{X: 3}
		if got := evaluate(t, day, plan); !got.Feasible || got.Plan.HandlingCost != c.want {
			t.Errorf("%s: handling costs %v with %v, want %v", name, got.Plan.HandlingCost, got.Violations, c.want)
		}
	}
}

func TestOnlyATimedDayTakesStatedTimes(t *testing.T) {
	// The truck is loaded by 29, and without waiting reaches B 13 later.
	day, plan := timedDay(), readPlan("L1 < S1@0; L2 < S2@0; R1@19 > A B")
	day.Destinations[1].TimeWindow = window(60, 70)
	for _, c := range []struct {
		stated             *float64
		departure, waiting float64
	}{{nil, 47, 0}, {new(30.0), 30, 17}, {new(57.0), 57, 0}} {
		plan.Routes[0].Departure, plan.Routes[0].LoadEnd, plan.Unloadings[0].End = c.stated, new(1.0), new(99.0)
		got := evaluate(t, day, plan)
		if r := got.Plan.Routes[0]; !got.Feasible || r.GetDeparture() != c.departure || r.Stops[1].GetWaiting() != c.waiting || stays(got.Plan, 0) != "S1 0-14, S2 0-16, A 19-29" {
			t.Errorf("got %v, want a departure at %v and a wait of %v", got, c.departure, c.waiting)
		}
	}
	day.Dock.Timetable = nil
	got := evaluate(t, day, plan)
	if r := got.Plan.Routes[0]; !got.Feasible || r.GetDeparture() != 47 || r.LoadStart != nil || got.Plan.Unloadings != nil {
		t.Errorf("without a timetable: got %v", got)
	}
}

func TestATimedDayInUnixSeconds(t *testing.T) {
	const opens = 1.9e9
	day := timedDay()
	oneCrew(day)
	day.TimeUnit, day.Dock.TimeWindow = pb.TimeUnit_TIME_UNIT_SECONDS, window(opens, opens+55)
	day.Origins[1].ReadyTime, day.Origins[1].DueTime, day.Origins[1].WaitingCost = opens+4, new(opens+30), 2
	got := evaluate(t, day, readPlan("L1 < S1; L2 < S2; R1 > A; R2 > B"))
	if want := "S1 0-14, S2 14-30, A 30-37, B 37-45"; !got.Feasible || stays(got.Plan, opens) != want || got.Plan.WaitingCost != 20 {
		t.Fatalf("got %q at a waiting cost of %v with %v, want %q at 20", stays(got.Plan, opens), got.Plan.WaitingCost, got.Violations, want)
	}
	// A quarter of a second is far less than a billionth of the clock's reading.
	*got.Plan.Unloadings[1].Start += 0.25
	violations := evaluate(t, day, got.Plan).Violations
	wantViolations(t, violations, "DUE_TIME S2 1.90000003e+09 1.90000003e+09", "CREWS dock 2 1")
	wantWarning(t, messages(violations), "1900000030.25", "1900000030")
}

func messages(violations []*pb.Violation) (texts []string) {
	for _, v := range violations {
		texts = append(texts, v.Message)
	}
	return texts
}
