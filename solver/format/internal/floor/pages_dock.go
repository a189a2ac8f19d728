package floor

import (
	"cmp"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/words"
)

// doors has a page for each that is used, or has lost its work.
func (p *printer) doors() *sheet.Stack {
	s := &sheet.Stack{Columns: pageColumns([]string{"Start", "End", "Work", "Truck", "Load", "Ready", "Leaves", "Freight"}, 9, 9, 10, 27, 8, 9, 10, 31)}
	trucks, flows := p.stays, p.flows()
	if !outcome.Timed(p.day) {
		trucks = p.untimedStays()
	}
	for _, door := range p.day.GetDock().GetDoors() {
		changes, table, total := p.ofDoor[door.Id], sheet.Table{}, 0.0
		for _, stay := range trucks[door.Id] {
			row := make([]sheet.Cell, 2)
			if total += stay.Quantity; outcome.Timed(p.day) {
				row = []sheet.Cell{timeCell(p.clock, &stay.Start), timeCell(p.clock, &stay.End)}
			}
			if o := stay.Origin; o != nil {
				changes = slices.Concat(changes, p.ofOrigin[o.Id], flows[o].changes)
				row = append(row, textCell("unload"), printed(outcome.PlaceOf(o).Label()), sumCell(stay.Quantity), p.ready(o), sheet.Cell{}, printed(flows[o].String("to")))
			} else {
				t := p.tours[stay.Number-1]
				changes = slices.Concat(changes, p.ofLoading[t.ID], flows[t.Route].changes)
				row = append(row, textCell("load"), printed(joined(", ", "Route "+t.ID, cmp.Or(t.Label(), t.Vehicle))), sumCell(stay.Quantity),
					sheet.Cell{}, timeCell(p.clock, t.Departure), printed(flows[t.Route].String("from")))
			}
			table.Rows = append(table.Rows, row)
		}
		page := newPage("Door "+door.Id, changes, words.Plural(len(table.Rows), "truck")+", load "+words.Figure(total))
		if len(table.Rows) > 0 {
			page.Tables = []sheet.Table{table}
		}
		if len(page.Tables)+len(changes) > 0 {
			s.Pages = append(s.Pages, page)
		}
	}
	return s
}

func (p *printer) ready(o *pb.Origin) sheet.Cell {
	return unlessZero(func(v float64) sheet.Cell { return timeCell(p.clock, &v) }, o.GetReadyTime())
}

// untimedStays orders a door's trucks by when they come or leave.
func (p *printer) untimedStays() map[string][]outcome.Stay {
	stays, doors, supply := map[string][]outcome.Stay{}, outcome.InboundDoors(p.plan), outcome.Supplies(p.day)
	for _, o := range p.day.GetOrigins() {
		stays[doors[o.Id]] = append(stays[doors[o.Id]], outcome.Stay{Start: o.ReadyTime, Quantity: supply[o.Id], Origin: o})
	}
	for _, t := range p.tours {
		stays[t.Door] = append(stays[t.Door], outcome.Stay{Start: t.GetDeparture(), Quantity: t.Load, Route: t.Route, Number: t.Number})
	}
	for _, queue := range stays {
		slices.SortStableFunc(queue, func(a, b outcome.Stay) int { return cmp.Compare(a.Start, b.Start) })
	}
	return stays
}

// flow is a truck's freight by the door at its other end.
type flow struct {
	doors    []string
	quantity map[string]float64
	// changes are those that send some of it to or from another door.
	changes []string
}

func (f flow) String(direction string) string {
	var parts []string
	for _, door := range f.doors {
		parts = append(parts, words.Figure(f.quantity[door])+" "+direction+" door "+door)
	}
	return joined(", ", parts...)
}

// flows is keyed by an origin or a route.
func (p *printer) flows() map[any]flow {
	flows, doors, freight := map[any]flow{}, outcome.InboundDoors(p.plan), p.freight()
	add := func(truck any, door string, quantity float64, changes ...string) {
		f := flows[truck]
		if f.quantity == nil {
			f.quantity = map[string]float64{}
		}
		if _, known := f.quantity[door]; !known {
			f.doors = append(f.doors, door)
		}
		f.quantity[door] += quantity
		f.changes = append(f.changes, changes...)
		flows[truck] = f
	}
	for _, o := range p.day.GetOrigins() {
		for _, l := range freight[o.Id] {
			if l.tour != nil {
				add(o, l.tour.Door, l.quantity, slices.Concat(p.movedRoute[l.tour.ID], p.ofDestination[l.visit.Destination])...)
				add(l.tour.Route, doors[o.Id], l.quantity, p.movedOrigin[o.Id]...)
			}
		}
	}
	return flows
}

// bound is a load and its tour, which is nil if it stays at the dock.
type bound struct {
	load
	tour *outcome.Tour
	stop int
}

// freight gives each origin's, by door and route.
func (p *printer) freight() map[string][]bound {
	list, freight := &loadList{day: p.day, shipments: map[string][]*pb.Shipment{}}, map[string][]bound{}
	for _, s := range p.day.GetShipments() {
		list.shipments[s.Destination] = append(list.shipments[s.Destination], s)
	}
	add := func(v outcome.Visit, tour *outcome.Tour, stop int) {
		for _, l := range list.loads(v) {
			if l.shipment != nil {
				freight[l.shipment.Origin] = append(freight[l.shipment.Origin], bound{l, tour, stop})
			}
		}
	}
	for i, t := range p.tours {
		for k, v := range t.Visits {
			add(v, &p.tours[i], k+1)
		}
	}
	for _, u := range p.plan.GetUnserved() {
		add(outcome.Visit{Stop: &pb.Stop{Destination: u.GetDestination()}}, nil, 0)
	}
	return freight
}

// suppliers tells the unloading crew where each shipment goes.
func (p *printer) suppliers() *sheet.Stack {
	s := &sheet.Stack{Columns: pageColumns([]string{"Shipment", "For", "Load", "To door", "Route", "Stop", "Loading", "Note"}, 15, 30, 8, 11, 9, 7, 11, 22)}
	doors, supply, freight, unloadings := outcome.InboundDoors(p.plan), outcome.Supplies(p.day), p.freight(), map[string]string{}
	for _, u := range p.plan.GetUnloadings() {
		unloadings[u.GetOrigin()] = "unloading " + p.span(new(u.GetStart()), new(u.GetEnd()))
	}
	for _, o := range p.day.GetOrigins() {
		changes, table := p.ofOrigin[o.Id], sheet.Table{}
		for _, l := range freight[o.Id] {
			destination, share, cut := l.visit.Destination, 1.0, ""
			if l.cut() && l.shipment.Quantity > 0 {
				share, cut = l.quantity/l.shipment.Quantity, "part of "+words.Figure(l.shipment.Quantity)
			}
			way := []sheet.Cell{textCell("stays"), textCell("none"), {}, {}}
			if changes = append(changes, p.ofDestination[destination]...); l.tour != nil {
				way = []sheet.Cell{printed(l.tour.Door), routeCell(legible(l.tour.ID)), countCell(l.stop), timeCell(p.clock, l.tour.LoadStart)}
				changes = append(changes, p.ofFreight[l.tour.ID]...)
				// A route's new load concerns all who have freight on it, unless it is known whose has changed.
				if len(p.resupplied) == 0 || p.resupplied[o.Id] || len(l.visit.Parts) > 0 {
					changes = append(changes, p.reloaded[l.tour.ID]...)
				}
			}
			table.Rows = append(table.Rows, slices.Concat(
				[]sheet.Cell{printed(l.shipment.Id), printed(p.destinations.Of(destination).Label()), sumCell(l.quantity)},
				way, []sheet.Cell{printed(joined("; ", cut, measures(l.shipment.ExtraLoads, share)))}))
		}
		arrives := ""
		if o.ReadyTime > 0 {
			arrives = p.at("arrives ", &o.ReadyTime)
		}
		page := newPage("Truck from "+outcome.PlaceOf(o).Label(), changes, outcome.PlaceOf(o).AddressLine())
		table.Caption = legible(joined(", ", "Door "+cmp.Or(doors[o.Id], "none"), arrives, unloadings[o.Id], p.at("due out ", o.DueTime), "load "+words.Figure(supply[o.Id])))
		page.Tables = []sheet.Table{table}
		s.Pages = append(s.Pages, page)
	}
	return s
}
