package model

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// The cargo of a divisible stop has a count for each of its destination's orders, and then 1 if it takes the pickup.
// A count is the whole units on board, and a half for the order's remainder, which may be of no size. Counts add up exactly.

// Remainder is that half.
const Remainder = 0.5

type order struct {
	*problem.Order
	// link is the index of its origin among the stop's links.
	link int
}

// link joins a stop to an origin that may have freight on it. index is the stop's in the origin's Flows.
type link struct {
	origin, index int32
	quantity      float64
	onBoard       bool
}

// wholeCount is the count of a whole order.
func wholeCount(quantity float64) float64 {
	if units := math.Floor(quantity); units < quantity || units == 0 {
		return units + Remainder
	}
	return quantity
}

// CountOf is the count of a part of an order, which has the remainder if it is no whole number.
func CountOf(part, whole float64) float64 {
	if units := math.Round(part); part != whole && math.Abs(part-units) <= 1e-9 {
		return units
	}
	return wholeCount(part)
}

// QuantityOf is what a count of an order comes to.
func QuantityOf(count float64, o *problem.Order) float64 {
	if units := math.Floor(count); units < count {
		return units + (o.Quantity - math.Floor(o.Quantity))
	}
	return count
}

// Hold is where a stop's cargo lies in a list of all, of which the last stop's until is the length.
func (d *Day) Hold(n int32) (from, until int32) { return d.holds[n], d.holds[n+1] }

// WholeCargo is that list with everything on the leads. It is empty on a day without spares.
func (d *Day) WholeCargo() []float64 {
	if !d.Splits {
		return nil
	}
	cargo := make([]float64, d.holds[d.LastStop+1])
	for n := int32(1); n <= d.LastDestination; n++ {
		if from, until := d.Hold(n); until > from {
			for k, o := range d.orders[n] {
				cargo[int(from)+k] = wholeCount(o.Quantity)
			}
			cargo[until-1] = 1
		}
	}
	return cargo
}

func (d *Day) listOrders() {
	if !d.Splits {
		return
	}
	d.orders, d.holds, d.links = make([][]order, d.LastDestination+1), make([]int32, d.LastStop+2), make([][]link, d.LastStop+1)
	for o := d.OriginItem(0); int(o) < len(d.Items); o++ {
		for k, f := range d.Items[o].Flows {
			if d.Divisible(f.To) {
				d.links[f.To] = append(d.links[f.To], link{origin: o, index: int32(k)})
			}
		}
	}
	for n := int32(1); n <= d.LastStop; n++ {
		d.holds[n+1] = d.holds[n]
		if !d.Divisible(n) {
			continue
		}
		orders := d.Orders(int(d.Lead(n)))
		d.holds[n+1] += int32(len(orders)) + 1
		for k := 0; k < len(orders) && !d.IsSpare(n); k++ {
			i, found := slices.BinarySearchFunc(d.links[n], d.OriginItem(orders[k].Origin), func(l link, o int32) int { return int(l.origin - o) })
			if !found { // its freight costs nothing, and has no flow
				i = -1
			}
			d.orders[n] = append(d.orders[n], order{&orders[k], i})
		}
	}
	*d = *d.ForChain()
	cargo := d.WholeCargo()
	for n := int32(1); n <= d.LastStop; n++ {
		if d.Divisible(n) {
			d.Stow(n, cargo)
		}
	}
}

// ForChain returns a day for one chain alone. Only on a day with spares does that need a copy, for Stow to change.
func (d *Day) ForChain() *Day {
	if !d.Splits {
		return d
	}
	own := *d
	own.Items, own.Extra, own.links = slices.Clone(d.Items), slices.Clone(d.Extra), slices.Clone(d.links)
	own.Pickup, own.Ready = slices.Clone(d.Pickup), slices.Clone(d.Ready)
	for x := range int32(len(own.Items)) {
		if it := &own.Items[x]; !d.IsStop(x) {
			it.Flows = slices.Clone(it.Flows)
		} else if d.Divisible(x) {
			it.Flows = append(make([]Flow, 0, len(d.links[x])), it.Flows...)
			own.Extra[x], own.links[x] = slices.Clone(d.Extra[x]), slices.Clone(d.links[x])
		}
	}
	return &own
}

// Stow works out a divisible stop's loads and flows from the list of all cargo. An origin with nothing
// on the stop keeps an entry for it, which leads to item 0.
func (d *Day) Stow(n int32, cargo []float64) {
	from, until := d.Hold(n)
	it, extra, links, ready := &d.Items[n], d.Extra[n], d.links[n], 0.0
	it.Size, it.Flows = 0, it.Flows[:0]
	clear(extra)
	for k, o := range d.orders[d.Lead(n)] {
		count := cargo[int(from)+k]
		if count == 0 {
			continue
		}
		quantity := QuantityOf(count, o.Order)
		it.Size, ready = it.Size+quantity, max(ready, d.freightIn(o.Origin))
		for m, amount := range o.Extra {
			extra[m] += amount * o.Share(quantity)
		}
		if o.link >= 0 {
			links[o.link].quantity, links[o.link].onBoard = links[o.link].quantity+quantity, true
		}
	}
	for i, l := range links {
		back := &d.Items[l.origin].Flows[l.index]
		*back = (Flow{})
		if l.onBoard {
			*back, it.Flows = d.flowTo(n, l.quantity), append(it.Flows, d.flowTo(l.origin, l.quantity))
		}
		links[i].quantity, links[i].onBoard = 0, false
	}
	it.LeastCost = min(it.Size*d.CheapestRate, it.DropCost)
	d.Ready[n], d.Pickup[n] = ready, cargo[until-1]*d.Places[n].Pickup
}
