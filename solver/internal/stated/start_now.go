package stated

import (
	"cmp"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// stages says, of a start as stated, what has begun and what a late truck has overtaken.
type stages struct {
	originStage, routeStage []problem.Stage
	// lateOrigin, and lateRoute by id, mark the trucks whose stated times a later ready time has made impossible.
	lateOrigin []bool
	lateRoute  map[string]bool
	// newOrigin marks those that the start lacks. No work of the start's can have waited for them.
	newOrigin []bool
}

func (r *startReader) passed(time *float64) bool { return time != nil && !problem.OnTime(r.Now, *time) }

func (r *startReader) readNow(o *pb.Options) {
	m := o.Start
	r.stages = stages{make([]problem.Stage, len(r.Origins)), make([]problem.Stage, len(m.Routes)), make([]bool, len(r.Origins)), map[string]bool{}, r.newOrigins(m)}
	if r.Now = r.faults.Amount(problem.At("options"), "now", o.GetNow()); o.Now != nil && !r.Clocked {
		r.faults.Add(problem.At("options"), "now", "needs a day with times, and this one has none; give travel.speed or durations, or remove the field")
	}
	if !problem.IsReplan(o) {
		return
	}
	if r.Timetable != nil {
		r.stageUnloadings(m)
	}
	// A trip waits on its truck's earlier ones.
	type truck struct {
		vehicle string
		number  int32
	}
	ids, order, held := problem.RouteIDs(m), make([]int, len(m.Routes)), map[truck]bool{}
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(m.Routes[i].GetTrip(), m.Routes[j].GetTrip()) })
	for _, i := range order {
		route := m.Routes[i]
		own := truck{route.GetVehicle(), route.GetTruck()}
		if len(route.GetStops()) == 0 || route.Truck > 0 && held[own] {
			continue
		}
		r.stageRoute(i, ids[i], route)
		held[own] = r.routeStage[i] == problem.Planned
	}
}

func (r *startReader) newOrigins(m *pb.Plan) []bool {
	lacks := slices.Repeat([]bool{len(m.Inbound)+len(m.Unloadings) > 0}, len(r.Origins)) // routes made elsewhere come without any origins
	has := func(id string) {
		if o, known := r.OriginIndex[id]; known {
			lacks[o] = false
		}
	}
	for _, u := range m.Unloadings {
		has(u.GetOrigin())
	}
	for _, in := range m.Inbound {
		for _, id := range in.GetOrigins() {
			has(id)
		}
	}
	return lacks
}

func (r *startReader) stageUnloadings(m *pb.Plan) {
	for _, u := range m.Unloadings {
		o, known := r.OriginIndex[u.GetOrigin()]
		switch {
		case !known || u.Start == nil || u.Door == "":
		case !problem.OnTime(r.Origins[o].Ready, *u.Start):
			r.lateOrigin[o] = true
		case r.passed(u.Start):
			r.originStage[o] = r.stageUntil(*u.Start + r.Origins[o].UnloadTime)
		}
	}
}

func (r *startReader) stageUntil(end float64) problem.Stage {
	if problem.OnTime(end, r.Now) {
		return problem.Ended
	}
	return problem.Begun
}

// stageRoute takes the work of a day without a timetable to be done as the route leaves.
func (r *startReader) stageRoute(i int, id string, m *pb.Route) {
	start := m.Departure
	if r.Timetable != nil {
		start = m.LoadStart
	}
	if start == nil || m.Door == "" {
		return
	}
	origins, waits := []int{}, false
	for _, stop := range m.Stops {
		origins = append(origins, r.Aboard(stop)...)
	}
	for _, o := range origins {
		origin := &r.Origins[o]
		if r.newOrigin[o] && r.passed(start) {
			continue
		}
		late := r.lateOrigin[o] || r.Timetable == nil && !problem.OnTime(origin.Ready, *start)
		waits, r.lateRoute[id] = waits || late, r.lateRoute[id] || late && !problem.OnTime(origin.Ready+origin.UnloadTime, *start)
	}
	if waits || !r.passed(start) {
		return
	}
	if r.routeStage[i] = problem.Begun; r.Timetable == nil {
		r.routeStage[i] = problem.Ended
		for _, o := range origins {
			r.originStage[o] = problem.Ended
		}
	}
}

// fixedDoor is that of work that has begun, whatever its rules now say.
func (r *startReader) fixedDoor(id string) int {
	d, known := r.DoorIndex[id]
	if !known {
		r.faults.Add(problem.At("options"), "now", "the start has work at door %q before now, and the day has no such door; keep the door, and close it", id)
		return problem.None
	}
	return d
}

// fixRoute keeps all that the start says of a route that has begun.
func (r *startReader) fixRoute(at problem.Path, m *pb.Route, route *problem.Route) {
	if route.Door = r.fixedDoor(m.Door); r.Timetable != nil {
		route.Stage = r.stageUntil(*m.LoadStart + r.Timetable.Loading.Of(r.Load(route)))
	}
	if r.passed(m.Departure) {
		route.Departure, route.Breaks = new(r.faults.Amount(at, "departure", *m.Departure)), readBreaks(r.Problem, r.faults, at, m.Breaks)
	}
}

// noteOutdated warns where a route that has begun does not have on board what the day now says. Its stops are mended by then.
func (r *startReader) noteOutdated(m *pb.Route, route *problem.Route) {
	quantities := map[string]float64{}
	for k, n := range route.Stops {
		quantities[r.Places[n].ID] = r.Quantity(route, k)
	}
	for _, stop := range m.Stops {
		// A plan that was written by hand states no quantities.
		switch is, kept := quantities[stop.GetDestination()]; {
		case !kept:
			r.note("tell the drivers of routes that have begun that nothing is left to deliver to destinations", mention.Destination, stop.GetDestination())
		case stop.Quantity > 0 && !problem.Fits(is, stop.Quantity):
			r.note("routes that have begun were loaded without some of the freight that this plan gives them, for destinations", mention.Destination, stop.Destination)
		}
	}
}
