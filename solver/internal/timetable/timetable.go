// Package timetable chooses the times of stays at doors. It knows what a stay waits for and which resources
// stays share, and nothing of routes: a truck may have any number of stays, which unload or load.
//
// Bookings places stays one by one, each at the first time that is free, and Grant does so for stays that have a time in mind.
// Queues keeps an order of stays at each door for a search, and works out after each change only the times that can have moved.
//
// It only chooses. The evaluator checks the times by code of its own.
package timetable

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// ID names a stay. They count from 1, and 0 is none.
type ID int32

// Stay is a truck's time at a door.
type Stay struct {
	// Next and Prev link it into a ring with the others at its door, and the door's head. Next is 0 while it is in
	// no queue. Door and the times are then those that it last had.
	Next, Prev ID
	Door       int32
	// Fixed is whether its work has begun, so that it keeps its start whatever happens.
	Fixed bool
	// Loads is whether it waits for freight, which has to cross to its door.
	Loads bool
	// Ready is when it could start, with a door and all resources to itself. That includes its hold.
	Ready, Length float64
	Start, End    float64
	// It is late by as much as it ends after Due.
	Due float64
	// Hold is a time before which it does not start, unless that would make it late. It is a choice, and 0 unless one is made.
	Hold float64
	// Each time unit from Arrives until it starts costs WaitingCost.
	Arrives, WaitingCost float64
}

// Queued reports whether it has a turn at its door.
func (s *Stay) Queued() bool { return s.Next != 0 }

// Lateness is its excess.
func (s *Stay) Lateness() float64 { return problem.Over(s.End, s.Due) }

// held is the later of a time at which some work could start and its hold.
func (s *Stay) held(ready, length float64) float64 { return max(ready, min(s.Hold, s.Due-length)) }

// dock is the rules of the doors and of the floor between them.
type dock struct {
	changeover float64
	// matrix is nil if freight takes crossingTime between any two doors.
	matrix       func(from, to int) float64
	crossingTime float64
}

func newDock(t *problem.Timetable) dock {
	if t.UniformCrossing {
		return dock{changeover: t.Changeover, crossingTime: t.Crossing(0, 0)}
	}
	return dock{changeover: t.Changeover, matrix: t.Crossing}
}

// crossing is how long freight takes between two doors.
func (d *dock) crossing(from, to int32) float64 {
	if d.matrix == nil {
		return d.crossingTime
	}
	return d.matrix(int(from), int(to))
}

var never = math.Inf(-1)
