package outcome

import (
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// DoorUse is all that a plan has at one door.
type DoorUse struct {
	Load    float64
	Origins int
	Routes  []string
}

// Role is "inbound", "outbound" or "both", or "" for a door that is not used.
func (u DoorUse) Role() string {
	switch {
	case u.Origins > 0 && len(u.Routes) > 0:
		return "both"
	case u.Origins > 0:
		return "inbound"
	case len(u.Routes) > 0:
		return "outbound"
	}
	return ""
}

// DoorUses gives the use of each door, by its id.
func DoorUses(plan *pb.Plan) map[string]DoorUse {
	uses := map[string]DoorUse{}
	for _, in := range plan.GetInbound() {
		use := uses[in.GetDoor()]
		use.Load += in.GetLoad()
		use.Origins += len(in.GetOrigins())
		uses[in.GetDoor()] = use
	}
	ids := problem.RouteIDs(plan)
	for i, route := range plan.GetRoutes() {
		use := uses[route.GetDoor()]
		use.Load += route.GetLoad()
		use.Routes = append(use.Routes, ids[i])
		uses[route.GetDoor()] = use
	}
	return uses
}

// InboundDoors gives the door at which each origin unloads, by the origin's id.
func InboundDoors(plan *pb.Plan) map[string]string {
	doors := map[string]string{}
	for _, in := range plan.GetInbound() {
		for _, id := range in.GetOrigins() {
			doors[id] = in.Door
		}
	}
	return doors
}
