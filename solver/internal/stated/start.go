package stated

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

type startReader struct {
	*problem.Problem
	*problem.Start
	faults *problem.Faults
	stages

	seenOrigin, seenPlace, receives []bool
	trucks                          []int
	notes                           []*note
}

// note is one kind of mend, and the ids of the things that needed it.
type note struct {
	text string
	of   func(id string) mention.Text
	ids  []string
}

// Start matches the options' start to the day. It returns nil if there is none.
func Start(p *problem.Problem, o *pb.Options, faults *problem.Faults) *problem.Start {
	if o.GetStart() == nil {
		if o.GetKeepRoutes() {
			faults.Add(problem.At("options"), "keepRoutes", "needs a start to take the routes from")
		}
		if len(o.GetLockedDoors()) > 0 {
			faults.Add(problem.At("options"), "lockedDoors", "needs a start to say what the doors hold")
		}
		for _, field := range []struct {
			name  string
			given bool
		}{{"replan", o.Replan}, {"changeCost", o.ChangeCost != nil}, {"now", o.Now != nil}} {
			if field.given {
				faults.Add(problem.At("options"), field.name, "needs a start, which is the plan that the floor has")
			}
		}
		return nil
	}
	r := &startReader{
		Problem: p, faults: faults,
		Start:      &problem.Start{KeepRoutes: o.KeepRoutes, Locked: make([]bool, len(p.Doors))},
		seenOrigin: make([]bool, len(p.Origins)), seenPlace: make([]bool, len(p.Places)),
		receives: make([]bool, len(p.Doors)), trucks: make([]int, len(p.Doors)),
	}
	knownPlan(faults, "options.start", o.Start)
	for k, id := range o.LockedDoors {
		if d, ok := faults.Find(problem.Item("options.lockedDoors", k), "", "door", id, p.DoorIndex); ok {
			r.Locked[d] = true
		}
	}
	r.readNow(o)
	r.readOrigins(o.Start)
	ids := problem.RouteIDs(o.Start)
	routes, further := r.readStops(o.Start)
	for i, route := range routes { // those that have begun come first at their doors
		if d, known := p.DoorIndex[o.Start.Routes[i].GetDoor()]; known && r.routeStage[i] != problem.Planned && len(route.Stops) > 0 {
			r.trucks[d]++
		}
	}
	for i := range routes {
		if routes[i].Stage = r.routeStage[i]; routes[i].Stage != problem.Planned {
			r.noteOutdated(o.Start.Routes[i], &routes[i])
		}
		if routes[i].ID = ids[i]; renamed(o.Start.Routes[i], ids[i]) {
			r.note("gave new ids to routes that repeat an id", mention.Route, o.Start.Routes[i].Id)
		}
		r.readRoute(problem.Item("options.start.routes", i), o.Start.Routes[i], routes[i])
	}
	r.Routes = append(r.Routes, further...)
	r.mendTrucks()
	if p.Timetable != nil {
		r.readQueues()
	}
	r.noteNew(o.Start)
	for _, n := range r.notes {
		r.Start.Warnings = append(r.Start.Warnings, mention.Sprintf("start: %s: %s", n.text, mention.Some(n.of, n.ids)))
	}
	return r.Start
}

func (r *startReader) note(text string, of func(id string) mention.Text, id string) {
	k := slices.IndexFunc(r.notes, func(n *note) bool { return n.text == text })
	if k < 0 {
		r.notes = append(r.notes, &note{text, of, []string{id}})
	} else if n := r.notes[k]; n.ids[len(n.ids)-1] != id {
		n.ids = append(n.ids, id)
	}
}

// claim finds an origin that the start has not used yet.
func (r *startReader) claim(id string) (int, bool) {
	o, ok := r.OriginIndex[id]
	switch {
	case !ok:
		r.note("dropped origins that are gone", mention.Origin, id)
	case r.seenOrigin[o]:
		r.note("kept only the first mention of origins", mention.Origin, id)
	default:
		r.seenOrigin[o] = true
		return o, true
	}
	return 0, false
}

// door returns the door with the id if it can still be used as the start uses it, or None.
func (r *startReader) door(id string, usable func(d int) bool) int {
	d, ok := r.DoorIndex[id]
	switch {
	case id == "":
	case !ok:
		r.note("moved freight from doors that are gone", mention.Door, id)
	case usable(d):
		return d
	case !r.Locked[d]:
		r.note("moved freight from doors that may not take it", mention.Door, id)
	default:
		r.faults.Add(problem.At("options"), "lockedDoors",
			"door %q is locked, but its mode, maxTrucks or an allowedDoors forbids what the start has there; unlock it", id)
	}
	return problem.None
}

// readOrigins prefers an origin's unloading to its mention in inbound.
func (r *startReader) readOrigins(m *pb.Plan) {
	unloadedAt := map[string]string{}
	for i, u := range m.Unloadings {
		if u != nil {
			unloadedAt[u.Origin] = u.Door
			r.readOrigin(u.Origin, u.Door, decided(r.Problem, r.faults, problem.Item("options.start.unloadings", i), "start", u.Start))
		}
	}
	for _, in := range m.Inbound {
		for _, id := range in.GetOrigins() {
			if door, unloaded := unloadedAt[id]; !unloaded {
				r.readOrigin(id, in.Door, nil)
			} else if door != in.Door {
				r.note("followed unloadings for origins that inbound has at another door", mention.Origin, id)
			}
		}
	}
}

func (r *startReader) readOrigin(id, door string, start *float64) {
	o, ok := r.claim(id)
	if !ok {
		return
	}
	var d int
	if r.originStage[o] != problem.Planned && door != "" {
		d = r.fixedDoor(door)
	} else {
		d = r.door(door, func(d int) bool { return r.Doors[d].CanReceive && r.Origins[o].Allowed.Has(d) })
	}
	if d != problem.None {
		r.receives[d] = true
		r.Unloads = append(r.Unloads, problem.Unload{Origin: o, Door: d, Start: start, Stage: r.originStage[o]})
	}
}

// readRoute completes a route that has its stops.
func (r *startReader) readRoute(at problem.Path, m *pb.Route, route problem.Route) {
	if len(route.Stops) == 0 {
		return
	}
	route.LoadStart = decided(r.Problem, r.faults, at, "loadStart", m.LoadStart)
	if route.Stage != problem.Planned {
		r.fixRoute(at, m, &route)
	} else {
		r.giveDoor(m, &route)
	}
	route.Truck, route.Trip = numbers(r.faults, at, m)
	switch v, known := r.VehicleIndex[m.Vehicle]; {
	case known:
		route.Vehicle = v
	case m.Vehicle != "":
		r.note("chose other trucks for vehicle types that are gone", mention.Vehicle, m.Vehicle)
	case route.Truck > 0 && len(r.Fleet) == 1:
		route.Vehicle = 0
	}
	r.Routes = append(r.Routes, route)
}

func (r *startReader) giveDoor(m *pb.Route, route *problem.Route) {
	route.Door = r.door(m.GetDoor(), func(d int) bool {
		barred := slices.ContainsFunc(route.Stops, func(n int) bool { return !r.Places[n].Allowed.Has(d) })
		return r.Doors[d].CanShip && (!r.receives[d] || r.Timetable != nil) && r.trucks[d] < r.Doors[d].MaxTrucks && !barred
	})
	if route.Door != problem.None {
		r.trucks[route.Door]++
	}
}

func (r *startReader) noteNew(m *pb.Plan) {
	for _, u := range m.Unserved {
		if n, ok := r.PlaceIndex[u.GetDestination()]; ok {
			r.seenPlace[n] = true
		}
	}
	for o, lacks := range r.newOrigin {
		if lacks {
			r.note("added origins that it lacks", mention.Origin, r.Origins[o].ID)
		}
	}
	for n, seen := range r.seenPlace {
		if !seen && n != problem.Dock {
			r.note("added destinations that it lacks", mention.Destination, r.Places[n].ID)
		}
	}
}
