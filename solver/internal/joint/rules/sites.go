package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Some stops allow only some types of truck.

// typeSet has those that all the stops of a run allow.
type typeSet [2]uint64

// This does not compile if a typeSet is too small.
const _ = uint(64*len(typeSet{}) - problem.MaxVehicleTypes)

var allTypes = typeSet{math.MaxUint64, math.MaxUint64}

func (t typeSet) within(allowed problem.Set) typeSet {
	for k, word := range allowed {
		t[k] &= word
	}
	return t
}

func (t *typeSet) has(vehicle int32) bool { return problem.Set(t[:]).Has(int(vehicle)) }

// bestTypeFor is the most useful type of a set or, if it has none of those, of the day.
func (s *Set) bestTypeFor(types typeSet) int32 {
	for _, v := range s.day.Useful {
		if types.has(v) {
			return v
		}
	}
	return s.day.Useful[0]
}

// barredStops counts those that a type may not visit, of a route and one more place, whose cargo together is given. The dock adds nothing.
func (s *Set) barredStops(r, more, vehicle int32, both *cargo) (count float64) {
	if both.types.has(vehicle) {
		return 0
	}
	if !s.day.Places[more].Vehicles.Has(int(vehicle)) {
		count++
	}
	for n := s.Routes[r].First; n != 0; n = s.Nodes[n].Next {
		s.Work++
		if !s.day.Places[n].Vehicles.Has(int(vehicle)) {
			count++
		}
	}
	return count
}
