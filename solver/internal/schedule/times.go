package schedule

import "github.com/dockroute/dockroute/solver/internal/problem"

// Trip is the decisions for one.
type Trip struct {
	Departure float64
	Breaks    []problem.Break
}

// Times decides the whole day, trip by trip. It is no dearer than Cheapest says.
func (t *Truck) Times() []Trip {
	best := t.search(t.steps[0].hours)
	if cheapest := t.Cheapest(); cheapest.before(&best) {
		best = cheapest
	}
	// From one departure, each label has the windows that the truck really meets.
	rests := make([]bool, len(t.steps))
	for k, i := len(rests)-1, t.from(best.Departure).label; k > 0; k, i = k-1, t.labels[i].parent {
		rests[k] = t.labels[i].rested
	}
	d := driver{Truck: t, now: best.Departure, trips: []Trip{{Departure: best.Departure}}}
	for k := 1; k < len(t.steps); k++ {
		s := &t.steps[k]
		d.drive(s.drive)
		switch rest := rests[k] && t.breaksIn(d.driven+t.drivingAfter(k, rests)) > 0; {
		case s.leaves:
			d.leave(s, rest)
		case s.place != nil:
			d.serve(s.place, rest)
		}
	}
	return d.trips
}

// drivingAfter is that from a step to the next rest.
func (t *Truck) drivingAfter(k int, rests []bool) (driving float64) {
	for next := k + 1; next < len(t.steps); next++ {
		driving += t.steps[next].drive
		if rests[next] {
			break
		}
	}
	return driving
}

// driver follows the clock through the day, and notes departures and breaks.
type driver struct {
	*Truck
	now, driven float64
	trips       []Trip
}

func (d *driver) rest() {
	trip, end := &d.trips[len(d.trips)-1], d.now+d.vehicle.BreakLength
	trip.Breaks = append(trip.Breaks, problem.Break{Start: d.now, End: end})
	d.now, d.driven = end, 0
}

func (d *driver) drive(left float64) {
	for range int(min(d.breaksIn(d.driven+left), MaxBreaks)) {
		stint := max(0, d.vehicle.BreakAfter-d.driven)
		d.now, left = d.now+stint, left-stint
		d.rest()
	}
	d.now, d.driven = d.now+left, d.driven+left
}

func (d *driver) serve(place *problem.Place, rest bool) {
	if begin, _ := place.Begin(d.now); rest && begin > d.now {
		d.rest()
	}
	begin, _ := place.Begin(d.now)
	d.now = begin + place.Service
}

func (d *driver) leave(s *step, rest bool) {
	stay := s.stay
	if rest {
		stay = max(stay, d.vehicle.BreakLength)
	}
	departure := max(d.now+stay, s.hours.Earliest)
	if s.hours.Earliest == s.hours.Latest {
		departure = s.hours.Earliest
	}
	if problem.OnTime(d.now+d.vehicle.BreakLength, departure) {
		d.driven = 0
	}
	d.now, d.trips = departure, append(d.trips, Trip{Departure: departure})
}
