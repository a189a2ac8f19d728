package generate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// A timed day is in minutes, kilometres and pallets.
const (
	hour                      = 60
	firstArrival, lastArrival = 4 * hour, 11 * hour
	closingTime               = 22 * hour
	radius                    = 60
)

// Timed makes a day with a timetable: suppliers arrive over a morning, and stores have windows.
// Crews may be 0, for no limit. Neither they nor the doors change anything else in the day.
// With the default doors or more, and no limit on crews, it can be done on time in both service modes.
func Timed(size Size, crews int, seed uint64) (*pb.Instance, error) {
	day, _, err := timedWithPlan(size, crews, seed)
	return day, err
}

// timedWithPlan also returns the plan, for the default doors, around which the windows were set.
func timedWithPlan(size Size, crews int, seed uint64) (*pb.Instance, *pb.Plan, error) {
	size.Origins = cmp.Or(size.Origins, max(3, (size.Destinations+7)/8))
	// So many doors in each wall are busy for about five sixths of the morning.
	wall := min(1000, max((size.Destinations+69)/70, (size.Origins+8)/9))
	size.Doors = cmp.Or(size.Doors, 2*wall)
	if err := size.check(); err != nil {
		return nil, nil, err
	}
	rng := rand.New(rand.NewPCG(seed, 1))
	day := &pb.Instance{
		Name:     fmt.Sprintf("timed-%d-%d", size.Destinations, seed),
		TimeUnit: pb.TimeUnit_TIME_UNIT_MINUTES,
		Dock: &pb.Dock{
			Location: &pb.Location{X: new(0.0), Y: new(0.0)},
			Handling: &pb.Dock_Floor{Floor: &pb.Floor{CostPerDistance: new(0.025)}},
			Timetable: &pb.Timetable{
				Unloading:  &pb.WorkRate{Fixed: 8, PerUnit: 1.25},
				Loading:    &pb.WorkRate{Fixed: 9, PerUnit: 1.25},
				Changeover: 4,
				Crossing:   &pb.Timetable_CrossingTime{CrossingTime: 12},
			},
		},
		Origins:      suppliers(size.Origins, rng),
		Destinations: stores(size.Destinations, rng),
		Travel:       &pb.Travel{CostPerDistance: new(1.2), Speed: new(0.9)},
		Fleet:        []*pb.Vehicle{{Id: "truck", Capacity: new(24.0), FixedCost: 140}},
	}
	day.Shipments = orders(day, rng)
	plan := simplePlan(day, twoWalls(2*wall, onFloor))
	setWindows(day, plan, rng)
	day.Dock.Doors = twoWalls(size.Doors, onFloor)
	if crews != 0 {
		day.Dock.Timetable.Crews = new(int32(crews))
	}
	return day, plan, nil
}

// suppliers are in order of arrival. Each comes at some time in its own share of the morning.
func suppliers(count int, rng *rand.Rand) []*pb.Origin {
	list := origins(count)
	for i, o := range list {
		share := (float64(i) + rng.Float64()) / float64(count)
		o.ReadyTime = roundDown(firstArrival+share*(lastArrival-firstArrival), 5)
		o.WaitingCost = 0.5 + 0.25*float64(rng.IntN(4))
	}
	return list
}

// stores are denser near the dock.
func stores(count int, rng *rand.Rand) (list []*pb.Destination) {
	for n := range count {
		distance := radius * math.Pow(rng.Float64(), 0.7)
		sin, cos := math.Sincos(2 * math.Pi * rng.Float64())
		tenths := func(km float64) *float64 { return new(float64(int(10*km)) / 10) }
		list = append(list, &pb.Destination{
			Id:          fmt.Sprint(n + 1),
			Location:    &pb.Location{X: tenths(distance * cos), Y: tenths(distance * sin)},
			ServiceTime: float64(8 + rng.IntN(8)),
		})
	}
	return list
}

// orders gives each store one to three shipments, from suppliers that arrive within about three
// hours of each other, and gives all suppliers about the same load.
func orders(day *pb.Instance, rng *rand.Rand) []*pb.Shipment {
	type order struct {
		*pb.Shipment
		rank float64
	}
	var list []order
	var total float64
	for _, store := range day.Destinations {
		rank := rng.Float64()
		for range 1 + rng.IntN(3) {
			s := &pb.Shipment{Destination: store.Id, Quantity: float64(1 + rng.IntN(2))}
			list, total = append(list, order{s, rank + 0.4*rng.Float64()}), total+s.Quantity
		}
	}
	slices.SortStableFunc(list, func(a, b order) int { return cmp.Compare(a.rank, b.rank) })
	shipments, dealt := make([]*pb.Shipment, len(list)), 0.0
	for i, o := range list {
		o.Origin = day.Origins[int(dealt*float64(len(day.Origins))/total)].Id
		shipments[i], dealt = o.Shipment, dealt+o.Quantity
	}
	return shipments
}

// setWindows gives each store two to four hours, from a half hour, in which the plan reaches it with
// half an hour or more to spare. No truck of the plan waits, so its times hold.
func setWindows(day *pb.Instance, plan *pb.Plan, rng *rand.Rand) {
	arrival, closes := map[string]float64{}, float64(closingTime)
	for _, r := range plan.Routes {
		for _, stop := range r.Stops {
			arrival[stop.Destination] = stop.GetArrival()
		}
		closes = max(closes, roundDown(r.GetReturnTime(), hour)+hour)
	}
	for _, store := range day.Destinations {
		halfHours := 4 + 2*rng.IntN(3)
		opens := roundDown(arrival[store.Id], 30) - float64(30*rng.IntN(halfHours-1))
		store.TimeWindow = &pb.TimeWindow{Earliest: opens, Latest: new(opens + float64(30*halfHours))}
	}
	day.Dock.TimeWindow = &pb.TimeWindow{Earliest: firstArrival, Latest: &closes}
}

func roundDown(time, step float64) float64 { return step * math.Floor(time/step) }
