package bench

import (
	"fmt"
	"math/rand/v2"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// terminal makes a day with a door for every ten destinations, each of which orders
// from up to four origins. The doors are about 80% full.
func terminal(destinations int) *pb.Instance {
	rng := rand.New(rand.NewPCG(1, uint64(destinations)))
	at := func(x, y float64) *pb.Location { return &pb.Location{X: &x, Y: &y} }
	day := &pb.Instance{Dock: &pb.Dock{
		Location: at(250, 250),
		Handling: &pb.Dock_Floor{Floor: &pb.Floor{CostPerDistance: new(0.02)}},
	}}
	for d := range destinations / 10 {
		day.Dock.Doors = append(day.Dock.Doors, &pb.Door{
			Id: fmt.Sprint("D", d), Side: pb.Side(1 + d%2), Capacity: new(440.0),
			Position: &pb.Position{X: float64(4 * (d / 2)), Y: float64(24 * (d % 2))},
		})
	}
	for o := range destinations * 3 / 10 {
		day.Origins = append(day.Origins, &pb.Origin{Id: fmt.Sprint("S", o)})
	}
	for n := range destinations {
		id := fmt.Sprint(n)
		day.Destinations = append(day.Destinations, &pb.Destination{Id: id, Location: at(500*rng.Float64(), 500*rng.Float64())})
		for range 1 + rng.IntN(4) {
			origin := day.Origins[rng.IntN(len(day.Origins))].Id
			day.Shipments = append(day.Shipments, &pb.Shipment{Origin: origin, Destination: id, Quantity: float64(1 + rng.IntN(13))})
		}
	}
	return day
}
