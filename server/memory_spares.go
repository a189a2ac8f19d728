package server

import (
	"math"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// These follow the joint engine, which gives a destination with maxVisits a spare stop for each further visit that it may use.
const moreVisits, maxSpares, maxSpareOrders = 6, 60_000, 4_000_000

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
			loads := share(s.GetQuantity(), max(math.Floor(room), min(room, 1)))
			for measure, amount := range s.GetExtraLoads() {
				loads = max(loads, share(amount, extraRoom[measure]))
			}
			if len(extraRoom) > 0 { // whole units may leave half of a truck empty
				loads *= 2
			}
			d.shipments, d.units, d.truckloads = d.shipments+1, d.units+max(1, math.Ceil(share(s.GetQuantity(), 1))), d.truckloads+loads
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

// share is 0 where the division makes no sense.
func share(amount, room float64) float64 {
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
