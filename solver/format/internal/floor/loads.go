package floor

import (
	"maps"
	"slices"
	"strings"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/format/internal/words"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// load is a row of the load list: some of a shipment or, without one, a pickup.
type load struct {
	route    *pb.Route
	visit    outcome.Visit
	shipment *pb.Shipment
	quantity float64
	// first is whether it is its route's first row.
	first bool
}

func (l load) cut() bool { return l.shipment != nil && l.quantity != l.shipment.Quantity }

type loadList struct {
	sheet.Sheet
	day       *pb.Instance
	inbound   map[string]string
	shipments map[string][]*pb.Shipment
	measures  []string
	trucks    columns[*pb.Route]
	extras    columns[load]
}

// loadSheet lists each truck's shipments in the order to load them, and then those that stay.
func loadSheet(day *pb.Instance, plan *pb.Plan, tours []outcome.Tour) *sheet.Sheet {
	r := rulesOf(day, plan)
	s := &loadList{
		Sheet: sheet.Sheet{Name: "Load list"}, day: day, inbound: outcome.InboundDoors(plan), shipments: map[string][]*pb.Shipment{},
		trucks: r.truckColumns(), extras: r.loadColumns(clock.Of(day)),
	}
	measures := map[string]float64{}
	for _, sh := range day.GetShipments() {
		s.shipments[sh.Destination] = append(s.shipments[sh.Destination], sh)
		maps.Copy(measures, sh.ExtraLoads)
	}
	s.measures = slices.Sorted(maps.Keys(measures))
	s.Add(slices.Concat(sheet.Texts("route", "outbound door"), loadingHeadings(day),
		sheet.Texts("loading order", "stop", "destination", "shipment", "origin", "inbound door", "quantity"), sheet.Texts(s.measures...),
		s.trucks.headings(), s.extras.headings())...)
	for _, t := range tours {
		s.addTour(t)
	}
	for _, u := range plan.GetUnserved() {
		for _, l := range s.loads(outcome.Visit{Stop: &pb.Stop{Destination: u.Destination}}) {
			s.add(l, append(sheet.Texts("unserved", "", "", ""), loadingCells(day, &pb.Route{})...))
		}
	}
	return &s.Sheet
}

func (r rules) loadColumns(c clock.Day) columns[load] {
	return columns[load]{
		{"part load", r.parts, func(l load) sheet.Cell { return textCell(l.visit.Share()) }},
		{"cut from", r.parts, func(l load) sheet.Cell {
			if !l.cut() {
				return sheet.Cell{}
			}
			return sheet.NumberCell(l.shipment.Quantity)
		}},
		{"pickup", r.pickups, func(l load) sheet.Cell {
			if l.shipment != nil {
				return sheet.Cell{}
			}
			return sheet.NumberCell(l.visit.Collected())
		}},
		{"breaks", r.breaks, func(l load) sheet.Cell {
			var spans []string
			for i := 0; l.first && i < len(l.route.Breaks); i++ {
				b := l.route.Breaks[i]
				spans = append(spans, c.Text(b.GetStart(), words.Figure)+" to "+c.Text(b.GetEnd(), words.Figure))
			}
			return textCell(strings.Join(spans, ", "))
		}},
	}
}

// loads gives what a visit delivers, and then what it takes back.
func (s *loadList) loads(v outcome.Visit) (loads []load) {
	for _, part := range v.Parts {
		if i := int(part.GetShipment()); i >= 0 && i < len(s.day.GetShipments()) {
			loads = append(loads, load{visit: v, shipment: s.day.Shipments[i], quantity: part.GetQuantity()})
		}
	}
	for i := 0; len(v.Parts) == 0 && i < len(s.shipments[v.Destination]); i++ {
		sh := s.shipments[v.Destination][i]
		loads = append(loads, load{visit: v, shipment: sh, quantity: sh.Quantity})
	}
	if v.Collected() > 0 {
		loads = append(loads, load{visit: v})
	}
	return loads
}

func (s *loadList) addTour(t outcome.Tour) {
	top, loaded := len(s.Rows), 0
	truck := append([]sheet.Cell{routeCell(t.ID), textCell(t.Door)}, loadingCells(s.day, t.Route)...)
	for k, v := range slices.Backward(t.Visits) {
		for _, l := range s.loads(v) {
			var order sheet.Cell
			if l.shipment != nil {
				loaded++
				order = countCell(loaded)
			}
			l.route, l.first = t.Route, len(s.Rows) == top
			s.add(l, slices.Concat(truck, []sheet.Cell{order, countCell(k + 1)}))
		}
	}
}

func (s *loadList) add(l load, lead []sheet.Cell) {
	freight := make([]sheet.Cell, 4+len(s.measures))
	if sh := l.shipment; sh != nil {
		freight = append(sheet.Texts(sh.Id, sh.Origin, s.inbound[sh.Origin]), sheet.NumberCell(l.quantity))
		for _, name := range s.measures {
			cell := sheet.NumberCell(sh.ExtraLoads[name])
			if l.cut() && sh.Quantity > 0 {
				cell = sumCell(sh.ExtraLoads[name] * l.quantity / sh.Quantity)
			}
			freight = append(freight, cell)
		}
	}
	s.Add(slices.Concat(lead, sheet.Texts(l.visit.Destination), freight, s.trucks.cells(l.route), s.extras.cells(l))...)
}
