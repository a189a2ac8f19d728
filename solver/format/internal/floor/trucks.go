package floor

import (
	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
	"github.com/dockroute/dockroute/solver/format/internal/outcome"
	"github.com/dockroute/dockroute/solver/format/internal/sheet"
	"github.com/dockroute/dockroute/solver/internal/clock"
)

// truckSheet sums up each truck's day. It is not called Trucks, as a planner's own file of the fleet may be.
func truckSheet(day *pb.Instance, plan *pb.Plan) *sheet.Sheet {
	s, c := &sheet.Sheet{Name: "Truck days"}, clock.Of(day)
	s.Add(sheet.Texts("truck", "vehicle", "trips", "routes", "start", "end", "duration", "breaks", "distance", "cost", "cost of time", "of which overtime")...)
	for _, t := range outcome.Trucks(day, plan) {
		distance, cost, breaks := t.Totals()
		time, overtime := t.TimeCost()
		s.Add(textCell(t.Name()), textCell(t.Vehicle.Id), countCell(len(t.Trips)), textCell(t.Routes()),
			timeCell(c, new(t.Start())), timeCell(c, new(t.End())), timeCell(c, new(t.End()-t.Start())), countCell(breaks),
			roundedCell(distance), roundedCell(cost), roundedCell(time), roundedCell(overtime))
	}
	return s
}
