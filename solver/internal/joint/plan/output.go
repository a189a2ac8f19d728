package plan

import (
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Saved writes out the saved plan, in the terms of the stated problem. A route without a door is left out.
func (p *Plan) Saved() *problem.Plan {
	d, nodes := &p.day, p.nodes.Saved
	plan := &problem.Plan{Unloads: make([]problem.Unload, 0, len(d.Origins)), Now: d.Now}
	for o := range d.Origins {
		if a := nodes[d.OriginItem(o)].Door; a != d.Nowhere {
			plan.Unloads = append(plan.Unloads, problem.Unload{Origin: o, Door: int(a), Start: p.queues.SavedStart(d.UnloadingOf(d.OriginItem(o))), Stage: p.scope.stages[d.OriginItem(o)]})
		}
	}
	stops, numbers := make([]int, 0, d.LastStop), p.savedNumbers()
	for r := range p.saved.slotsUsed + 1 {
		if at := &p.routes.Saved[r]; p.isDriven(r) {
			from := len(stops)
			for n := at.First; n != 0; n = nodes[n].Next {
				stops = append(stops, int(d.Lead(n)))
			}
			route := problem.Route{Door: int(at.Door), Vehicle: int(at.Vehicle), Stops: stops[from:], Visits: p.savedVisits(r), LoadStart: p.queues.SavedStart(d.LoadingOf(r))}
			p.keepBegun(r, &route)
			if numbers != nil {
				route.Truck, route.Trip = numbers[r].truck, numbers[r].trip
			}
			plan.Routes = append(plan.Routes, route)
		}
	}
	return plan
}

func (p *Plan) isDriven(r int32) bool {
	return p.routes.Saved[r].Size > 0 && p.routes.Saved[r].Door != p.day.Nowhere
}

type number struct{ truck, trip int }

// savedNumbers has each route's. A truck keeps the number that it had in the start, and the others get the lowest that are free.
func (p *Plan) savedNumbers() []number {
	if !p.day.Uses.Trips && p.day.Start == nil { // the evaluator numbers them by door
		return nil
	}
	type truck struct{ vehicle, number int32 }
	trips, routes := p.trips.Saved, p.routes.Saved
	numbers, taken, last := make([]number, p.saved.slotsUsed+1), map[truck]bool{}, make([]int32, len(p.day.Vehicles))
	for r := range numbers {
		taken[truck{routes[r].Vehicle, trips[r].Truck}] = true
	}
	for r := range int32(len(numbers)) {
		v, own := routes[r].Vehicle, trips[r].Truck
		if routes[r].Size == 0 || trips[r].Before != 0 {
			continue
		}
		for own == 0 {
			last[v]++
			if !taken[truck{v, last[v]}] {
				own = last[v]
			}
		}
		for t, count := r, 0; t != 0; t = trips[t].After {
			if p.isDriven(t) {
				count++
				numbers[t] = number{int(own), count}
			}
		}
	}
	return numbers
}

// savedVisits is nil unless the route shares a destination.
func (p *Plan) savedVisits(r int32) []problem.Visit {
	if !p.day.Splits {
		return nil
	}
	var visits []problem.Visit
	for n := p.routes.Saved[r].First; n != 0; n = p.nodes.Saved[n].Next {
		visits = append(visits, p.savedVisit(n))
	}
	if !slices.ContainsFunc(visits, func(v problem.Visit) bool { return v.Parts != nil }) {
		return nil
	}
	return visits
}

func (p *Plan) savedVisit(n int32) (visit problem.Visit) {
	d, count := &p.day, 0
	for m := d.Lead(n); m != 0; m = d.NextVisit(m) {
		if p.nodes.Saved[m].Route != 0 {
			count++
		}
	}
	if count == 1 && !d.IsSpare(n) {
		return visit
	}
	from, until := d.Hold(n)
	orders := d.Orders(int(d.Lead(n)))
	for k, count := range p.cargo.Saved[from : until-1] {
		if count > 0 {
			visit.Parts = append(visit.Parts, problem.Part{Order: k, Quantity: model.QuantityOf(count, &orders[k])})
		}
	}
	visit.Pickup = p.cargo.Saved[until-1] > 0 && d.Places[n].Pickup > 0
	return visit
}
