package outcome

import (
	"cmp"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Timed reports whether trucks take turns at the day's doors.
func Timed(day *pb.Instance) bool { return day.GetDock().GetTimetable() != nil }

// Stay is a truck's time at a door of a timed day.
type Stay struct {
	Start, End, Quantity float64
	// Origin is the supplier that unloads, or nil.
	Origin *pb.Origin
	// Route is the truck that loads, or nil, and Number its place in the plan, from 1.
	Route  *pb.Route
	Number int
	// ID is the route's.
	ID string
}

// Waiting is how long a supplier stands in the yard, or nil if it does not, or by no more than rounding noise.
func (s Stay) Waiting() *float64 {
	if s.Origin == nil || problem.OnTime(s.Start, s.Origin.ReadyTime) {
		return nil
	}
	return new(s.Start - s.Origin.ReadyTime)
}

// Due is when an unloading must have ended, or nil.
func (s Stay) Due() *float64 {
	if s.Origin == nil || math.IsInf(s.Origin.GetDueTime(), 1) {
		return nil
	}
	return s.Origin.DueTime
}

// Late reports whether an unloading ends after it is due.
func (s Stay) Late() bool { return s.Due() != nil && !problem.OnTime(s.End, *s.Due()) }

// Stays gives each door's trucks in time order, by the door's id.
func Stays(day *pb.Instance, plan *pb.Plan) map[string][]Stay {
	origins, supply := map[string]*pb.Origin{}, Supplies(day)
	for _, o := range day.GetOrigins() {
		origins[o.GetId()] = o
	}
	stays := map[string][]Stay{}
	for _, u := range plan.GetUnloadings() {
		origin := cmp.Or(origins[u.GetOrigin()], &pb.Origin{Id: u.GetOrigin()})
		stays[u.GetDoor()] = append(stays[u.GetDoor()], Stay{Start: u.GetStart(), End: u.GetEnd(), Quantity: supply[origin.Id], Origin: origin})
	}
	ids := problem.RouteIDs(plan)
	for i, r := range plan.GetRoutes() {
		if r != nil {
			stays[r.Door] = append(stays[r.Door], Stay{Start: r.GetLoadStart(), End: r.GetLoadEnd(), Quantity: r.Load, Route: r, Number: i + 1, ID: ids[i]})
		}
	}
	for _, queue := range stays {
		// A stay that takes no time may share its start with the next.
		slices.SortStableFunc(queue, func(a, b Stay) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
	}
	return stays
}

// Supplies gives all that each origin brings, by its id.
func Supplies(day *pb.Instance) map[string]float64 {
	supply := map[string]float64{}
	for _, s := range day.GetShipments() {
		supply[s.GetOrigin()] += s.GetQuantity()
	}
	return supply
}
