package rules

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// A truck pays for its distance, and drives no more than its limit in a day. An open one does not drive home.

// leg is the way home from a stop.
type leg struct{ distance, driving, missing float64 }

func (s *Set) legHome(n int32) leg {
	distance := s.day.Leg(n, problem.Dock)
	return leg{distance, s.day.Drive(n, problem.Dock, distance), s.day.Missing(n, problem.Dock)}
}

// home is what a type of truck drives after its last stop.
func (s *Set) home(v *problem.Vehicle, last int32) *leg {
	if v.Open {
		return &s.homes[problem.Dock]
	}
	return &s.homes[last]
}

// driven is a route's distance on a type of truck.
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
	return problem.Over(distance, v.MaxDistance)
}
