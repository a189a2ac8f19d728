package plan

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Cargo passes between a lead and its spares (model/visits.go) only while both are off their routes.

// IdleSpares counts a lead's, and gives one of them.
func (p *Plan) IdleSpares(n int32) (spare int32, count int) {
	for m := p.day.NextVisit(n); m != 0; m = p.day.NextVisit(m) {
		if p.RouteOf(m) == 0 && !p.Pinned(m) {
			spare, count = m, count+1
		}
	}
	return spare, count
}

// VisitsAlso reports whether a route has another visit to a stop's destination.
func (p *Plan) VisitsAlso(r, n int32) bool {
	for m := p.day.Lead(n); m != 0; m = p.day.NextVisit(m) {
		if p.RouteOf(m) == r && m != n {
			return true
		}
	}
	return false
}

// Cutting says which freight a cut takes.
type Cutting struct {
	// Even is the share of every order that it takes before all else. It then fills up, beginning with the First-th order.
	Even  float64
	First int
	// Picks says which origins' orders it may take, or is nil.
	Picks func(origin int) bool
}

// Cut passes as much from a stop to an idle spare as fits a room. It does nothing, and reports false, if that is nothing or everything.
func (p *Plan) Cut(n, spare int32, room rules.Room, how Cutting) bool {
	orders := p.day.Orders(int(p.day.Lead(n)))
	for k := 0; k < len(orders) && how.Even > 0; k++ {
		p.pass(n, spare, k, fit(math.Floor(how.Even*math.Floor(p.CountOn(n, k))), &orders[k], &room))
	}
	for i := range orders {
		k := (how.First + i) % len(orders)
		if count := p.CountOn(n, k); count > 0 && (how.Picks == nil || how.Picks(orders[k].Origin)) {
			p.pass(n, spare, k, fit(count, &orders[k], &room))
		}
	}
	if !p.HasCargo(n) || !p.HasCargo(spare) {
		p.Merge(spare, n)
		return false
	}
	p.stow(n)
	p.stow(spare)
	return true
}

// CountOn is a divisible stop's count of one of its destination's orders.
func (p *Plan) CountOn(n int32, order int) float64 {
	from, _ := p.day.Hold(n)
	return p.cargo.Now[int(from)+order]
}

// HasCargo reports whether a divisible stop delivers anything.
func (p *Plan) HasCargo(n int32) bool {
	from, until := p.day.Hold(n)
	return slices.ContainsFunc(p.cargo.Now[from:until-1], func(count float64) bool { return count > 0 })
}

// Pass gives another stop of its destination some of a stop's count of an order.
func (p *Plan) Pass(n, other int32, order int, count float64) {
	p.pass(n, other, order, count)
	p.stow(n)
	p.stow(other)
}

func (p *Plan) pass(n, other int32, order int, count float64) {
	if count > 0 {
		from, _ := p.day.Hold(n)
		to, _ := p.day.Hold(other)
		*p.cargo.Edit(from + int32(order)) -= count
		*p.cargo.Edit(to + int32(order)) += count
	}
}

// fit gives the most of a count of an order that fits a room, and takes it from the room.
func fit(count float64, o *problem.Order, room *rules.Room) float64 {
	most := room.Load
	for m, amount := range o.Extra {
		if amount > max(0, room.Extra[m]) {
			if o.Quantity == 0 {
				return 0
			}
			most = min(most, o.Quantity*room.Extra[m]/amount)
		}
	}
	most = max(0, most)
	if model.QuantityOf(count, o) > most {
		remainder := model.QuantityOf(count-math.Floor(count), o)
		count = min(math.Floor(count), math.Floor(most))
		if remainder > 0 && count+remainder <= most {
			count += model.Remainder
		}
	}
	if count > 0 {
		quantity := model.QuantityOf(count, o)
		room.Load -= quantity
		for m, amount := range o.Extra {
			room.Extra[m] -= amount * o.Share(quantity)
		}
	}
	return count
}

// PassPickup has a spare that has just been cut off take the pickup, if the stop that it came from has it.
func (p *Plan) PassPickup(n, spare int32) {
	_, from := p.day.Hold(n)
	_, to := p.day.Hold(spare)
	*p.cargo.Edit(to - 1), *p.cargo.Edit(from - 1) = p.cargo.Now[from-1], 0
	p.stow(n)
	p.stow(spare)
}

// Merge gives another stop of its destination all the cargo of a spare.
func (p *Plan) Merge(spare, n int32) {
	from, until := p.day.Hold(spare)
	for k := range int(until - from) {
		p.pass(spare, n, k, p.CountOn(spare, k))
	}
	p.stow(n)
	p.stow(spare)
}

func (p *Plan) stow(n int32) {
	p.restowed.add(n)
	p.rules.Stow(n)
	from, until := p.day.Hold(n)
	p.Spend(6 + 3*int64(until-from))
	p.Check()
}

// takeSpares takes those of a lead that is off its route, and gives it their cargo. Pinned ones stay.
func (p *Plan) takeSpares(n int32) {
	for m := p.day.NextVisit(n); m != 0; m = p.day.NextVisit(m) {
		if p.RouteOf(m) != 0 && !p.Pinned(m) {
			p.Lift(m)
			p.Merge(m, n)
		}
	}
}

// Deal gives a spare the parts that a start has for it, while its lead is on no route.
func (p *Plan) Deal(spare int32, visit problem.Visit) {
	n := p.day.Lead(spare)
	for _, part := range visit.Parts {
		left, count := p.CountOn(n, part.Order), model.CountOf(part.Quantity, p.day.Orders(int(n))[part.Order].Quantity)
		p.pass(n, spare, part.Order, min(math.Floor(count), math.Floor(left))+min(count-math.Floor(count), left-math.Floor(left)))
	}
	if visit.Pickup {
		p.PassPickup(n, spare)
	}
	p.stow(n)
	p.stow(spare)
}

func (p *Plan) stowAll() {
	for n := int32(1); len(p.cargo.Now) > 0 && n <= p.day.LastStop; n++ {
		if p.day.Divisible(n) {
			p.rules.Stow(n)
		}
	}
}

func (p *Plan) undoCargo() {
	p.cargo.Undo()
	for _, n := range p.restowed.list {
		p.rules.Stow(n)
	}
	p.Spend(10 * int64(len(p.restowed.list)))
	p.restowed.clear()
}
