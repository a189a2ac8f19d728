package formattest

import (
	"testing"

	pb "github.com/dockroute/dockroute/gen/dockroute/v1"
)

// DayJSON is a small day with a choice of doors.
const DayJSON = `{
"name": "Café run",
"dock": {"location": {"x": 0, "y": 0}, "iShape": {"width": 2, "spacing": 1}, "doors": [
  {"id": "L1", "side": "SIDE_LEFT", "slot": 1, "capacity": 10},
  {"id": "R1", "side": "SIDE_RIGHT", "slot": 1, "capacity": 8},
  {"id": "R2", "side": "SIDE_RIGHT", "slot": 2},
  {"id": "R3", "side": "SIDE_RIGHT", "slot": 3, "mode": "DOOR_MODE_CLOSED"}]},
"origins": [{"id": "mill"}],
"destinations": [
  {"id": "a", "location": {"x": 3, "y": 0}},
  {"id": "b", "location": {"x": 3, "y": 4}}],
"shipments": [
  {"origin": "mill", "destination": "a", "quantity": 5},
  {"origin": "mill", "destination": "b", "quantity": 3}]
}
`

// PlanJSON is a feasible plan for DayJSON.
const PlanJSON = `{"inbound": [{"door": "L1", "origins": ["mill"]}],
"routes": [{"door": "R1", "stops": [{"destination": "a"}, {"destination": "b"}]}]}`

// DaySolomon has two customers with windows.
const DaySolomon = `Tiny

VEHICLE
NUMBER     CAPACITY
  2         10

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0      0      0      0    100      0
    1      3      0      4     10     20      2
    2      4      2      5      0     50      2
`

// DayVRPLIB has the customers of DaySolomon, without windows.
const DayVRPLIB = `NAME : Tiny
COMMENT : made up
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 3 0
3 4 2
DEMAND_SECTION
1 0
2 4
3 5
DEPOT_SECTION
1
-1
EOF
`

// PlanSol is a feasible plan for DaySolomon and DayVRPLIB.
const PlanSol = "Route #1: 1 2\nCost 9\n"

// Explicit is a VRPLIB file of four nodes with a matrix, whose depot is node 3.
func Explicit(layout, cells string) string {
	return "DIMENSION: 4\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout +
		"\nEDGE_WEIGHT_SECTION\n" + cells + "\nDEMAND_SECTION\n1 1\n2 2\n3 0\n4 4\nDEPOT_SECTION\n3\n-1\n"
}

// FloorDay has a truck that leaves at 06:00 and drives a tenth of a degree, 11.12 km, each half hour.
func FloorDay(t *testing.T) (*pb.Instance, *pb.EvaluateResponse) {
	day := Parse(t, `{
		"name": "</title><script>", "timeUnit": "TIME_UNIT_HOURS", "travel": {"speed": 22.239},
		"dock": {"location": {"lat": 50, "lng": 5}, "iShape": {"width": 1}, "doors": [
			{"id": "L1", "side": "SIDE_LEFT", "slot": 1}, {"id": "L2", "side": "SIDE_LEFT", "slot": 2, "mode": "DOOR_MODE_CLOSED"},
			{"id": "=R1&", "side": "SIDE_RIGHT", "slot": 1, "capacity": 10}]},
		"origins": [{"id": "mill", "readyTime": 6}],
		"destinations": [
			{"id": "near", "location": {"lat": 50.1, "lng": 5}, "serviceTime": 0.25, "timeWindow": {"latest": 6.5}},
			{"id": "far", "location": {"lat": 50.2, "lng": 5}, "timeWindow": {"earliest": 8}},
			{"id": "off\u0001", "location": {"lat": 51, "lng": 6}, "dropCost": 1}],
		"shipments": [
			{"id": "007", "origin": "mill", "destination": "near", "quantity": 0.1},
			{"origin": "mill", "destination": "far", "quantity": 0.2}, {"origin": "mill", "destination": "off\u0001", "quantity": 4}]}`)
	day.Destinations[0].TimeWindow.Latest = new(6.501)
	e := Evaluate(t, day, `{"inbound": [{"door": "L1", "origins": ["mill"]}],
		"routes": [{"door": "=R1&", "stops": [{"destination": "near"}, {"destination": "far"}]}]}`)
	if !e.Feasible {
		t.Fatal(e.Violations)
	}
	return day, e
}

// TimedDayJSON has trucks that stand at a door for 10 minutes and 2 a unit, and drive a tenth of a degree in half an hour.
const TimedDayJSON = `{
"name": "Turns", "timeUnit": "TIME_UNIT_MINUTES", "travel": {"speed": 0.37065, "costPerDistance": 0},
"dock": {"location": {"lat": 50, "lng": 5}, "iShape": {"width": 2}, "doors": [
  {"id": "L1", "side": "SIDE_LEFT", "slot": 1}, {"id": "R1", "side": "SIDE_RIGHT", "slot": 1}, {"id": "R2", "side": "SIDE_RIGHT", "slot": 2}],
  "timetable": {"unloading": {"fixed": 10, "perUnit": 2}, "loading": {"fixed": 10, "perUnit": 2}, "changeover": 5, "crossingTime": 10}},
"origins": [{"id": "farm", "readyTime": 390, "dueTime": 480, "waitingCost": 0.5}, {"id": "mill", "readyTime": 360}],
"destinations": [
  {"id": "a", "location": {"lat": 50.1, "lng": 5}}, {"id": "b", "location": {"lat": 49.9, "lng": 5}},
  {"id": "c", "location": {"lat": 50.2, "lng": 5}}, {"id": "d", "location": {"lat": 51, "lng": 5}, "dropCost": 1}],
"shipments": [
  {"origin": "mill", "destination": "a", "quantity": 5}, {"origin": "farm", "destination": "b", "quantity": 5},
  {"origin": "farm", "destination": "c", "quantity": 4}, {"origin": "farm", "destination": "d", "quantity": 1}]
}`

// TimedPlanJSON is a feasible plan for TimedDayJSON. Door L1 unloads, loads, unloads and loads, and the farm waits for it.
const TimedPlanJSON = `{
"unloadings": [{"origin": "farm", "door": "L1", "start": 420}, {"origin": "mill", "door": "L1", "start": 360}],
"routes": [
  {"id": "3", "door": "R1", "loadStart": 460, "stops": [{"destination": "c"}]},
  {"id": "2", "door": "L1", "loadStart": 465, "departure": 500, "stops": [{"destination": "b"}]},
  {"id": "1", "door": "L1", "loadStart": 390, "stops": [{"destination": "a"}]}]}`

// TimedDay is TimedDayJSON, and the verdict on TimedPlanJSON.
func TimedDay(t *testing.T) (*pb.Instance, *pb.EvaluateResponse) {
	day := Parse(t, TimedDayJSON)
	e := Evaluate(t, day, TimedPlanJSON)
	if !e.Feasible {
		t.Fatal(e.Violations)
	}
	return day, e
}
