package recreate

import (
	"github.com/dockroute/dockroute/solver/internal/joint/plan"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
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
	for shared := false; !p.GivenUp(); {
		left := limit - (p.Delta() - began)
		spare, idle := p.IdleSpares(n)
		if idle > 0 && how.blink && rc.cutBlindly(n, spare) {
			rc.findPlace(spare, left, how)
			if rc.best.found {
				rc.insertAtBest(spare)
				p.Settle()
				continue
			}
			p.Merge(spare, n)
		}
		rc.findPlace(n, left, how)
		whole, parts, more := rc.best, []sharer(nil), false
		if idle > 0 && !shared {
			parts, more = rc.cheapestSharing(n, idle+1, how)
		}
		if !rc.fill(n, parts, how) {
			rc.best = whole
			return rc.place(n, budget)
		}
		p.Settle()
		how.alone, shared = false, !more
	}
	return false
}

// fill gives each of some routes as much of a lead's cargo as it has room for, and reports whether any took some.
func (rc *Recreator) fill(n int32, routes []sharer, how manner) (done bool) {
	var room rules.Room
	for _, s := range routes {
		spare, _ := rc.plan.IdleSpares(n)
		if s.route != 0 && s.vehicle != rc.plan.Vehicle(s.route) && rc.plan.TrucksLeft(s.vehicle) <= 0 {
			continue // an earlier one has taken the last such truck
		}
		rc.rules.Room(s.route, s.vehicle, s.door, &room)
		if rc.cut(n, spare, room, plan.Cutting{Even: rc.evenShare(n, &room, how)}) {
			rc.best, done = s.insertion, true
			rc.insertAtBest(spare)
		}
	}
	return done
}

// evenShare is how much of every order a room gets first. Where a further measure is short, a truck that took only the light
// orders would leave the next one too heavy. Otherwise, and now and then all the same, orders stay whole as far as they can.
func (rc *Recreator) evenShare(n int32, room *rules.Room, how manner) float64 {
	short := false
	for m, amount := range rc.day.Extra[n] {
		short = short || amount > room.Extra[m]
	}
	if !short || how.blink && rc.rng.OneIn(3) {
		return 0
	}
	return rc.rules.Share(n, room)
}

func (rc *Recreator) cut(n, spare int32, room rules.Room, how plan.Cutting) bool {
	how.First = rc.rng.Below(len(rc.day.Orders(int(rc.day.Lead(n)))))
	if !rc.plan.Cut(n, spare, room, how) {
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
	flows := d.Places[n].Flows
	switch draw := rng.Below(40); {
	case draw < 4 && len(flows) > 1 && d.Clocked:
		by := rc.freightIn(flows[rng.Below(len(flows))].To)
		return rc.cut(n, spare, rc.roomFor(infinity), plan.Cutting{Picks: func(origin int) bool { return rc.freightIn(origin) <= by }})
	case draw == 4 && len(flows) > 1:
		one := flows[rng.Below(len(flows))].To
		return rc.cut(n, spare, rc.roomFor(infinity), plan.Cutting{Picks: func(origin int) bool { return origin == one }})
	case draw == 5:
		return rc.CutLoad(n, spare, (d.Items[n].Size+1)*rng.Unit())
	case draw < 14 && draw > 5 && len(d.Vehicles) > 1:
		var room rules.Room
		rc.rules.Room(0, int32(rng.Below(len(d.Vehicles))), d.Nowhere, &room)
		return rc.cut(n, spare, room, plan.Cutting{Even: rc.evenShare(n, &room, manner{blink: true})})
	}
	return false
}

// CutLoad passes up to some load from a stop to an idle spare, unless that is nothing or everything.
func (rc *Recreator) CutLoad(n, spare int32, load float64) bool {
	return load > 0 && rc.cut(n, spare, rc.roomFor(load), plan.Cutting{})
}

func (rc *Recreator) roomFor(load float64) rules.Room {
	room := rules.Room{Load: load}
	for m := range rc.day.Measures {
		room.Extra[m] = infinity
	}
	return room
}

// freightIn orders the origins by when they are unloaded.
func (rc *Recreator) freightIn(origin int) float64 {
	o := &rc.day.Origins[origin]
	if rc.day.Timed() {
		return rc.plan.Turns().Start(rc.day.UnloadingOf(rc.day.OriginItem(origin))) + o.UnloadTime
	}
	return o.Ready
}
