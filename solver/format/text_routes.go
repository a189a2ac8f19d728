package format

import (
	"fmt"
	"maps"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

func writeRoutes(p *page, instance *pb.Instance, plan *pb.Plan) {
	fleet, windows := map[string]*pb.Vehicle{}, map[string]*pb.TimeWindow{}
	for _, v := range instance.GetFleet() {
		fleet[v.GetId()] = v
	}
	for _, d := range instance.GetDestinations() {
		windows[d.GetId()] = d.GetTimeWindow()
	}
	for i, route := range plan.GetRoutes() {
		title := fmt.Sprintf("Route %d from door %s", i+1, route.GetDoor())
		if route.GetVehicle() != "" {
			title += ", vehicle " + route.GetVehicle()
		}
		p.heading(title)
		p.wrap("  ", separated(routeFacts(route, fleet[route.GetVehicle()]), ","))
		if route != nil && route.Departure != nil {
			writeTimetable(p, route, windows, instance.GetDock().GetTimeWindow())
		} else {
			writeStops(p, route)
		}
	}
}

func routeFacts(route *pb.Route, vehicle *pb.Vehicle) []string {
	if vehicle == nil {
		vehicle = &pb.Vehicle{}
	}
	facts := []string{plural(len(route.GetStops()), "stop"), "load " + against(route.GetLoad(), vehicle.Capacity)}
	for _, name := range slices.Sorted(maps.Keys(route.GetExtraLoads())) {
		var limit *float64
		if most, ok := vehicle.ExtraCapacities[name]; ok {
			limit = &most
		}
		facts = append(facts, name+" "+against(route.GetExtraLoads()[name], limit))
	}
	facts = append(facts, "distance "+against(route.GetDistance(), vehicle.MaxDistance))
	if route != nil && route.Departure != nil {
		facts = append(facts, "duration "+against(route.GetReturnTime()-route.GetDeparture(), vehicle.MaxDuration))
	}
	return append(facts, "cost "+money(route.GetCost()))
}

func against(amount float64, limit *float64) string {
	if limit == nil || math.IsInf(*limit, 1) {
		return figure(amount)
	}
	return figure(amount) + " of " + figure(*limit)
}

func writeStops(p *page, route *pb.Route) {
	stops := []string{"dock"}
	for _, stop := range route.GetStops() {
		stops = append(stops, fmt.Sprintf("%s (%s)", stop.GetDestination(), figure(stop.GetQuantity())))
	}
	p.wrap("  ", separated(append(stops, "dock"), " >"))
}

func writeTimetable(p *page, route *pb.Route, windows map[string]*pb.TimeWindow, hours *pb.TimeWindow) {
	rows := [][]string{
		{"Stop", "Quantity", "Arrive", "Wait", "Leave", "Window"},
		{"dock", "", "", "", clock(route.GetDeparture()), ""},
	}
	for _, stop := range route.GetStops() {
		wait := ""
		if stop.GetWaiting() > stop.GetArrival()*problem.ClockTolerance { // less is rounding noise
			wait = clock(stop.GetWaiting())
		}
		rows = append(rows, []string{
			stop.GetDestination(), figure(stop.GetQuantity()), clock(stop.GetArrival()), wait, clock(stop.GetDeparture()),
			windowNote(windows[stop.GetDestination()], stop.GetArrival()),
		})
	}
	rows = append(rows, []string{"dock", "", clock(route.GetReturnTime()), "", "", windowNote(hours, route.GetReturnTime())})
	p.table("<>>>><", withoutEmptyColumns(rows))
}

func windowNote(w *pb.TimeWindow, arrival float64) string {
	switch {
	case w == nil:
		return ""
	case w.Latest == nil || math.IsInf(*w.Latest, 1):
		return "from " + figure(w.Earliest)
	case !problem.OnTime(arrival, *w.Latest):
		return figure(w.Earliest) + " to " + figure(*w.Latest) + "  LATE"
	}
	return figure(w.Earliest) + " to " + figure(*w.Latest)
}
