package readback

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
)

// What the sheets write in place of a route, and of a stop.
const (
	unserved   = "unserved"
	breakPlace = "break"
)

// route is a route of the plan, and the rows that speak of it. Each row is given by its cell of the route's id.
type route struct {
	*pb.Route
	was          *pb.Route
	visits       []visit
	dock, breaks []spot
	// atDoor are its rows of the door plan, and loads those of the load list.
	atDoor, loads []spot
	// outdated is set if its work takes another time than it did.
	outdated, typedBreaks, typedTrip bool
}

func (r *reader) routeID(at spot) string {
	id := at.text()
	if _, exact := r.wasRoute[id]; exact {
		return id
	}
	if _, numeric := decimal(id); numeric || loosely(id) == unserved {
		id = loosely(id)
	}
	for _, known := range r.was.GetRoutes() {
		if loosely(known.Id) == loosely(id) {
			return known.Id
		}
	}
	return id
}

// readRoutes takes the routes and their stops from the drivers' sheet. Any sheet may change a route's door, truck or times.
func (r *reader) readRoutes(plan *pb.Plan) []*route {
	routes, byID := r.gatherStops(plan)
	for _, t := range []*table{r.of(doorPlan), r.of(loadList)} {
		for _, row := range t.rows {
			at := t.at(row, "route")
			switch id := r.routeID(at); {
			case byID[id] != nil && t.kind == doorPlan:
				byID[id].atDoor = append(byID[id].atDoor, at)
			case byID[id] != nil:
				byID[id].loads = append(byID[id].loads, at)
			case id != "" && id != unserved && r.wasRoute[id] == nil:
				r.Add(at.String(), "route %s has no stops; list them on %q", quote(id), drivers.name)
			}
		}
	}
	routes = slices.DeleteFunc(routes, func(t *route) bool { return len(t.visits) == 0 })
	for _, t := range routes {
		if r.Full() {
			return nil
		}
		r.orderStops(t)
		r.settleTruck(t)
		r.settleTimes(t)
		if r.recorded && r.wasRoute[t.Id] != nil && t.atDoor == nil {
			r.Warn("route %s has no row on %q, but runs, as it has stops on %q", quote(t.Id), doorPlan.name, drivers.name)
		}
		plan.Routes = append(plan.Routes, t.Route)
	}
	for _, was := range r.was.Routes {
		if len(byID[was.Id].visits) == 0 && len(was.Stops) > 0 {
			r.edited("route %s has no stops", quote(was.Id))
		}
	}
	if len(r.edits) > 0 {
		renumberTrips(routes)
	}
	return routes
}

// said collects what the rows of a route say under some headings. The row of a stop that has come
// from another route still shows that one's door and truck, which count only if the route has no others.
func (r *reader) said(t *route, of func(*pb.Route) string, read func(spot) string, headings ...string) (own, carried []statement) {
	add := func(row spot, destination string) {
		for _, heading := range headings {
			at := row.beside(heading)
			if at.blank() {
				continue
			}
			s, from := statement{at, read(at)}, r.wasOn[destination]
			if !slices.Contains(from, t.was) && slices.ContainsFunc(from, func(old *pb.Route) bool { return of(old) == s.value || of(old) == "" }) ||
				len(from) > 1 && slices.ContainsFunc(from, func(old *pb.Route) bool { return old != t.was && of(old) == s.value }) {
				carried = append(carried, s)
			} else {
				own = append(own, s)
			}
		}
	}
	for _, row := range slices.Concat(t.atDoor, t.dock, t.breaks) {
		add(row, "")
	}
	for _, v := range t.visits {
		add(v.row, v.destination)
	}
	for _, row := range t.loads {
		destination, _ := r.destinations.find(row.beside("destination").text())
		add(row, destination)
	}
	return own, carried
}

func (r *reader) settleTruck(t *route) {
	of := " of route " + quote(t.Id)
	inherit := func(what string, get func(*pb.Route) string, n *names, headings ...string) string {
		own, carried := r.said(t, get, func(at spot) string { return r.id(n, at) }, headings...)
		if len(own) == 0 && len(carried) > 0 && get(t.was) == "" {
			own = carried[:1]
		}
		return r.settle(what+of, get(t.was), own).value
	}
	t.Door = inherit("the door", (*pb.Route).GetDoor, r.doors, "door", "outbound door")
	t.Vehicle = inherit("the vehicle", (*pb.Route).GetVehicle, r.vehicles, "vehicle")
	if t.Door == "" {
		r.Add(t.visits[0].row.beside("door").String(), "is empty; give the door%s", of)
	}

	trucks, _ := r.said(t, outcome.TruckOf, r.truck, "truck")
	truck := r.settle("the truck"+of, outcome.TruckOf(t.was), trucks)
	vehicle, number := splitTruck(truck.value)
	switch typed := truck.at.table != nil; {
	case truck.value == "" || !typed && t.Vehicle != t.was.Vehicle: // a truck of its own
	case vehicle == cmp.Or(t.Vehicle, "truck"):
		t.Truck = number
	case t.Vehicle == t.was.Vehicle:
		t.Vehicle, t.Truck = vehicle, number
	default:
		r.Add(truck.at.String(), "is %s, but the vehicle%s is %s; make them agree", quote(truck.value), of, quote(t.Vehicle))
	}

	trips, _ := r.said(t, tripOf, func(at spot) string { return r.whole(at, at.text()) }, "trip")
	trip := r.settle("the trip"+of, tripOf(t.was), trips)
	if t.typedTrip = trip.at.table != nil; t.Truck > 0 {
		_, t.Trip = splitTruck(" " + trip.value)
	}
	t.outdated = t.outdated || t.Vehicle != t.was.Vehicle || t.Truck != t.was.Truck || t.Trip != t.was.Trip
}

func tripOf(route *pb.Route) string {
	if route.Trip == 0 {
		return ""
	}
	return strconv.Itoa(int(route.Trip))
}

func splitTruck(name string) (vehicle string, number int32) {
	space := strings.LastIndexByte(name, ' ')
	n, _ := strconv.ParseInt(name[space+1:], 10, 32)
	return name[:max(space, 0)], int32(n)
}

// truck reads a name such as "rigid 2".
func (r *reader) truck(at spot) string {
	text := at.text()
	space := strings.LastIndexByte(text, ' ')
	vehicle, known := r.vehicles.find(text[:max(space, 0)])
	if !known && (len(r.day.GetFleet()) > 0 || loosely(vehicle) != "truck") {
		r.Add(at.String(), `%s is no truck of the day; give a vehicle type and a number, as in "van 2"`, quote(text))
		return text
	}
	if !known {
		vehicle = "truck"
	}
	return vehicle + " " + r.whole(at, text[space+1:])
}

func (r *reader) settleTimes(t *route) {
	of := " of route " + quote(t.Id)
	var loading, leaving []spot
	for _, row := range t.atDoor {
		loading, leaving = append(loading, row.beside("start")), append(leaving, row.beside("leaves"))
	}
	if i := slices.IndexFunc(t.dock, func(row spot) bool { return row.beside("arrive").blank() }); i >= 0 {
		loading, leaving = append(loading, t.dock[i].beside("load start")), append(leaving, t.dock[i].beside("leave"))
	}
	loadStart := func(route *pb.Route) string { return r.shown(route.LoadStart) }
	elsewhere, _ := r.said(t, loadStart, func(at spot) string { return r.shown(r.time(at)) }, "load start")
	for _, s := range elsewhere {
		loading = append(loading, s.at)
	}
	t.LoadStart = r.settleTime("the loading"+of, t.was.LoadStart, loading)
	t.Departure = r.settleTime("the departure"+of, t.was.Departure, leaving)

	for _, row := range t.breaks {
		if start, end := r.time(row.beside("arrive")), r.time(row.beside("leave")); start == nil || end == nil {
			r.Add(row.beside("place").String(), `a break needs its start under "arrive" and its end under "leave"`)
		} else {
			t.Breaks = append(t.Breaks, &pb.Break{Start: *start, End: *end})
		}
	}
	slices.SortFunc(t.Breaks, func(a, b *pb.Break) int { return cmp.Compare(a.Start, b.Start) })
	if slices.EqualFunc(t.Breaks, t.was.Breaks, func(a, b *pb.Break) bool {
		return r.shown(&a.Start) == r.shown(&b.Start) && r.shown(&a.End) == r.shown(&b.End)
	}) {
		t.Breaks = t.was.Breaks
	} else if t.typedBreaks = r.recorded; r.recorded {
		r.edited("the breaks%s are others", of)
	}
}

// byTruck groups the routes, each truck's in driving order.
func byTruck(routes []*route) (trucks [][]*route) {
	places := map[string]int{}
	for _, t := range routes {
		if i, known := places[outcome.TruckOf(t.Route)]; known && t.Truck > 0 {
			trucks[i] = append(trucks[i], t)
		} else {
			places[outcome.TruckOf(t.Route)], trucks = len(trucks), append(trucks, []*route{t})
		}
	}
	for _, trips := range trucks {
		slices.SortStableFunc(trips, func(a, b *route) int {
			return cmp.Or(cmp.Compare(a.Trip, b.Trip), first(a.typedTrip, b.typedTrip), cmp.Compare(a.GetDeparture(), b.GetDeparture()))
		})
	}
	return trucks
}

// first orders what is true before what is not.
func first(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

// renumberTrips closes the gap that a trip leaves, and makes room for one that has joined.
func renumberTrips(routes []*route) {
	for _, trips := range byTruck(routes) {
		for i, t := range trips {
			if t.Truck > 0 && t.Trip != int32(i+1) {
				t.Trip, t.outdated = int32(i+1), true
			}
		}
	}
}
