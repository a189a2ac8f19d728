package evaluate

import (
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// load lists a trip's stops, moves its freight across the floor, and checks that its truck holds it.
func (e *evaluation) load(t *trip) {
	extra := make([]float64, len(e.Measures))
	stops := make([]pb.Stop, len(t.Stops))
	t.out.Stops = make([]*pb.Stop, len(stops))
	for k, n := range t.Stops {
		place, stop := &e.Places[n], &stops[k]
		t.out.Stops[k], stop.Destination, stop.Quantity = stop, place.ID, e.Quantity(&t.Route, k)
		stop.Pickup = place.Pickup > 0 && (e.visits[n] == 1 || t.Visit(k).Pickup)
		e.deliver(t, k, extra)
		for _, f := range e.Flows(&t.Route, k) {
			if from := e.originDoor[f.To]; from != problem.None {
				e.transfer(from, t.Door, f.Quantity)
			}
			if ready := e.Origins[f.To].Ready; ready > t.ready {
				t.ready, t.lastOrigin = ready, f.To
			}
		}
		e.checkAllowed(t, place)
	}
	e.doorLoad[t.Door] += t.out.Load
	e.checkCapacity(t)
	if len(extra) > 0 {
		t.out.ExtraLoads = map[string]float64{}
	}
	limits := t.duty.vehicle.Extra
	for m, name := range e.Measures {
		if t.out.ExtraLoads[name] = extra[m]; !problem.Fits(extra[m], limits[m]) {
			e.broken.Add(pb.ViolationKind_VIOLATION_KIND_EXTRA_CAPACITY, t.site(), extra[m], limits[m],
				"%s carries %v of %q, over its truck's limit of %v", t.name(), extra[m], name, limits[m])
		}
	}
}

// deliver adds up a stop's extra loads, and notes a visit that may share its destination's freight.
func (e *evaluation) deliver(t *trip, k int, extra []float64) {
	n, parts := t.Stops[k], t.Visit(k).Parts
	place := &e.Places[n]
	if len(parts) == 0 {
		for m, amount := range place.Extra {
			extra[m] += amount
		}
	}
	for _, part := range parts {
		order := &e.Orders(n)[part.Order]
		for m, amount := range order.Extra {
			extra[m] += amount * order.Share(part.Quantity)
		}
	}
	if len(parts) > 0 || e.visits[n] > 1 && place.MaxVisits > 1 {
		if len(parts) == 0 {
			parts = e.AllParts(n)
		}
		e.shares[n] = append(e.shares[n], share{t, t.out.Stops[k], parts})
	}
}

func (e *evaluation) checkAllowed(t *trip, place *problem.Place) {
	if !place.Allowed.Has(t.Door) && t.Stage != problem.Ended {
		e.broken.Add(pb.ViolationKind_VIOLATION_KIND_DOOR_NOT_ALLOWED, t.siteAt(place), 1, 0,
			"destination %s is served from door %q, which is not among its allowed doors", place.Label(), mention.Door(t.out.Door))
	}
	if !place.Vehicles.Has(t.Vehicle) {
		e.broken.Add(pb.ViolationKind_VIOLATION_KIND_VEHICLE_NOT_ALLOWED, t.siteAt(place), 1, 0,
			"destination %s is visited by a truck of type %q, which is not among its allowed vehicles", place.Label(), mention.Vehicle(t.out.Vehicle))
	}
}

// checkCapacity reports the most that a truck carries, as it leaves or after a pickup.
func (e *evaluation) checkCapacity(t *trip) {
	const kind = pb.ViolationKind_VIOLATION_KIND_VEHICLE_CAPACITY
	capacity, aboard, most := t.duty.vehicle.Capacity, t.out.Load, t.out.Load
	var fullest *problem.Place
	for k, stop := range t.out.Stops {
		if aboard -= stop.Quantity; stop.Pickup {
			place := &e.Places[t.Stops[k]]
			if aboard += place.Pickup; aboard > most {
				most, fullest = aboard, place
			}
		}
	}
	switch {
	case problem.Fits(most, capacity):
	case fullest == nil:
		e.broken.Add(kind, t.site(), most, capacity, "%s carries %v, over its truck's capacity of %v", t.name(), most, capacity)
	default:
		e.broken.Add(kind, t.site(), most, capacity, "%s carries %v after the pickup at %s, over its truck's capacity of %v", t.name(), most, fullest.Label(), capacity)
	}
}
