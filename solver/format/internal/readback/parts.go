package readback

import (
	"cmp"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/ids"
)

// call is a stop and its route.
type call struct {
	route *pb.Route
	*pb.Stop
}

func visitsTo(plan *pb.Plan) map[string][]call {
	calls := map[string][]call{}
	for _, route := range plan.Routes {
		for _, stop := range route.Stops {
			calls[stop.Destination] = append(calls[stop.Destination], call{route, stop})
		}
	}
	return calls
}

// readParts takes from the load list what each of a destination's several visits delivers, and which has
// the pickup. A visit that was moved to another route takes its rows along.
func (r *reader) readParts(routes []*route) {
	t, loads, calls, before := r.of(loadList), map[[2]string][]spot{}, map[string][]*route{}, visitsTo(r.was)
	for _, row := range t.rows {
		at := t.at(row, "route")
		key := [2]string{r.routeID(at), r.id(r.destinations, at.beside("destination"))}
		loads[key] = append(loads[key], at)
	}
	for _, route := range routes {
		for _, stop := range route.Stops {
			calls[stop.Destination] = append(calls[stop.Destination], route)
		}
	}
	for _, on := range routes {
		for _, stop := range on.Stops {
			id := stop.Destination
			if len(calls[id]) < 2 {
				on.outdated = on.outdated || len(before[id]) > 1
				continue
			}
			was := formerCall(on, calls[id], before[id])
			rows := loads[[2]string{on.Id, id}]
			if rows == nil {
				rows = loads[[2]string{was.route.GetId(), id}]
			}
			if stop.Parts, stop.Pickup = was.GetParts(), was.GetPickup(); rows == nil {
				continue
			}
			r.readLoads(stop, rows, was.GetParts(), before[id])
			if r.recorded && (!sameMessages(stop.Parts, was.GetParts()) || stop.Pickup != was.GetPickup()) {
				on.outdated = true
				r.edited("route %s has other freight for %s (%s)", quote(on.Id), quote(id), rows[0].beside("quantity"))
			}
		}
	}
}

// formerCall pairs the routes that have lost a destination with those that have gained it, in order.
func formerCall(on *route, now []*route, before []call) call {
	if i := slices.IndexFunc(before, func(c call) bool { return c.route == on.was }); i >= 0 {
		return before[i]
	}
	lost := slices.DeleteFunc(slices.Clone(before), func(c call) bool {
		return slices.ContainsFunc(now, func(t *route) bool { return t.was == c.route })
	})
	gained := slices.DeleteFunc(slices.Clone(now), func(t *route) bool {
		return slices.ContainsFunc(before, func(c call) bool { return t.was == c.route })
	})
	if i := slices.Index(gained, on); i < len(lost) {
		return lost[i]
	}
	return call{}
}

func (r *reader) readLoads(stop *pb.Stop, rows []spot, own []*pb.Part, before []call) {
	stop.Parts, stop.Pickup = nil, false
	known := slices.Clone(own)
	for _, c := range before {
		known = append(known, c.Parts...)
	}
	for _, row := range rows {
		if row.beside("origin").blank() {
			stop.Pickup = stop.Pickup || !row.beside("pickup").blank()
			continue
		}
		part := &pb.Part{Id: row.beside("shipment").text(), Origin: r.id(r.origins, row.beside("origin")), Quantity: r.number(row.beside("quantity"))}
		fits := func(id, origin string, index int32) bool {
			return ids.Key(loosely(id)) == ids.Key(loosely(part.Id)) && origin == part.Origin && !slices.ContainsFunc(stop.Parts, func(p *pb.Part) bool { return p.Shipment == index })
		}
		if i := slices.IndexFunc(known, func(p *pb.Part) bool { return fits(p.Id, p.Origin, p.Shipment) }); i >= 0 {
			part.Id, part.Shipment = known[i].Id, known[i].Shipment
			if math.Abs(part.Quantity-known[i].Quantity) <= 1e-12*part.Quantity { // a spreadsheet keeps 15 digits
				part.Quantity = known[i].Quantity
			}
		} else {
			r.findShipment(part, row, func(s *pb.Shipment, index int32) bool {
				return s.GetDestination() == stop.Destination && fits(s.GetId(), s.GetOrigin(), index)
			})
		}
		stop.Parts = append(stop.Parts, part)
	}
}

// findShipment tells those without ids apart by their size.
func (r *reader) findShipment(part *pb.Part, row spot, fits func(*pb.Shipment, int32) bool) {
	whole, _ := decimal(cmp.Or(row.beside("cut from").text(), row.beside("quantity").text()))
	var found *pb.Shipment
	for i, s := range r.day.GetShipments() {
		if fits(s, int32(i)) && (found == nil || found.Quantity != whole && s.Quantity == whole) {
			found, part.Shipment = s, int32(i)
		}
	}
	if found != nil {
		part.Id = found.Id
	} else if r.recorded {
		r.Add(row.beside("shipment").String(), "the day has no such shipment from %s for this destination", quote(part.Origin))
	}
}
