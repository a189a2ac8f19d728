package evaluate

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// tripsRecalled bounds the earlier trips that are walked again to learn when a truck is back.
const tripsRecalled = 32

// fillTimes gives every truck of a timed day a start, and returns the unloads with theirs. Those that had none are
// placed one by one, suppliers first and then routes by trip, each at the first time that its door and the crews are free.
func (e *evaluation) fillTimes(unloads []problem.Unload) []problem.Unload {
	p := e.Problem
	unloads = slices.Clone(unloads)
	b := timetable.NewBookings(p)
	bookFirstFree := func(door int, ready, length float64) *float64 {
		start := b.FirstFree(door, max(ready, p.Places[problem.Dock].Earliest), length)
		b.Book(door, start, length)
		return &start
	}
	for _, u := range unloads {
		if u.Start != nil {
			b.Book(u.Door, *u.Start, p.Origins[u.Origin].UnloadTime)
		}
	}
	for _, t := range e.trips {
		if t.LoadStart != nil {
			b.Book(t.Door, *t.LoadStart, t.loadingTime(p))
		}
	}
	originDoor, unloaded := slices.Repeat([]int{problem.None}, len(p.Origins)), make([]float64, len(p.Origins))
	for i := range unloads {
		u, origin := &unloads[i], &p.Origins[unloads[i].Origin]
		if u.Start == nil {
			u.Start = bookFirstFree(u.Door, origin.Ready, origin.UnloadTime)
		}
		originDoor[u.Origin], unloaded[u.Origin] = u.Door, *u.Start+origin.UnloadTime
	}
	assignDuties(p, e.trips)
	for _, t := range slices.SortedStableFunc(slices.Values(e.trips), byTrip) {
		if t.LoadStart == nil {
			crossed, _ := freightCrossed(p, &t.Route, originDoor, unloaded)
			t.LoadStart = bookFirstFree(t.Door, max(crossed, e.backFor(t)), t.loadingTime(p))
		}
	}
	return unloads
}

// backFor is how soon a trip's truck can be back from those before it.
func (e *evaluation) backFor(t *trip) float64 {
	i, _ := slices.BinarySearchFunc(t.duty.trips, t, byTrip)
	i += slices.Index(t.duty.trips[i:], t)
	if i == 0 {
		return 0
	}
	before := &duty{vehicle: t.duty.vehicle, trips: t.duty.trips[max(0, i-tripsRecalled):i]}
	w := walk{Problem: e.Problem, duty: before}
	w.follow(chooseTimes(e.Problem, before, &e.schedule, true))
	return w.now
}

func (t *trip) loadingTime(p *problem.Problem) float64 { return p.Timetable.Loading.Of(t.out.Load) }
