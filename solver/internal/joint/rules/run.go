package rules

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Run sums up some stops in a row that are on no route yet. It knows of loads, distance and windows. What else a day
// asks shows only once the run is made a route.
type Run struct {
	First, Last            int32
	load, pickup, distance float64
	extra                  []float64
	clock                  segment
	ready                  float64
}

// RunOf is that of one stop.
func (s *Set) RunOf(n int32) Run {
	d := &s.day
	run := Run{First: n, Last: n, load: d.Items[n].Size, pickup: d.Pickup[n], extra: append([]float64(nil), d.Extra[n]...), ready: d.Ready[n]}
	if hasClock(d) {
		run.clock = s.clock.visits[n]
	}
	return run
}

// Reversible reports whether a run is as good either way round.
func (s *Set) Reversible() bool {
	d := &s.day
	return d.Symmetric && !hasClock(d) && !d.Uses.Pickups && !d.Uses.Open
}

// Join makes a the run of a and then b, and reports true, if a type of truck could drive that within the given load.
func (s *Set) Join(a, b *Run, vehicle int32, room float64) bool {
	d, v, leg := &s.day, &s.day.Vehicles[vehicle], s.day.Leg(a.Last, b.First)
	both := Run{a.First, b.Last, a.load + b.load, a.pickup + b.pickup, a.distance + leg + b.distance, a.extra, a.clock, max(a.ready, b.ready)}
	out, home := d.Leg(problem.Dock, both.First), homeDrive(v, d.Leg(both.Last, problem.Dock))
	if max(both.load, both.pickup) > min(room, v.Capacity) || out+both.distance+home > v.MaxDistance || d.Gap(a.Last, b.First) > 0 {
		return false
	}
	for m, limit := range v.Extra {
		if a.extra[m]+b.extra[m] > limit {
			return false
		}
	}
	if hasClock(d) {
		both.clock = a.clock.then(d.Drive(a.Last, b.First, leg), b.clock)
		ready := max(both.ready, v.Shift.Earliest, d.Places[problem.Dock].Earliest)
		if d.Timed() { // and a stay's time for the queues
			ready += d.Timetable.Loading.Of(both.load) + d.MeanStay
		}
		trip := notBefore(ready).then(d.Drive(problem.Dock, both.First, out), both.clock)
		if trip.then(homeDrive(v, d.Drive(both.Last, problem.Dock, home)), s.ending(v, v.Shift.Latest)).lateness(0, v.MaxDuration) > 0 {
			return false
		}
	}
	both.extra = slices.Clone(a.extra) // a may be a copy, made to try the join
	for m := range b.extra {
		both.extra[m] += b.extra[m]
	}
	*a = both
	return true
}
