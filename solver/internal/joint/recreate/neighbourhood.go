package recreate

import (
	"github.com/dockroute/dockroute/solver/internal/joint/model"
)

const (
	// Up to fewRoutes routes and fewDoors doors, looking at all is quicker than finding the near ones.
	fewRoutes, fewDoors = 24, 48
	// A stop is tried at this many doors near a partner's.
	nearbyDoors = 2
	// On a route of more than longRoute stops, only the ends and the places beside a neighbour
	// are tried. Where nearness says little, as with clocks, the limit is veryLongRoute.
	longRoute, veryLongRoute = 10, 100
	// Below lazyStops, the wider search makes up for its time.
	lazyStops = 1500
)

// neighbourhood says where insertions are looked for on a day. It changes the effort, never a cost.
type neighbourhood struct {
	// wholeRoute is the most stops on a route whose every position is tried.
	wholeRoute int32
	// followsOrigins is whether a stop's origin says more about where it belongs than the road does.
	followsOrigins bool
	// prune is whether to assume that one more stop never makes a route cheaper.
	prune bool
	// lazy is whether a route is priced only once the detour to one of its positions looks short enough. No route is then searched whole.
	lazy bool
}

func newNeighbourhood(d *model.Day) neighbourhood {
	h := neighbourhood{wholeRoute: longRoute, followsOrigins: d.OriginWeight > 0.6}
	if d.Clocked || d.Uses.Open || d.Uses.Pickups || d.MissingRoads || d.OneAddress || h.followsOrigins {
		h.wholeRoute = veryLongRoute
	}
	// Where detours can pay, pruning loses a few moves. Only a small day can afford to keep them.
	h.prune = d.Metric() || d.LastDestination > 25
	if h.wholeRoute == longRoute && d.LastDestination >= lazyStops && len(d.Vehicles) == 1 && !d.HandlingCosts && !d.Splits && d.Symmetric {
		h.lazy, h.wholeRoute = true, 0
	}
	return h
}

// tryRoutes looks at the routes worth trying for a stop. What is likeliest comes
// first: it gives a bound that rules out most else.
func (rc *Recreator) tryRoutes(n int32, everywhere bool) {
	d, p := rc.day, rc.plan
	if d.Anchor != nil {
		rc.tryRoute(n, d.Home(n))
	}
	if rc.followsOrigins {
		rc.tryNearPartner(n, 1)
	}
	few, short := p.LastSlot() <= fewRoutes, d.LastDestination <= rc.wholeRoute
	if !d.OneAddress && (!few || !short && !rc.followsOrigins) {
		rc.tryBesideNeighbours(n)
	}
	if everywhere || few && d.HandlingCosts || short || d.OneAddress {
		for r := int32(1); r <= p.LastSlot(); r++ {
			rc.tryRoute(n, r)
		}
		return
	}
	if d.Splits {
		rc.forSparesNear(n, func(r int32) { rc.tryRoute(n, r) })
	}
	for k := range min(p.TouchedRoutes(), 8) {
		rc.tryRoute(n, p.TouchedRoute(k))
	}
	if !d.Timed() && !rc.lazy { // there a door has many routes, at all hours
		rc.tryNearPartner(n, nearbyDoors)
	}
}

func (rc *Recreator) tryNearPartner(n int32, doors int) {
	for _, a := range rc.doorsNearPartner(n, doors) {
		rc.tryRoute(n, rc.plan.FirstRoute(a))
	}
}

// tries reports whether a stop is tried on a type of truck. One that it does not allow is tried only in a search everywhere.
func (rc *Recreator) tries(n, vehicle int32) bool {
	return !rc.day.Uses.AllowedVehicles || rc.anyType || rc.day.Places[n].Vehicles.Has(int(vehicle))
}

// forSparesNear visits the routes of the spares of a stop's nearest neighbours.
func (rc *Recreator) forSparesNear(n int32, visit func(r int32)) {
	d, p := rc.day, rc.plan
	for _, lead := range d.Near[n][:len(d.Apart[n])] {
		for m := d.NextVisit(lead); m != 0; m = d.NextVisit(m) {
			p.Spend(1)
			if p.RouteOf(m) != 0 {
				visit(p.RouteOf(m))
			}
		}
	}
}

// doorsNearPartner lists doors around that of one of the item's partners.
func (rc *Recreator) doorsNearPartner(x int32, count int) []int32 {
	a := rc.day.Nowhere
	if flows := rc.day.Items[x].Flows; len(flows) > 0 {
		a = rc.plan.DoorOf(flows[rc.rng.Below(len(flows))].To)
	}
	near := rc.day.NearDoors[a]
	return near[:min(count, len(near))]
}

// forDoors visits the doors worth trying for an item: on a large dock, those that the
// move has touched and those near one of its partners.
func (rc *Recreator) forDoors(x int32, everywhere bool, visit func(a int32)) {
	p := rc.plan
	doors := p.FreeDoors()
	if !everywhere && len(doors) > fewDoors {
		if home := p.HomeDoorOf(x); home != rc.day.Nowhere {
			visit(home)
		}
		for k := range min(p.TouchedDoors(), 16) {
			visit(p.TouchedDoor(k))
		}
		doors = rc.doorsNearPartner(x, model.NearDoorCount)
	}
	for _, a := range doors {
		visit(a)
	}
	p.Spend(int64(len(doors)))
}
