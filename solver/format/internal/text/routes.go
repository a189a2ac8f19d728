package text

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

func writeRoutes(p *page, instance *pb.Instance, plan *pb.Plan) {
	c, named := clock.Of(instance), len(outcome.Destinations(instance)) > 0
	for _, t := range outcome.Tours(instance, plan) {
		title := fmt.Sprintf("Route %s from door %s", t.ID, t.Door)
		if t.Vehicle != "" {
			title += ", vehicle " + cmp.Or(t.Label(), t.Vehicle)
		}
		if t.LoadStart != nil {
			title += fmt.Sprintf(", loading %s to %s", c.Text(*t.LoadStart, twoDecimals), c.Text(t.GetLoadEnd(), twoDecimals))
		}
		p.heading(title)
		p.wrap("  ", separated(routeFacts(t, c), ","))
		switch {
		case t.Departure != nil:
			writeTimedStops(p, t, instance.GetDock().GetTimeWindow(), c)
		case named:
			writeNamedStops(p, t, c)
		default:
			writeStops(p, t, c)
		}
	}
}

func routeFacts(t outcome.Tour, c clock.Day) []string {
	vehicle := t.Of.Vehicle
	facts := []string{words.Plural(len(t.Stops), "stop"), "load " + against(t.Load, vehicle.Capacity)}
	for _, name := range slices.Sorted(maps.Keys(t.ExtraLoads)) {
		var limit *float64
		if most, ok := vehicle.ExtraCapacities[name]; ok {
			limit = &most
		}
		facts = append(facts, name+" "+against(t.ExtraLoads[name], limit))
	}
	if len(t.Of.Trips) > 1 { // the other limits are for the truck's day
		vehicle = &pb.Vehicle{}
	}
	facts = append(facts, "distance "+against(t.Distance, vehicle.MaxDistance))
	if t.Departure != nil {
		facts = append(facts, "duration "+lasting(c, t.GetReturnTime()-t.GetDeparture(), vehicle.MaxDuration))
	}
	if facts = append(facts, "cost "+words.Money(t.Cost)); t.Open() {
		facts = append(facts, "does not come back")
	}
	return facts
}

func against(amount float64, limit *float64) string {
	if limit == nil || math.IsInf(*limit, 1) {
		return words.Figure(amount)
	}
	return words.Figure(amount) + " of " + words.Figure(*limit)
}

func writeStops(p *page, t outcome.Tour, c clock.Day) {
	stops := []string{"dock"}
	for _, v := range t.Visits {
		stops = append(stops, fmt.Sprintf("%s (%s)", v.Destination, strings.Join(append([]string{words.Figure(v.Quantity)}, v.Notes(c)...), "; ")))
	}
	if !t.Open() {
		stops = append(stops, "dock")
	}
	p.wrap("  ", separated(stops, " >"))
}

func writeNamedStops(p *page, t outcome.Tour, c clock.Day) {
	rows := [][]string{{"Stop", "Quantity", "Note", "Address"}}
	for _, v := range t.Visits {
		place := outcome.PlaceOf(v.To)
		rows = append(rows, []string{place.Label(), words.Figure(v.Quantity), strings.Join(v.Notes(c), "; "), place.AddressLine()})
	}
	p.table("<><<", withoutEmptyColumns(rows))
}

func writeTimedStops(p *page, t outcome.Tour, hours *pb.TimeWindow, c clock.Day) {
	at := func(time float64) string { return c.Text(time, twoDecimals) }
	rows := [][]string{
		{"Stop", "Quantity", "Arrive", "Wait", "Leave", "Window", "Note", "Address"},
		{"dock", "", "", "", at(t.GetDeparture()), "", onlyIf(t.Of.RestsBefore(t.Index), outcome.RestNote), ""},
	}
	rest := func(b *pb.Break, where string) {
		rows = append(rows, []string{"  break", "", at(b.Start), "", at(b.End), "", where, ""})
	}
	for _, b := range t.BreaksOut {
		rest(b, outcome.OnTheRoad)
	}
	for _, v := range t.Visits {
		place := outcome.PlaceOf(v.To)
		waits := v.GetWaiting() > v.GetArrival()*problem.ClockTolerance // less is rounding noise
		rows = append(rows, []string{
			place.Label(), words.Figure(v.Quantity), at(v.GetArrival()), onlyIf(waits, at(v.GetWaiting())), at(v.GetDeparture()),
			windowNote(c, v.Window(), v.Begin()-v.Lateness), strings.Join(v.Notes(c), "; "), place.AddressLine(),
		})
		for _, b := range v.Breaks {
			rest(b, v.Where(b))
		}
	}
	if !t.Open() {
		rows = append(rows, []string{"dock", "", at(t.GetReturnTime()), "", "", windowNote(c, hours, t.GetReturnTime()), "", ""})
	}
	p.table("<>>>><<<", withoutEmptyColumns(rows))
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
