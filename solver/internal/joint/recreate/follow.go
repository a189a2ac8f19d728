package recreate

import (
	"cmp"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// follow lays out the start, finding doors and trucks for the routes that lack them.
func (rc *Recreator) follow(start *problem.Start) {
	d, p := rc.day, rc.plan
	for _, u := range start.Unloads {
		p.PutOrigin(d.OriginItem(u.Origin), int32(u.Door))
	}
	slots := rc.layRoutes(start.Routes)
	p.Settle()
	p.Commit()
	if d.Uses.Trips {
		rc.chainTrips(start.Routes, slots)
	}
	doors := rc.newDoorSearch()
	for i, route := range start.Routes {
		if p.Size(slots[i]) > 0 {
			if route.Door == problem.None {
				doors.give(slots[i])
			}
			rc.mendRoute(slots[i], &route, start.Holds(&route))
		}
	}
	p.Commit()
	if !p.Turns().Follow(slots, func(int32) bool { return true }) {
		p.Undo()
		if !p.Turns().Follow(slots, func(a int32) bool { return start.Locked[a] }) {
			p.Undo()
			rc.followLocksAlone(slots)
		}
	}
}

// layRoutes gives each a slot and a truck of its own.
func (rc *Recreator) layRoutes(routes []problem.Route) []int32 {
	d, p := rc.day, rc.plan
	for _, route := range routes {
		for k, n := range route.Stops {
			if d.IsSpare(int32(n)) {
				p.Deal(int32(n), route.Visits[k])
			}
		}
	}
	slots := make([]int32, len(routes))
	for i, route := range routes {
		a := d.Nowhere
		if route.Door != problem.None {
			a = int32(route.Door)
		}
		slots[i] = p.OpenRouteIn(d.SlotOf(&route), a, int32(max(route.Vehicle, 0)))
		for _, n := range route.Stops {
			p.PutStop(int32(n), slots[i], p.Last(slots[i]))
		}
		if route.Vehicle != problem.None && route.Truck <= d.Vehicles[route.Vehicle].Count {
			p.Number(slots[i], int32(route.Truck))
		}
	}
	return slots
}

// chainTrips puts the trips of each truck together.
func (rc *Recreator) chainTrips(routes []problem.Route, slots []int32) {
	p, order := rc.plan, make([]int, len(routes))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(routes[i].Vehicle-routes[j].Vehicle, routes[i].Truck-routes[j].Truck, routes[i].Trip-routes[j].Trip, i-j)
	})
	for k := 1; k < len(order); k++ {
		before, after := &routes[order[k-1]], &routes[order[k]]
		if after.Truck > 0 && after.Vehicle != problem.None && before.Vehicle == after.Vehicle && before.Truck == after.Truck {
			r := slots[order[k]]
			p.Chain(r, rules.Gap{Before: slots[order[k-1]]})
			p.Send(rc.day.LoadingOf(r), p.Door(r))
		}
	}
	p.Settle()
}

func (rc *Recreator) mendRoute(r int32, route *problem.Route, locked bool) {
	p := rc.plan
	if route.Vehicle == problem.None || p.TrucksLeft(p.Vehicle(r)) < 0 && !locked {
		rc.fitTruck(r)
	}
	if p.Door(r) == rc.day.Nowhere || p.TrucksLeft(p.Vehicle(r)) < 0 {
		for _, n := range route.Stops {
			if n := int32(n); !p.Pinned(n) && p.RouteOf(n) == r {
				p.Take(rc.day.Lead(n))
			}
		}
	}
	p.Settle()
}

// followLocksAlone is the last resort where a trip at a free door would have locked trucks wait for each other.
func (rc *Recreator) followLocksAlone(slots []int32) {
	p := rc.plan
	for _, r := range slots {
		if p.Owns(r) {
			p.Unchain(r)
		}
	}
	p.Turns().Follow(slots, func(a int32) bool { return rc.day.Start.Locked[a] })
}
