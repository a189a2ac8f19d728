package readback

import (
	"cmp"
	"maps"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
)

// readOrigins takes the suppliers' trucks from the door plan. The load list may change their doors too.
func (r *reader) readOrigins(plan *pb.Plan) {
	t, wasAt, wasStart := r.of(doorPlan), outcome.InboundDoors(r.was), map[string]*float64{}
	for _, u := range r.was.Unloadings {
		wasStart[u.Origin] = u.Start
	}
	wasLoad := map[string]float64{}
	for _, in := range r.was.Inbound {
		maps.Copy(wasLoad, in.OriginLoads)
	}
	listed, rows, inbound := r.inboundDoors(), map[string]spot{}, map[string]*pb.Inbound{}
	for _, row := range t.rows {
		at, doorAt := t.at(row, "origin"), t.at(row, "door")
		if at.blank() {
			continue
		}
		if !r.recorded && r.of(loadList).headings == nil {
			r.origins.admit(at.text())
		}
		id := r.id(r.origins, at)
		if first, twice := rows[id]; twice {
			r.Add(at.String(), "origin %s is in row %d as well; keep the row of its door", quote(id), first.row.Number)
		}
		if rows[id] = at; doorAt.blank() {
			r.Add(doorAt.String(), "is empty; give the door of origin %s", quote(id))
		}
		door := r.settle("the door of origin "+quote(id), wasAt[id], append([]statement{{doorAt, r.id(r.doors, doorAt)}}, listed[id]...)).value
		if inbound[door] == nil {
			inbound[door] = &pb.Inbound{Door: door, OriginLoads: map[string]float64{}}
			plan.Inbound = append(plan.Inbound, inbound[door])
		}
		inbound[door].Origins = append(inbound[door].Origins, id)
		if load, known := wasLoad[id]; known {
			inbound[door].OriginLoads[id] = load
		}
		if start := t.at(row, "start"); start.column >= 0 || wasStart[id] != nil {
			plan.Unloadings = append(plan.Unloadings, &pb.Unloading{
				Origin: id, Door: door, Start: r.settleTime("the start of origin "+quote(id), wasStart[id], []spot{start}),
			})
		}
	}
	for _, id := range slices.Sorted(maps.Keys(wasAt)) {
		if _, kept := rows[id]; !kept {
			r.edited("origin %s has no door (%s)", quote(id), cmp.Or(t.label, t.name))
		}
	}
}

// inboundDoors gives what the load list says of each origin's door.
func (r *reader) inboundDoors() map[string][]statement {
	t, said := r.of(loadList), map[string][]statement{}
	for _, row := range t.rows {
		if at := t.at(row, "inbound door"); !at.blank() {
			id := r.id(r.origins, at.beside("origin"))
			said[id] = append(said[id], statement{at, r.id(r.doors, at)})
		}
	}
	return said
}
