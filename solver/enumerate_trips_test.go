package solver_test

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// unit is freight that cannot be divided. A destination without orders has one of no order.
type unit struct {
	place, order, origin int
	quantity, kg         float64
	// twin is whether the unit before it is just the same.
	twin bool
}

func listUnits(p *problem.Problem) (units []unit) {
	for n := 1; n < len(p.Places); n++ {
		if len(p.Orders(n)) == 0 {
			units = append(units, unit{place: n, order: problem.None, origin: problem.None})
		}
		for i, order := range p.Orders(n) {
			for left := order.Quantity; left > 0; left-- {
				quantity := min(1, left)
				units = append(units, unit{n, i, order.Origin, quantity, order.Extra[0] * quantity / order.Quantity, left < order.Quantity && left >= 1})
			}
		}
	}
	return units
}

// outing is a trip without a truck, a door or a time. Its units and the places whose pickups it takes are bits.
type outing struct {
	vehicle, units, pickups int
	stops                   []int
	// drives has the time to each stop, and back.
	drives         []float64
	load, distance float64
	// least is a lower bound on what it adds to the cost.
	least float64
	// lastCall is the latest at which its loading can start.
	lastCall float64
	ends     map[driver][]driver
}

// addOutings tries every way to add a stop.
func (s *fleetSearch) addOutings(o outing) {
	for n := 1; n < len(s.Places); n++ {
		place, all := &s.Places[n], s.unitsOf[n]
		if slices.Contains(o.stops, n) || !place.Vehicles.Has(o.vehicle) {
			continue
		}
		for some := all; some > 0 && (some == all || place.MaxVisits > 1); some = (some - 1) & all {
			longer := outing{vehicle: o.vehicle, units: o.units | some, pickups: o.pickups, stops: append(slices.Clone(o.stops), n)}
			if place.Pickup == 0 || some != all {
				s.addOuting(longer)
			}
			if longer.pickups |= 1 << n; place.Pickup > 0 {
				s.addOuting(longer)
			}
		}
	}
}

func (s *fleetSearch) addOuting(o outing) {
	truck := &s.Fleet[o.vehicle]
	delivered, kg := make([]float64, len(s.Places)), 0.0
	for i, u := range s.units {
		if o.units&(1<<i) != 0 {
			delivered[u.place], o.load, kg = delivered[u.place]+u.quantity, o.load+u.quantity, kg+u.kg
		}
	}
	aboard, fullest, from, time := o.load, o.load, problem.Dock, 0.0
	for _, n := range append(slices.Clone(o.stops), problem.Dock) {
		if aboard -= delivered[n]; o.pickups&(1<<n) != 0 {
			aboard += s.Places[n].Pickup
		}
		drive := s.Distance(from, n)
		if n == problem.Dock && truck.Open {
			drive = 0
		}
		o.drives, o.distance, time = append(o.drives, drive), o.distance+drive, time+drive+s.Places[n].Service
		fullest, from = max(fullest, aboard), n
	}
	if fullest > truck.Capacity || kg > 0 && kg > truck.Extra[0] {
		return
	}
	if o.least, o.ends = truck.CostPerDistance*o.distance+truck.CostPerTime*time, map[driver][]driver{}; !math.IsInf(o.distance, 1) && o.distance <= truck.MaxDistance {
		s.timeOuting(&o)
	}
	s.addOutings(o)
}

// timeOuting keeps an outing that can be driven at some time.
func (s *fleetSearch) timeOuting(o *outing) {
	dock, truck := &s.Places[problem.Dock], &s.Fleet[o.vehicle]
	soonest, loading, late := dock.Earliest, 0.0, math.Inf(1)
	for i, u := range s.units {
		if o.units&(1<<i) != 0 && u.origin != problem.None {
			soonest = max(soonest, s.Origins[u.origin].Ready+s.Origins[u.origin].UnloadTime)
		}
	}
	if s.Timetable != nil {
		loading = s.Timetable.Loading.Of(o.load)
	}
	for leaves := max(soonest+loading, truck.Shift.Earliest); leaves <= dock.Latest; leaves++ {
		for _, end := range s.drive(o, driver{now: leaves}) {
			if end.now-leaves <= truck.MaxDuration {
				o.lastCall, late = leaves-loading, min(late, end.late)
			}
		}
	}
	if o.least += late; !math.IsInf(late, 1) {
		s.outings = append(s.outings, o)
	}
}

func (s *fleetSearch) boundRoads() {
	for now := 0.0; now <= s.Places[problem.Dock].Latest; now++ {
		least := make([]float64, 1<<len(s.units))
		for set := 1; set < len(least); set++ {
			least[set] = math.Inf(1)
			for _, o := range s.outings {
				if o.units&set == o.units && now <= o.lastCall {
					least[set] = min(least[set], o.least+least[set&^o.units])
				}
			}
		}
		s.leastRoad = append(s.leastRoad, least)
	}
}

// bound is the least that it can cost to unload the origins that wait and deliver these units.
func (s *fleetSearch) bound(st *dockState, units int) float64 {
	least := s.leastRoad[min(int(st.now), len(s.leastRoad)-1)][units]
	for o, origin := range s.Origins {
		if !st.origins[o].placed && s.Timetable != nil {
			if least += origin.WaitingCost * max(0, st.now-origin.Ready); st.now+origin.UnloadTime > origin.Due {
				return math.Inf(1)
			}
		}
	}
	return least
}

// driver is the clock, the driving since the last break, and the cost of late service on this trip.
type driver struct{ now, driven, late float64 }

// drive lists the ways in which a trip can end that no other beats. The driver rests when the driving
// runs out, and may rest on arriving at any stop.
func (s *fleetSearch) drive(o *outing, leaves driver) []driver {
	if ends, known := o.ends[leaves]; known {
		return ends
	}
	truck, ways := &s.Fleet[o.vehicle], []driver{leaves}
	for k, n := range o.stops {
		var served []driver
		for _, d := range ways {
			d.cover(o.drives[k], truck)
			if served = d.serve(&s.Places[n], served); d.driven > 0 {
				served = driver{d.now + truck.BreakLength, 0, d.late}.serve(&s.Places[n], served)
			}
		}
		ways = served
	}
	var ends []driver
	beats := func(a, b driver) bool { return a.now <= b.now && a.driven <= b.driven && a.late <= b.late }
	for _, d := range ways {
		d.cover(o.drives[len(o.stops)], truck)
		inHours := d.now <= truck.Shift.Latest && (truck.Open || d.now <= s.Places[problem.Dock].Latest)
		if inHours && !slices.ContainsFunc(ends, func(other driver) bool { return beats(other, d) }) {
			ends = append(slices.DeleteFunc(ends, func(other driver) bool { return beats(d, other) }), d)
		}
	}
	o.ends[leaves] = ends
	return ends
}

func (d *driver) cover(drive float64, truck *problem.Vehicle) {
	for ; drive > 0; drive-- {
		if d.driven == truck.BreakAfter {
			d.now, d.driven = d.now+truck.BreakLength, 0
		}
		if d.now++; truck.BreakLength > 0 {
			d.driven++
		}
	}
}

// serve adds the driver after the service, unless it is too late.
func (d driver) serve(place *problem.Place, served []driver) []driver {
	if d.now > place.Latest {
		return served
	}
	if open := slices.IndexFunc(place.Windows, func(w problem.Window) bool { return d.now <= w.Latest }); open >= 0 {
		d.now = max(d.now, place.Windows[open].Earliest)
	} else if place.Windows != nil {
		d.late += place.LateCost * (d.now - place.Windows[len(place.Windows)-1].Latest)
	}
	d.now = max(d.now, place.Earliest) + place.Service
	return append(served, d)
}
