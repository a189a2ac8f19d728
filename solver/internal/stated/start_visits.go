package stated

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// startVisit is a stop of a start while its parts are mended.
type startVisit struct {
	problem.Visit
	place, route int
	stated       *pb.Stop
	at           problem.Path
	locked       bool
	// dropped is set once it has nothing to deliver.
	dropped bool
}

// readStops returns a route for each of the start's, with only its stops and visits, and further
// routes for freight that has come too late for all visits of its destination.
func (r *startReader) readStops(m *pb.Plan) (routes, further []problem.Route) {
	visits := r.claimVisits(m)
	matches := matchParts(r.Problem, m)
	byPlace := make([][]*startVisit, len(r.Places))
	for _, v := range visits {
		byPlace[v.place] = append(byPlace[v.place], v)
	}
	for n, shared := range byPlace {
		if len(shared) > 1 || len(shared) == 1 && len(shared[0].stated.Parts) > 0 {
			if v := r.mendVisits(n, shared, matches); v != nil {
				further = append(further, problem.Route{Door: problem.None, Vehicle: problem.None, Stops: []int{n}, Visits: []problem.Visit{v.Visit}})
			}
		}
	}
	routes = slices.Repeat([]problem.Route{{Vehicle: problem.None}}, len(m.Routes))
	for _, v := range visits {
		route := &routes[v.route]
		if v.dropped {
			continue
		}
		if v.Parts != nil && route.Visits == nil {
			route.Visits = make([]problem.Visit, len(route.Stops))
		}
		if route.Stops = append(route.Stops, v.place); route.Visits != nil {
			route.Visits = append(route.Visits, v.Visit)
		}
	}
	return routes, further
}

// claimVisits lists the stops that the destinations still allow.
func (r *startReader) claimVisits(m *pb.Plan) (visits []*startVisit) {
	counts, lastRoute := make([]int, len(r.Places)), slices.Repeat([]int{problem.None}, len(r.Places))
	for i, route := range m.Routes {
		d, known := r.DoorIndex[route.GetDoor()]
		locked, stops := known && r.Locked[d] || r.routeStage[i] != problem.Planned, problem.Item("options.start.routes", i).Field("stops")
		for k, stop := range route.GetStops() {
			id := stop.GetDestination()
			switch n, known := r.PlaceIndex[id]; {
			case !known:
				r.note("dropped destinations that are gone", mention.Destination, id)
			case lastRoute[n] == i || counts[n] > 0 && r.Places[n].MaxVisits == 1 && len(stop.Parts) == 0:
				r.note("kept only the first mention of destinations", mention.Destination, id)
			default:
				counts[n], lastRoute[n], r.seenPlace[n] = counts[n]+1, i, true
				visits = append(visits, &startVisit{place: n, route: i, stated: stop, at: problem.Item(stops, k), locked: locked})
			}
		}
	}
	// Of too many, the last go, and those at locked doors only if they must.
	for _, locked := range []bool{false, true} {
		for _, v := range slices.Backward(visits) {
			if place := &r.Places[v.place]; v.locked == locked && counts[v.place] > place.MaxVisits {
				v.dropped, counts[v.place] = true, counts[v.place]-1
				r.note("dropped visits beyond the maxVisits of destinations", mention.Destination, place.ID)
			}
		}
	}
	return slices.DeleteFunc(visits, func(v *startVisit) bool { return v.dropped })
}

// mendVisits makes a destination's visits deliver all its orders, and drops those that are left with nothing.
// It returns a further visit if one is needed and allowed, because all of them have begun.
func (r *startReader) mendVisits(n int, visits []*startVisit, matches map[*pb.Part]int) (further *startVisit) {
	place, orders := &r.Places[n], r.Orders(n)
	// Those that come first keep their parts if they can.
	slices.SortStableFunc(visits, func(a, b *startVisit) int { return a.yields() - b.yields() })
	pieces := r.statedPieces(n, visits, matches)
	takers := visits
	if len(visits) < place.MaxVisits && !slices.ContainsFunc(visits, func(v *startVisit) bool { return r.routeStage[v.route] == problem.Planned }) {
		further = &startVisit{stated: &pb.Stop{}}
		takers = append(slices.Clip(visits), further)
	}
	for i := range orders {
		mended := mendPieces(&orders[i], pieces[i], takers)
		if !slices.Equal(mended, pieces[i]) {
			r.note("changed parts to deliver in full the shipments of destinations", mention.Destination, place.ID)
		}
		for _, piece := range mended {
			piece.visit.Parts = append(piece.visit.Parts, problem.Part{Order: i, Quantity: piece.quantity})
		}
	}
	kept := slices.DeleteFunc(slices.Clone(visits), func(v *startVisit) bool { return v.Parts == nil })
	if further != nil && further.Parts == nil {
		further = nil
	}
	if len(kept) == 0 && further == nil { // it has no freight
		if kept = visits[:1]; place.Pickup > 0 {
			kept = []*startVisit{pickupTaker(visits)}
		}
	}
	if len(kept) < len(visits) {
		r.note("dropped visits that have nothing to deliver to destinations", mention.Destination, place.ID)
		for _, v := range visits {
			v.dropped = !slices.Contains(kept, v)
		}
	}
	if further != nil {
		kept = append(kept, further)
	}
	if len(kept) == 1 {
		kept[0].Visit = problem.Visit{}
		return further
	}
	pickupTaker(kept).Pickup = true
	if place.Pickup > 0 && slices.ContainsFunc(kept, func(v *startVisit) bool { return v.Pickup != v.stated.Pickup }) {
		r.note("gave to one visit the pickup of destinations", mention.Destination, place.ID)
	}
	return further
}

// yields ranks how readily a visit is changed.
func (v *startVisit) yields() (rank int) {
	if !v.locked {
		rank += 2
	}
	if len(v.stated.Parts) == 0 {
		rank++
	}
	return rank
}

func pickupTaker(visits []*startVisit) *startVisit {
	if i := slices.IndexFunc(visits, func(v *startVisit) bool { return v.stated.Pickup }); i >= 0 {
		return visits[i]
	}
	return visits[len(visits)-1]
}

// statedPieces lists by order what the start has each visit deliver. One without parts has everything.
func (r *startReader) statedPieces(n int, visits []*startVisit, matches map[*pb.Part]int) [][]piece {
	pieces := make([][]piece, len(r.Orders(n)))
	add := func(v *startVisit, part problem.Part) {
		if list := pieces[part.Order]; len(list) > 0 && list[len(list)-1].visit == v {
			list[len(list)-1].quantity += part.Quantity
		} else {
			pieces[part.Order] = append(list, piece{v, part.Quantity})
		}
	}
	everything := false
	for _, v := range visits {
		if len(v.stated.Parts) == 0 && !everything { // a second would be left with nothing
			everything = true
			for _, part := range r.AllParts(n) {
				add(v, part)
			}
		}
		for i, m := range v.stated.Parts {
			quantity := r.faults.Amount(problem.Item(v.at.Field("parts"), i), "quantity", m.GetQuantity())
			if order, found := matches[m]; found {
				add(v, problem.Part{Order: order, Quantity: quantity})
			} else {
				r.note("dropped parts of shipments that are gone, for destinations", mention.Destination, r.Places[n].ID)
			}
		}
	}
	return pieces
}
