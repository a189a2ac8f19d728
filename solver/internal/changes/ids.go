package changes

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Name gives ids to the routes of a plan that have none. They take over those of the earlier plan, which may be nil,
// in the way that leaves the fewest changes. A route that shares no stop with the one whose id is left gets a new one.
func Name(earlier, plan *pb.Plan) {
	ids, taken := problem.RouteIDs(earlier), map[string]bool{}
	used := slices.Clone(ids)
	for _, r := range plan.Routes {
		taken[r.Id], used = true, append(used, r.Id)
	}
	visitors := map[string][]int{}
	for i, r := range earlier.GetRoutes() {
		for _, stop := range r.GetStops() {
			if id := stop.GetDestination(); !taken[ids[i]] && !slices.Contains(visitors[id], i) {
				visitors[id] = append(visitors[id], i)
			}
		}
	}
	offers := make([][]offer, len(plan.Routes))
	for i, r := range plan.Routes {
		if r.Id == "" {
			offers[i] = likenesses(r, earlier.GetRoutes(), visitors)
		}
	}
	next := problem.NewIDs(used)
	for i, match := range assign(offers, len(ids)) {
		if r := plan.Routes[i]; match != problem.None {
			r.Id = ids[match]
		} else if r.Id == "" {
			r.Id = next()
		}
	}
}

// change is the worth of a change spared, beside which all that breaks ties adds up to less.
const change = 1 << 24

// likenesses lists the earlier routes with which r shares a stop, by the changes that taking their id would spare.
func likenesses(r *pb.Route, earlier []*pb.Route, visitors map[string][]int) (offers []offer) {
	index := map[int]int{}
	for _, stop := range r.Stops {
		for _, i := range visitors[stop.Destination] {
			if _, listed := index[i]; !listed {
				index[i], offers = len(offers), append(offers, offer{i, 1})
			}
			offers[index[i]].worth += change
		}
	}
	for k := range offers {
		old := earlier[offers[k].to]
		if old.Door != "" && old.Door != r.Door {
			offers[k].worth -= change
		}
		for _, same := range []bool{old.GetLoadStart() == r.GetLoadStart(), old.GetDeparture() == r.GetDeparture(), old.Vehicle == r.Vehicle && old.Truck == r.Truck} {
			if same {
				offers[k].worth++
			}
		}
	}
	return offers
}
