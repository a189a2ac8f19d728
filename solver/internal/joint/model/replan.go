package model

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/timetable"
)

// replan is what a re-plan adds to a day. The anchor's routes own the first slots, in their order, for the whole search.
type replan struct {
	// Anchor is nil unless this is a re-plan.
	Anchor *problem.Anchor
	// Now is 0 if none is given. Work that starts by Past is fixed.
	Now, Past float64
	// Sticky is whether changes are so dear that the search stays near the anchor.
	Sticky bool
	// begun has the start's route in each slot whose work has begun, and is nil without a Now.
	begun []*problem.Route
}

// beginReplan comes before all else, as it changes the doors.
func (d *Day) beginReplan() {
	d.Past = math.Inf(-1)
	if d.Start == nil {
		return
	}
	d.Anchor, d.Now = d.Start.Anchor, d.Start.Now
	if d.Now > 0 {
		d.Past = math.Nextafter(d.Now, 0)
		d.admitBegun()
	}
}

// admitBegun gives each door room for the work that has begun there. One that is now closed becomes a locked one.
func (d *Day) admitBegun() {
	p, start := *d.Problem, *d.Start
	p.Doors, start.Locked = slices.Clone(p.Doors), slices.Clone(start.Locked)
	loads, trucks := make([]float64, len(p.Doors)), make([]int, len(p.Doors))
	admit := func(a int, load float64, routes int) {
		door := &p.Doors[a]
		loads[a], trucks[a] = loads[a]+load, trucks[a]+routes
		door.Capacity, door.MaxTrucks = max(door.Capacity, loads[a]), max(door.MaxTrucks, trucks[a])
		if !door.CanReceive && !door.CanShip {
			door.CanReceive, door.CanShip, start.Locked[a] = true, true, true
		}
	}
	for _, u := range start.Unloads {
		if u.Stage != problem.Planned {
			admit(u.Door, p.Origins[u.Origin].Supply, 0)
		}
	}
	for i := range start.Routes {
		if route := &start.Routes[i]; route.Stage != problem.Planned {
			admit(route.Door, p.Load(route), 1)
		}
	}
	d.Problem, d.Start = &p, &start
}

// endReplan comes once the day is measured.
func (d *Day) endReplan() {
	if d.Anchor == nil {
		return
	}
	d.Slots += len(d.Anchor.RouteDoors)
	d.begun = make([]*problem.Route, d.Slots+1)
	for i := range d.Start.Routes {
		if route := &d.Start.Routes[i]; route.Stage != problem.Planned && d.SlotOf(route) != 0 {
			d.begun[d.SlotOf(route)] = route
		}
	}
	price, size := d.Anchor.ChangeCost, float64(d.Size())
	for n := int32(1); n <= d.LastDestination; n++ {
		if d.Home(n) != 0 {
			d.Items[n].DropCost += price
		}
	}
	// At this heat only a few of all the items are away from their places by chance. A tiny day can afford more.
	near := max(price/(1+math.Log(size)), 60*d.FirstPenalty/(size*size))
	d.Sticky = d.Hot-10*price < near
	d.Hot = min(d.Hot, max(near, d.Hot-10*price))
	d.Cold = min(d.Cold, d.Hot/10)
}

// SlotOf is the one that a route of the start owns, or 0.
func (d *Day) SlotOf(route *problem.Route) int32 {
	if d.Anchor == nil {
		return 0
	}
	if i, known := d.Anchor.Routes[route.ID]; known {
		return int32(i + 1)
	}
	return 0
}

// Home is the slot of a stop's route in the anchor, or of the first of them, or 0.
func (d *Day) Home(n int32) int32 {
	if visitors := d.Anchor.Visitors[d.Lead(n)]; len(visitors) > 0 {
		return int32(visitors[0] + 1)
	}
	return 0
}

// HomeDoor is that of a stay in the anchor, or problem.None.
func (d *Day) HomeDoor(s timetable.ID) int {
	switch stay := d.Stays[s]; {
	case stay.Origin != 0:
		return d.Anchor.OriginDoors[stay.Origin-d.OriginItem(0)]
	case stay.Route != 0 && int(stay.Route) <= len(d.Anchor.RouteDoors):
		return d.Anchor.RouteDoors[stay.Route-1]
	}
	return problem.None
}

// Begun is the start's route in a slot if its work has begun, and otherwise nil.
func (d *Day) Begun(r int32) *problem.Route {
	if d.Now == 0 {
		return nil
	}
	return d.begun[r]
}
