package rules

import (
	"math"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// Some stops allow only some types of truck.

// sites keeps the types that all the stops of each route allow.
type sites [][(problem.MaxVehicleTypes + 63) / 64]uint64

func newSites(d *model.Day) sites {
	if !d.Uses.AllowedVehicles {
		return nil
	}
	return make(sites, d.Slots+1)
}

func (s *Set) summarizeSites(r int32) {
	common := &s.sites[r]
	for k := range common {
		common[k] = math.MaxUint64
	}
	for n := s.Routes[r].First; n != 0; n = s.Nodes[n].Next {
		for k, word := range s.day.Places[n].Vehicles {
			common[k] &= word
		}
	}
}

// barredStops counts those of a summarized route, and one more place, that a type may not visit. The dock adds nothing.
func (s *Set) barredStops(r, vehicle, more int32) (count float64) {
	if s.sites == nil {
		return 0
	}
	if !s.day.Places[more].Vehicles.Has(int(vehicle)) {
		count++
	}
	if problem.Set(s.sites[r][:]).Has(int(vehicle)) {
		return count
	}
	for n := s.Routes[r].First; n != 0; n = s.Nodes[n].Next {
		if s.Work++; !s.day.Places[n].Vehicles.Has(int(vehicle)) {
			count++
		}
	}
	return count
}
