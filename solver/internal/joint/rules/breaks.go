package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// A driver stands still after some driving. Where that falls depends on every wait of the day, so a day that needs a break is walked (walk.go).

// needsBreak reports whether a day with so much driving does.
func needsBreak(v *problem.Vehicle, driving float64) bool { return driving > v.BreakAfter }

// TiesTrips reports whether a trip of some type can bear on more than the next, as only the need of a break does.
func TiesTrips(v *problem.Vehicle) bool { return needsBreak(v, math.MaxFloat64) }
