package evaluate

import (
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/violation"
)

// share is a visit that states its parts, or is one of several that a destination allows.
type share struct {
	trip  *trip
	stop  *pb.Stop
	parts []problem.Part
}

// checkShares checks how a destination's visits divide its freight and its pickup, and lists their parts.
func (e *evaluation) checkShares(n int, shares []share) {
	place, before, pickups := &e.Places[n], len(e.broken), 0
	for i, s := range shares {
		if i > 0 && s.trip == shares[i-1].trip && e.visits[n] <= place.MaxVisits {
			e.broken.Add(pb.ViolationKind_VIOLATION_KIND_DESTINATION_VISITS, s.trip.siteAt(place), 2, 1, "destination %s is visited twice by %s", place.Label(), s.trip.name())
		}
		if s.stop.Pickup {
			pickups++
		}
	}
	if len(shares) == e.visits[n] {
		e.checkParts(n, shares)
		if place.Pickup > 0 && pickups != 1 {
			e.broken.Add(pb.ViolationKind_VIOLATION_KIND_PICKUP, violation.AtDestination(place.ID), float64(pickups), 1,
				"the pickup of destination %s is taken by %d of its %d visits; exactly one must take it", place.Label(), pickups, len(shares))
		}
	}
	if e.visits[n] == 1 && len(e.broken) == before {
		return
	}
	for _, s := range shares {
		for _, part := range s.parts {
			order := &e.Orders(n)[part.Order]
			s.stop.Parts = append(s.stop.Parts, &pb.Part{Shipment: int32(order.Shipment), Id: order.ID, Origin: e.Origins[order.Origin].ID, Quantity: part.Quantity})
		}
	}
}

func (e *evaluation) checkParts(n int, shares []share) {
	const kind = pb.ViolationKind_VIOLATION_KIND_PARTS
	orders, site := e.Orders(n), violation.AtDestination(e.Places[n].ID)
	pieces := make([][]float64, len(orders))
	for _, s := range shares {
		for _, part := range s.parts {
			pieces[part.Order] = append(pieces[part.Order], part.Quantity)
		}
	}
	for i := range orders {
		order, sum, empty := &orders[i], 0.0, false
		var broken []float64
		for _, quantity := range pieces[i] {
			if sum, empty = sum+quantity, empty || quantity == 0; !problem.Whole(quantity) {
				broken = append(broken, quantity)
			}
		}
		switch {
		case pieces[i] == nil:
			e.broken.Add(kind, site, 0, order.Quantity, "%s is on no visit", e.shipment(n, order))
		case !order.Delivers(sum):
			e.broken.Add(kind, site, sum, order.Quantity, "the parts of %s come to %v, and its quantity is %v", e.shipment(n, order), sum, order.Quantity)
		case len(broken) > 1:
			e.broken.Add(kind, site, broken[0], order.Quantity, "%s is cut inside a unit, into %v and %v; all its parts but one must be whole units", e.shipment(n, order), broken[0], broken[1])
		case empty && order.Quantity > 0:
			e.broken.Add(kind, site, 0, order.Quantity, "a part of %s is empty; leave it out", e.shipment(n, order))
		}
	}
}

func (e *evaluation) shipment(n int, order *problem.Order) mention.Text {
	name := mention.Sprintf("shipments[%d]", order.Shipment)
	if order.ID != "" {
		name = mention.Sprintf("shipment %q", mention.Shipment(order.ID))
	}
	return mention.Sprintf("%s from %s to %s", name, e.Origins[order.Origin].Label(), e.Places[n].Label())
}
