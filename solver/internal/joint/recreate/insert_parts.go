package recreate

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/plan"
)

// insertInParts is insertStop for a lead with spares. It cuts parts off for as long as that looks cheaper
// than placing the rest whole, and now and then blindly, for what no estimate sees.
func (rc *Recreator) insertInParts(n int32, budget float64, how manner) bool {
	p, drop, serve := rc.plan, rc.day.Items[n].DropCost, how.serve
	began := p.Delta()
	limit := budget
	if !serve {
		limit = min(budget, drop)
	}
	how.serve = true
	for !p.GivenUp() {
		left := limit - (p.Delta() - began)
		spare, idle := p.IdleSpares(n)
		if idle > 0 && how.blink && rc.cutBlindly(n, spare) {
			if rc.findPlace(spare, left, how); rc.best.found {
				rc.insertAtBest(spare)
				p.Settle()
				continue
			}
			p.Uncut(spare)
		}
		rc.findPlace(n, left, how)
		if whole := rc.best; idle == 0 || !rc.placePart(n, spare, idle+1, how) {
			rc.best = whole
			return rc.place(n, budget)
		}
		p.Settle()
		how.alone = false
	}
	return false
}

// placePart fills one of the routes that between them take a lead for less than the best insertion, if there are any.
func (rc *Recreator) placePart(n, spare int32, visits int, how manner) bool {
	first, found := rc.cheapestSharing(n, visits, how)
	if !found {
		return false
	}
	var room plan.Room
	rc.plan.RoomOn(first.route, first.vehicle, first.door, &room)
	if !rc.cut(n, spare, room, nil) {
		return false
	}
	rc.best = first.insertion
	rc.insertAtBest(spare)
	return true
}

func (rc *Recreator) cut(n, spare int32, room plan.Room, picks func(origin int) bool) bool {
	if !rc.plan.Cut(n, spare, room, rc.rng.Below(len(rc.day.Orders(int(n)))), picks) {
		return false
	}
	if rc.day.Pickup[n] > 0 && rc.rng.OneIn(2) {
		rc.plan.PassPickup(n, spare)
	}
	return true
}

// cutBlindly may cut off the freight that is in early, that of one origin, a truckload, or any amount.
func (rc *Recreator) cutBlindly(n, spare int32) bool {
	d, rng := rc.day, rc.rng
	room, flows := plan.Room{Load: infinity}, d.Places[n].Flows
	for m := range d.Measures {
		room.Extra[m] = infinity
	}
	switch draw := rng.Below(40); {
	case draw < 4 && len(flows) > 1 && d.Clocked:
		by := rc.freightIn(flows[rng.Below(len(flows))].To)
		return rc.cut(n, spare, room, func(origin int) bool { return rc.freightIn(origin) <= by })
	case draw == 4 && len(flows) > 1:
		one := flows[rng.Below(len(flows))].To
		return rc.cut(n, spare, room, func(origin int) bool { return origin == one })
	case draw == 5:
		room.Load = math.Ceil(d.Items[n].Size * rng.Unit())
	case draw < 14 && draw > 5 && len(d.Vehicles) > 1:
		rc.plan.RoomOn(0, int32(rng.Below(len(d.Vehicles))), d.Nowhere, &room)
	default:
		return false
	}
	return rc.cut(n, spare, room, nil)
}

// freightIn orders the origins by when they are unloaded.
func (rc *Recreator) freightIn(origin int) float64 {
	o := &rc.day.Origins[origin]
	if rc.day.Timed() {
		return rc.plan.Start(rc.day.TruckOf(rc.day.OriginItem(origin))) + o.UnloadTime
	}
	return o.Ready
}
