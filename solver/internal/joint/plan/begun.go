package plan

import (
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Work that has begun is out of the plan's scope, and its turns are Fixed. It shares its doors and trucks with
// work that has not, so a move may still disturb it by the way. Such a move is not acceptable.

// HasBegun reports whether the work of a route has.
func (p *Plan) HasBegun(r int32) bool { return p.day.Begun(r) != nil }

func (p *Plan) disturbsBegun() bool {
	for k := range p.nodes.Log {
		e := &p.nodes.Log[k]
		if now := &p.nodes.Now[e.Index]; p.scope.stages[e.Index] != problem.Planned && (now.Door != e.Old.Door || now.Route != 0 && *now != e.Old) {
			return true
		}
	}
	for k := range p.routes.Log {
		if e := &p.routes.Log[k]; p.HasBegun(e.Index) && (p.Size(e.Index) != e.Old.Size || p.Vehicle(e.Index) != e.Old.Vehicle) {
			return true
		}
	}
	for k := range p.trips.Log {
		e := &p.trips.Log[k]
		if now := &p.trips.Now[e.Index]; p.HasBegun(e.Index) && (now.Before != e.Old.Before || now.Truck != e.Old.Truck) {
			return true
		}
	}
	return p.queues.DisturbsFixed()
}

// keepBegun gives a route of the output what the start says of it, if it has begun.
func (p *Plan) keepBegun(r int32, route *problem.Route) {
	if begun := p.day.Begun(r); begun != nil {
		route.ID, route.Stage, route.Departure, route.Breaks = begun.ID, begun.Stage, begun.Departure, begun.Breaks
	}
}
