package text

import (
	"fmt"
	"maps"
	"math"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/clock"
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
	c, places := clock.Of(instance), outcome.Destinations(instance)
	for i, route := range plan.GetRoutes() {
		title := fmt.Sprintf("Route %d from door %s", i+1, route.GetDoor())
		if route.GetVehicle() != "" {
			title += ", vehicle " + route.GetVehicle()
		}
		if route != nil && route.LoadStart != nil {
			title += fmt.Sprintf(", loading %s to %s", c.Text(*route.LoadStart, twoDecimals), c.Text(route.GetLoadEnd(), twoDecimals))
		}
		p.heading(title)
		p.wrap("  ", separated(routeFacts(route, fleet[route.GetVehicle()], c), ","))
		if route != nil && route.Departure != nil {
			writeTimedStops(p, route, places, windows, instance.GetDock().GetTimeWindow(), c)
		} else if len(places) > 0 {
			writeNamedStops(p, route, places)
		} else {
			writeStops(p, route)
		}
	}
}

func routeFacts(route *pb.Route, vehicle *pb.Vehicle, c clock.Day) []string {
	if vehicle == nil {
		vehicle = &pb.Vehicle{}
	}
	facts := []string{words.Plural(len(route.GetStops()), "stop"), "load " + against(route.GetLoad(), vehicle.Capacity)}
	for _, name := range slices.Sorted(maps.Keys(route.GetExtraLoads())) {
		var limit *float64
		if most, ok := vehicle.ExtraCapacities[name]; ok {
			limit = &most
		}
		facts = append(facts, name+" "+against(route.GetExtraLoads()[name], limit))
	}
	facts = append(facts, "distance "+against(route.GetDistance(), vehicle.MaxDistance))
	if route != nil && route.Departure != nil {
		duration := "duration " + c.Text(route.GetReturnTime()-route.GetDeparture(), words.Figure)
		if limit := vehicle.MaxDuration; limit != nil && !math.IsInf(*limit, 1) {
			duration += " of " + c.Text(*limit, words.Figure)
		}
		facts = append(facts, duration)
	}
	return append(facts, "cost "+words.Money(route.GetCost()))
}

func against(amount float64, limit *float64) string {
	if limit == nil || math.IsInf(*limit, 1) {
		return words.Figure(amount)
	}
	return words.Figure(amount) + " of " + words.Figure(*limit)
}

func writeStops(p *page, route *pb.Route) {
	stops := []string{"dock"}
	for _, stop := range route.GetStops() {
		stops = append(stops, fmt.Sprintf("%s (%s)", stop.GetDestination(), words.Figure(stop.GetQuantity())))
	}
	p.wrap("  ", separated(append(stops, "dock"), " >"))
}

func writeNamedStops(p *page, route *pb.Route, places outcome.Places) {
	rows := [][]string{{"Stop", "Quantity", "Address"}}
	for _, stop := range route.GetStops() {
		place := places.Of(stop.GetDestination())
		rows = append(rows, []string{place.Label(), words.Figure(stop.GetQuantity()), place.AddressLine()})
	}
	p.table("<><", withoutEmptyColumns(rows))
}

func writeTimedStops(p *page, route *pb.Route, places outcome.Places, windows map[string]*pb.TimeWindow, hours *pb.TimeWindow, c clock.Day) {
	rows := [][]string{
		{"Stop", "Quantity", "Arrive", "Wait", "Leave", "Window", "Address"},
		{"dock", "", "", "", c.Text(route.GetDeparture(), twoDecimals), "", ""},
	}
	for _, stop := range route.GetStops() {
		place, wait := places.Of(stop.GetDestination()), ""
		if stop.GetWaiting() > stop.GetArrival()*problem.ClockTolerance { // less is rounding noise
			wait = c.Text(stop.GetWaiting(), twoDecimals)
		}
		rows = append(rows, []string{
			place.Label(), words.Figure(stop.GetQuantity()), c.Text(stop.GetArrival(), twoDecimals), wait, c.Text(stop.GetDeparture(), twoDecimals),
			windowNote(c, windows[stop.GetDestination()], stop.GetArrival()), place.AddressLine(),
		})
	}
	rows = append(rows, []string{"dock", "", c.Text(route.GetReturnTime(), twoDecimals), "", "", windowNote(c, hours, route.GetReturnTime()), ""})
	p.table("<>>>><<", withoutEmptyColumns(rows))
}

func windowNote(c clock.Day, w *pb.TimeWindow, arrival float64) string {
	switch {
	case w == nil:
		return ""
	case w.Latest == nil || math.IsInf(*w.Latest, 1):
		return "from " + c.Text(w.Earliest, words.Figure)
	case !problem.OnTime(arrival, *w.Latest):
		return c.Text(w.Earliest, words.Figure) + " to " + c.Text(*w.Latest, words.Figure) + "  LATE"
	}
	return c.Text(w.Earliest, words.Figure) + " to " + c.Text(*w.Latest, words.Figure)
}
