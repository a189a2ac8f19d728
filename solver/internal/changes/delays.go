package changes

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"sync"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/mention"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// inquiry follows what each truck of an evaluated plan waits for.
type inquiry struct {
	*problem.Problem
	before, after side
	now           float64
	// stays has every truck's on a timed day, and atDoor those of each door, all by their ends.
	stays  []stay
	atDoor map[string][]stay
	trips  map[trip]*pb.Route
	// late has the origins that arrive too late for the earlier plan, and culprits the one that each stay is known to wait for, or "".
	late     map[string]bool
	culprits map[stayID]string
}

type trip struct {
	vehicle       string
	truck, number int32
}

type stayID struct {
	origin string
	route  *pb.Route
}

// stay is the time at a door of an origin or, if that is empty, a route.
type stay struct {
	origin, door string
	route        *pb.Route
	start, end   float64
}

func (s stay) beginsAt(time float64) bool {
	return time > 0 && problem.OnTime(s.start, time) && problem.OnTime(time, s.start)
}

// Delays lists the destinations that a plan serves after their last window, the latest first, and who holds each up.
func Delays(p *problem.Problem, earlier, plan *pb.Plan, now float64) (delays []*pb.Delay) {
	inquire := sync.OnceValue(func() *inquiry { return newInquiry(p, earlier, plan, now) })
	for _, route := range plan.Routes {
		waited, blame := false, sync.OnceValues(func() (string, mention.Text) { return inquire().blame(route) })
		for _, stop := range route.Stops {
			closes, begins := lastClosing(p.Place(stop.Destination)), stop.GetArrival()+stop.GetWaiting()
			if !problem.OnTime(begins, closes) {
				delay, cause, at := &pb.Delay{Destination: stop.Destination, Route: route.Id, Lateness: begins - closes}, mention.Text{}, p.Clock.Apart(begins, closes)
				if !waited {
					delay.Origin, cause = blame()
				}
				text := mention.Sprintf("%s will be %s late, at %s for %s, on route %s%s.",
					sayDestination(p, stop.Destination), p.Clock.Lengths(delay.Lateness, 0)(delay.Lateness), at(begins), at(closes), sayRoute(route.Id), cause)
				delay.Message, delay.Mentions = text.String(), text.Mentions()
				delays = append(delays, delay)
			}
			// After a wait for a window, leaving earlier would have been of no use.
			waited = waited || stop.GetWaiting() > 0 && len(route.Breaks) == 0
		}
	}
	slices.SortStableFunc(delays, func(a, b *pb.Delay) int { return cmp.Compare(b.Lateness, a.Lateness) })
	return delays
}

func lastClosing(place *problem.Place) float64 {
	if len(place.Windows) > 0 {
		return place.Windows[len(place.Windows)-1].Latest
	}
	return place.Latest
}

func newInquiry(p *problem.Problem, earlier, plan *pb.Plan, now float64) *inquiry {
	q := &inquiry{
		Problem: p, now: now, before: read(earlier), after: read(plan),
		atDoor: map[string][]stay{}, trips: map[trip]*pb.Route{}, late: map[string]bool{}, culprits: map[stayID]string{},
	}
	for _, u := range plan.Unloadings {
		q.stays = append(q.stays, stay{origin: u.Origin, door: u.Door, start: *u.Start, end: *u.End})
		if was := q.before.unloading[u.Origin]; was != nil && was.Start != nil {
			q.late[u.Origin] = !problem.OnTime(p.Origin(u.Origin).Ready, *was.Start)
		}
	}
	for _, r := range plan.Routes {
		q.trips[trip{r.Vehicle, r.Truck, r.Trip}] = r
		if r.LoadStart != nil {
			q.stays = append(q.stays, stay{route: r, door: r.Door, start: *r.LoadStart, end: *r.LoadEnd})
		}
	}
	slices.SortStableFunc(q.stays, func(a, b stay) int { return cmp.Compare(a.end, b.end) })
	for _, s := range q.stays {
		q.atDoor[s.door] = append(q.atDoor[s.door], s)
	}
	for _, r := range earlier.Routes {
		if last := q.lastAboard(r); p.Timetable == nil && last != nil && r.Departure != nil && !problem.OnTime(last.Ready, *r.Departure) {
			q.late[last.ID] = true
		}
	}
	return q
}

// lastAboard is the origin whose freight for a route is in last, or nil.
func (q *inquiry) lastAboard(r *pb.Route) (last *problem.Origin) {
	latest := math.Inf(-1)
	for _, stop := range r.GetStops() {
		for _, o := range q.Aboard(stop) {
			origin := &q.Origins[o]
			in := origin.Ready
			if u := q.after.unloading[origin.ID]; u != nil && u.End != nil {
				in = *u.End + q.CrossingBetween(u.Door, r.Door)
			}
			if in > latest {
				last, latest = origin, in
			}
		}
	}
	return last
}

// blame finds the origin that holds a route up, and words it for the end of a sentence.
func (q *inquiry) blame(route *pb.Route) (origin string, cause mention.Text) {
	arrives := func(how, id string) mention.Text {
		return mention.Sprintf(": %s the truck from %s, which arrives at %s", how, sayOrigin(q.Problem, id), q.Clock.Moment(q.Origin(id).Ready))
	}
	s := stay{route: route, door: route.Door, start: cmp.Or(route.GetLoadStart(), route.GetDeparture())}
	first, waits := q.awaited(s)
	if waits && q.late[first.origin] {
		return first.origin, arrives("it waits for", first.origin)
	}
	if id := q.culprit(s); id != "" {
		return id, arrives("it is held up, through other trucks, by", id)
	}
	for _, stop := range route.Stops {
		for _, o := range q.Aboard(stop) {
			if id := q.Origins[o].ID; q.late[id] {
				return id, arrives("it has freight of", id)
			}
		}
	}
	switch last := q.lastAboard(route); {
	case !waits && s.beginsAt(q.now):
		return "", mention.Plain(": it cannot start before " + q.Clock.Moment(q.now))
	case !waits:
		return "", mention.Text{}
	case last != nil && last.ID == first.origin:
		return last.ID, arrives("it waits for", last.ID)
	case first.route != nil && first.end == first.route.GetReturnTime():
		return "", mention.Sprintf(": its truck is not back from route %s before %s", sayRoute(first.route.Id), q.Clock.Moment(first.end))
	case first.door == route.Door:
		return "", mention.Sprintf(": it waits for door %s", sayDoor(route.Door))
	}
	return "", mention.Plain(": it waits for a crew")
}

// culprit follows the waits from a stay to the first late origin, if there is one. Each stay is followed only once.
func (q *inquiry) culprit(s stay) (origin string) {
	var path []stayID
	for waits := true; waits; s, waits = q.awaited(s) {
		id := stayID{s.origin, s.route}
		known, seen := q.culprits[id]
		if q.late[s.origin] {
			known, seen = s.origin, true
		}
		if seen {
			origin = known
			break
		}
		q.culprits[id], path = "", append(path, id) // which ends a circle
	}
	for _, id := range path {
		q.culprits[id] = origin
	}
	return origin
}

// awaited finds what a stay begins right after: its freight, its truck's last trip, its door or a crew.
func (q *inquiry) awaited(s stay) (stay, bool) {
	justAfter := s.beginsAt
	if s.route == nil && (q.Timetable == nil || justAfter(q.Origin(s.origin).Ready)) {
		return stay{}, false
	}
	if last := q.lastAboard(s.route); last != nil {
		if u := q.after.unloading[last.ID]; q.Timetable == nil && justAfter(last.Ready) {
			return stay{origin: last.ID}, true
		} else if q.Timetable != nil && u != nil && justAfter(*u.End+q.CrossingBetween(u.Door, s.door)) {
			return stay{origin: last.ID, door: u.Door, start: *u.Start, end: *u.End}, true
		}
	}
	r := q.trips[trip{s.route.GetVehicle(), s.route.GetTruck(), s.route.GetTrip() - 1}]
	if s.route.GetTrip() > 1 && r != nil && (q.Timetable == nil && !justAfter(q.now) || justAfter(r.GetReturnTime())) {
		return stay{route: r, door: r.Door, start: cmp.Or(r.GetLoadStart(), r.GetDeparture()), end: r.GetReturnTime()}, true
	}
	if q.Timetable == nil {
		return stay{}, false
	}
	if ahead, found := s.follows(q.atDoor[s.door], q.Timetable.Changeover); found {
		return ahead, true
	}
	return s.follows(q.stays, 0)
}

// follows finds an earlier stay, among some in the order of their ends, that ends a pause before this one begins.
func (s stay) follows(others []stay, pause float64) (stay, bool) {
	first := sort.Search(len(others), func(k int) bool { return problem.OnTime(s.start, others[k].end+pause) })
	for _, other := range others[first:] {
		if !s.beginsAt(other.end + pause) {
			break
		}
		if other.start < s.start {
			return other, true
		}
	}
	return stay{}, false
}
