package evaluate

import (
	"math"
	"slices"
	"sort"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// fillTimes returns a plan of a timed day in which every truck has a start. Those that had none are
// placed one by one, suppliers first, each in the earliest gap that its door and the crews have for it.
func fillTimes(p *problem.Problem, plan *problem.Plan) *problem.Plan {
	if plan.HasStarts() {
		return plan
	}
	plan = new(*plan)
	plan.Unloads, plan.Routes = slices.Clone(plan.Unloads), slices.Clone(plan.Routes)
	b := &bookings{Problem: p, doors: make([][]span, len(p.Doors)), working: []step{{from: math.Inf(-1)}}}
	for _, u := range plan.Unloads {
		if u.Start != nil {
			b.book(u.Door, *u.Start, p.Origins[u.Origin].UnloadTime)
		}
	}
	for _, r := range plan.Routes {
		if r.LoadStart != nil {
			b.book(r.Door, *r.LoadStart, loadingTime(p, r))
		}
	}
	originDoor, unloaded := slices.Repeat([]int{problem.None}, len(p.Origins)), make([]float64, len(p.Origins))
	for i := range plan.Unloads {
		u, origin := &plan.Unloads[i], &p.Origins[plan.Unloads[i].Origin]
		if u.Start == nil {
			u.Start = new(b.bookEarliest(u.Door, origin.Ready, origin.UnloadTime))
		}
		originDoor[u.Origin], unloaded[u.Origin] = u.Door, *u.Start+origin.UnloadTime
	}
	for i := range plan.Routes {
		if r := &plan.Routes[i]; r.LoadStart == nil {
			crossed, _ := freightCrossed(p, *r, originDoor, unloaded)
			r.LoadStart = new(b.bookEarliest(r.Door, crossed, loadingTime(p, *r)))
		}
	}
	return plan
}

func loadingTime(p *problem.Problem, r problem.Route) float64 {
	load := 0.0
	for _, n := range r.Stops {
		load += p.Places[n].Demand
	}
	return p.Timetable.Loading.Of(load)
}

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
