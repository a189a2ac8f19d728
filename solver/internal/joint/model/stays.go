package model

import (
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// Stay says whose time at a door one is: a route's loading or an origin's unloading. The other of the two is 0.
// Every day has stays, and on a timed day they have times.
type Stay struct{ Route, Origin int32 }

type stays struct {
	// Stays has each by its id. The origins' come first, so that those in use end with the last slot that is.
	Stays []Stay
	// loadings is by slot, and unloadings by item.
	loadings, unloadings []timetable.ID
}

func (d *Day) addStay(s Stay) timetable.ID {
	d.Stays = append(d.Stays, s)
	return timetable.ID(len(d.Stays) - 1)
}

func (d *Day) listUnloadings() {
	d.Stays, d.unloadings = make([]Stay, 1), make([]timetable.ID, d.OriginItem(len(d.Origins)))
	for o := range d.Origins {
		d.unloadings[d.OriginItem(o)] = d.addStay(Stay{Origin: d.OriginItem(o)})
	}
}

func (d *Day) listLoadings() {
	d.loadings = make([]timetable.ID, d.Slots+1)
	for r := int32(1); int(r) <= d.Slots; r++ {
		d.loadings[r] = d.addStay(Stay{Route: r})
	}
}

// LoadingOf is the stay of the route in a slot, and 0 of no route.
func (d *Day) LoadingOf(r int32) timetable.ID { return d.loadings[r] }

// UnloadingOf is the stay of an origin's item.
func (d *Day) UnloadingOf(o int32) timetable.ID { return d.unloadings[o] }

// Supplier is the problem's origin of an item.
func (d *Day) Supplier(o int32) *problem.Origin { return &d.Origins[o-d.OriginItem(0)] }

// Unloadable is when an origin's unloading can start.
func (d *Day) Unloadable(o int32) float64 {
	return max(d.Supplier(o).Ready, d.Places[problem.Dock].Earliest, d.Now)
}
