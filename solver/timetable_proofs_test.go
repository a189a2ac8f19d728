package solver_test

import (
	"fmt"
	"math"
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func dueBy(day *pb.Instance, times ...float64) {
	for o, time := range times {
		day.Origins[o].DueTime = &time
	}
}

func closeAt(day *pb.Instance, times ...float64) {
	for n, time := range times {
		day.Destinations[n].TimeWindow = window(0, time)
	}
}

func setModes(day *pb.Instance, modes ...pb.DoorMode) {
	for d, mode := range modes {
		day.Dock.Doors[d].Mode = mode
	}
}

// Each day is made twice: with a limit that is just too tight, and with one that is a minute later and can be kept.
func TestProofsOfATimedDay(t *testing.T) {
	const in, out, closed = pb.DoorMode_DOOR_MODE_INBOUND, pb.DoorMode_DOOR_MODE_OUTBOUND, pb.DoorMode_DOOR_MODE_CLOSED
	for _, c := range []struct {
		name          string
		spoil         func(d *pb.Instance, later float64)
		want, message string
	}{
		{"freight too late for a window", func(d *pb.Instance, later float64) {
			d.Origins[1].ReadyTime, d.Destinations[1].TimeWindow = 480, window(0, 511+later)
			d.Shipments = append(d.Shipments, &pb.Shipment{Origin: "S1", Destination: "B"})
		}, "TIME_WINDOW B 512 511", `destination "B" cannot be reached before 08:32, and its window closes at 08:31: origin "S2" arrives at 08:00; ` +
			`at best it is unloaded by 08:16, its freight has crossed by 08:19 and is loaded by 08:27, and the drive takes 5 min`},
		{"freight too late for the dock", func(d *pb.Instance, later float64) { d.Dock.TimeWindow = window(60, 96+later) },
			"DOCK_HOURS B 97 96", `no truck can be back from destination "B" before 01:37, and the dock closes at 01:36: origin "S2" arrives at 00:00, ` +
				`before the dock opens at 01:00; at best it is unloaded by 01:16, its freight has crossed by 01:19 and is loaded by 01:27, and the drive takes 5 min`},
		{"without a timetable", func(d *pb.Instance, later float64) {
			d.Dock.Timetable, d.Origins[1].ReadyTime, d.Destinations[1].TimeWindow = nil, 480, window(0, 484+later)
		}, "TIME_WINDOW B 485 484",
			`destination "B" cannot be reached before 08:05, and its window closes at 08:04: the freight of origin "S2" is not in before 08:00, and the drive takes 5 min`},
		{"the fastest crossing between allowed doors", func(d *pb.Instance, later float64) {
			crossings(d)
			closeAt(d, 45+later)
			d.Origins[0].AllowedDoors, d.Destinations[0].AllowedDoors = []string{"L1", "R2"}, []string{"R1", "L2"}
		}, "TIME_WINDOW A 46 45", ""},
		{"a due time", func(d *pb.Instance, later float64) {
			d.Origins[0].ReadyTime, d.Origins[0].DueTime = 480, new(493+later)
		}, "DUE_TIME S1 494 493", `origin "S1" arrives at 08:00, and takes 14 min to unload: that ends at 08:14 at best, after its due time of 08:13`},
		{"one door to receive", func(d *pb.Instance, later float64) {
			setModes(d, in, out, out, out)
			dueBy(d, 31+later, 31+later)
		}, "DOOR_CLASH dock 34 33", `between 00:00 and 00:33, unloading "S1", "S2" must take at least 34 min with changeovers, and door "L1" can give 33 min`},
		{"deadlines that windows imply", func(d *pb.Instance, later float64) {
			d.Origins[0].AllowedDoors, d.Origins[1].AllowedDoors = []string{"L2"}, []string{"L2"}
			closeAt(d, 46+later, 47+later)
		}, "DOOR_CLASH dock 34 33", `between 00:00 and 00:33, unloading "S1", "S2" must take at least 34 min with changeovers, and door "L2" can give 33 min; ` +
			`origin "S1" must be unloaded by 00:31 for the sake of destination "A"`},
		// Three stays of 10 fit into the 38 that two doors have, but all three would be there at 00:09:30.
		{"stays that must overlap", func(d *pb.Instance, later float64) {
			d.Origins, d.ServiceMode = append(d.Origins, &pb.Origin{Id: "S3"}), pb.ServiceMode_SERVICE_MODE_EXCLUSIVE
			d.Dock.Timetable = &pb.Timetable{Unloading: &pb.WorkRate{Fixed: 10}}
			dueBy(d, 19+later, 19, 19)
		}, "DOOR_CLASH dock 3 2", `between 00:09 and 00:10, unloading "S1", "S2", "S3" must take at least 3 min, and the 2 doors that may receive can give 2 min`},
		{"one truck, at a door that ships", func(d *pb.Instance, later float64) {
			setModes(d, in, in, out, closed)
			d.Dock.Timetable.Unloading, d.Destinations[1].Location = nil, d.Destinations[0].Location
			d.Origins[1].AllowedDoors = []string{"L2"}
			closeAt(d, 17+later, 17+later)
		}, "DOOR_CLASH dock 12 11", `between 00:03 and 00:14, loading for "A", "B" must take at least 12 min with changeovers, and door "R1" can give 11 min`},
		{"as many trucks as the freight needs", func(d *pb.Instance, later float64) {
			setModes(d, in, in, out, closed)
			d.Dock.Timetable.Unloading, d.Fleet = nil, []*pb.Vehicle{{Id: "van", Capacity: new(4.0)}}
			closeAt(d, 24+later, 24+later)
		}, "DOOR_CLASH dock 19 18", ""},
		{"a door that does both", func(d *pb.Instance, later float64) {
			d.Dock.Doors, d.Dock.Timetable.Crossing, d.Destinations[1].Location = d.Dock.Doors[:1], nil, d.Destinations[0].Location
			d.Dock.TimeWindow = window(0, 53+later)
		}, "DOOR_CLASH dock 46 45", `between 00:00 and 00:45, unloading "S1", "S2" and loading for "A", "B" must take at least 46 min with changeovers, ` +
			`and door "L1" can give 45 min; origin "S1" must be unloaded by 00:36 for the sake of destination "A"`},
		{"a crew", func(d *pb.Instance, later float64) {
			oneCrew(d)
			dueBy(d, 29+later, 29+later)
		}, "CREWS dock 30 29", `between 00:00 and 00:29, unloading "S1", "S2" must take at least 30 min, and the one crew can give 29 min`},
		{"a set of doors, and one within it", func(d *pb.Instance, later float64) {
			d.Origins = append(d.Origins, &pb.Origin{Id: "S3", AllowedDoors: []string{"R2"}})
			d.Origins[0].AllowedDoors, d.Origins[1].AllowedDoors = []string{"L1", "R2"}, []string{"R2", "L1"}
			d.Dock.Timetable = &pb.Timetable{Unloading: &pb.WorkRate{Fixed: 10}}
			dueBy(d, 19+later, 19, 19)
		}, "DOOR_CLASH dock 3 2", `between 00:09 and 00:10, unloading "S1", "S2", "S3" must take at least 3 min, and doors "L1", "R2" can give 2 min`},
		// By the direct road to A, its supplier would have to be unloaded by 00:15. By way of C it has until 00:31.
		{"a detour", func(d *pb.Instance, later float64) {
			setModes(d, in, out, out, out)
			d.Destinations, d.Dock.Timetable.Loading = append(d.Destinations, &pb.Destination{Id: "C", Location: at(0, 0)}), nil
			d.Travel.DurationMatrix = matrix([]float64{0, 21, 5, 2}, []float64{1, 0, 50, 50}, []float64{1, 50, 0, 50}, []float64{1, 3, 50, 0})
			closeAt(d, 39+later, 24)
		}, "DOOR_CLASH dock 19 18", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			day, possible := timedDay(), timedDay()
			c.spoil(day, 0)
			wantOne(t, validate(t, day).Violations, c.want, c.message)
			if r := solve(t, day, &pb.Options{Iterations: new(int64(100))}); r.Status != pb.Status_STATUS_INFEASIBLE || r.Plan == nil {
				t.Errorf("a solve gives %v with the plan %q", r.Status, spell(r.Plan))
			}
			c.spoil(possible, 1)
			if wantViolations(t, validate(t, possible).Violations); math.IsInf(enumerate(t, possible), 1) {
				t.Error("a minute more is not enough")
			}
		})
	}
}

func TestNoSupplierIsBlamedForAStoreThatIsTooFar(t *testing.T) {
	day := timedDay()
	closeAt(day, 11)
	wantOne(t, validate(t, day).Violations, "TIME_WINDOW A 29 11", `destination "A" cannot be reached before 00:29, and its window closes at 00:11`)
}

func TestAStoreThatMayBeDroppedProvesNothing(t *testing.T) {
	day := timedDay()
	closeAt(day, 28)
	day.Destinations[0].DropCost = new(7.0)
	wantViolations(t, validate(t, day).Violations)
	got := evaluate(t, day, readPlan("L1 < S1 S2; R1 > B"))
	if !got.Feasible || len(got.Plan.Unserved) != 1 {
		t.Fatalf("got %v", got)
	}
	wantWarning(t, []string{got.Plan.Unserved[0].Reason}, "before 00:29", `origin "S1"`, "unloaded by 00:14")
}

// crowdedDay has suppliers that come one every 10 and take 8 each, for as many stores, at two doors.
func crowdedDay(size int) *pb.Instance {
	day := roadDay(math.MaxInt32)
	day.Origins, day.Dock.Timetable = nil, &pb.Timetable{Unloading: &pb.WorkRate{Fixed: 8}, Loading: &pb.WorkRate{PerUnit: 1}}
	for i := range size {
		origin, store, ready := fmt.Sprint("S", i), fmt.Sprint("C", i), 10*float64(i)
		day.Origins = append(day.Origins, &pb.Origin{Id: origin, ReadyTime: ready})
		day.Destinations = append(day.Destinations, &pb.Destination{Id: store, Location: at(3, 4), TimeWindow: window(0, ready+21)})
		day.Shipments = append(day.Shipments, &pb.Shipment{Origin: origin, Destination: store, Quantity: 1})
	}
	return day
}

func TestOneJamIsFoundOnTheLargestDay(t *testing.T) {
	day := crowdedDay(20_000)
	wantViolations(t, validate(t, day).Violations)
	day.Origins[12_345].ReadyTime, day.Origins[12_345].DueTime = 123_440, new(123_455.0)
	wantOne(t, validate(t, day).Violations, "DOOR_CLASH dock 16 15", `between 123440 and 123455, unloading "S12344", "S12345" must take at least 16, `+
		`and door "IN" can give 15; origin "S12344" must be unloaded by 123455 for the sake of destination "C12344"`)
}
