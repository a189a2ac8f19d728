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
	c := clockOf(instance)
	for i, route := range plan.GetRoutes() {
		title := fmt.Sprintf("Route %d from door %s", i+1, route.GetDoor())
		if route.GetVehicle() != "" {
			title += ", vehicle " + route.GetVehicle()
		}
		p.heading(title)
		p.wrap("  ", separated(routeFacts(route, fleet[route.GetVehicle()], c), ","))
		if route != nil && route.Departure != nil {
			writeTimetable(p, route, windows, instance.GetDock().GetTimeWindow(), c)
		} else {
			writeStops(p, route)
		}
	}
}

func routeFacts(route *pb.Route, vehicle *pb.Vehicle, c dayClock) []string {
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
		duration := "duration " + c.text(route.GetReturnTime()-route.GetDeparture(), figure)
		if limit := vehicle.MaxDuration; limit != nil && !math.IsInf(*limit, 1) {
			duration += " of " + c.text(*limit, figure)
		}
		facts = append(facts, duration)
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

func writeTimetable(p *page, route *pb.Route, windows map[string]*pb.TimeWindow, hours *pb.TimeWindow, c dayClock) {
	rows := [][]string{
		{"Stop", "Quantity", "Arrive", "Wait", "Leave", "Window"},
		{"dock", "", "", "", c.text(route.GetDeparture(), clock), ""},
	}
	for _, stop := range route.GetStops() {
		wait := ""
		if stop.GetWaiting() > stop.GetArrival()*problem.ClockTolerance { // less is rounding noise
			wait = c.text(stop.GetWaiting(), clock)
		}
		rows = append(rows, []string{
			stop.GetDestination(), figure(stop.GetQuantity()), c.text(stop.GetArrival(), clock), wait, c.text(stop.GetDeparture(), clock),
			c.windowNote(windows[stop.GetDestination()], stop.GetArrival()),
		})
	}
	rows = append(rows, []string{"dock", "", c.text(route.GetReturnTime(), clock), "", "", c.windowNote(hours, route.GetReturnTime())})
	p.table("<>>>><", withoutEmptyColumns(rows))
}

func (c dayClock) windowNote(w *pb.TimeWindow, arrival float64) string {
	switch {
	case w == nil:
		return ""
	case w.Latest == nil || math.IsInf(*w.Latest, 1):
		return "from " + c.text(w.Earliest, figure)
	case !problem.OnTime(arrival, *w.Latest):
		return c.text(w.Earliest, figure) + " to " + c.text(*w.Latest, figure) + "  LATE"
	}
	return c.text(w.Earliest, figure) + " to " + c.text(*w.Latest, figure)
}
