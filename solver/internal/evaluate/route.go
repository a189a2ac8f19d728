package evaluate

import (
	"fmt"
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// trip is a route being evaluated.
type trip struct {
	problem.Route
	out *pb.Route
	// drives holds the driving time to each stop, then back to the dock.
	drives []float64
	first  *problem.Place
}

// name tells apart the trucks of one door by their first stops.
func (t *trip) name() string {
	return fmt.Sprintf("the route from door %q that starts at %s", t.out.Door, t.first.Label())
}

func (e *evaluation) drive(r problem.Route) {
	vehicle := &e.Fleet[r.Vehicle]
	t := &trip{Route: r, first: &e.Places[r.Stops[0]], out: &pb.Route{Door: e.Doors[r.Door].ID, Vehicle: vehicle.ID}}
	e.doorTrucks[r.Door]++
	e.trucks[r.Vehicle]++
	e.load(t)
	if e.measure(t); e.Timetable != nil {
		e.timeLoading(t)
	}
	if e.Clocked {
		e.timeRoute(t)
	}
	t.out.Cost = vehicle.FixedCost + vehicle.CostPerDistance*t.out.Distance
	e.out.RoutingCost += t.out.Cost
	e.out.Routes = append(e.out.Routes, t.out)
}

func (e *evaluation) load(t *trip) {
	extra := make([]float64, len(e.Measures))
	stops := make([]pb.Stop, len(t.Stops))
	t.out.Stops, t.drives = make([]*pb.Stop, len(stops)), make([]float64, 0, len(stops)+1)
	for i, n := range t.Stops {
		place := &e.Places[n]
		e.visits[n]++
		t.out.Stops[i], stops[i].Destination, stops[i].Quantity = &stops[i], place.ID, place.Demand
		t.out.Load += place.Demand
		for m, amount := range place.Extra {
			extra[m] += amount
		}
		for _, f := range place.Flows {
			if from := e.originDoor[f.To]; from != problem.None {
				e.transfer(from, t.Door, f.Quantity)
			}
		}
		if !place.Allowed.Has(t.Door) {
			e.add(pb.ViolationKind_VIOLATION_KIND_DOOR_NOT_ALLOWED, place.ID, 1, 0,
				"destination %s is served from door %q, which is not among its allowed doors", place.Label(), t.out.Door)
		}
	}
	e.doorLoad[t.Door] += t.out.Load
	vehicle := &e.Fleet[t.Vehicle]
	if !problem.Fits(t.out.Load, vehicle.Capacity) {
		e.add(pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY, t.out.Door, t.out.Load, vehicle.Capacity,
			"%s carries %v, over its truck's capacity of %v", t.name(), t.out.Load, vehicle.Capacity)
	}
	if len(extra) > 0 {
		t.out.ExtraLoads = map[string]float64{}
	}
	for m, name := range e.Measures {
		if t.out.ExtraLoads[name] = extra[m]; !problem.Fits(extra[m], vehicle.Extra[m]) {
			e.add(pb.ViolationKind_VIOLATION_KIND_EXTRA_CAPACITY, t.out.Door, extra[m], vehicle.Extra[m],
				"%s carries %v of %q, over its truck's limit of %v", t.name(), extra[m], name, vehicle.Extra[m])
		}
	}
}

// measure adds up the legs. One that has no road counts as a violation and as
// nothing else, which keeps every figure finite.
func (e *evaluation) measure(t *trip) {
	from := problem.Dock
	for k := range len(t.Stops) + 1 {
		to := problem.Dock
		if k < len(t.Stops) {
			to = t.Stops[k]
		}
		if distance := e.Distance(from, to); math.IsInf(distance, 1) {
			t.drives = append(t.drives, 0)
			e.add(pb.ViolationKind_VIOLATION_KIND_NO_ROAD, e.Places[t.Stops[min(k, len(t.Stops)-1)]].ID, 1, 0,
				"no road leads from %s to %s", e.Places[from].Label(), e.Places[to].Label())
		} else {
			t.drives = append(t.drives, e.Duration(from, to, distance))
			t.out.Distance += distance
		}
		from = to
	}
	if limit := e.Fleet[t.Vehicle].MaxDistance; !problem.Fits(t.out.Distance, limit) {
		number := clock.Numbers(t.out.Distance, limit)
		e.add(pb.ViolationKind_VIOLATION_KIND_MAX_DISTANCE, t.out.Door, t.out.Distance, limit,
			"%s is %v long, over its truck's limit of %v", t.name(), e.Length(number(t.out.Distance)), e.Length(number(limit)))
	}
}
