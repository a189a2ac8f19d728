package plan

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// OpenRoute starts an empty route on a truck of its own, which must get a stop before the move ends.
func (p *Plan) OpenRoute(a, vehicle int32) int32 { return p.OpenRouteIn(0, a, vehicle) }

// OpenRouteIn is OpenRoute in a slot that is not in use or, with 0, in any.
func (p *Plan) OpenRouteIn(r, a, vehicle int32) int32 {
	if r == 0 {
		r = p.firstUnownedSlot()
	}
	for p.routes.Now[r].Size > 0 {
		r++
	}
	p.Spend(int64(r / 2))
	p.now.slotsUsed = max(p.now.slotsUsed, r)
	p.now.routes++
	p.routes.Edit(r).Vehicle = vehicle
	p.countTruck(vehicle, 1)
	p.unpay(r)
	p.Attach(r, a)
	return r
}

// CloseIfEmpty gives back the truck and the door of a route that has lost its last stop.
func (p *Plan) CloseIfEmpty(r int32) {
	if at := &p.routes.Now[r]; at.Size == 0 {
		at.Load, at.Distance = 0, 0
		p.now.routes--
		p.Unchain(r)
		p.Number(r, 0)
		p.countTruck(at.Vehicle, -1)
		p.unpay(r)
		p.Detach(r)
	}
}

// Attach puts a route, with all its stops, at a door.
func (p *Plan) Attach(r, a int32) {
	at, door := p.routes.Edit(r), p.doors.Edit(a)
	at.Door, at.Next, door.FirstRoute = a, door.FirstRoute, r
	door.Trucks++
	p.addLoad(a, rules.OutboundLoad, at.Load)
	for n := at.First; n != 0; n = p.nodes.Now[n].Next {
		p.nodes.Edit(n).Door = a
		p.now.Amount += p.Handling(n, a)
	}
	p.turns.await(p.day.LoadingOf(r))
	if a == p.day.Nowhere {
		p.now.stranded++
	}
}

// Detach takes a route from its door. Unless it is empty, Attach must follow.
func (p *Plan) Detach(r int32) {
	p.turns.leave(p.day.LoadingOf(r))
	at := &p.routes.Now[r]
	door := p.doors.Edit(at.Door)
	if door.FirstRoute == r {
		door.FirstRoute = at.Next
	} else {
		before := door.FirstRoute
		for p.routes.Now[before].Next != r {
			before = p.routes.Now[before].Next
		}
		p.routes.Edit(before).Next = at.Next
	}
	p.Spend(int64(door.Trucks))
	door.Trucks--
	p.addLoad(at.Door, rules.OutboundLoad, -at.Load)
	for n := at.First; n != 0; n = p.nodes.Now[n].Next {
		p.now.Amount -= p.Handling(n, at.Door)
	}
	if at.Door == p.day.Nowhere {
		p.now.stranded--
		if p.turns != nil {
			p.unsettle(r) // its loading has not been worked out
		}
	}
}

// countTruck strands each truck beyond its type's count, which only a start can bring.
func (p *Plan) countTruck(vehicle, change int32) {
	used, count := p.trucks.Edit(vehicle), int32(p.day.Vehicles[vehicle].Count)
	p.now.stranded += max(0, *used+change-count) - max(0, *used-count)
	*used += change
}

// Reverse turns round the stops from the one after n up to m.
func (p *Plan) Reverse(n, m int32) {
	r, after, stops := p.RouteOf(n), p.Next(m), p.sequence[:0]
	for k := p.Next(n); k != m; k = p.Next(k) {
		stops = append(stops, k)
	}
	at, last := p.routes.Edit(r), n
	for _, k := range slices.Backward(append(stops, m)) {
		p.link(at, last, k)
		last = k
	}
	p.link(at, last, after)
	p.unsettle(r)
	p.Spend(4 * int64(len(stops)))
}

// SwapTails gives n's route the stops from m on, and m's route those after n.
func (p *Plan) SwapTails(n, m int32) {
	here, there, stops := p.RouteOf(n), p.RouteOf(m), p.sequence[:0]
	for _, first := range [2]int32{p.Next(n), m} {
		for k := first; k != 0; k = p.Next(k) {
			stops = append(stops, k)
		}
	}
	for _, k := range stops {
		p.TakeStop(k)
	}
	r := there
	for _, k := range stops {
		if k == m {
			r = here
		}
		p.PutStop(k, r, p.Last(r))
	}
	p.CloseIfEmpty(there)
}
