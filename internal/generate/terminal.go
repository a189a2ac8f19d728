package generate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Terminal makes a day whose destinations lie at random on a square of 500 around the dock,
// and each order from one to four origins. It is feasible in both service modes. By default
// it has three origins for every ten destinations, and one door, up to 2,000.
func Terminal(size Size, seed uint64) (*pb.Instance, error) {
	size.Origins = cmp.Or(size.Origins, max(4, size.Destinations*3/10))
	size.Doors = cmp.Or(size.Doors, min(max(6, size.Destinations/20*2), 2000))
	if err := size.check(); err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(seed, 0))
	at := func(x, y int) *pb.Location { return &pb.Location{X: new(float64(x) / 10), Y: new(float64(y) / 10)} }
	day := &pb.Instance{
		Name:    fmt.Sprintf("terminal-%d-%d", size.Destinations, seed),
		Dock:    &pb.Dock{Location: at(2500, 2500), Handling: &pb.Dock_Floor{Floor: &pb.Floor{CostPerDistance: new(0.02)}}},
		Origins: origins(size.Origins),
	}
	for n := range size.Destinations {
		id := fmt.Sprint(n + 1)
		day.Destinations = append(day.Destinations, &pb.Destination{Id: id, Location: at(rng.IntN(5001), rng.IntN(5001))})
		for range 1 + rng.IntN(4) {
			origin := day.Origins[rng.IntN(size.Origins)].Id
			day.Shipments = append(day.Shipments, &pb.Shipment{Origin: origin, Destination: id, Quantity: float64(1 + rng.IntN(13))})
		}
	}
	capacity := doorCapacity(day.Shipments, size.Doors/2)
	day.Dock.Doors = twoWalls(size.Doors, func(d *pb.Door, slot int) {
		onFloor(d, slot)
		d.Capacity = new(capacity)
	})
	return day, nil
}

// doorCapacity fills a wall of doors to 80%, or less if it must. The emptiest door is never
// above the mean, so room there for the largest origin or destination makes sure that all fit.
func doorCapacity(shipments []*pb.Shipment, wall int) float64 {
	loads := map[string]float64{}
	var total, largest float64
	for _, s := range shipments {
		total += s.Quantity
		loads[s.Origin] += s.Quantity
		loads[s.Destination] += s.Quantity
		largest = max(largest, loads[s.Origin], loads[s.Destination])
	}
	mean := total / float64(wall)
	return math.Ceil(max(mean/0.8, mean+largest))
}
