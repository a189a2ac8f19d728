// Package floor lays a plan out as sheets for the floor: a summary, the door plan, the load list
// and the drivers' stops.
package floor

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// Sheets are what is carried onto the floor. The summary comes first, as it says whether to trust the rest.
func Sheets(day *pb.Instance, o *outcome.Outcome) []*sheet.Sheet {
	doors, loads, origins := doorSheet(day, o.Plan), loadSheet(day, o.Plan), outcome.Origins(day)
	describe(doors, "origin", origins)
	describe(loads, "destination", outcome.Destinations(day))
	describe(loads, "origin", origins)
	return []*sheet.Sheet{summarySheet(day, o), doors, loads, driverSheet(day, o.Plan)}
}

func summarySheet(day *pb.Instance, o *outcome.Outcome) *sheet.Sheet {
	s := &sheet.Sheet{Name: "Summary"}
	s.Add(sheet.Texts("item", "cost", "note")...)
	s.Add(sheet.Texts("day", "", day.GetName())...)
	if day.GetDate() != "" {
		s.Add(sheet.Texts("date", "", day.GetDate())...)
	}
	s.Add(sheet.Texts("verdict", "", o.Verdict)...)
	if o.Plan != nil {
		for _, cost := range outcome.Costs(day, o.Plan) {
			s.Add(textCell(strings.ToLower(cost.Name)), roundedCell(cost.Amount))
		}
	}
	for _, warning := range o.Warnings {
		s.Add(sheet.Texts("warning", "", warning)...)
	}
	if o.Advice != "" {
		s.Add(sheet.Texts("advice", "", o.Advice)...)
	}
	for _, v := range o.Violations {
		s.Add(sheet.Texts("violation", "", v.GetMessage())...)
	}
	destinations := outcome.Destinations(day)
	for _, u := range o.Plan.GetUnserved() {
		s.Add(sheet.Texts("unserved", "", destinations.Of(u.GetDestination()).InFull()+": "+u.GetReason())...)
	}
	return s
}

// loadingHeadings and loadingCells tell apart the trucks that share a door. A day without a timetable has neither.
func loadingHeadings(day *pb.Instance) []sheet.Cell {
	if !outcome.Timed(day) {
		return nil
	}
	return sheet.Texts("load start", "load end")
}

func loadingCells(day *pb.Instance, route *pb.Route) []sheet.Cell {
	if !outcome.Timed(day) {
		return nil
	}
	return []sheet.Cell{timeCell(clock.Of(day), route.LoadStart), timeCell(clock.Of(day), route.LoadEnd)}
}

// loadSheet lists each truck's shipments in the order to load them, and then those that stay.
func loadSheet(day *pb.Instance, plan *pb.Plan) *sheet.Sheet {
	inbound, shipments, measures := outcome.InboundDoors(plan), map[string][]*pb.Shipment{}, map[string]bool{}
	for _, sh := range day.GetShipments() {
		shipments[sh.Destination] = append(shipments[sh.Destination], sh)
		for name := range sh.ExtraLoads {
			measures[name] = true
		}
	}
	s, names := &sheet.Sheet{Name: "Load list"}, slices.Sorted(maps.Keys(measures))
	s.Add(slices.Concat(sheet.Texts("route", "outbound door"), loadingHeadings(day),
		sheet.Texts("loading order", "stop", "destination", "shipment", "origin", "inbound door", "quantity"), sheet.Texts(names...))...)
	add := func(sh *pb.Shipment, lead []sheet.Cell) {
		row := slices.Concat(lead, sheet.Texts(sh.Destination, sh.Id, sh.Origin, inbound[sh.Origin]), []sheet.Cell{sheet.NumberCell(sh.Quantity)})
		for _, name := range names {
			row = append(row, sheet.NumberCell(sh.ExtraLoads[name]))
		}
		s.Add(row...)
	}
	for i, route := range plan.GetRoutes() {
		loaded, truck := 0, append([]sheet.Cell{countCell(i + 1), textCell(route.Door)}, loadingCells(day, route)...)
		for k, stop := range slices.Backward(route.Stops) {
			for _, sh := range shipments[stop.Destination] {
				loaded++
				add(sh, slices.Concat(truck, []sheet.Cell{countCell(loaded), countCell(k + 1)}))
			}
		}
	}
	for _, u := range plan.GetUnserved() {
		for _, sh := range shipments[u.Destination] {
			add(sh, append(sheet.Texts("unserved", "", "", ""), loadingCells(day, &pb.Route{})...))
		}
	}
	return s
}

// driverSheet lists each route's stops, between a row for leaving the dock and one for coming back.
func driverSheet(day *pb.Instance, plan *pb.Plan) *sheet.Sheet {
	c, windows := clock.Of(day), map[string]*pb.TimeWindow{}
	for _, d := range day.GetDestinations() {
		windows[d.GetId()] = d.GetTimeWindow()
	}
	s, dock := &sheet.Sheet{Name: "Drivers"}, cmp.Or(day.GetDock().GetId(), "dock")
	s.Add(append(sheet.Texts("route", "door", "vehicle", "stop", "place", "quantity", "arrive", "wait", "leave", "earliest", "latest"), loadingHeadings(day)...)...)
	for i, route := range plan.GetRoutes() {
		loading := loadingCells(day, route)
		add := func(number sheet.Cell, place string, quantity sheet.Cell, times ...*float64) {
			row := []sheet.Cell{countCell(i + 1), textCell(route.Door), textCell(route.Vehicle), number, textCell(place), quantity}
			for _, t := range append(times, make([]*float64, 5-len(times))...) {
				row = append(row, timeCell(c, t))
			}
			s.Add(append(row, loading...)...)
		}
		add(sheet.Cell{}, dock, sheet.Cell{}, nil, nil, route.Departure)
		clear(loading) // only the first row has it
		for k, stop := range route.Stops {
			times := []*float64{stop.Arrival, nil, stop.Departure}
			if stop.GetWaiting() > 1e-9*stop.GetArrival() {
				times[1] = stop.Waiting
			}
			if w := windows[stop.Destination]; w != nil {
				times = append(times, &w.Earliest, w.Latest)
			}
			add(countCell(k+1), stop.Destination, sumCell(stop.Quantity), times...)
		}
		add(sheet.Cell{}, dock, sheet.Cell{}, route.ReturnTime)
	}
	// The dock's rows have no stop, and a destination may have the id "dock".
	stop, place := columnOf(s, "stop"), columnOf(s, "place")
	addPlaces(s, "", outcome.Destinations(day), func(row sheet.Row) string {
		if row.At(stop).Text == "" {
			return ""
		}
		return row.At(place).Text
	})
	return s
}
