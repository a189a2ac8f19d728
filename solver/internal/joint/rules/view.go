package rules

import "github.com/dockroute/dockroute/solver/internal/timetable"

// View is the arrays of a plan, as the rules read them.
type View struct {
	Nodes  []Node
	Routes []Route
	Doors  []Door
	// Queues is nil unless the day is timed.
	Queues *timetable.Queues
	// Trips has one for each route, and Cargo is empty unless stops are divisible.
	Trips []Trip
	Cargo []float64
}

// Node is where an item stands. Stops are linked along their route and origins
// at their door; 0 ends a list.
type Node struct {
	Next, Prev  int32
	Route, Door int32
	// Leg is the distance from a stop to the next, or home.
	Leg float64
}

// Route is a slot for a truck. It is in use while it has stops. Slot 0 is no route.
type Route struct {
	Size, Door, Vehicle int32
	First, Last         int32
	// Next is the next route at the same door.
	Next int32
	// Breaches is whether its cost has any excess. A simple day leaves it false.
	Breaches                 bool
	Load, Distance, FirstLeg float64
	// Cost is what the plan's total holds for this route.
	Cost
}

// Door receives if it has origins, ships if it has trucks, and has both only on a timed day.
type Door struct {
	Load                    float64
	Origins, Trucks         int32
	FirstOrigin, FirstRoute int32
}

// Trip is a route's place in its truck's day.
type Trip struct {
	// Gap has the truck's trips next to it.
	Gap
	// Truck is the number that a start gave the truck, or 0.
	Truck int32
	// Duty is what the plan's total holds for the truck's day, on its first trip.
	Duty
}
