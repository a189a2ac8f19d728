package schedule_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/schedule"
)

// day is a truck's, in small whole numbers. None of its windows opens after lastOpening.
type day struct {
	vehicle problem.Vehicle
	dock    problem.Place
	trips   []trip
}

const lastOpening = 70

type trip struct {
	ready, stay, by float64
	// drives has one more than places.
	drives []float64
	places []problem.Place
}

var never = math.Inf(1)

func randomDay(rng *rand.Rand) *day {
	n := func(below int) float64 { return float64(rng.IntN(below)) }
	maybe := func(oneIn int, v, otherwise float64) float64 {
		if rng.IntN(oneIn) == 0 {
			return v
		}
		return otherwise
	}
	d := &day{dock: problem.Place{Earliest: n(4), Latest: maybe(4, 25+n(40), never)}, vehicle: problem.Vehicle{
		Shift: problem.Window{Earliest: n(4), Latest: maybe(4, 25+n(40), never)}, MaxDuration: maybe(3, 12+n(35), never),
		CostPerTime: maybe(2, 1+n(3), 0), OvertimeAfter: n(30), OvertimeCost: maybe(3, 1+n(4), 0),
		BreakAfter: maybe(4, never, 3+n(7)), BreakLength: 1 + n(5),
	}}
	trips, clock := 1+rng.IntN(3), 0.0
	d.vehicle.Open = trips == 1 && rng.IntN(4) == 0
	for range trips {
		t := trip{ready: maybe(2, min(lastOpening, clock+n(10)), 0), stay: maybe(2, n(5), 0), drives: []float64{n(6)}}
		for range 1 + rng.IntN(5-trips) {
			clock += 5
			place := problem.Place{Service: n(3), Latest: never}
			for k, opens := rng.IntN(4), max(0, clock-10+n(16)); k > 0 && opens <= lastOpening; k-- {
				w := problem.Window{Earliest: opens, Latest: opens + n(9)}
				place.Windows, opens = append(place.Windows, w), w.Latest+1+n(10)
				place.Earliest, place.Latest = place.Windows[0].Earliest, w.Latest
			}
			if place.Windows != nil && rng.IntN(2) == 0 {
				place.Latest, place.LateCost = never, n(5)
			} else if len(place.Windows) == 1 {
				place.Windows = nil
			}
			t.places, t.drives = append(t.places, place), append(t.drives, n(7))
		}
		clock += 4
		t.by = maybe(4, clock+n(25), never)
		d.trips = append(d.trips, t)
	}
	if d.vehicle.Open {
		d.trips[0].drives[len(d.trips[0].places)] = 0
	}
	return d
}

func (d *day) tell(truck *schedule.Truck) {
	truck.Begin(&d.vehicle, &d.dock)
	for _, t := range d.trips {
		truck.Leave(t.ready, t.stay)
		for k := range t.places {
			truck.Visit(t.drives[k], &t.places[k])
		}
		truck.Return(t.drives[len(t.places)], t.by)
	}
}

func (d *day) mayLeave(t *trip, time float64) bool {
	return time >= max(t.ready, d.dock.Earliest, d.vehicle.Shift.Earliest) && time <= d.dock.Latest
}

func (d *day) mayReturn(t *trip, time float64) bool {
	return time <= min(t.by, d.vehicle.Shift.Latest) && (d.vehicle.Open || time <= d.dock.Latest)
}

// rank is what a lawful day is judged by, in this order.
type rank struct{ cost, duration, departure float64 }

func (r rank) before(o rank) bool {
	return cmp.Or(cmp.Compare(r.cost, o.cost), cmp.Compare(r.duration, o.duration), cmp.Compare(r.departure, o.departure)) < 0
}

// states has the least cost of lateness with which a truck can be at one point at each time, with each amount driven.
type (
	state  struct{ time, driven float64 }
	states map[state]float64
)

func (s states) add(at state, cost float64) {
	if old, known := s[at]; !known || cost < old {
		s[at] = cost
	}
}

// drive goes unit by unit, and may rest before each and at the end.
func (d *day) drive(from states, drive float64) states {
	for unit := 0.0; ; unit++ {
		here := states{}
		for s, cost := range from {
			here.add(s, cost)
			if s.driven > 0 {
				here.add(state{s.time + d.vehicle.BreakLength, 0}, cost)
			}
		}
		if unit == drive {
			return here
		}
		from = states{}
		for s, cost := range here {
			if d.vehicle.BreakAfter == never {
				from.add(state{s.time + 1, 0}, cost)
			} else if s.driven < d.vehicle.BreakAfter {
				from.add(state{s.time + 1, s.driven + 1}, cost)
			}
		}
	}
}

// reload tries every stay at the dock up to one that is both a break and long enough for the freight.
func (d *day) reload(from states, t *trip) states {
	next := states{}
	for s, cost := range from {
		for time := s.time + t.stay; time <= max(t.ready, s.time+t.stay, s.time+d.vehicle.BreakLength); time++ {
			if !d.mayLeave(t, time) {
				continue
			}
			if time-s.time >= d.vehicle.BreakLength {
				s.driven = 0
			}
			next.add(state{time, s.driven}, cost)
		}
	}
	return next
}

func (d *day) tour(now states, t *trip) states {
	for k := range t.places {
		place, next := &t.places[k], states{}
		for s, cost := range d.drive(now, t.drives[k]) {
			if begin, late := place.Begin(s.time); begin <= place.Latest {
				next.add(state{begin + place.Service, s.driven}, cost+late*place.LateCost)
			}
		}
		now = next
	}
	back := states{}
	for s, cost := range d.drive(now, t.drives[len(t.places)]) {
		if d.mayReturn(t, s.time) {
			back.add(s, cost)
		}
	}
	return back
}

func (d *day) bruteForce() (best rank) {
	best.cost = never
	for departure := 0.0; departure <= lastOpening; departure++ {
		if !d.mayLeave(&d.trips[0], departure) {
			continue
		}
		now := d.tour(states{{departure, 0}: 0}, &d.trips[0])
		for i := 1; i < len(d.trips); i++ {
			now = d.tour(d.reload(now, &d.trips[i]), &d.trips[i])
		}
		for s, late := range now {
			duration := s.time - departure
			if r := (rank{late + d.vehicle.TimeCost(duration), duration, departure}); duration <= d.vehicle.MaxDuration && r.before(best) {
				best = r
			}
		}
	}
	return best
}

// replay follows the given times unit by unit. It gives an infinite cost if they break a rule.
func (d *day) replay(times []schedule.Trip) rank {
	now, driven, late, lawful := -never, 0.0, 0.0, true
	for i, t := range d.trips {
		departure, breaks := times[i].Departure, times[i].Breaks
		lawful = lawful && d.mayLeave(&t, departure) && departure >= now+t.stay
		if departure-now >= d.vehicle.BreakLength {
			driven = 0
		}
		now = departure
		rest := func() {
			if len(breaks) > 0 && breaks[0].Start == now {
				lawful = lawful && breaks[0].End-now >= d.vehicle.BreakLength
				now, driven, breaks = breaks[0].End, 0, breaks[1:]
			}
		}
		for k, drive := range t.drives {
			for range int(drive) {
				rest()
				now, driven = now+1, driven+1
				lawful = lawful && driven <= d.vehicle.BreakAfter
			}
			if k < len(t.places) {
				place := &t.places[k]
				if begin, _ := place.Begin(now); begin > now || place.Service > 0 {
					rest()
				}
				begin, after := place.Begin(now)
				now, late, lawful = begin+place.Service, late+after*place.LateCost, lawful && begin <= place.Latest
			}
		}
		lawful = lawful && len(breaks) == 0 && d.mayReturn(&t, now)
	}
	duration := now - times[0].Departure
	if !lawful || duration > d.vehicle.MaxDuration {
		return rank{cost: never}
	}
	return rank{late + d.vehicle.TimeCost(duration), duration, times[0].Departure}
}

func TestChoicesAreTheBestOnSmallDays(t *testing.T) {
	const days = 200
	var truck schedule.Truck
	possible := 0
	for seed := range uint64(days) {
		d := randomDay(rand.New(rand.NewPCG(seed, 0)))
		d.tell(&truck)
		want, cheapest, got := d.bruteForce(), truck.Cheapest(), d.replay(truck.Times())
		if want.cost < never {
			possible++
		}
		if (cheapest.Excess == 0) != (want.cost < never) || cheapest.Excess == 0 && cheapest.Cost != want.cost {
			t.Errorf("seed %d: Cheapest gives %+v, want %+v for %+v", seed, cheapest, want, d)
		} else if got != want {
			t.Errorf("seed %d: Times gives %+v with %v, want %+v for %+v", seed, got, truck.Times(), want, d)
		}
	}
	if possible < days/3 || possible > days*9/10 {
		t.Errorf("%d of %d days are possible", possible, days)
	}
}
