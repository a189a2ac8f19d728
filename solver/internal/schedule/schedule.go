// Package schedule chooses when a truck leaves and where its driver rests, so that its day is
// cheap, then short, then early. It only chooses: the evaluator checks and costs the times itself.
package schedule

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// MaxBreaks is the most that one leg may need. A longer leg cannot keep the rule.
const MaxBreaks = 100

// Truck is one truck's day, told in order: Begin, and for each trip Leave, its Visits and Return.
// It can be used again, and then allocates nothing.
type Truck struct {
	vehicle *problem.Vehicle
	dock    *problem.Place
	steps   []step
	driving float64

	labels []label
	kinks  []kink
}

// step is a drive and what follows it: a visit, a return, or a stay at the dock that ends in a departure.
type step struct {
	drive float64
	// place is nil at the dock, where hours hold instead.
	place *problem.Place
	hours problem.Window
	// leaves marks a departure, which comes at least stay after the return before it.
	leaves bool
	stay   float64
}

// NewTruck has room for a usual day. The zero Truck works too.
func NewTruck() Truck {
	return Truck{steps: make([]step, 0, 256), labels: make([]label, 0, 2048), kinks: make([]kink, 0, 256)}
}

// Begin forgets the last day.
func (t *Truck) Begin(vehicle *problem.Vehicle, dock *problem.Place) {
	t.vehicle, t.dock, t.steps, t.driving = vehicle, dock, t.steps[:0], 0
}

// Leave begins a trip, no earlier than ready nor than stay after the last one has returned.
func (t *Truck) Leave(ready, stay float64) {
	ready = max(ready, t.dock.Earliest, t.vehicle.Shift.Earliest)
	t.steps = append(t.steps, step{hours: problem.Window{Earliest: ready, Latest: t.dock.Latest}, leaves: true, stay: stay})
}

// LeaveAt is Leave for a trip whose departure is decided.
func (t *Truck) LeaveAt(departure, stay float64) {
	t.steps = append(t.steps, step{hours: problem.Window{Earliest: departure, Latest: departure}, leaves: true, stay: stay})
}

// Visit adds a stop.
func (t *Truck) Visit(drive float64, place *problem.Place) {
	t.steps, t.driving = append(t.steps, step{drive: drive, place: place}), t.driving+drive
}

// Return ends a trip by some time. An open truck does not make the drive.
func (t *Truck) Return(drive, by float64) {
	by = min(by, t.vehicle.Shift.Latest)
	if t.vehicle.Open {
		drive = 0
	} else {
		by = min(by, t.dock.Latest)
	}
	t.steps, t.driving = append(t.steps, step{drive: drive, hours: problem.Window{Latest: by}}), t.driving+drive
}

// Outcome is what a day comes to.
type Outcome struct {
	// Cost is that of its time and of late service.
	Cost float64
	// Excess is the time by which it misses windows, hours and its longest duration, in all.
	Excess float64
	// Departure is the first, and Duration runs from there to the last return.
	Departure, Duration float64
	label               int32
}

// Cheapest finds the least excess and then the least cost. It spends no effort on a shorter day that costs the same.
func (t *Truck) Cheapest() Outcome {
	if !t.vehicle.MindsDuration() {
		return t.Earliest()
	}
	return t.search(t.steps[0].hours)
}

// Earliest is the best day that begins as soon as it can.
func (t *Truck) Earliest() Outcome { return t.from(t.steps[0].hours.Earliest) }

func (t *Truck) from(departure float64) Outcome {
	return t.search(problem.Window{Earliest: departure, Latest: min(departure, t.steps[0].hours.Latest)})
}

// Work counts the steps of the last search.
func (t *Truck) Work() int { return len(t.labels) }

// before ranks two outcomes. Differences of rounding do not count.
func (o *Outcome) before(other *Outcome) bool {
	clock := problem.ClockTolerance * (o.Departure + o.Duration)
	switch {
	case (o.Excess == 0) != (other.Excess == 0) || math.Abs(o.Excess-other.Excess) > clock:
		return o.Excess < other.Excess
	case math.Abs(o.Cost-other.Cost) > 1e-11*o.Cost:
		return o.Cost < other.Cost
	case math.Abs(o.Duration-other.Duration) > clock:
		return o.Duration < other.Duration
	}
	return o.Departure < other.Departure
}
