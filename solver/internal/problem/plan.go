package problem

import "slices"

// None stands for a door or vehicle that has not been chosen.
const None = -1

// Plan is a day's decisions as indexes. It may break any rule.
// A destination on no route is unserved. Times are nil where they are not decided.
type Plan struct {
	Unloads []Unload
	Routes  []Route
	// Disputed has the origins that a message's inbound puts at another door than its unloadings do.
	Disputed []Unload
	// Now is a time before which no route leaves, unless its departure is decided.
	Now float64
}

// HasStarts reports whether the start of every unloading and loading is decided.
func (p *Plan) HasStarts() bool {
	return !slices.ContainsFunc(p.Unloads, func(u Unload) bool { return u.Start == nil }) &&
		!slices.ContainsFunc(p.Routes, func(r Route) bool { return r.LoadStart == nil })
}

// Unload puts an origin at a door.
type Unload struct {
	Origin, Door int
	Start        *float64
	Stage        Stage
}

// Route is one trip of a truck. Its stops are places, without the dock.
type Route struct {
	// ID is empty on a route that an engine has made.
	ID            string
	Door, Vehicle int
	// Truck counts from 1 within the type, and is 0 for a truck of its own that has no number yet. Trip 0 is trip 1.
	Truck, Trip int
	Stops       []int
	// Visits is nil if each stop takes all of its destination's freight, and otherwise has an entry a stop.
	Visits               []Visit
	LoadStart, Departure *float64
	Breaks               []Break
	Stage                Stage
}

// Visit is what a stop delivers and takes back. Without parts, that is everything.
type Visit struct {
	Parts  []Part
	Pickup bool
}

// Part is a quantity of one of the Orders of a stop's place.
type Part struct {
	Order    int
	Quantity float64
}

// Break is a driver's.
type Break struct{ Start, End float64 }
