package evaluate

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

// duty is one truck's day: its trips, in their order.
type duty struct {
	vehicle *problem.Vehicle
	trips   []*trip
	// loaded counts the trips that the evaluation has come to.
	loaded int
}

// truckKey is a vehicle type and a number within it.
type truckKey struct{ vehicle, truck int }

// assignDuties gives each trip its truck's day, and returns the trucks that have numbers.
func assignDuties(p *problem.Problem, trips []*trip) map[truckKey]*duty {
	numbered, duties := map[truckKey]*duty{}, make([]duty, len(trips))
	for i, t := range trips {
		key := truckKey{t.Vehicle, t.Truck}
		if t.duty = numbered[key]; t.duty == nil {
			t.duty, duties[i].vehicle = &duties[i], &p.Fleet[t.Vehicle]
		}
		if t.duty.trips = append(t.duty.trips, t); t.Truck > 0 {
			numbered[key] = t.duty
		}
	}
	for _, d := range numbered {
		slices.SortStableFunc(d.trips, byTrip)
	}
	return numbered
}

func byTrip(a, b *trip) int { return a.Trip - b.Trip }

// numberTrucks gives those without a number the lowest that is free in their type.
func (e *evaluation) numberTrucks(numbered map[truckKey]*duty) {
	last := make([]int, len(e.Fleet))
	for _, t := range e.trips {
		number := t.Truck
		for number == 0 {
			if last[t.Vehicle]++; numbered[truckKey{t.Vehicle, last[t.Vehicle]}] == nil {
				number = last[t.Vehicle]
			}
		}
		t.out.Truck, t.out.Trip = int32(number), int32(t.Trip)
	}
}

// name is that of its route if it has only one.
func (d *duty) name() mention.Text {
	if len(d.trips) == 1 {
		return d.trips[0].name()
	}
	return mention.Sprintf("the day of %s (last at door %q)", d.truck(), mention.Door(d.last().out.Door))
}

func (d *duty) truck() mention.Text {
	if d.vehicle.ID == "" {
		return mention.Sprintf("truck %d", d.trips[0].Truck)
	}
	return mention.Sprintf("truck %d of type %s", d.trips[0].Truck, d.vehicle.Label())
}

func (d *duty) last() *trip { return d.trips[len(d.trips)-1] }

func (e *evaluation) checkTrips(d *duty) {
	const kind = pb.ViolationKind_VIOLATION_KIND_TRIPS
	v := d.vehicle
	if trips := len(d.trips); trips > v.MaxTrips {
		e.broken.Add(kind, d.last().site().Under(v.ID), float64(trips), float64(v.MaxTrips), "%s drives %d trips, and may drive %d (its \"max trips\")", d.truck(), trips, v.MaxTrips)
		return
	}
	for i, t := range d.trips {
		if t.Trip == i+1 {
			continue
		}
		if t.Truck == 0 {
			e.broken.Add(kind, t.site().Under(v.ID), float64(t.Trip), 1, "%s is trip %d, but does not say of which truck", t.name(), t.Trip)
		} else {
			e.broken.Add(kind, t.site().Under(v.ID), float64(t.Trip), float64(i+1), "%s has a trip %d where trip %d is due; number its trips from 1, without a gap", d.truck(), t.Trip, i+1)
		}
		return
	}
}

func (e *evaluation) checkDistance(d *duty) {
	distance := 0.0
	for _, t := range d.trips {
		distance += t.out.Distance
	}
	if limit := d.vehicle.MaxDistance; !problem.Fits(distance, limit) {
		number := clock.Numbers(distance, limit)
		e.broken.Add(pb.ViolationKind_VIOLATION_KIND_MAX_DISTANCE, d.last().site(), distance, limit,
			"%s is %v long, over its truck's limit of %v", d.name(), e.Length(number(distance)), e.Length(number(limit)))
	}
}

func (e *evaluation) checkFleet() {
	highest := make([]int, len(e.Fleet))
	for _, t := range e.trips {
		highest[t.Vehicle] = max(highest[t.Vehicle], t.Truck)
	}
	const kind = pb.ViolationKind_VIOLATION_KIND_VEHICLE_COUNT
	for v, vehicle := range e.Fleet {
		site := violation.Site{Subject: vehicle.ID}
		if trucks := e.trucks[v]; trucks > vehicle.Count {
			e.broken.Add(kind, site, float64(trucks), float64(vehicle.Count), "%d trucks of type %s go out, and there are %d", trucks, vehicle.Label(), vehicle.Count)
		} else if highest[v] > vehicle.Count {
			e.broken.Add(kind, site, float64(highest[v]), float64(vehicle.Count), "truck %d of type %s goes out, and there are only %d", highest[v], vehicle.Label(), vehicle.Count)
		}
	}
}
