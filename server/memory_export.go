package server

import (
	"cmp"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format"
)

// exportCost is what a format takes for each row of a plan's tables, each byte of the user's text in them,
// and each byte of the routes' shapes.
type exportCost struct{ perRow, perText, perShape int64 }

var exportCosts = map[format.Format]exportCost{
	format.XLSX: {2400, 5, 12}, format.CSV: {2000, 5, 12}, format.HTML: {1000, 5, 0}, format.GeoJSON: {1000, 3, 60},
	format.SVG: {500, 3, 40}, format.Text: {400, 3, 0}, format.JSON: {400, 3, 6}, format.Sol: {100, 0, 0},
}

// exportMemory is what writing a result takes beside its request.
func exportMemory(form format.Format, day *pb.Instance, result *pb.Result) int64 {
	rows, text := tableSize(day, result.Plan)
	var shapes int64
	for _, route := range result.Plan.GetRoutes() {
		shapes += int64(len(route.GetShape()))
	}
	remarks := len(result.Warnings) + len(result.Violations) + len(result.Changes) + len(result.Adjustments) + len(result.Delays)
	rows, text = rows+int64(remarks), text+int64(proto.Size(result)-proto.Size(result.Plan))
	cost := cmp.Or(exportCosts[form], exportCosts[format.XLSX])
	return 2<<20 + cost.perRow*rows + cost.perText*text + cost.perShape*shapes
}

// tableSize counts a row for each load, stop, truck and door, and the text in them. A name or an
// id is in the request once, and in the tables as often as it has freight.
func tableSize(day *pb.Instance, plan *pb.Plan) (rows, text int64) {
	const measureBytes = 16 // each measure has a cell in every row of the load list
	var doorText, routeText int
	origins, destinations, measures := map[string]int{}, map[string]int{}, map[string]bool{}
	add := func(count, bytes int) { rows, text = rows+int64(count), text+int64(count)*int64(bytes) }
	for _, door := range day.GetDock().GetDoors() {
		doorText = max(doorText, len(door.GetId()))
	}
	add(len(day.GetDock().GetDoors()), doorText)
	for _, route := range plan.GetRoutes() {
		routeText = max(routeText, len(route.GetId())+len(route.GetVehicle())+doorText+len(day.GetDock().GetId()))
	}
	for _, o := range day.GetOrigins() {
		origins[o.GetId()] = len(o.GetId()) + len(o.GetName()) + len(o.GetAddress()) + doorText
		add(2, origins[o.GetId()])
	}
	for _, d := range day.GetDestinations() {
		destinations[d.GetId()] = len(d.GetId()) + len(d.GetName()) + len(d.GetAddress()) + routeText
		add(1, destinations[d.GetId()])
	}
	for _, s := range day.GetShipments() {
		for name := range s.GetExtraLoads() {
			measures[name] = true
		}
	}
	addLoad := func(s *pb.Shipment) {
		add(1, proto.Size(s)+origins[s.GetOrigin()]+destinations[s.GetDestination()]+measureBytes*len(measures))
	}
	for _, s := range day.GetShipments() {
		addLoad(s)
	}
	visited := map[string]bool{}
	for _, route := range plan.GetRoutes() {
		add(4+len(route.GetBreaks()), routeText) // its page, its door, and the dock twice
		for _, stop := range route.GetStops() {
			if visited[stop.GetDestination()] {
				add(1, destinations[stop.GetDestination()])
			}
			visited[stop.GetDestination()] = true
			for _, part := range stop.GetParts() {
				if i := int(part.GetShipment()); i >= 0 && i < len(day.GetShipments()) {
					addLoad(day.Shipments[i])
				}
			}
		}
	}
	return rows, text
}
