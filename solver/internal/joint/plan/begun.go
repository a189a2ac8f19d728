package plan

import (
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Work that has begun is out of the plan's scope, and its turns are Fixed. It shares its doors and trucks with
// work that has not, so a move may still disturb it by the way. Such a move is not acceptable.

// HasBegun reports whether the work of a route, or of an origin's truck, has.
func (p *Plan) HasBegun(t int32) bool {
	if p.day.IsRoute(t) {
		return p.day.Begun(t) != nil
	}
	return p.scope.stages[p.day.OriginOf(t)] != problem.Planned
}

func (p *Plan) disturbsBegun() bool {
	for k := range p.nodes.log {
		e := &p.nodes.log[k]
		if now := &p.nodes.now[e.index]; p.scope.stages[e.index] != problem.Planned && (now.Door != e.old.Door || now.Route != 0 && *now != e.old) {
			return true
		}
	}
	for k := range p.routes.log {
		if e := &p.routes.log[k]; p.HasBegun(e.index) && (p.Size(e.index) != e.old.Size || p.Vehicle(e.index) != e.old.Vehicle) {
			return true
		}
	}
	for k := range p.trips.log {
		e := &p.trips.log[k]
		if now := &p.trips.now[e.index]; p.HasBegun(e.index) && (now.Before != e.old.Before || now.Truck != e.old.Truck) {
			return true
		}
	}
	for k := range p.turns.log {
		e := &p.turns.log[k]
		if now := &p.turns.now[e.index]; now.Fixed && (now.Next == 0 || now.Start != e.old.Start) {
			return true
		}
	}
	return false
}

// keepBegun gives a route of the output what the start says of it, if it has begun.
func (p *Plan) keepBegun(r int32, route *problem.Route) {
	if begun := p.day.Begun(r); begun != nil {
		route.ID, route.Stage, route.Departure, route.Breaks = begun.ID, begun.Stage, begun.Departure, begun.Breaks
	}
}
