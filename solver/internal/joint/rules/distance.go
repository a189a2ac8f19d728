package rules

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// A truck costs its fixed cost and its distance, and drives no more than its longest route.
// The plan keeps each route's distance, which is all the summary that this needs.

func drivingCost(v *problem.Vehicle, distance float64) float64 {
	return v.FixedCost + v.CostPerDistance*distance
}

// driven is a route's distance, but for the way home if its truck is open.
func (s *Set) driven(at *Route, v *problem.Vehicle) float64 {
	if v.Open {
		return at.Distance - s.Nodes[at.Last].Leg
	}
	return at.Distance
}

func hasMaxDistance(d *model.Day) bool {
	return slices.ContainsFunc(d.Vehicles, func(v problem.Vehicle) bool { return !math.IsInf(v.MaxDistance, 1) })
}

func distanceExcess(v *problem.Vehicle, distance float64) float64 {
	return over(distance, v.MaxDistance)
}
