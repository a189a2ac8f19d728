package model

import (
	"math"
	"slices"

	"google.golang.org/protobuf/proto"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// Memory is the bytes that a search takes beside its input: the checked day and this layout of it, the plans that are
// kept and reported, and each chain's working plan. It reads the instance, which may be invalid, because it is asked
// before any of these is made. It errs on the high side, and a test of the server holds it against what is in use.
func Memory(day *pb.Instance, start *pb.Plan, chains int) int64 {
	divided := divide(day, start)
	doors, stops := int64(len(day.GetDock().GetDoors())+1), int64(len(day.GetDestinations())+1)+divided.spares
	items, shipments := stops+int64(len(day.GetOrigins())), int64(len(day.GetShipments()))
	tables := 16*doors*doors + 8*min(stops*stops, maxTabled*maxTabled) + 400*items + 96*shipments
	tables += 2500 * stops // the first plan may rank pairs of stops
	plans := 4 * (300*items + 120*min(shipments, doors*doors))
	chain := 16<<10 + 300*items + 600*stops + 200*doors
	if shipments >= 3*items { // handling is then tabled for each item and door
		chain += 8 * min(items*doors, 1<<20)
	}
	if day.GetDock().GetTimetable() != nil { // every truck has its turn at a door, in each chain and in each plan
		plans += 4 * 200 * items
		chain += 300*items + 200*doors
	}
	if !looksSimple(day) { // each chain has the runs of its routes, and room to work out a truck's day
		chain += 256<<10 + 1000*stops
	}
	tables += 150 * divided.orders
	plans += 4 * 120 * divided.parts
	chain += 120*divided.orders + 500*divided.spares
	if divided.spares > 0 { // each chain has its own flows
		chain += 16 * shipments
	}
	return tables + plans + chain*int64(chains)
}

// looksSimple reports whether a route's load and length are sure to say all about it.
func looksSimple(day *pb.Instance) bool {
	hasRules := func(v *pb.Vehicle) bool {
		return v != nil && !proto.Equal(v, &pb.Vehicle{Id: v.Id, Count: v.Count, Capacity: v.Capacity, FixedCost: v.FixedCost, CostPerDistance: v.CostPerDistance})
	}
	hasNeeds := func(d *pb.Destination) bool {
		return d.GetTimeWindow() != nil || d.GetTimeWindows() != nil || d.GetPickup() > 0
	}
	dock, travel := day.GetDock(), day.GetTravel()
	return dock.GetTimetable() == nil && dock.GetTimeWindow() == nil && travel.GetDistanceMatrix() == nil && travel.GetDurationMatrix() == nil &&
		!travel.GetRoads() && len(day.GetFleet()) <= 1 && !slices.ContainsFunc(day.GetFleet(), hasRules) && !slices.ContainsFunc(day.GetDestinations(), hasNeeds)
}

// division is the most that dividing destinations adds to a day.
type division struct {
	spares int64
	// orders counts a divisible destination's shipments once for each of its stops, and parts those that a plan lists.
	orders, parts int64
}

// divisible is a destination's freight. Its truckloads are those of the smallest truck, in the measure that fills first.
type divisible struct{ maxVisits, shipments, units, truckloads, started float64 }

// divide takes a day that may be invalid.
func divide(day *pb.Instance, start *pb.Plan) division {
	var spares, orders, parts, started, startedOrders float64
	for _, d := range divisibles(day, start) {
		visits := max(1, min(max(math.Ceil(d.truckloads), d.started)+moreVisits, d.units, d.maxVisits))
		spares, orders, parts = spares+visits-1, orders+(visits-1)*d.shipments, parts+d.shipments
		started, startedOrders = started+d.started, startedOrders+d.started*d.shipments
	}
	spares, orders = min(spares, maxSpares+started), min(orders, maxSpareOrders+startedOrders)
	return division{spares: int64(spares), orders: int64(orders + parts), parts: int64(spares + parts)}
}

func divisibles(day *pb.Instance, start *pb.Plan) map[string]*divisible {
	all := map[string]*divisible{}
	for _, d := range day.GetDestinations() {
		if d.GetMaxVisits() > 1 {
			all[d.Id] = &divisible{maxVisits: float64(d.GetMaxVisits())}
		}
	}
	if len(all) == 0 {
		return nil
	}
	room, extraRoom := leastRoom(day)
	for _, s := range day.GetShipments() {
		if d := all[s.GetDestination()]; d != nil {
			loads := loadsOf(s.GetQuantity(), max(math.Floor(room), min(room, 1)))
			for measure, amount := range s.GetExtraLoads() {
				loads = max(loads, loadsOf(amount, extraRoom[measure]))
			}
			if len(extraRoom) > 0 { // whole units may leave half of a truck empty
				loads *= 2
			}
			d.shipments, d.units, d.truckloads = d.shipments+1, d.units+max(1, math.Ceil(loadsOf(s.GetQuantity(), 1))), d.truckloads+loads
		}
	}
	for _, route := range start.GetRoutes() {
		for _, stop := range route.GetStops() {
			if d := all[stop.GetDestination()]; d != nil {
				d.started++
			}
		}
	}
	return all
}

// loadsOf is how often an amount fills a room, or 0 where the division makes no sense.
func loadsOf(amount, room float64) float64 {
	if q := amount / room; room > 0 && q > 0 {
		return q
	}
	return 0
}

// leastRoom is the smallest capacity above 0 of a truck or a door, and of a truck in each other measure.
func leastRoom(day *pb.Instance) (room float64, extra map[string]float64) {
	least := func(known, limit float64) float64 {
		if limit > 0 && (known == 0 || limit < known) {
			return limit
		}
		return known
	}
	extra = map[string]float64{}
	for _, door := range day.GetDock().GetDoors() {
		room = least(room, door.GetCapacity())
	}
	for _, v := range day.GetFleet() {
		room = least(room, v.GetCapacity())
		for measure, limit := range v.GetExtraCapacities() {
			extra[measure] = least(extra[measure], limit)
		}
	}
	return room, extra
}
