package floor

import (
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
)

// column is one for a rule of fleets and stops. Only a day with that rule has it, and after the columns of every day.
type column[Row any] struct {
	heading string
	shown   bool
	cell    func(Row) sheet.Cell
}

type columns[Row any] []column[Row]

func (all columns[Row]) headings() (cells []sheet.Cell) {
	for _, c := range all {
		if c.shown {
			cells = append(cells, textCell(c.heading))
		}
	}
	return cells
}

func (all columns[Row]) cells(row Row) (cells []sheet.Cell) {
	for _, c := range all {
		if c.shown {
			cells = append(cells, c.cell(row))
		}
	}
	return cells
}

// rules says which of them a day has.
type rules struct{ trucks, breaks, parts, pickups, lateness bool }

func rulesOf(day *pb.Instance, plan *pb.Plan) rules {
	return rules{
		trucks:   outcome.NumbersTrucks(plan),
		breaks:   slices.ContainsFunc(day.GetFleet(), func(v *pb.Vehicle) bool { return v.GetBreakRule() != nil }),
		parts:    slices.ContainsFunc(day.GetDestinations(), func(d *pb.Destination) bool { return d.GetMaxVisits() > 1 }),
		pickups:  slices.ContainsFunc(day.GetDestinations(), func(d *pb.Destination) bool { return d.GetPickup() > 0 }),
		lateness: outcome.PricesLateness(day),
	}
}

// truckColumns say who drives a route, which may be nil.
func (r rules) truckColumns() columns[*pb.Route] {
	return columns[*pb.Route]{
		{"truck", r.trucks, func(route *pb.Route) sheet.Cell { return textCell(outcome.TruckOf(route)) }},
		{"trip", r.trucks, func(route *pb.Route) sheet.Cell { return unlessZero(sumCell, float64(route.GetTrip())) }},
	}
}

func unlessZero(cell func(float64) sheet.Cell, v float64) sheet.Cell {
	if v == 0 {
		return sheet.Cell{}
	}
	return cell(v)
}
