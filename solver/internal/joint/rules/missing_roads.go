package rules

import "github.com/dockroute/dockroute/solver/internal/problem"

// A route takes no leg that has no road. Each counts by how far the way round is (model/missing_roads.go).

// missingRoads is the excess of a trip from the dock.
func (s *Set) missingRoads(v *problem.Vehicle, trip *path) float64 {
	return trip.missing + s.home(v, trip.Last).missing
}
