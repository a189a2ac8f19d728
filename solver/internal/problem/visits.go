package problem

import "math"

// Visit is what a route's k-th stop delivers and takes back.
func (r *Route) Visit(k int) Visit {
	if r.Visits == nil {
		return Visit{}
	}
	return r.Visits[k]
}

// Quantity is what a route delivers at its k-th stop.
func (p *Problem) Quantity(r *Route, k int) (quantity float64) {
	parts := r.Visit(k).Parts
	if len(parts) == 0 {
		return p.Places[r.Stops[k]].Demand
	}
	for _, part := range parts {
		quantity += part.Quantity
	}
	return quantity
}

// Load is what a route leaves with.
func (p *Problem) Load(r *Route) (load float64) {
	for k := range r.Stops {
		load += p.Quantity(r, k)
	}
	return load
}

// Flows lists by origin what a route delivers at its k-th stop. With parts, an origin may come more than once.
func (p *Problem) Flows(r *Route, k int) []Flow {
	n, parts := r.Stops[k], r.Visit(k).Parts
	if len(parts) == 0 {
		return p.Places[n].Flows
	}
	flows, orders := make([]Flow, len(parts)), p.Orders(n)
	for i, part := range parts {
		flows[i] = Flow{orders[part.Order].Origin, part.Quantity}
	}
	return flows
}

// AllParts lists a place's orders as the parts of a visit that takes everything.
func (p *Problem) AllParts(n int) []Part {
	var parts []Part
	for i, order := range p.Orders(n) {
		parts = append(parts, Part{i, order.Quantity})
	}
	return parts
}

// Whole reports whether a quantity is a number of whole units.
func Whole(quantity float64) bool { return math.Abs(quantity-math.Round(quantity)) <= Tolerance }

// Delivers reports whether a quantity is all of the order, and no more.
func (o *Order) Delivers(quantity float64) bool {
	return Fits(quantity, o.Quantity) && Fits(o.Quantity, quantity)
}
