package model

import "github.com/dockroute/dockroute/solver/internal/problem"

// Timed reports whether the day has a timetable.
func (d *Day) Timed() bool { return d.Timetable != nil }

// Crowded reports whether the day is timed, and has trucks enough that most changes move several others.
func (d *Day) Crowded() bool { return d.Timed() && d.Size() > 30 }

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
