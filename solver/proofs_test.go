package solver_test

import (
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

func setCapacities(day *pb.Instance, capacities ...float64) {
	for d, capacity := range capacities {
		day.Dock.Doors[d].Capacity = &capacity
	}
}

func TestProofsNameSubjectNeedAndLimit(t *testing.T) {
	const exclusive, closed = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE, pb.DoorMode_DOOR_MODE_CLOSED
	for _, c := range []struct {
		name  string
		spoil func(d *pb.Instance)
		want  []string
	}{
		{"an origin larger than its doors", func(d *pb.Instance) {
			setCapacities(d, 2.5, 1)
			d.Origins[1].AllowedDoors = []string{"L1", "L2"}
		}, []string{"DOOR_CAPACITY S2 3 2.5"}},
		{"a destination larger than any outbound door", func(d *pb.Instance) {
			setCapacities(d, 10, 10, 2.5, 2.75)
			d.ServiceMode = exclusive
		}, []string{"DOOR_CAPACITY B 3 2.75"}},
		{"allowed doors of the wrong direction", func(d *pb.Instance) {
			d.ServiceMode, d.Origins[0].AllowedDoors, d.Destinations[1].AllowedDoors = exclusive, []string{"R1"}, []string{"L1"}
		}, []string{"DOOR_NOT_ALLOWED S1 1 0", "DOOR_NOT_ALLOWED B 1 0"}},
		{"one open door", func(d *pb.Instance) { d.Dock.Doors = d.Dock.Doors[:1] }, []string{"DOOR_MODE dock 2 1"}},
		{"no open door", func(d *pb.Instance) {
			d.Dock.Doors, d.Shipments, d.Destinations = d.Dock.Doors[:1], nil, nil
			d.Dock.Doors[0].Mode = closed
		}, []string{"DOOR_NOT_ALLOWED S1 1 0", "DOOR_NOT_ALLOWED S2 1 0"}},
		{"too little inbound capacity", func(d *pb.Instance) {
			setCapacities(d, 4)
			d.ServiceMode, d.Dock.Doors[1].Mode = exclusive, closed
		}, []string{"DOOR_CAPACITY dock 5 4"}},
		{"too little outbound capacity", func(d *pb.Instance) {
			setCapacities(d, 10, 10, 3, 1)
			d.ServiceMode = exclusive
		}, []string{"DOOR_CAPACITY dock 5 4"}},
		{"too little capacity in all", func(d *pb.Instance) { setCapacities(d, 3, 3, 2, 1) }, []string{"DOOR_CAPACITY dock 10 9"}},
		{"no trucks", func(d *pb.Instance) {
			d.Shipments, d.Fleet = nil, []*pb.Vehicle{{Id: "van", Count: new(int32(0))}}
		}, []string{"VEHICLE_COUNT A 1 0", "VEHICLE_COUNT B 1 0"}},
		{"a destination larger than any truck", func(d *pb.Instance) {
			d.Fleet = []*pb.Vehicle{{Id: "van", Capacity: new(2.0)}, {Id: "lorry", Count: new(int32(0))}}
		}, []string{"VEHICLE_CAPACITY B 3 2"}},
		{"too small a fleet", func(d *pb.Instance) {
			d.Fleet = []*pb.Vehicle{{Id: "van", Count: new(int32(1)), Capacity: new(4.0)}}
		}, []string{"VEHICLE_CAPACITY dock 5 4"}},
		{"too heavy", func(d *pb.Instance) {
			d.Shipments[0].ExtraLoads = map[string]float64{"kg": 900}
			d.Fleet = []*pb.Vehicle{{Id: "van", ExtraCapacities: map[string]float64{"kg": 800}}}
		}, []string{"EXTRA_CAPACITY A 900 800"}},
		{"freight that comes too late", func(d *pb.Instance) {
			d.Origins[0].ReadyTime, d.Destinations[0].TimeWindow = 20, window(0, 24)
		}, []string{"TIME_WINDOW A 25 24"}},
		{"a window too late for the dock", func(d *pb.Instance) {
			d.Dock.TimeWindow, d.Destinations[1].TimeWindow, d.Destinations[1].ServiceTime = window(0, 50), window(44, 60), 2
		}, []string{"DOCK_HOURS B 51 50"}},
		{"too far", func(d *pb.Instance) {
			d.Destinations[1].Location, d.Fleet = at(-6, -8), []*pb.Vehicle{{Id: "van", MaxDistance: new(19.0)}}
		}, []string{"MAX_DISTANCE B 20 19"}},
		{"too long", func(d *pb.Instance) {
			d.Destinations[0].ServiceTime, d.Fleet = 7, []*pb.Vehicle{{Id: "van", MaxDuration: new(16.0)}}
		}, []string{"MAX_DURATION A 17 16"}},
		{"no way back", func(d *pb.Instance) {
			d.Travel.DistanceMatrix = matrix([]float64{0, 1, 1}, []float64{noRoad, 0, noRoad}, []float64{1, 1, 0})
		}, []string{"NO_ROAD A 1 0"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			day := smallDay()
			c.spoil(day)
			wantViolations(t, validate(t, day).Violations, c.want...)
			r := solve(t, day, brief())
			if r.Status != pb.Status_STATUS_INFEASIBLE || len(r.Violations) < len(c.want) {
				t.Fatalf("got %v with %v", r.Status, r.Violations)
			}
			wantViolations(t, r.Violations[:len(c.want)], c.want...)
		})
	}
}

func TestLeastViolatingPlanIsNeverCalledFeasible(t *testing.T) {
	// Two doors of 10 take 18 in all, but no split of 5, 6 and 7. The least overload is 5 + 6.
	day := smallDay()
	day.ServiceMode, day.Origins = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE, append(day.Origins, &pb.Origin{Id: "S3", AllowedDoors: []string{"L2"}})
	day.Shipments[0].Quantity, day.Shipments[1].Quantity = 5, 6
	day.Shipments = append(day.Shipments, &pb.Shipment{Origin: "S3", Destination: "A", Quantity: 7})
	setCapacities(day, 10, 10, 99, 99)
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		r, reports := solveWatched(t, day, options)
		if r.Status != pb.Status_STATUS_NOT_FOUND || r.Plan == nil {
			t.Fatalf("got %v with the plan %q", r.Status, spell(r.Plan))
		}
		wantViolations(t, r.Violations, "DOOR_CAPACITY L1 11 10")
		wantViolations(t, evaluate(t, day, r.Plan).Violations, "DOOR_CAPACITY L1 11 10")
		for _, p := range reports {
			if p.Plan != nil || p.BestCost != nil {
				t.Errorf("a report has a best plan: %v", p)
			}
		}
	})
}

func TestImpossibleDayStillGetsAPlan(t *testing.T) {
	day := smallDay()
	day.Dock.Doors = []*pb.Door{day.Dock.Doors[0], day.Dock.Doors[2]}
	day.ServiceMode, day.Dock.Doors[0].Capacity = pb.ServiceMode_SERVICE_MODE_EXCLUSIVE, new(4.0)
	onBothEngines(t, func(t *testing.T, options *pb.Options) {
		r := solve(t, day, options)
		if r.Status != pb.Status_STATUS_INFEASIBLE || r.Plan.GetTotalCost() != 38 {
			t.Errorf("got %v with the plan %q, want a proof and a plan that costs 38", r.Status, spell(r.Plan))
		}
		wantViolations(t, r.Violations, "DOOR_CAPACITY dock 5 4", "DOOR_CAPACITY L1 5 4")
	})
}
