package readback

import (
	"cmp"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// visit is a row of the drivers' sheet that names a destination.
type visit struct {
	row         spot
	destination string
	// number is what orders it, and asWritten whether it had that number on this route.
	number    float64
	asWritten bool
	// brought is set if it has no number, or still that of the route from which it came.
	brought bool
}

func placeOf(destination string, route *pb.Route) int {
	return 1 + slices.IndexFunc(route.GetStops(), func(s *pb.Stop) bool { return s.Destination == destination })
}

// gatherStops sorts the rows of the drivers' sheet into routes. Those that were written keep their order.
func (r *reader) gatherStops(plan *pb.Plan) (routes []*route, byID map[string]*route) {
	byID = map[string]*route{}
	routeOf := func(id string) *route {
		if byID[id] == nil {
			byID[id] = &route{Route: &pb.Route{Id: id}, was: r.before(id)}
			routes = append(routes, byID[id])
		}
		return byID[id]
	}
	for _, was := range r.was.Routes {
		routeOf(was.Id)
	}
	t, dock, left := r.of(drivers), cmp.Or(r.day.GetDock().GetId(), "dock"), slices.Clone(r.was.Unserved)
	for _, row := range t.rows {
		at, place := t.at(row, "route"), t.at(row, "place")
		switch id, numbered := r.routeID(at), !t.at(row, "stop").blank(); {
		case place.blank():
		case id == "":
			r.Add(at.String(), "is empty; give the route that visits %s, or %q", quote(place.text()), unserved)
		case !numbered && loosely(place.text()) == loosely(dock):
			routeOf(id).dock = append(routeOf(id).dock, at)
		case !numbered && place.text() == breakPlace:
			routeOf(id).breaks = append(routeOf(id).breaks, at)
		case id == unserved && r.wasRoute[id] == nil:
			left = append(left, &pb.Unserved{Destination: r.id(r.destinations, place)})
		default:
			if !r.recorded && r.of(loadList).headings == nil {
				r.destinations.admit(place.text())
			}
			routeOf(id).add(r, at)
		}
	}
	r.refuseStrays(routes)
	for _, route := range routes {
		for _, v := range route.visits {
			left = slices.DeleteFunc(left, func(u *pb.Unserved) bool { return u.Destination == v.destination })
		}
	}
	plan.Unserved = slices.DeleteFunc(left, func(u *pb.Unserved) bool { return !r.destinations.inDay[u.Destination] })
	return routes, byID
}

// add takes a stop without a number to follow the one above it.
func (t *route) add(r *reader, row spot) {
	v := visit{row: row, destination: r.id(r.destinations, row.beside("place")), brought: true}
	if at := row.beside("stop"); !at.blank() {
		v.number = r.number(at)
		v.asWritten = v.number == float64(placeOf(v.destination, t.was))
		v.brought = slices.ContainsFunc(r.wasOn[v.destination], func(old *pb.Route) bool { return v.number == float64(placeOf(v.destination, old)) })
	} else if len(t.visits) > 0 {
		v.number = t.visits[len(t.visits)-1].number + 1e-6
	}
	t.visits = append(t.visits, v)
}

// encloses reports whether a row lies between the two of leaving the dock and of coming back.
func (t *route) encloses(v visit) bool {
	return len(t.dock) == 2 && t.dock[0].row.Number < v.row.row.Number && v.row.row.Number < t.dock[1].row.Number
}

// refuseStrays finds the rows that were dragged into another route and still name their old one.
// A sheet that was sorted is told by its routes overlapping.
func (r *reader) refuseStrays(routes []*route) {
	blocks := slices.DeleteFunc(slices.Clone(routes), func(t *route) bool { return len(t.dock) != 2 })
	slices.SortFunc(blocks, func(a, b *route) int { return a.dock[0].row.Number - b.dock[0].row.Number })
	for i := 1; i < len(blocks); i++ {
		if blocks[i].dock[0].row.Number < blocks[i-1].dock[1].row.Number {
			return
		}
	}
	for _, t := range routes {
		for _, v := range t.visits {
			if t.encloses(v) || placeOf(v.destination, t.was) == 0 {
				continue
			}
			if i := slices.IndexFunc(blocks, func(other *route) bool { return other.encloses(v) }); i >= 0 {
				r.Add(v.row.String(), "says route %s, but the row lies among the stops of route %s; to move %s, change this cell too",
					quote(t.Id), quote(blocks[i].Id), quote(v.destination))
			}
		}
	}
}

// orderStops goes by the numbers, or by the rows if only those were rearranged. A stop that
// is given the number of another goes before it, unless it comes from earlier on the route.
func (r *reader) orderStops(t *route) {
	if !t.dragged() {
		side := func(v visit) int {
			if was := placeOf(v.destination, t.was); was > 0 && float64(was) < v.number {
				return 1
			}
			return first(!v.asWritten, false)
		}
		slices.SortStableFunc(t.visits, func(a, b visit) int { return cmp.Or(cmp.Compare(a.number, b.number), side(a)-side(b)) })
	}
	var ids []string
	for _, v := range t.visits {
		t.Stops, ids = append(t.Stops, &pb.Stop{Destination: v.destination}), append(ids, quote(v.destination))
	}
	same := slices.EqualFunc(t.Stops, t.was.Stops, func(a, b *pb.Stop) bool { return a.Destination == b.Destination })
	if t.outdated = !same; !same && (r.recorded || len(r.was.Routes) > 0) {
		r.edited("route %s visits %s", quote(t.Id), some(ids, ", "))
	}
}

// dragged reports whether all its rows lie within it, and no stop's number was changed. A row that
// was put there from another route then counts where it lies.
func (t *route) dragged() bool {
	return !slices.ContainsFunc(t.visits, func(v visit) bool { return !t.encloses(v) || !v.asWritten && !v.brought })
}

// checkLoadList refuses a stop that was moved there alone, as only the drivers' sheet can say where it goes.
func (r *reader) checkLoadList(plan *pb.Plan) {
	t, routes := r.of(loadList), map[string]*pb.Route{}
	for _, route := range plan.Routes {
		routes[route.Id] = route
	}
	for _, row := range t.rows {
		at, stop := t.at(row, "route"), t.at(row, "stop")
		id, destination := r.routeID(at), r.id(r.destinations, at.beside("destination"))
		was, is := placeOf(destination, r.wasRoute[id]), placeOf(destination, routes[id])
		switch number, numbered := decimal(stop.text()); {
		case destination == "" || id == "":
		case id == unserved && r.wasRoute[id] == nil:
			if len(r.wasOn[destination]) > 0 && !slices.ContainsFunc(plan.Unserved, func(u *pb.Unserved) bool { return u.Destination == destination }) {
				r.Add(at.String(), "leaves %s unserved, but %q does not; say so there", quote(destination), drivers.name)
			}
		case was == 0 && is == 0:
			r.Add(at.String(), "puts %s on route %s, but %q does not; move the stop there", quote(destination), quote(id), drivers.name)
		case r.recorded && numbered && was > 0 && int(number) != was && int(number) != is:
			r.Add(stop.String(), "makes %s stop %s, but %q does not; move the stop there", quote(destination), quote(stop.text()), drivers.name)
		}
	}
}
