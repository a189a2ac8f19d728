// Package routing holds a day with no cross-dock in it, as Solomon and VRPLIB files describe one.
package routing

import (
	"strconv"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/lines"
	"github.com/dockroute/dockroute/solver/format/internal/report"
)

// Reader gathers the day from the lines of a file.
type Reader struct {
	lines.Reader
	Name string
	// Nodes holds the depot first, then the customers.
	Nodes  []Node
	Truck  *pb.Vehicle
	Travel *pb.Travel
}

// Node is the depot or a customer.
type Node struct {
	Number          int
	Location        *pb.Location
	Window          *pb.TimeWindow
	Demand, Service float64
}

// NewReader gives a Reader with nothing read.
func NewReader(r *report.Report) Reader { return Reader{Reader: lines.Reader{Report: r}} }

// Instance puts the routes behind a dock that costs nothing and limits nothing.
func (r *Reader) Instance() *pb.Instance {
	const origin = "supply"
	depot, customers := r.Nodes[0], r.Nodes[1:]
	r.Truck.Id = "truck"
	in := &pb.Instance{
		Name: r.Name,
		Dock: &pb.Dock{
			Id: strconv.Itoa(depot.Number), Location: depot.Location, TimeWindow: depot.Window,
			Doors: []*pb.Door{
				{Id: "in", Side: pb.Side_SIDE_LEFT, Mode: pb.DoorMode_DOOR_MODE_INBOUND},
				{Id: "out", Side: pb.Side_SIDE_RIGHT, Mode: pb.DoorMode_DOOR_MODE_OUTBOUND, MaxTrucks: new(int32(max(1, len(customers))))},
			},
			Handling: &pb.Dock_Matrix{Matrix: &pb.Matrix{Rows: []*pb.Row{{Values: []float64{0, 0}}, {Values: []float64{0, 0}}}}},
		},
		Origins: []*pb.Origin{{Id: origin}},
		Fleet:   []*pb.Vehicle{r.Truck},
		Travel:  r.Travel,
	}
	for _, c := range customers {
		id := strconv.Itoa(c.Number)
		in.Destinations = append(in.Destinations, &pb.Destination{Id: id, Location: c.Location, TimeWindow: c.Window, ServiceTime: c.Service})
		in.Shipments = append(in.Shipments, &pb.Shipment{Origin: origin, Destination: id, Quantity: c.Demand})
	}
	return in
}

// Location reads two coordinates.
func (r *Reader) Location(line int, x, y string) *pb.Location {
	return &pb.Location{X: new(r.Number(line, "x", x)), Y: new(r.Number(line, "y", y))}
}

// Window reads a time window.
func (r *Reader) Window(line int, ready, due string) *pb.TimeWindow {
	before := r.Count()
	earliest, latest := r.Amount(line, "the ready time", ready), r.Amount(line, "the due date", due)
	if latest < earliest && r.Count() == before {
		r.AddLine(line, "the window closes at %v, before it opens at %v", latest, earliest)
	}
	return &pb.TimeWindow{Earliest: earliest, Latest: &latest}
}

// DepotLacks refuses an amount that only customers can have, rather than ignore it.
func (r *Reader) DepotLacks(line int, what string, amount float64) {
	if amount != 0 {
		r.AddLine(line, "the depot has a %s of %v; only 0 is supported", what, amount)
	}
}
