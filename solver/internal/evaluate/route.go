package evaluate

import (
	"math"
	"strconv"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

// trip is a route being evaluated.
type trip struct {
	problem.Route
	out  *pb.Route
	duty *duty
	// listed is its index in the plan as given.
	listed int
	// drives holds the driving time to each stop, then back to the dock. roadless lists the legs that have no road.
	drives   []float64
	roadless []int
	first    *problem.Place
	// ready is when the last origin with freight on board arrives, and lastOrigin which that is.
	ready      float64
	lastOrigin int
	// now is the plan's.
	now float64
	// stay is its index among the evaluation's, on a timed day.
	stay int
}

// newTrips measures the routes, which it leaves as they are.
func newTrips(p *problem.Problem, routes []problem.Route) []*trip {
	all, trips := make([]trip, len(routes)), make([]*trip, len(routes))
	for i, r := range routes {
		t := &all[i]
		t.Route, t.first, trips[i] = r, &p.Places[r.Stops[0]], t
		t.Trip, t.listed = max(1, r.Trip), i
		t.out = &pb.Route{Id: r.ID, Door: p.Doors[r.Door].ID, Vehicle: p.Fleet[r.Vehicle].ID, Load: p.Load(&t.Route)}
		t.measure(p)
	}
	return trips
}

// name is what the floor calls a route, and where to find it.
func (t *trip) name() mention.Text {
	if len(t.duty.trips) > 1 {
		return mention.Sprintf("%s (door %q, trip %d of %s)", t.called(), mention.Door(t.out.Door), t.Trip, t.duty.truck())
	}
	return mention.Sprintf("%s (door %q, starts at %q)", t.called(), mention.Door(t.out.Door), mention.Destination(t.first.ID))
}

func (t *trip) called() mention.Text {
	if _, err := strconv.ParseUint(t.ID, 10, 32); err == nil {
		return mention.Sprintf("route %s", mention.Route(t.ID))
	}
	return mention.Sprintf("route %.80q", mention.Route(t.ID))
}

// site is where the trip breaks a rule of its own. Its subject is its door.
func (t *trip) site() violation.Site {
	return violation.Site{Subject: t.out.Door, Route: t.ID, Door: t.out.Door}
}

// siteAt is where the trip breaks a rule of one of its stops.
func (t *trip) siteAt(place *problem.Place) violation.Site {
	return violation.Site{Subject: place.ID, Route: t.ID, Door: t.out.Door, Destination: place.ID}
}

// leg gives the ends of the drive to the k-th stop or, after the last, to the dock.
func (t *trip) leg(k int) (from, to int) {
	from, to = problem.Dock, problem.Dock
	if k > 0 {
		from = t.Stops[k-1]
	}
	if k < len(t.Stops) {
		to = t.Stops[k]
	}
	return from, to
}

// measure adds up the legs. One that has no road counts as a violation and as
// nothing else, which keeps every figure finite.
func (t *trip) measure(p *problem.Problem) {
	t.drives = make([]float64, len(t.Stops)+1)
	legs := len(t.drives)
	if p.Fleet[t.Vehicle].Open {
		legs--
	}
	for k := range legs {
		from, to := t.leg(k)
		if distance := p.Distance(from, to); math.IsInf(distance, 1) {
			t.roadless = append(t.roadless, k)
		} else {
			t.drives[k] = p.Duration(from, to, distance)
			t.out.Distance += distance
		}
	}
}

// placeLabel also names the dock, which is no destination.
func (e *evaluation) placeLabel(n int) mention.Text {
	label := e.Places[n].Label()
	if n == problem.Dock {
		return mention.Plain(label.String())
	}
	return label
}

// drive checks a trip and, if it is the last of its truck's to be listed, that truck's day.
func (e *evaluation) drive(t *trip) {
	d := t.duty
	e.doorTrucks[t.Door]++
	e.load(t)
	for _, k := range t.roadless {
		from, to := t.leg(k)
		e.broken.Add(pb.ViolationKind_VIOLATION_KIND_NO_ROAD, t.siteAt(&e.Places[t.Stops[min(k, len(t.Stops)-1)]]), 1, 0,
			"no road leads from %s to %s", e.placeLabel(from), e.placeLabel(to))
	}
	t.out.Cost = d.vehicle.CostPerDistance * t.out.Distance
	if t == d.trips[0] {
		t.out.Cost = d.vehicle.FixedCost + d.vehicle.CostPerDistance*t.out.Distance
	}
	d.loaded++
	complete := d.loaded == len(d.trips)
	if complete {
		e.trucks[t.Vehicle]++
		e.checkTrips(d)
		e.checkDistance(d)
	}
	if e.Timetable != nil {
		e.timeLoading(t)
	}
	if complete && e.Clocked {
		e.timeDuty(d)
	}
}
