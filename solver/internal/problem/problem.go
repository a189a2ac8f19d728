// Package problem is the border between messages and engines. Build checks an
// Instance and turns its ids into indexes; all that lies behind it trusts the result.
package problem

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/clock"
	"github.com/dockroute/dockroute/solver/internal/mention"
)

// The largest day that Build accepts.
const (
	MaxDestinations = 50_000
	MaxOrigins      = 20_000
	MaxDoors        = 2_000
	MaxShipments    = 1_000_000
	MaxVehicleTypes = 100
	MaxMeasures     = 16
	MaxWindows      = 32
)

// Dock is the index of the dock among a problem's places.
const Dock = 0

// Problem is a checked day. Nothing changes it once built, so chains share it.
// A limit that was not given is +Inf.
type Problem struct {
	Doors   []Door
	Origins []Origin
	// Places holds the dock, whose window is its hours, and then the destinations.
	Places []Place
	// Fleet is never empty: a day without one has a single type with no id and no limits.
	Fleet []Vehicle
	// Measures names the further loads, in the order of every Extra slice.
	Measures []string
	// Handling is the cost of moving one unit from an inbound to an outbound door.
	Handling func(from, to int) float64
	// SymmetricFloor is whether handling is known to cost the same both ways.
	SymmetricFloor bool
	Roads
	// Clocked is whether the day says anything of time, and Clock how its times read.
	Clocked bool
	Clock   clock.Day
	// Timetable is nil unless the day is timed.
	Timetable *Timetable
	// Uses says which of the rules of fleets and stops the day has.
	Uses Uses
	// Warnings has what reading the day has met that is allowed but odd. Package oddities looks for more.
	Warnings []mention.Text
	// Abandoned reports that nobody waits any more for work that can be done without, such as a long proof.
	Abandoned func() bool
	// These give the index of each id.
	DoorIndex, OriginIndex, PlaceIndex, VehicleIndex map[string]int

	// orders lists each place's, the first time that it is called.
	orders func() [][]Order
}

// Door has the service mode and its own mode folded into CanReceive and CanShip.
// MaxTrucks is math.MaxInt32 where there is no limit.
type Door struct {
	ID                  string
	Capacity            float64
	MaxTrucks           int
	CanReceive, CanShip bool
	// Right is whether it is known to be in the right wall.
	Right bool
}

// Origin is a supplier's truck. Its flows lead to places.
type Origin struct {
	ID, Name string
	Supply   float64
	Flows    []Flow
	Allowed  Set
	Ready    float64
	// These are for a timed day. UnloadTime is its stay at the door, whether stated or from the rate.
	UnloadTime, Due, WaitingCost float64
}

// Place is the dock or a destination. Its flows lead to origins.
type Place struct {
	ID, Name string
	Demand   float64
	Extra    []float64
	Flows    []Flow
	Allowed  Set
	// Ready is when the last of its freight is in or, on a timed day, in the yard.
	Ready float64
	// Service begins from Earliest to Latest, which is +Inf if it may be late.
	Earliest, Latest, Service float64
	// Windows is nil where those two say all. It is given if there are several, or LateCost applies after the last.
	Windows  []Window
	LateCost float64
	// Vehicles has the types that may visit it.
	Vehicles  Set
	Pickup    float64
	MaxVisits int
	// DropCost is +Inf where it must be served.
	DropCost float64
}

// Flow is all the freight between one origin and one destination, seen from either end.
type Flow struct {
	To       int
	Quantity float64
}

// Vehicle is a type of truck. Count is math.MaxInt32 where there is no limit.
type Vehicle struct {
	ID                         string
	Count                      int
	Capacity                   float64
	Extra                      []float64
	FixedCost, CostPerDistance float64
	MaxDistance, MaxDuration   float64
	MaxTrips                   int
	ReloadTime                 float64
	Shift                      Window
	// A day costs CostPerTime, and beyond OvertimeAfter OvertimeCost on top.
	CostPerTime, OvertimeAfter, OvertimeCost float64
	// BreakAfter is +Inf where the driver needs no break.
	BreakAfter, BreakLength float64
	Open                    bool
}

// Set is a set of doors, or of vehicle types. The nil set holds them all.
type Set []uint64

// Has reports whether one is in the set.
func (s Set) Has(i int) bool { return s == nil || s[i>>6]&(1<<(i&63)) != 0 }

// Destinations is the number of destinations, which are places 1 to that number.
func (p *Problem) Destinations() int { return len(p.Places) - 1 }

// Required reports whether the destination must be served.
func (p *Place) Required() bool { return math.IsInf(p.DropCost, 1) }

// Relative tolerances for limits. That of clock readings is finer, because a
// billionth of a Unix time is over a second.
const (
	Tolerance      = 1e-9
	ClockTolerance = 1e-12
)

// Fits reports whether a load, distance or duration keeps its limit.
func Fits(amount, limit float64) bool { return amount <= limit*(1+Tolerance) }

// Over is how far an amount is above a limit, or 0, with no tolerance.
func Over(amount, limit float64) float64 {
	if amount > limit {
		return amount - limit
	}
	return 0
}

// OnTime reports whether a clock reading is no later than latest.
func OnTime(at, latest float64) bool { return at <= latest*(1+ClockTolerance) }
