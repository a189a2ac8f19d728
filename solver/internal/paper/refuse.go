package paper

import (
	"fmt"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

const refusal = "ENGINE_PAPER cannot honour %s; remove %s, or use ENGINE_JOINT"

// refuse names every field that lies outside the paper's model.
func refuse(in *pb.Instance, options *pb.Options, faults *problem.Faults) {
	travel := in.GetTravel()
	for _, f := range []struct {
		field, what string
		given       bool
	}{
		{"dock.timeWindow", "dock hours", in.GetDock().GetTimeWindow() != nil},
		{"travel.speed", "travel times", travel != nil && travel.Speed != nil},
		{"travel.durationMatrix", "travel times", travel.GetDurationMatrix() != nil},
		{"fleet", "a fleet", len(in.GetFleet()) > 0},
		{"options.start", "a start", options.GetStart() != nil},
		{"options.keepRoutes", "kept routes", options.GetKeepRoutes()},
		{"options.lockedDoors", "locked doors", len(options.GetLockedDoors()) > 0},
	} {
		if f.given {
			faults.Add(problem.At(f.field), "", refusal, f.what, "the field")
		}
	}
	refuseEach(faults, in.GetDock().GetDoors(), "dock.doors[%d].maxTrucks", "several trucks at a door",
		func(d *pb.Door) bool { return d.GetMaxTrucks() > 1 })
	refuseEach(faults, in.GetOrigins(), "origins[%d].readyTime", "ready times",
		func(o *pb.Origin) bool { return o.GetReadyTime() != 0 })
	refuseEach(faults, in.GetDestinations(), "destinations[%d].serviceTime", "service times",
		func(d *pb.Destination) bool { return d.GetServiceTime() != 0 })
	refuseEach(faults, in.GetDestinations(), "destinations[%d].timeWindow", "time windows",
		func(d *pb.Destination) bool { return d.GetTimeWindow() != nil })
	refuseEach(faults, in.GetDestinations(), "destinations[%d].dropCost", "drop costs",
		func(d *pb.Destination) bool { return d != nil && d.DropCost != nil })
	refuseEach(faults, in.GetShipments(), "shipments[%d].extraLoads", "extra loads",
		func(s *pb.Shipment) bool { return len(s.GetExtraLoads()) > 0 })
	refuseMissingRoads(travel.GetDistanceMatrix(), faults)
}

// refuseEach names the first item that uses a field, and counts the others.
func refuseEach[T any](faults *problem.Faults, items []T, path, what string, uses func(T) bool) {
	first, count := "", 0
	for i, item := range items {
		if uses(item) {
			if count++; count == 1 {
				first = fmt.Sprintf(path, i)
			}
		}
	}
	refuseCounted(faults, first, what, count)
}

func refuseMissingRoads(m *pb.Matrix, faults *problem.Faults) {
	first, count := "", 0
	for i, row := range m.GetRows() {
		for j, v := range row.GetValues() {
			if i != j && math.IsInf(v, 1) {
				if count++; count == 1 {
					first = fmt.Sprintf("travel.distanceMatrix.rows[%d].values[%d]", i, j)
				}
			}
		}
	}
	refuseCounted(faults, first, "missing roads", count)
}

func refuseCounted(faults *problem.Faults, first, what string, count int) {
	if count == 1 {
		faults.Add(problem.At(first), "", refusal, what, "this one")
	} else if count > 1 {
		faults.Add(problem.At(first), "", refusal, what, fmt.Sprintf("this one and %d more", count-1))
	}
}
