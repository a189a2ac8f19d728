package outcome

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Truck is one truck's day.
type Truck struct {
	// Vehicle is its type, which is empty on a day without a fleet.
	Vehicle *pb.Vehicle
	// Trips is in driving order, and Numbers has the place of each in the plan, from 1.
	Trips   []*pb.Route
	Numbers []int
	// IDs has what the floor calls each.
	IDs []string
}

// Trucks lists those that go out, in the order of the fleet and of their numbers. Without numbers, it is that of the plan.
func Trucks(day *pb.Instance, plan *pb.Plan) (trucks []*Truck) {
	type key struct {
		vehicle string
		number  int32
	}
	fleet, known, routes := map[string]*pb.Vehicle{}, map[key]*Truck{}, plan.GetRoutes()
	for _, v := range day.GetFleet() {
		fleet[v.GetId()] = v
	}
	for i, route := range routes {
		k := key{route.GetVehicle(), route.GetTruck()}
		if known[k] == nil || k.number == 0 {
			known[k] = &Truck{Vehicle: cmp.Or(fleet[k.vehicle], &pb.Vehicle{})}
			trucks = append(trucks, known[k])
		}
		known[k].Numbers = append(known[k].Numbers, i+1)
	}
	if NumbersTrucks(plan) {
		slices.SortStableFunc(trucks, func(a, b *Truck) int {
			return cmp.Or(slices.Index(day.GetFleet(), a.Vehicle)-slices.Index(day.GetFleet(), b.Vehicle),
				cmp.Compare(routes[a.Numbers[0]-1].GetTruck(), routes[b.Numbers[0]-1].GetTruck()))
		})
	}
	ids := problem.RouteIDs(plan)
	for _, t := range trucks {
		slices.SortStableFunc(t.Numbers, func(a, b int) int { return cmp.Compare(routes[a-1].GetTrip(), routes[b-1].GetTrip()) })
		for _, number := range t.Numbers {
			t.Trips, t.IDs = append(t.Trips, cmp.Or(routes[number-1], &pb.Route{})), append(t.IDs, ids[number-1])
		}
	}
	return trucks
}

// Name is "rigid 2", the second truck of that type.
func (t *Truck) Name() string { return TruckOf(t.Trips[0]) }

// TruckOf names the truck that drives a route, or gives "" if the plan does not number its trucks.
func TruckOf(route *pb.Route) string {
	if route.GetTruck() == 0 {
		return ""
	}
	return fmt.Sprint(cmp.Or(route.Vehicle, "truck"), " ", route.Truck)
}

// NumbersTrucks reports whether the plan says which truck drives each route.
func NumbersTrucks(plan *pb.Plan) bool {
	return slices.ContainsFunc(plan.GetRoutes(), func(r *pb.Route) bool { return r.GetTruck() > 0 })
}

// Start is its first departure.
func (t *Truck) Start() float64 { return t.Trips[0].GetDeparture() }

// End is its last return.
func (t *Truck) End() float64 { return t.Trips[len(t.Trips)-1].GetReturnTime() }

func paysForTime(v *pb.Vehicle) bool {
	return v.GetCostPerTime() > 0 || v.GetOvertime().GetCostPerTime() > 0
}

// TimeCost is the price of its day, and how much of that is on top, for overtime.
func (t *Truck) TimeCost() (all, overtime float64) {
	v := problem.Vehicle{OvertimeAfter: t.Vehicle.GetOvertime().GetAfter(), OvertimeCost: t.Vehicle.GetOvertime().GetCostPerTime()}
	if !problem.OnTime(t.End(), t.Start()+v.OvertimeAfter) {
		overtime = v.TimeCost(t.End() - t.Start())
	}
	v.CostPerTime = t.Vehicle.CostPerTime
	return v.TimeCost(t.End() - t.Start()), overtime
}

// RestsBefore reports whether the stay at the dock before the i-th trip counts as the driver's break.
func (t *Truck) RestsBefore(i int) bool {
	rule := t.Vehicle.BreakRule
	return i > 0 && rule != nil && problem.OnTime(t.Trips[i-1].GetReturnTime()+rule.Duration, t.Trips[i].GetDeparture())
}

// Routes lists the ids of its trips: "2, 5".
func (t *Truck) Routes() string { return strings.Join(t.IDs, ", ") }

// Totals adds up its trips. The breaks include the stays at the dock that count as one.
func (t *Truck) Totals() (distance, cost float64, breaks int) {
	for i, trip := range t.Trips {
		if distance, cost, breaks = distance+trip.Distance, cost+trip.Cost, breaks+len(trip.Breaks); t.RestsBefore(i) {
			breaks++
		}
	}
	return distance, cost, breaks
}

// HasDuties reports whether a truck's day is more than its route says: the fleet has trips, breaks, shifts or a price on time.
func HasDuties(day *pb.Instance) bool {
	return slices.ContainsFunc(day.GetFleet(), func(v *pb.Vehicle) bool {
		return v.GetMaxTrips() > 1 || v.GetBreakRule() != nil || v.GetShift() != nil || paysForTime(v)
	})
}
