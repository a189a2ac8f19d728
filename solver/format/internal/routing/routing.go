// Package routing holds a day with no cross-dock in it, as Solomon and VRPLIB files describe one.
package routing

import (
	"maps"
	"slices"
	"strconv"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/lines"
	"github.com/dockroute/dockroute/solver/format/internal/report"
)

// MaxVehicles is the most that a file may list one by one.
const MaxVehicles = 100_000

// Reader gathers the day from the lines of a file.
type Reader struct {
	lines.Reader
	Name string
	// Nodes holds the depot first, then the customers.
	Nodes []Node
	// Fleet has no ids until Instance gives them.
	Fleet  []*pb.Vehicle
	Travel *pb.Travel
}

// Node is the depot or a customer.
type Node struct {
	Number          int
	Location        *pb.Location
	Window          *pb.TimeWindow
	Demand, Service float64
	// Release is when its freight is at the depot, and Prize what a visit earns. Without a prize it must be visited.
	Pickup, Release, Prize float64
	// Vehicles holds the indexes of the types that may visit it, or nil for any.
	Vehicles []int
}

// NewReader gives a Reader with nothing read.
func NewReader(r *report.Report) Reader { return Reader{Reader: lines.Reader{Report: r}} }

// Instance puts the routes behind a dock that costs nothing and limits nothing.
func (r *Reader) Instance() *pb.Instance {
	depot, customers := r.Nodes[0], r.Nodes[1:]
	for i, v := range r.Fleet {
		if v.Id = TypeID(i); len(r.Fleet) == 1 {
			v.Id = "truck"
		}
	}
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
		Origins: origins(customers),
		Fleet:   r.Fleet,
		Travel:  r.Travel,
	}
	for _, c := range customers {
		d := &pb.Destination{Id: strconv.Itoa(c.Number), Location: c.Location, TimeWindow: c.Window, ServiceTime: c.Service, Pickup: c.Pickup}
		if c.Prize > 0 {
			d.DropCost = &c.Prize
		}
		for _, i := range c.Vehicles {
			d.AllowedVehicles = append(d.AllowedVehicles, r.Fleet[i].Id)
		}
		if in.Destinations = append(in.Destinations, d); !c.OnlyReturns() {
			in.Shipments = append(in.Shipments, &pb.Shipment{Origin: originID(c.Release), Destination: d.Id, Quantity: c.Demand})
		}
	}
	return in
}

// OnlyReturns reports whether the node is a backhaul: it gives something and takes nothing.
func (n Node) OnlyReturns() bool { return n.Pickup > 0 && n.Demand == 0 }

// TypeID names the types of a file that numbers its vehicles, given the index of one.
func TypeID(i int) string { return "type-" + strconv.Itoa(i+1) }

// origins gives one for each release time.
func origins(customers []Node) (all []*pb.Origin) {
	releases := map[float64]bool{}
	for _, c := range customers {
		if !c.OnlyReturns() {
			releases[c.Release] = true
		}
	}
	if len(releases) == 0 {
		releases[0] = true
	}
	for _, release := range slices.Sorted(maps.Keys(releases)) {
		all = append(all, &pb.Origin{Id: originID(release), ReadyTime: release})
	}
	return all
}

func originID(release float64) string {
	if release == 0 {
		return "supply"
	}
	return "supply-" + strconv.FormatFloat(release, 'f', -1, 64)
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
