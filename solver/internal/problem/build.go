package problem

import (
	"time"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/mention"
)

type builder struct {
	*Problem
	*Faults
	in *pb.Instance
}

// Build checks an instance and returns its problem, or nil after adding to faults.
func Build(in *pb.Instance, faults *Faults) *Problem {
	before := len(faults.list) + faults.omitted
	failed := func() bool { return len(faults.list)+faults.omitted > before }
	if in == nil {
		faults.Add(At("instance"), "", "is missing")
		return nil
	}
	b := builder{Problem: &Problem{Clock: clock.Of(in), Abandoned: func() bool { return false }}, Faults: faults, in: in}
	if b.checkSize(); failed() {
		return nil
	}
	b.Known(At("instance"), in)
	b.Enum(At(""), "serviceMode", in.GetServiceMode())
	b.Enum(At(""), "timeUnit", in.GetTimeUnit())
	b.checkDate()
	b.buildDoors()
	b.buildHandling()
	b.buildOrigins()
	b.buildPlaces()
	b.buildShipments()
	b.buildTimetable()
	b.buildRoads()
	b.buildFleet()
	b.buildStops()
	b.checkRouterTime()
	b.deferOrders()
	if failed() {
		return nil
	}
	return b.Problem
}

// checkSize runs before anything is allocated for the day.
func (b *builder) checkSize() {
	for _, list := range []struct {
		name      string
		size, max int
	}{
		{"dock.doors", len(b.in.GetDock().GetDoors()), MaxDoors},
		{"origins", len(b.in.GetOrigins()), MaxOrigins},
		{"destinations", len(b.in.GetDestinations()), MaxDestinations},
		{"shipments", len(b.in.GetShipments()), MaxShipments},
		{"fleet", len(b.in.GetFleet()), MaxVehicleTypes},
	} {
		if list.size > list.max {
			b.Add(At(list.name), "", "has %d entries; the limit is %d", list.size, list.max)
		}
	}
}

func (b *builder) checkDate() {
	if date := b.in.GetDate(); date != "" {
		if _, err := time.Parse(time.DateOnly, date); err != nil {
			b.Add(At(""), "date", "is %.40q; it must be a day of the calendar, written as YYYY-MM-DD", date)
		}
	}
}

func (b *builder) warn(format string, args ...any) {
	b.Warnings = append(b.Warnings, mention.Sprintf(format, args...))
}
