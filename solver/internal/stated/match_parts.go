package stated

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// matchParts finds the order, among those of its stop's place, that each part of a plan means. A part that
// means none is left out. The shipments' indexes may have shifted since the plan was made.
func matchParts(p *problem.Problem, m *pb.Plan) map[*pb.Part]int {
	stated := map[int][]*pb.Part{}
	for _, r := range m.GetRoutes() {
		for _, stop := range r.GetStops() {
			if len(stop.GetParts()) > 0 {
				if n, known := p.PlaceIndex[stop.Destination]; known {
					stated[n] = append(stated[n], stop.Parts...)
				}
			}
		}
	}
	matches := map[*pb.Part]int{}
	for n, parts := range stated {
		matchOrders(p, p.Orders(n), parts, matches)
	}
	return matches
}

// matchOrders matches one place's parts by id, and the rest origin by origin.
func matchOrders(p *problem.Problem, orders []problem.Order, parts []*pb.Part, matches map[*pb.Part]int) {
	byID, named := map[string]int{}, make([]bool, len(orders))
	for i, order := range orders {
		if order.ID != "" {
			byID[order.ID] = i
		}
	}
	byOrigin := map[string][]*pb.Part{}
	for _, part := range parts {
		if i, known := byID[part.GetId()]; known {
			matches[part], named[i] = i, true
		} else if part != nil {
			byOrigin[part.Origin] = append(byOrigin[part.Origin], part)
		}
	}
	unnamed := map[string][]int{}
	for i, order := range orders {
		if id := p.Origins[order.Origin].ID; !named[i] {
			unnamed[id] = append(unnamed[id], i)
		}
	}
	for origin, parts := range byOrigin {
		var indexes []int32
		shifted := false
		for _, part := range parts {
			i, found := slices.BinarySearchFunc(orders, int(part.Shipment), func(o problem.Order, index int) int { return o.Shipment - index })
			if found && (origin == "" || origin == p.Origins[orders[i].Origin].ID) && (part.Id == "" || orders[i].ID == "") {
				matches[part] = i
			} else {
				shifted = true
			}
			indexes = append(indexes, part.Shipment)
		}
		if !shifted || origin == "" {
			continue
		}
		slices.Sort(indexes)
		indexes = slices.Compact(indexes)
		for _, part := range parts {
			delete(matches, part)
			if rank, _ := slices.BinarySearch(indexes, part.Shipment); rank < len(unnamed[origin]) {
				matches[part] = unnamed[origin][rank]
			}
		}
	}
}
