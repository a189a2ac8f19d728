// Package unsupported refuses, by name, the fields that an engine or the LP writer cannot honour.
package unsupported

import (
	"fmt"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Refuser adds a fault for each such field. The instance need not be valid.
type Refuser struct {
	Faults *problem.Faults
	// Format words a fault, given what the field says and what to remove.
	Format string
}

// ForEngine returns the Refuser of an engine.
func ForEngine(engine pb.Engine, faults *problem.Faults) Refuser {
	return Refuser{faults, engine.String() + " cannot honour %s; remove %s, or use ENGINE_JOINT"}
}

// Field refuses one field, if it is given.
func (r Refuser) Field(path, what string, given bool) {
	if given {
		r.Faults.Add(problem.At(path), "", r.Format, what, "the field")
	}
}

// Pins refuses the options that hold parts of a start in place.
func (r Refuser) Pins(options *pb.Options) {
	r.Field("options.keepRoutes", "kept routes", options.GetKeepRoutes())
	r.Field("options.lockedDoors", "locked doors", len(options.GetLockedDoors()) > 0)
	r.Field("options.replan", "a re-plan", options.GetReplan())
	r.Field("options.changeCost", "a price on changes", options != nil && options.ChangeCost != nil)
	r.Field("options.now", "a day that has begun", options != nil && options.Now != nil)
}

// Day refuses clocks, a timetable, a fleet, several trucks at a door and drop costs.
func (r Refuser) Day(in *pb.Instance) {
	travel := in.GetTravel()
	r.Field("dock.timeWindow", "dock hours", in.GetDock().GetTimeWindow() != nil)
	r.Field("dock.timetable", "a timetable", in.GetDock().GetTimetable() != nil)
	r.Field("travel.speed", "travel times", travel != nil && travel.Speed != nil)
	r.Field("travel.roads", "a router", travel.GetRoads())
	r.Field("travel.durationMatrix", "travel times", travel.GetDurationMatrix() != nil)
	r.Field("fleet", "a fleet", len(in.GetFleet()) > 0)
	refuseEach(r, in.GetDock().GetDoors(), "dock.doors[%d].maxTrucks", "several trucks at a door",
		func(d *pb.Door) bool { return d.GetMaxTrucks() > 1 })
	refuseEach(r, in.GetOrigins(), "origins[%d].readyTime", "ready times",
		func(o *pb.Origin) bool { return o.GetReadyTime() != 0 })
	refuseEach(r, in.GetDestinations(), "destinations[%d].serviceTime", "service times",
		func(d *pb.Destination) bool { return d.GetServiceTime() != 0 })
	refuseEach(r, in.GetDestinations(), "destinations[%d].timeWindow", "time windows",
		func(d *pb.Destination) bool { return d.GetTimeWindow() != nil })
	refuseEach(r, in.GetDestinations(), "destinations[%d].dropCost", "drop costs",
		func(d *pb.Destination) bool { return d != nil && d.DropCost != nil })
	r.stops(in.GetDestinations())
	refuseEach(r, in.GetShipments(), "shipments[%d].extraLoads", "extra loads",
		func(s *pb.Shipment) bool { return len(s.GetExtraLoads()) > 0 })
}

func (r Refuser) stops(all []*pb.Destination) {
	refuseEach(r, all, "destinations[%d].timeWindows", "time windows", func(d *pb.Destination) bool { return len(d.GetTimeWindows()) > 0 })
	refuseEach(r, all, "destinations[%d].lateCost", "late costs", func(d *pb.Destination) bool { return d != nil && d.LateCost != nil })
	refuseEach(r, all, "destinations[%d].allowedVehicles", "allowed vehicles", func(d *pb.Destination) bool { return len(d.GetAllowedVehicles()) > 0 })
	refuseEach(r, all, "destinations[%d].pickup", "pickups", func(d *pb.Destination) bool { return d.GetPickup() != 0 })
	refuseEach(r, all, "destinations[%d].maxVisits", "several visits", func(d *pb.Destination) bool { return d.GetMaxVisits() > 1 })
}

// refuseEach names the first item that uses a field, and counts the others.
func refuseEach[T any](r Refuser, items []T, path, what string, uses func(T) bool) {
	first, count := "", 0
	for i, item := range items {
		if uses(item) {
			if count++; count == 1 {
				first = fmt.Sprintf(path, i)
			}
		}
	}
	r.counted(first, what, count)
}

// MissingRoads refuses "Infinity" among the distances.
func (r Refuser) MissingRoads(in *pb.Instance) {
	first, count := "", 0
	for i, row := range in.GetTravel().GetDistanceMatrix().GetRows() {
		for j, v := range row.GetValues() {
			if i != j && math.IsInf(v, 1) {
				if count++; count == 1 {
					first = fmt.Sprintf("travel.distanceMatrix.rows[%d].values[%d]", i, j)
				}
			}
		}
	}
	r.counted(first, "missing roads", count)
}

func (r Refuser) counted(first, what string, count int) {
	if count == 1 {
		r.Faults.Add(problem.At(first), "", r.Format, what, "this one")
	} else if count > 1 {
		r.Faults.Add(problem.At(first), "", r.Format, what, fmt.Sprintf("this one and %d more", count-1))
	}
}
