package floor

import (
	"cmp"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// halt is a row of the drivers' sheet: the dock, a stop or a break.
type halt struct {
	place                string
	number, quantity     sheet.Cell
	arrive, wait, leave  *float64
	window               *pb.TimeWindow
	pickup, late, charge float64
	notes                []string
}

// lateBy is how long after its window the truck comes, whether or not that is allowed.
func (h halt) lateBy() float64 {
	if h.window == nil || h.window.Latest == nil || h.arrive == nil || problem.OnTime(*h.arrive, *h.window.Latest) {
		return h.late
	}
	return max(h.late, *h.arrive-*h.window.Latest)
}

// driverSheet lists each truck's trips together, and each trip's stops between a row for leaving the dock and one for coming back.
func driverSheet(day *pb.Instance, plan *pb.Plan, tours []outcome.Tour) *sheet.Sheet {
	c, r := clock.Of(day), rulesOf(day, plan)
	trucks, extras := r.truckColumns(), r.haltColumns(c)
	s, dock := &sheet.Sheet{Name: "Drivers"}, cmp.Or(day.GetDock().GetId(), "dock")
	s.Add(slices.Concat(sheet.Texts("route", "door", "vehicle", "stop", "place", "quantity", "arrive", "wait", "leave", "earliest", "latest"),
		loadingHeadings(day), trucks.headings(), extras.headings())...)
	for _, truck := range outcome.Trucks(day, plan) {
		for _, number := range truck.Numbers {
			t := tours[number-1]
			loading := loadingCells(day, t.Route)
			for _, h := range halts(t, dock) {
				window := make([]sheet.Cell, 2)
				if h.window != nil {
					window = []sheet.Cell{timeCell(c, &h.window.Earliest), timeCell(c, h.window.Latest)}
				}
				s.Add(slices.Concat([]sheet.Cell{
					routeCell(t.ID), textCell(t.Door), textCell(t.Vehicle), h.number, textCell(h.place), h.quantity,
					timeCell(c, h.arrive), timeCell(c, h.wait), timeCell(c, h.leave),
				}, window, loading, trucks.cells(t.Route), extras.cells(h))...)
				clear(loading) // only the first row has it
			}
		}
	}
	// The rows of the dock and of breaks have no stop, and a destination may have the id "dock".
	stop, place := columnOf(s, "stop"), columnOf(s, "place")
	addPlaces(s, "", outcome.Destinations(day), func(row sheet.Row) string {
		if row.At(stop).Text == "" {
			return ""
		}
		return row.At(place).Text
	})
	return s
}

func (r rules) haltColumns(c clock.Day) columns[halt] {
	onClock := func(v float64) sheet.Cell { return timeCell(c, &v) }
	return columns[halt]{
		{"pickup", r.pickups, func(h halt) sheet.Cell { return unlessZero(sheet.NumberCell, h.pickup) }},
		{"late", r.lateness, func(h halt) sheet.Cell { return unlessZero(onClock, h.late) }},
		{"late cost", r.lateness, func(h halt) sheet.Cell { return unlessZero(roundedCell, h.charge) }},
		{"note", r.trucks, func(h halt) sheet.Cell {
			return textCell(strings.Join(slices.DeleteFunc(h.notes, func(note string) bool { return note == "" }), "; "))
		}},
	}
}

func halts(t outcome.Tour, dock string) []halt {
	all := []halt{{place: dock, leave: t.Departure}}
	if t.Of.RestsBefore(t.Index) {
		all[0].notes = []string{outcome.RestNote}
	}
	rest := func(b *pb.Break, where string) {
		all = append(all, halt{place: "break", arrive: &b.Start, leave: &b.End, notes: []string{"break " + where}})
	}
	for _, b := range t.BreaksOut {
		rest(b, outcome.OnTheRoad)
	}
	for k, v := range t.Visits {
		h := halt{
			place: v.Destination, number: countCell(k + 1), quantity: sumCell(v.Quantity), arrive: v.Arrival, leave: v.Departure,
			window: v.Window(), pickup: v.Collected(), late: v.Lateness, charge: v.LateCost(), notes: []string{v.PartNote(), v.WindowNote()},
		}
		if v.GetWaiting() > 1e-9*v.GetArrival() {
			h.wait = v.Waiting
		}
		if t.Open() && k == len(t.Visits)-1 {
			h.notes = append(h.notes, outcome.EndNote)
		}
		all = append(all, h)
		for _, b := range v.Breaks {
			rest(b, v.Where(b))
		}
	}
	if t.Open() {
		return all
	}
	return append(all, halt{place: dock, arrive: t.ReturnTime})
}
