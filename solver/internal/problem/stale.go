package problem

import (
	"slices"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Place finds a destination by its id, and is nil if the day has none such.
func (p *Problem) Place(id string) *Place {
	if n, known := p.placeIndex[id]; known {
		return &p.Places[n]
	}
	return nil
}

// Origin finds an origin by its id, and is nil if the day has none such.
func (p *Problem) Origin(id string) *Origin {
	if o, known := p.originIndex[id]; known {
		return &p.Origins[o]
	}
	return nil
}

// Aboard lists the origins whose freight a stop of a plan, which may be stale, delivers.
func (p *Problem) Aboard(stop *pb.Stop) (origins []int) {
	place := p.Place(stop.GetDestination())
	if place == nil {
		return nil
	}
	from := map[string]bool{"": len(stop.Parts) == 0}
	for _, part := range stop.Parts {
		from[part.GetOrigin()] = true
	}
	for _, f := range place.Flows {
		if from[""] || from[p.Origins[f.To].ID] {
			origins = append(origins, f.To)
		}
	}
	return origins
}

// CrossingBetween is the time that freight takes between two doors of a timed day, given by id.
func (p *Problem) CrossingBetween(from, to string) float64 {
	return p.Timetable.Crossing(p.doorIndex[from], p.doorIndex[to])
}

// ReadStale reads an earlier plan as it stands, without the origins, destinations and shipments that are gone.
// Unlike a Start it may break any rule. It is nil if the rest cannot be read, as when a door is gone.
func (p *Problem) ReadStale(m *pb.Plan) *Plan {
	m = proto.CloneOf(&pb.Plan{Inbound: m.Inbound, Unloadings: m.Unloadings, Routes: m.Routes})
	m.Unloadings = slices.DeleteFunc(m.Unloadings, func(u *pb.Unloading) bool { return p.Origin(u.Origin) == nil })
	for _, in := range m.Inbound {
		in.Origins = slices.DeleteFunc(in.Origins, func(id string) bool { return p.Origin(id) == nil })
	}
	matches := p.matchParts(m)
	for i, id := range RouteIDs(m) {
		r := m.Routes[i]
		r.Id, r.Stops = id, slices.DeleteFunc(r.Stops, func(stop *pb.Stop) bool {
			had := len(stop.Parts)
			stop.Parts = slices.DeleteFunc(stop.Parts, func(part *pb.Part) bool { _, found := matches[part]; return !found })
			return p.Place(stop.Destination) == nil || had > 0 && len(stop.Parts) == 0
		})
	}
	var faults Faults
	if plan := p.ReadPlan(m, &faults); faults.List() == nil {
		return plan
	}
	return nil
}
