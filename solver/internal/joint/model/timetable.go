package model

import "github.com/dockroute/dockroute/solver/internal/problem"

// On a timed day routes and origins are both trucks, with one numbering: 0 is no truck, each
// route keeps its slot, and the origins follow. After them comes the head of each door's queue.

// Timed reports whether the day has a timetable.
func (d *Day) Timed() bool { return d.Timetable != nil }

// Crowded reports whether the day is timed, and has trucks enough that most changes move several others.
func (d *Day) Crowded() bool { return d.Timed() && d.Size() > 30 }

// IsRoute tells a route's truck from an origin's.
func (d *Day) IsRoute(t int32) bool { return int(t) <= d.Slots }

// TruckOf is the truck of an origin's item.
func (d *Day) TruckOf(o int32) int32 { return o - d.LastStop + int32(d.Slots) }

// OriginOf is the item of an origin's truck.
func (d *Day) OriginOf(t int32) int32 { return t - int32(d.Slots) + d.LastStop }

// Supplier is the problem's origin of an origin's truck.
func (d *Day) Supplier(t int32) *problem.Origin { return &d.Origins[int(t)-d.Slots-1] }

// Head stands before the first truck at a door, and after the last.
func (d *Day) Head(a int32) int32 { return int32(d.Slots+len(d.Origins)) + 1 + a }

// Crossing is how long freight takes between two doors.
func (d *Day) Crossing(from, to int32) float64 {
	if d.Timetable.UniformCrossing {
		return d.crossingTime
	}
	return d.Timetable.Crossing(int(from), int(to))
}

// stayScales gives how long a typical truck holds its door, and what it costs a supplier to wait that long.
func (d *Day) stayScales() (stay, wait float64) {
	if !d.Timed() {
		return 0, 0
	}
	overOrigins := func(f func(o *problem.Origin) float64) float64 {
		values := make([]float64, len(d.Origins))
		for o := range values {
			values[o] = f(&d.Origins[o])
		}
		return typical(values)
	}
	unloading := overOrigins(func(o *problem.Origin) float64 { return o.UnloadTime })
	supply := overOrigins(func(o *problem.Origin) float64 { return o.Supply })
	rate := overOrigins(func(o *problem.Origin) float64 { return o.WaitingCost })
	stay = d.Timetable.Changeover + (unloading+d.Timetable.Loading.Of(supply))/2
	return stay, rate * stay
}
