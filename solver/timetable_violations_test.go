package solver_test

import (
	"strings"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// wantOne checks the only violation, as wantViolations does, and its message in full unless that is empty.
func wantOne(t *testing.T, violations []*pb.Violation, want, message string) {
	t.Helper()
	if wantViolations(t, violations, want); message != "" && strings.Join(messages(violations), "\n") != message {
		t.Errorf("got the messages\n%s\nwant\n%s", strings.Join(messages(violations), "\n"), message)
	}
}

func TestEachViolationOfATimedDay(t *testing.T) {
	const apart, oneDoor = "L1 < S1; L2 < S2; R1 > A B", "L1 < S1 S2; L1 > A; L1 > B"
	for _, c := range []struct {
		change              func(d *pb.Instance)
		plan, want, message string
	}{
		{asItIs, "L1 < S1@0 S2@15; R1 > A B", "DOOR_CLASH L1 16 15",
			`origin "S2" wants door "L1" at 00:15, but origin "S1" has it from 00:00 to 00:14, and with the changeover it is free at 00:16`},
		{func(d *pb.Instance) { d.Dock.Timetable.Changeover = 0 }, "L1 < S1; L2 < S2; R1@19 > B; R1@26 > A", "DOOR_CLASH R1 27 26",
			`route 2 (starts at "A") wants door "R1" at 00:26, but route 1 (starts at "B") has it from 00:19 to 00:27`},
		{asItIs, "L1 < S1; L2 < S2@5; L2@17 > A; R1 > B", "DOOR_CLASH L2 23 17",
			`route 1 (starts at "A") wants door "L2" at 00:17, but origin "S2" has it from 00:05 to 00:21, and with the changeover it is free at 00:23`},
		{func(d *pb.Instance) { d.Origins[1].UnloadTime, d.Dock.Timetable.Changeover = new(0.0), 0 }, "L1 < S1@0 S2@7; R1 > A B", "DOOR_CLASH L1 14 7", ""},
		{func(d *pb.Instance) { d.Dock.Timetable.Unloading = nil }, "L1 < S1@3 S2@3; R1 > A B", "DOOR_CLASH L1 5 3", ""},
		{oneCrew, "L1 < S1@0; L2 < S2@13; R1 > A B", "CREWS dock 2 1",
			`with origin "S2" at door "L2", 2 trucks are worked at 00:13, and the crews can work 1`},
		{func(d *pb.Instance) { d.Dock.Timetable.Crews, d.Shipments[1].Origin = new(int32(2)), "S1" },
			"L1 < S1; L2 < S2@20; R1@23 > A; R2@29 > B", "CREWS dock 3 2", ""},
		{func(d *pb.Instance) { d.Origins[0].ReadyTime = 480 }, "L1 < S1@479.5; L2 < S2; R1 > A B", "TOO_EARLY S1 480 479.5",
			`origin "S1" is unloaded from 07:59:30, before it arrives at 08:00`},
		{asItIs, "L1 < S1; L2 < S2; R1@18 > A B", "TOO_EARLY R1 19 18",
			`route 1 (door "R1", starts at "A") is loaded from 00:18, but the freight of origin "S2" is not there before 00:19`},
		{func(d *pb.Instance) { d.Shipments[1].Quantity = 0 }, "L1 < S1; L2 < S2@20; R1@17 > A B", "TOO_EARLY R1 33 17", ""},
		{func(d *pb.Instance) { d.Dock.TimeWindow = window(6, 99) }, "L1 < S1@5; L2 < S2; R1 > A B", "DOCK_HOURS L1 6 5",
			`origin "S1" is at door "L1" from 00:05, before the dock opens at 00:06`},
		{func(d *pb.Instance) { d.Origins[1].DueTime = new(15.0) }, apart, "DUE_TIME S2 16 15",
			`origin "S2" is unloaded by 00:16, after its due time of 00:15`},
		{func(d *pb.Instance) { setCapacities(d, 9.5) }, oneDoor, "DOOR_CAPACITY L1 10 9.5", ""},
		{func(d *pb.Instance) { d.Dock.Doors[0].MaxTrucks = new(int32(1)) }, oneDoor, "DOOR_TRUCKS L1 2 1", ""},
		{func(d *pb.Instance) { d.Dock.Doors[0].Mode = pb.DoorMode_DOOR_MODE_INBOUND }, oneDoor, "DOOR_MODE L1 1 0", ""},
		{func(d *pb.Instance) { d.Dock.Doors[0].Mode = pb.DoorMode_DOOR_MODE_OUTBOUND }, oneDoor, "DOOR_MODE L1 1 0", ""},
		{func(d *pb.Instance) { d.ServiceMode = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE }, oneDoor, "DOOR_MODE L1 1 0", ""},
		{func(d *pb.Instance) { d.Destinations[1].AllowedDoors = []string{"R2"} }, oneDoor, "DOOR_NOT_ALLOWED B 1 0", ""},
		{asItIs, "L1 < S1; R1 > A B", "ORIGIN_ASSIGNMENT S2 0 1", ""},
		{asItIs, "L1 < S1 S2@50; L2 < S2@0; R1 > A B", "ORIGIN_ASSIGNMENT S2 2 1", ""},
		// Loading does not count in a route's duration.
		{func(d *pb.Instance) { d.Fleet = []*pb.Vehicle{{Id: "van", MaxDuration: new(17.0)}} }, apart, "MAX_DURATION R1 18 17", ""},
	} {
		t.Run(c.want, func(t *testing.T) {
			day := timedDay()
			c.change(day)
			wantOne(t, evaluate(t, day, readPlan(c.plan)).Violations, c.want, c.message)
		})
	}
}

func TestATruckMayNotLeaveBeforeItIsLoaded(t *testing.T) {
	plan := readPlan("L1 < S1; L2 < S2; R1 > A B")
	plan.Routes[0].Departure = new(28.0)
	wantOne(t, evaluate(t, timedDay(), plan).Violations, "TOO_EARLY R1 29 28",
		`route 1 (door "R1", starts at "A") leaves at 00:28, before its loading ends at 00:29`)
}

func TestALongStayClashesWithEachTruckWithinIt(t *testing.T) {
	day := timedDay()
	day.Origins[1].UnloadTime, day.Shipments[1].Origin = new(90.0), "S1"
	violations := evaluate(t, day, readPlan("L1 < S1; L2 < S2@0; L2@30 > A; L2@60 > B")).Violations
	wantViolations(t, violations, "DOOR_CLASH L2 92 30", "DOOR_CLASH L2 92 60")
	wantWarning(t, messages(violations), `"B"`, `origin "S2"`)
}

func TestInboundMustAgreeWithUnloadings(t *testing.T) {
	day, plan := timedDay(), readPlan("L1 < S1@0; L2 < S2@0; R1 > A B")
	plan.Inbound[1].Door = "L1"
	got := evaluate(t, day, plan)
	wantOne(t, got.Violations, "ORIGIN_ASSIGNMENT S2 2 1",
		`origin "S2" is at door "L2" in unloadings and at door "L1" in inbound; make the two agree, or leave inbound out`)
	if want := "L1 < S1; L2 < S2; R1 > A B"; spell(got.Plan) != want {
		t.Errorf("got %q, want %q", spell(got.Plan), want)
	}
	wantWarning(t, solve(t, day, &pb.Options{Start: plan, Iterations: new(int64(1))}).Warnings, "followed unloadings", `"S2"`)

	plan.Inbound = nil
	if alone := evaluate(t, day, plan); !alone.Feasible || spell(alone.Plan) != spell(got.Plan) {
		t.Errorf("without inbound: got %v", alone)
	}
}

func TestLatenessSaysWhatHeldTheTruck(t *testing.T) {
	closes := func(time float64) func(*pb.Instance) {
		return func(d *pb.Instance) { d.Destinations[1].TimeWindow = window(0, time) }
	}
	for _, c := range []struct {
		name       string
		changes    []func(d *pb.Instance)
		plan, want string
	}{
		{"freight", []func(*pb.Instance){closes(39)}, "L1 < S1 S2; R1 > A; R2 > B",
			`the truck waits until 00:35 for the freight of origin "S2", which arrives at 00:00 and is unloaded by 00:32`},
		{"another stop's freight", []func(*pb.Instance){closes(39), func(d *pb.Instance) { d.Origins[0].ReadyTime = 60 }}, "L1 < S1; L2 < S2; R1 > B A",
			`the truck waits until 01:17 for the freight of origin "S1", which arrives at 01:00 and is unloaded by 01:14`},
		{"a route at the door", []func(*pb.Instance){closes(38)}, "L1 < S1; L2 < S2; R1 > A; R1 > B",
			`the truck waits until 00:26 for door "R1", which route 1 (starts at "A") has from 00:17 to 00:24`},
		{"a crew", []func(*pb.Instance){closes(39), oneCrew}, "L1 < S1; L2 < S2; R1 > A; R2 > B", `the truck waits until 00:37 for a crew`},
		{"back late", []func(*pb.Instance){func(d *pb.Instance) { d.Dock.TimeWindow = window(0, 46) }}, "L1 < S1; L2 < S2; R1 > A B",
			`the truck waits until 00:19 for the freight of origin "S2", which arrives at 00:00 and is unloaded by 00:16`},
		{"a supplier behind another", []func(*pb.Instance){func(d *pb.Instance) { d.Origins[1].DueTime = new(30.0) }}, "L1 < S1 S2; R1 > A B",
			`the truck waits until 00:16 for door "L1", which origin "S1" has from 00:00 to 00:14`},
		{"no timetable", []func(*pb.Instance){closes(39), func(d *pb.Instance) { d.Dock.Timetable, d.Origins[0].ReadyTime = nil, 60 }},
			"L1 < S1 S2; R1 > B A", `the truck waits until 01:00 for the freight of origin "S1"`},
		{"nothing but its stated start", []func(*pb.Instance){closes(39)}, "L1 < S1@0; L2 < S2@60; R1 > A; R2@90 > B", ""},
		{"a truck that ends elsewhere, with crews to spare", []func(*pb.Instance){closes(30), func(d *pb.Instance) { d.Dock.Timetable.Crews = new(int32(2)) }},
			"L1 < S1; L2 < S2; R1@17 > A; R2@24 > B", ""},
		{"a wait for an earlier window", []func(*pb.Instance){closes(39), func(d *pb.Instance) { d.Destinations[0].TimeWindow = window(50, 60) }},
			"L1 < S1; L2 < S2; R1 > A B", ""},
	} {
		day := timedDay()
		for _, change := range c.changes {
			change(day)
		}
		got := messages(evaluate(t, day, readPlan(c.plan)).Violations)
		if _, cause, _ := strings.Cut(strings.Join(got, "\n"), "; "); len(got) != 1 || cause != c.want {
			t.Errorf("%s: got %q, want one violation with the cause %q", c.name, got, c.want)
		}
	}
}
