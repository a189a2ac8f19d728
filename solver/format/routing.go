package format

import (
	"strconv"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// routing is a day with no cross-dock in it, as Solomon and VRPLIB files describe one.
type routing struct {
	name string
	// nodes holds the depot first, then the customers.
	nodes  []node
	truck  *pb.Vehicle
	travel *pb.Travel
}

type node struct {
	number          int
	location        *pb.Location
	window          *pb.TimeWindow
	demand, service float64
}

// instance puts the routes behind a dock that costs nothing and limits nothing.
func (d *routing) instance() *pb.Instance {
	const origin = "supply"
	depot, customers := d.nodes[0], d.nodes[1:]
	d.truck.Id = "truck"
	in := &pb.Instance{
		Name: d.name,
		Dock: &pb.Dock{
			Id: strconv.Itoa(depot.number), Location: depot.location, TimeWindow: depot.window,
			Doors: []*pb.Door{
				{Id: "in", Side: pb.Side_SIDE_LEFT, Mode: pb.DoorMode_DOOR_MODE_INBOUND},
				{Id: "out", Side: pb.Side_SIDE_RIGHT, Mode: pb.DoorMode_DOOR_MODE_OUTBOUND, MaxTrucks: new(int32(max(1, len(customers))))},
			},
			Handling: &pb.Dock_Matrix{Matrix: &pb.Matrix{Rows: []*pb.Row{{Values: []float64{0, 0}}, {Values: []float64{0, 0}}}}},
		},
		Origins: []*pb.Origin{{Id: origin}},
		Fleet:   []*pb.Vehicle{d.truck},
		Travel:  d.travel,
	}
	for _, c := range customers {
		id := strconv.Itoa(c.number)
		in.Destinations = append(in.Destinations, &pb.Destination{Id: id, Location: c.location, TimeWindow: c.window, ServiceTime: c.service})
		in.Shipments = append(in.Shipments, &pb.Shipment{Origin: origin, Destination: id, Quantity: c.demand})
	}
	return in
}

func (r *report) location(line int, x, y string) *pb.Location {
	return &pb.Location{X: new(r.number(line, "x", x)), Y: new(r.number(line, "y", y))}
}

func (r *report) window(line int, ready, due string) *pb.TimeWindow {
	before := len(r.problems)
	earliest, latest := r.amount(line, "the ready time", ready), r.amount(line, "the due date", due)
	if latest < earliest && len(r.problems) == before {
		r.addLine(line, "the window closes at %v, before it opens at %v", latest, earliest)
	}
	return &pb.TimeWindow{Earliest: earliest, Latest: &latest}
}

// depotLacks refuses an amount that only customers can have, rather than ignore it.
func (r *report) depotLacks(line int, what string, amount float64) {
	if amount != 0 {
		r.addLine(line, "the depot has a %s of %v; only 0 is supported", what, amount)
	}
}
