package formattest

import (
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// FleetDay has every rule of fleets and stops that a report shows. Each leg takes an hour.
// The rigid has a break in a wait, one at the dock and one on the road. The van is late, and does not come back.
func FleetDay(t *testing.T) (*pb.Instance, *pb.EvaluateResponse) {
	day := Parse(t, `{
		"timeUnit": "TIME_UNIT_MINUTES",
		"travel": {"distanceMatrix": {"rows": [
			{"values": [0, 60, 60, 60]}, {"values": [60, 0, 60, 60]}, {"values": [60, 60, 0, 60]}, {"values": [60, 60, 60, 0]}]}},
		"dock": {"location": {"lat": 50, "lng": 5}, "floor": {}, "doors": [{"id": "in", "position": {}}, {"id": "out", "position": {}, "maxTrucks": 3}]},
		"fleet": [
			{"id": "rigid", "capacity": 10, "maxTrips": 2, "maxDistance": 300, "costPerTime": 1, "overtime": {"after": 300, "costPerTime": 2},
				"breakRule": {"after": 100, "duration": 30}},
			{"id": "van", "open": true}],
		"origins": [{"id": "mill"}],
		"destinations": [
			{"id": "a", "location": {"lat": 50.5, "lng": 5}, "serviceTime": 10, "maxVisits": 2, "pickup": 3},
			{"id": "b", "location": {"lat": 50, "lng": 6}, "serviceTime": 10, "timeWindows": [{"latest": 30}, {"earliest": 480, "latest": 520}]},
			{"id": "c", "location": {"lat": 50.5, "lng": 4}, "timeWindow": {"latest": 400}, "lateCost": 2}],
		"shipments": [
			{"origin": "mill", "destination": "a", "quantity": 12, "extraLoads": {"kg": 600}},
			{"origin": "mill", "destination": "b", "quantity": 5}, {"origin": "mill", "destination": "c", "quantity": 1}]}`)
	e := Evaluate(t, day, `{"inbound": [{"door": "in", "origins": ["mill"]}], "routes": [
		{"door": "out", "vehicle": "rigid", "truck": 1, "trip": 1, "departure": 360, "breaks": [{"start": 420, "end": 450}], "stops": [{"destination": "b"}]},
		{"door": "out", "vehicle": "van", "truck": 1, "departure": 360, "stops": [{"destination": "c"}, {"destination": "a", "parts": [{"quantity": 4}]}]},
		{"door": "out", "vehicle": "rigid", "truck": 1, "trip": 2, "departure": 600, "breaks": [{"start": 700, "end": 730}],
			"stops": [{"destination": "a", "pickup": true, "parts": [{"quantity": 8}]}]}]}`)
	if !e.Feasible {
		t.Fatal(e.Violations)
	}
	return day, e
}
