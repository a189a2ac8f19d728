package evaluate

import (
	"math"
	"slices"
	"sort"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// tripsRecalled bounds the earlier trips that are walked again to learn when a truck is back.
const tripsRecalled = 32

// fillTimes gives every truck of a timed day a start, and returns the unloads with theirs. Those that had none are
// placed one by one, suppliers first and then routes by trip, each in the earliest gap that its door and the crews have for it.
func (e *evaluation) fillTimes(unloads []problem.Unload) []problem.Unload {
	p := e.Problem
	unloads = slices.Clone(unloads)
	b := &bookings{Problem: p, doors: make([][]span, len(p.Doors)), working: []step{{from: math.Inf(-1)}}}
	for _, u := range unloads {
		if u.Start != nil {
			b.book(u.Door, *u.Start, p.Origins[u.Origin].UnloadTime)
		}
	}
	for _, t := range e.trips {
		if t.LoadStart != nil {
			b.book(t.Door, *t.LoadStart, t.loadingTime(p))
		}
	}
	originDoor, unloaded := slices.Repeat([]int{problem.None}, len(p.Origins)), make([]float64, len(p.Origins))
	for i := range unloads {
		u, origin := &unloads[i], &p.Origins[unloads[i].Origin]
		if u.Start == nil {
			u.Start = new(b.bookEarliest(u.Door, origin.Ready, origin.UnloadTime))
		}
		originDoor[u.Origin], unloaded[u.Origin] = u.Door, *u.Start+origin.UnloadTime
	}
	assignDuties(p, e.trips)
	for _, t := range slices.SortedStableFunc(slices.Values(e.trips), byTrip) {
		if t.LoadStart == nil {
			crossed, _ := freightCrossed(p, &t.Route, originDoor, unloaded)
			t.LoadStart = new(b.bookEarliest(t.Door, max(crossed, e.backFor(t)), t.loadingTime(p)))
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

// bookings holds when the doors and crews are taken.
type bookings struct {
	*problem.Problem
	// doors has the stays at each, by start.
	doors [][]span
	// working counts the trucks being worked, from each time on.
	working []step
}

type span struct{ start, end float64 }

type step struct {
	from   float64
	trucks int
}

func (b *bookings) needsCrew(length float64) bool {
	return length > 0 && b.Timetable.Crews < math.MaxInt32
}

func (b *bookings) book(door int, start, length float64) {
	stays := b.doors[door]
	k := sort.Search(len(stays), func(k int) bool { return stays[k].start > start })
	if b.doors[door] = slices.Insert(stays, k, span{start, start + length}); b.needsCrew(length) {
		for k, end := b.stepFrom(start), b.stepFrom(start+length); k < end; k++ {
			b.working[k].trucks++
		}
	}
}

// stepAt is the step that holds at a time.
func (b *bookings) stepAt(time float64) int {
	return sort.Search(len(b.working), func(k int) bool { return b.working[k].from > time }) - 1
}

// stepFrom makes a step begin at a time, and returns it.
func (b *bookings) stepFrom(time float64) int {
	k := b.stepAt(time)
	if b.working[k].from == time {
		return k
	}
	b.working = slices.Insert(b.working, k+1, step{time, b.working[k].trucks})
	return k + 1
}

func (b *bookings) bookEarliest(door int, ready, length float64) float64 {
	start, changeover := max(ready, b.Places[problem.Dock].Earliest), b.Timetable.Changeover
	fitsBefore := func(s span) bool { return problem.OnTime(start+length+changeover, s.start) }
	next := b.doors[door]
	for {
		for ; len(next) > 0 && !fitsBefore(next[0]); next = next[1:] {
			start = max(start, next[0].end+changeover)
		}
		if start = b.crewFree(start, length); len(next) == 0 {
			break
		}
		if fitsBefore(next[0]) {
			start = min(start, next[0].start) // rounding must not put a stay of no length inside the next
			break
		}
	}
	b.book(door, start, length)
	return start
}

// crewFree is the first time, from start on, at which a crew is free for long enough.
func (b *bookings) crewFree(start, length float64) float64 {
	for k := b.stepAt(start); b.needsCrew(length) && k < len(b.working) && !problem.OnTime(start+length, max(0, b.working[k].from)); k++ {
		if b.working[k].trucks >= b.Timetable.Crews {
			start = b.working[k+1].from // the last step has no trucks
		}
	}
	return start
}
