// Package rules knows what a route, a truck's day or a door costs, and how far it exceeds each limit. The search may exceed a limit, at
// a penalty. Each rule has a file, with its part of a Run (run.go) and its excess. route.go, duty.go and insertion.go put them together.
package rules

import (
	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
	"github.com/dockroute/dockroute/solver/internal/schedule"
	"github.com/dockroute/dockroute/solver/internal/work"
)

// Kind is a kind of excess. Each has a penalty weight of its own.
type Kind int

// The kinds. Lateness and OverDistance are a duty's, and the former a stay's too.
const (
	InboundLoad  Kind = iota // of a door
	OutboundLoad             // of a door or a truck
	ExtraLoad                // in mean amounts of each further measure
	Lateness                 // against windows, hours, shifts, due times and the longest duration
	OverDistance
	Barred // legs that have no road, and stops that the truck may not visit
	Kinds
)

// Cost is an amount of money, and how far each limit is exceeded.
type Cost struct {
	Amount float64
	Excess [Kinds]float64
}

// Weights are the penalties of one unit of each excess.
type Weights [Kinds]float64

// Penalty is that of a cost's excess.
func (w *Weights) Penalty(c *Cost) float64 {
	sum := 0.0
	for kind, weight := range w {
		sum += weight * c.Excess[kind]
	}
	return sum
}

// Total is the cost of a whole plan.
type Total struct {
	Cost
	// Breaches counts the doors and routes that have each excess. Unlike the sums,
	// counts do not drift, so they decide what is feasible.
	Breaches [Kinds]int32
}

// Shift takes in a change of one door's or route's excess.
func (t *Total) Shift(kind Kind, old, now float64) {
	if old == now {
		return
	}
	t.Excess[kind] += now - old
	if old == 0 {
		t.Breaches[kind]++
	} else if now == 0 {
		t.Breaches[kind]--
		if t.Breaches[kind] == 0 {
			t.Excess[kind] = 0
		}
	}
}

// Set is the rules of a day, applied to one plan, which it reads and never changes.
type Set struct {
	Weights Weights
	// Meter counts the plan's work too.
	work.Meter

	// Receiving is the kind of excess of a door that receives.
	Receiving Kind
	// day is a copy, which saves the inner loops a pointer.
	day model.Day
	View
	// ordered is whether any rule depends on the order of a route's stops, and hasCargo whether any on its cargo.
	// simple is the fast path: a route's load and length say all about it, so it has no summaries.
	ordered, hasCargo, simple bool
	summaries
	extraUnits []float64
	// trial is room for a run that is being priced, and truck for a duty that is being walked.
	trial Run
	truck schedule.Truck
}

// NewSet applies a day's rules to the plan in a view.
func NewSet(d *model.Day, view View) Set {
	s := Set{Meter: work.NewMeter(d.Stopped), day: *d, View: view, extraUnits: extraUnits(d)}
	if d.Timed() {
		s.Receiving = OutboundLoad
	}
	s.ordered = d.Clocked || hasMaxDistance(d) || d.MissingRoads || d.Uses.Pickups
	s.hasCargo = len(d.Measures) > 0 || d.Uses.AllowedVehicles
	s.simple = !s.ordered && !s.hasCargo && len(d.Vehicles) == 1 && !d.Uses.Open
	if !s.simple {
		s.makeSummaries()
		s.truck = schedule.NewTruck()
	}
	return s
}

// Simple reports whether the day takes the fast path.
func (s *Set) Simple() bool { return s.simple }

// Units gives a typical amount of each excess on a day.
func Units(d *model.Day) [Kinds]float64 {
	return [Kinds]float64{
		InboundLoad: d.MeanLoad, OutboundLoad: d.MeanLoad, ExtraLoad: 1, Lateness: d.MeanTime, OverDistance: d.MeanTrip, Barred: 1,
	}
}

// moreOver is how much more a limit is exceeded when an amount changes.
func moreOver(amount, change, limit float64) float64 {
	return problem.Over(amount+change, limit) - problem.Over(amount, limit)
}
