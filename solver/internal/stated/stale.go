package stated

import (
	"slices"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Stale reads an earlier plan as it stands, without the origins, destinations and shipments that are gone.
// Unlike a start it may break any rule. It is nil if the rest cannot be read, as when a door is gone.
func Stale(p *problem.Problem, m *pb.Plan) *problem.Plan {
	m = proto.CloneOf(&pb.Plan{Inbound: m.Inbound, Unloadings: m.Unloadings, Routes: m.Routes})
	m.Unloadings = slices.DeleteFunc(m.Unloadings, func(u *pb.Unloading) bool { return p.Origin(u.Origin) == nil })
	for _, in := range m.Inbound {
		in.Origins = slices.DeleteFunc(in.Origins, func(id string) bool { return p.Origin(id) == nil })
	}
	matches := matchParts(p, m)
	for i, id := range problem.RouteIDs(m) {
		r := m.Routes[i]
		r.Id, r.Stops = id, slices.DeleteFunc(r.Stops, func(stop *pb.Stop) bool {
			had := len(stop.Parts)
			stop.Parts = slices.DeleteFunc(stop.Parts, func(part *pb.Part) bool { _, found := matches[part]; return !found })
			return p.Place(stop.Destination) == nil || had > 0 && len(stop.Parts) == 0
		})
	}
	var faults problem.Faults
	if plan := Plan(p, m, &faults); faults.List() == nil {
		return plan
	}
	return nil
}
