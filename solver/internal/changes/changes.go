// Package changes compares two plans of a day: which routes live on, and what differs, in sentences for the floor.
package changes

import (
	"cmp"
	"slices"
	"sync"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// side is one of the two plans, by id. The lists keep the plan's order.
type side struct {
	routes, destinations, origins []string
	route                         map[string]*pb.Route
	// visitors has every destination that the plan mentions, with its routes.
	visitors  map[string][]string
	visits    map[visit]bool
	unloading map[string]*pb.Unloading
}

type visit struct{ route, destination string }

func read(plan *pb.Plan) side {
	s := side{route: map[string]*pb.Route{}, visitors: map[string][]string{}, visits: map[visit]bool{}, unloading: map[string]*pb.Unloading{}}
	note := func(destination string, routes ...string) {
		known, listed := s.visitors[destination]
		if !listed {
			s.destinations = append(s.destinations, destination)
		}
		s.visitors[destination] = append(known, routes...)
	}
	for i, id := range problem.RouteIDs(plan) {
		if r := plan.Routes[i]; len(r.GetStops()) > 0 {
			s.routes, s.route[id] = append(s.routes, id), r
			for _, stop := range r.Stops {
				if v := (visit{id, stop.GetDestination()}); !s.visits[v] {
					s.visits[v] = true
					note(v.destination, id)
				}
			}
		}
	}
	for _, u := range plan.GetUnserved() {
		note(u.GetDestination())
	}
	unload := func(u *pb.Unloading) {
		if u.GetDoor() != "" && s.unloading[u.Origin] == nil {
			s.origins, s.unloading[u.Origin] = append(s.origins, u.Origin), u
		}
	}
	for _, u := range plan.GetUnloadings() {
		unload(u)
	}
	for _, in := range plan.GetInbound() {
		for _, id := range in.GetOrigins() {
			unload(&pb.Unloading{Origin: id, Door: in.Door})
		}
	}
	return s
}

type comparison struct {
	*problem.Problem
	before, after side
	found         []*pb.Change
}

// Between lists the changes, which have a price, and the adjustments, which have none. The earlier plan may be stale.
func Between(p *problem.Problem, earlier, plan *pb.Plan) (changes, adjustments []*pb.Change) {
	c := &comparison{Problem: p, before: read(earlier), after: read(plan)}
	c.origins()
	c.supplies(earlier.GetInbound())
	c.routes()
	c.destinations()
	for _, change := range c.found {
		if change.Kind <= pb.ChangeKind_CHANGE_KIND_ORIGIN_DOOR {
			changes = append(changes, change)
		} else {
			adjustments = append(adjustments, change)
		}
	}
	slices.SortStableFunc(adjustments, func(a, b *pb.Change) int { return int(a.Kind - b.Kind) })
	return changes, adjustments
}

func (c *comparison) add(kind pb.ChangeKind, subject, before, after, format string, args ...any) {
	text := mention.Sprintf(format, args...)
	change := &pb.Change{Kind: kind, Subject: subject, Before: before, After: after, Message: text.String() + ".", Mentions: text.Mentions()}
	c.locate(change)
	c.found = append(c.found, change)
}

// locate gives a change the ids of its route, door, origin and destination.
func (c *comparison) locate(change *pb.Change) {
	switch change.Kind {
	case pb.ChangeKind_CHANGE_KIND_ORIGIN_DOOR, pb.ChangeKind_CHANGE_KIND_ORIGIN_ADDED, pb.ChangeKind_CHANGE_KIND_ORIGIN_REMOVED,
		pb.ChangeKind_CHANGE_KIND_ORIGIN_UNLOADING, originLoad:
		change.Origin = change.Subject
		change.Door = cmp.Or(c.after.unloading[change.Origin], c.before.unloading[change.Origin]).GetDoor()
		return
	case pb.ChangeKind_CHANGE_KIND_DESTINATION_ROUTE, pb.ChangeKind_CHANGE_KIND_DESTINATION_ADDED, pb.ChangeKind_CHANGE_KIND_DESTINATION_REMOVED:
		change.Destination, change.Route = change.Subject, cmp.Or(change.After, change.Before)
	default:
		change.Route = change.Subject
	}
	change.Door = cmp.Or(c.after.route[change.Route], c.before.route[change.Route]).GetDoor()
}

// retimed notes a time that reads differently. Less than that is nothing to the floor.
func (c *comparison) retimed(kind pb.ChangeKind, subject string, before, after *float64, who mention.Text, does string) {
	if before == nil || after == nil {
		return
	}
	if was, is := c.Clock.Moment(*before), c.Clock.Moment(*after); was != is {
		c.add(kind, subject, was, is, "%s %s at %s, not %s", who, does, is, was)
	}
}

func (c *comparison) origins() {
	for _, id := range c.after.origins {
		was, is, who := c.before.unloading[id], c.after.unloading[id], mention.Sprintf("The truck from %s", sayOrigin(c.Problem, id))
		if was == nil {
			c.add(pb.ChangeKind_CHANGE_KIND_ORIGIN_ADDED, id, "", is.Door, "%s is new, and unloads at door %s%s", who, sayDoor(is.Door), c.from(is.Start))
			continue
		}
		if was.Door != is.Door {
			c.add(pb.ChangeKind_CHANGE_KIND_ORIGIN_DOOR, id, was.Door, is.Door, "%s unloads at door %s%s, not at door %s", who, sayDoor(is.Door), c.from(is.Start), sayDoor(was.Door))
		}
		c.retimed(pb.ChangeKind_CHANGE_KIND_ORIGIN_UNLOADING, id, was.Start, is.Start, who, "unloads")
	}
	for _, id := range c.before.origins {
		if door := c.before.unloading[id].Door; c.after.unloading[id] == nil {
			c.add(pb.ChangeKind_CHANGE_KIND_ORIGIN_REMOVED, id, door, "", "The truck from %s no longer comes to door %s", sayOrigin(c.Problem, id), sayDoor(door))
		}
	}
}

func (c *comparison) from(start *float64) string {
	if start == nil {
		return ""
	}
	return " from " + c.Clock.Moment(*start)
}

func (c *comparison) destinations() {
	const moved = pb.ChangeKind_CHANGE_KIND_DESTINATION_ROUTE
	for _, id := range c.after.destinations {
		was, known := c.before.visitors[id]
		is, who := c.after.visitors[id], sayDestination(c.Problem, id)
		left, joined := c.after.without(was, id), c.before.without(is, id)
		giver := sync.OnceValues(func() (string, bool) { return c.giver(id) })
		for _, route := range joined {
			switch {
			case !known:
				c.add(pb.ChangeKind_CHANGE_KIND_DESTINATION_ADDED, id, "", route, "%s is new, and goes on route %s", who, sayRoute(route))
			case len(left) > 0:
				c.add(moved, id, left[0], route, "%s moves from route %s to route %s", who, sayRoute(left[0]), sayRoute(route))
				left = left[1:]
			case len(was) > 0:
				if giver, gives := giver(); gives {
					c.add(moved, id, giver, route, "Part of the freight for %s moves from route %s to route %s", who, sayRoute(giver), sayRoute(route))
				} else {
					c.add(moved, id, giver, route, "%s gets a further visit, by route %s", who, sayRoute(route))
				}
			default:
				c.add(moved, id, "", route, "%s is served after all, by route %s", who, sayRoute(route))
			}
		}
		if len(is) == 0 && len(left) > 0 {
			c.add(moved, id, left[0], "", "%s comes off route %s, and is not served", who, sayRoute(left[0]))
			left = left[1:]
		}
		c.removed(id, left)
	}
	for _, id := range c.before.destinations {
		if _, stays := c.after.visitors[id]; !stays {
			c.removed(id, c.before.visitors[id])
		}
	}
}

// giver finds a route that takes less to a destination than it did, or may. If none does, it gives the first.
func (c *comparison) giver(id string) (route string, gives bool) {
	quantity := func(r *pb.Route) float64 {
		for _, stop := range r.GetStops() {
			if stop.GetDestination() == id {
				return stop.Quantity
			}
		}
		return 0
	}
	for _, route := range c.before.visitors[id] {
		if had := quantity(c.before.route[route]); had == 0 || !problem.Fits(had, quantity(c.after.route[route])) {
			return route, true
		}
	}
	return c.before.visitors[id][0], false
}

func (c *comparison) removed(id string, routes []string) {
	for _, route := range routes {
		c.add(pb.ChangeKind_CHANGE_KIND_DESTINATION_REMOVED, id, route, "", "Route %s no longer stops at %s", sayRoute(route), sayDestination(c.Problem, id))
	}
}

// without lists those of some routes that do not visit a destination in this plan.
func (s *side) without(routes []string, destination string) []string {
	return slices.DeleteFunc(slices.Clone(routes), func(route string) bool { return s.visits[visit{route, destination}] })
}
