package changes

import (
	"fmt"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/mention"
)

func (c *comparison) routes() {
	for _, id := range c.after.routes {
		was, is, who := c.before.route[id], c.after.route[id], mention.Sprintf("Route %s", sayRoute(id))
		switch door := mention.Sprintf("%s%s", sayDoor(is.Door), c.from(is.LoadStart)); {
		case was == nil:
			c.add(pb.ChangeKind_CHANGE_KIND_ROUTE_ADDED, id, "", is.Door, "%s is new, and loads at door %s", who, door)
			continue
		case was.Door == "":
			c.add(pb.ChangeKind_CHANGE_KIND_ROUTE_ADDED, id, "", is.Door, "%s loads at door %s", who, door)
		case was.Door != is.Door:
			c.add(pb.ChangeKind_CHANGE_KIND_ROUTE_DOOR, id, was.Door, is.Door, "%s loads at door %s, not at door %s", who, door, sayDoor(was.Door))
		}
		c.keptStops(id, was, is)
		if otherTruck(was, is) {
			trips := max(was.Trip, is.Trip) > 1
			before, after := truck(was, trips), truck(is, trips)
			c.add(pb.ChangeKind_CHANGE_KIND_ROUTE_TRUCK, id, before.String(), after.String(), "%s goes with %s, not with %s", who, after, before)
		}
		c.retimed(pb.ChangeKind_CHANGE_KIND_ROUTE_LOADING, id, was.LoadStart, is.LoadStart, who, "loads")
		c.retimed(pb.ChangeKind_CHANGE_KIND_ROUTE_DEPARTURE, id, was.Departure, is.Departure, who, "leaves")
	}
	for _, id := range c.before.routes {
		if c.after.route[id] == nil {
			c.add(pb.ChangeKind_CHANGE_KIND_ROUTE_REMOVED, id, c.before.route[id].Door, "", "Route %s no longer runs", sayRoute(id))
		}
	}
}

// keptStops compares the stops that a route has in both plans.
func (c *comparison) keptStops(id string, was, is *pb.Route) {
	kept := func(r *pb.Route, other side) (ids []string, quantities map[string]float64) {
		quantities = map[string]float64{}
		for _, stop := range r.Stops {
			if other.visits[visit{id, stop.GetDestination()}] {
				ids, quantities[stop.GetDestination()] = append(ids, stop.GetDestination()), stop.GetQuantity()
			}
		}
		return ids, quantities
	}
	before, had := kept(was, c.after)
	after, has := kept(is, c.before)
	if !slices.Equal(before, after) {
		order := make([]mention.Text, len(is.Stops))
		for k, stop := range is.Stops {
			order[k] = sayDestination(c.Problem, stop.Destination)
		}
		c.add(pb.ChangeKind_CHANGE_KIND_ROUTE_ORDER, id, strings.Join(before, ", "), strings.Join(after, ", "),
			"Route %s drives in a new order: %s", sayRoute(id), mention.Join(order, ", "))
	}
	var loads []mention.Text
	for _, stop := range after {
		// A plan that was written by hand states no quantities.
		if a, b := had[stop], has[stop]; a > 0 && clock.Number(a) != clock.Number(b) {
			loads = append(loads, mention.Sprintf("%s to %s, not %s", clock.Number(b), sayDestination(c.Problem, stop), clock.Number(a)))
		}
	}
	if loads != nil {
		c.add(pb.ChangeKind_CHANGE_KIND_ROUTE_LOAD, id, clock.Number(was.Load), clock.Number(is.Load), "Route %s takes %s", sayRoute(id), mention.Few(loads))
	}
}

// otherTruck ignores what the earlier plan left open.
func otherTruck(was, is *pb.Route) bool {
	return was.Vehicle != "" && was.Vehicle != is.Vehicle ||
		was.Truck > 0 && is.Truck > 0 && (was.Truck != is.Truck || max(1, was.Trip) != max(1, is.Trip))
}

func truck(r *pb.Route, withTrip bool) mention.Text {
	name := "truck"
	if r.Vehicle != "" {
		name = say(r.Vehicle)
	}
	if r.Truck > 0 {
		name += fmt.Sprint(" ", r.Truck)
	}
	if withTrip {
		name += fmt.Sprint(" on trip ", max(1, r.Trip))
	}
	return mention.Vehicle(r.Vehicle).As(name)
}
