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
	byStop, byDoor := visitors[string]{}, visitors[[2]string]{}
	for i, r := range earlier.GetRoutes() {
		for _, stop := range r.GetStops() {
			if !taken[ids[i]] {
				byStop.add(stop.GetDestination(), i)
				byDoor.add([2]string{stop.GetDestination(), r.Door}, i)
			}
		}
	}
	offers := make([][]offer, len(plan.Routes))
	for i, r := range plan.Routes {
		if r.Id == "" {
			offers[i] = likenesses(r, earlier.GetRoutes(), byStop, byDoor)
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
func likenesses(r *pb.Route, earlier []*pb.Route, byStop visitors[string], byDoor visitors[[2]string]) (offers []offer) {
	index := map[int]int{}
	var crowded [][]int
	for _, stop := range r.Stops {
		sharers, worth := byStop.some(stop.Destination), int64(change)
		if all := byStop.all(stop.Destination); len(all) > len(sharers) {
			sharers, worth = slices.Concat(byDoor.some([2]string{stop.Destination, r.Door}), sharers), 0
			crowded = append(crowded, all)
		}
		for _, i := range sharers {
			if _, listed := index[i]; !listed {
				index[i], offers = len(offers), append(offers, offer{i, 1})
			}
			offers[index[i]].worth += worth
		}
	}
	for k := range offers {
		for _, all := range crowded {
			if _, shares := slices.BinarySearch(all, offers[k].to); shares {
				offers[k].worth += change
			}
		}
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
