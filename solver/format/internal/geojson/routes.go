package geojson

import (
	"slices"

	"github.com/dockroute/dockroute/solver/format/internal/outcome"
)

func withTruck(properties object, t outcome.Tour) object {
	if t.Truck > 0 {
		properties["vehicle"], properties["truck"], properties["trip"] = t.Vehicle, t.Truck, t.Trip
	}
	return properties
}

// routeNumber is the route's id: a number if it is one, as routes were before they had ids.
func routeNumber(t outcome.Tour) any {
	if n, numbered := outcome.RouteNumber(t.ID); numbered {
		return n
	}
	return t.ID
}

func routeProperties(t outcome.Tour) object {
	properties := object{"kind": "route", "route": routeNumber(t), "door": t.Door, "vehicle": t.Vehicle, "load": t.Load, "distance": t.Distance, "cost": t.Cost}
	if t.Open() {
		properties["open"] = true
	}
	var breaks []object
	for _, b := range t.Breaks {
		breaks = append(breaks, object{"start": b.GetStart(), "end": b.GetEnd()})
	}
	if breaks != nil {
		properties["breaks"] = breaks
	}
	return withTimes(withTruck(properties, t),
		map[string]*float64{"loadStart": t.LoadStart, "loadEnd": t.LoadEnd, "departure": t.Departure, "returnTime": t.ReturnTime})
}

func stopProperties(t outcome.Tour, k int) object {
	v := t.Visits[k]
	properties := object{"kind": "stop", "route": routeNumber(t), "stop": k + 1, "door": t.Door, "quantity": v.Quantity}
	if v.Turns > 0 {
		properties["visit"], properties["visits"], properties["ordered"] = v.Turn, v.Turns, v.Ordered
	}
	if v.Collected() > 0 {
		properties["pickup"] = v.Collected()
	}
	if v.Lateness > 0 {
		properties["lateness"], properties["lateCost"] = v.Lateness, v.LateCost()
	}
	if len(v.To.TimeWindows) > 1 {
		properties["window"] = slices.Index(v.To.TimeWindows, v.Window()) + 1
	}
	return withTimes(withPlace(withTruck(properties, t), outcome.PlaceOf(v.To)),
		map[string]*float64{"arrival": v.Arrival, "waiting": v.Waiting, "departure": v.Departure})
}
