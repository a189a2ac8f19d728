package plan

import (
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
)

// The edits here and in edit_routes.go are all that moves are made of. Each keeps the links,
// loads and totals right, except for the routes' costs, which wait for Settle.

// PutOrigin gives an origin that has no place a door.
func (p *Plan) PutOrigin(o, a int32) {
	at := p.doors.Edit(a)
	*p.nodes.Edit(o) = rules.Node{Next: at.FirstOrigin, Door: a}
	if at.FirstOrigin != 0 {
		p.nodes.Edit(at.FirstOrigin).Prev = o
	}
	at.FirstOrigin = o
	at.Origins++
	p.addLoad(a, p.rules.Receiving, p.day.Items[o].Size)
	p.now.Amount += p.Handling(o, a)
	p.turns.await(p.day.UnloadingOf(o))
}

// TakeOrigin removes one from its door.
func (p *Plan) TakeOrigin(o int32) {
	p.turns.leave(p.day.UnloadingOf(o))
	old := p.nodes.Now[o]
	at := p.doors.Edit(old.Door)
	if old.Prev == 0 {
		at.FirstOrigin = old.Next
	} else {
		p.nodes.Edit(old.Prev).Next = old.Next
	}
	if old.Next != 0 {
		p.nodes.Edit(old.Next).Prev = old.Prev
	}
	at.Origins--
	p.addLoad(old.Door, p.rules.Receiving, -p.day.Items[o].Size)
	p.now.Amount -= p.Handling(o, old.Door)
	*p.nodes.Edit(o) = rules.Node{Door: p.day.Nowhere}
}

// PutStop adds a stop to an open route, after another stop or, with 0, first.
func (p *Plan) PutStop(n, r, after int32) {
	at := p.routes.Edit(r)
	next := at.First
	if after != 0 {
		next = p.nodes.Now[after].Next
	}
	*p.nodes.Edit(n) = rules.Node{Route: r, Door: at.Door}
	p.link(at, after, n)
	p.link(at, n, next)
	at.Size++
	p.addFreight(n, r, 1)
}

// TakeStop removes a stop. Its route stays open even if it is now empty.
func (p *Plan) TakeStop(n int32) {
	old := p.nodes.Now[n]
	at := p.routes.Edit(old.Route)
	at.Distance -= old.Leg
	p.link(at, old.Prev, old.Next)
	at.Size--
	p.addFreight(n, old.Route, -1)
	*p.nodes.Edit(n) = rules.Node{Door: p.day.Nowhere}
}

// link makes b follow a on a route.
func (p *Plan) link(at *rules.Route, a, b int32) {
	leg := p.day.Leg(a, b)
	if a == 0 {
		at.Distance += leg - at.FirstLeg
		at.First, at.FirstLeg = b, leg
	} else {
		from := p.nodes.Edit(a)
		at.Distance += leg - from.Leg
		from.Next, from.Leg = b, leg
	}
	if b == 0 {
		at.Last = a
	} else {
		p.nodes.Edit(b).Prev = a
	}
}

func (p *Plan) addFreight(n, r int32, sign float64) {
	at, size := &p.routes.Now[r], sign*p.day.Items[n].Size
	at.Load += size
	p.addLoad(at.Door, rules.OutboundLoad, size)
	if p.day.HandlingCosts {
		p.now.Amount += sign * p.Handling(n, at.Door)
	}
	p.unsettle(r)
	p.Spend(14)
}

func (p *Plan) addLoad(a int32, kind rules.Kind, change float64) {
	at := p.doors.Edit(a)
	old := at.Load
	at.Load += change
	if at.Origins+at.Trucks == 0 {
		at.Load = 0
	}
	if p.day.LimitedDoors {
		p.now.Shift(kind, p.rules.DoorExcess(a, old), p.rules.DoorExcess(a, at.Load))
	}
}

// Lift removes a stop, and closes its route if that is now empty.
func (p *Plan) Lift(n int32) {
	r := p.RouteOf(n)
	p.TakeStop(n)
	p.CloseIfEmpty(r)
}

// Take removes an origin, or a lead with all its visits that are not pinned, from wherever it is.
// The caller must put it somewhere, or leave it out.
func (p *Plan) Take(x int32) {
	switch {
	case p.IsOut(x):
		p.chargeLeftOut(x, -1)
	case p.day.IsStop(x):
		p.Lift(x)
		if p.day.Splits {
			p.takeSpares(x)
		}
	default:
		p.TakeOrigin(x)
	}
}

// LeaveOut drops or strands an item that has been taken.
func (p *Plan) LeaveOut(x int32) {
	if p.day.Splits && p.day.IsStop(x) {
		p.takeSpares(x)
	}
	p.chargeLeftOut(x, 1)
}

// chargeLeftOut charges for an item that has no place or, with -1, takes the charge back.
func (p *Plan) chargeLeftOut(x, sign int32) {
	p.nodes.Edit(x) // so that undo sees that there is something to undo
	if p.day.Anchor != nil {
		p.chargeDropped(x, sign)
	}
	p.now.leftOut += sign
	if p.day.IsStop(x) && !p.day.Places[x].Required() {
		p.now.Amount += float64(sign) * p.day.Places[x].DropCost
	} else {
		p.now.stranded += sign
	}
}
