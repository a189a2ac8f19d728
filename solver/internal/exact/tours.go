package exact

import (
	"math/bits"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// tours holds road costs for every set of destinations. None assumes that a detour is
// longer than the direct leg, or that a leg costs the same both ways.
type tours struct {
	count int
	// legs is indexed by place.
	legs [maxDestinations + 1][maxDestinations + 1]float64
	// doors holds the doors from which one truck could serve the set.
	doors []set
	// paths[stops*count+n] is the cheapest way from the dock through the stops that ends at n.
	paths []float64
	// tour is the cost of serving the set with one truck, and cover with any number.
	tour, cover []float64
}

// tableTours reports false if it is stopped on the way.
func (s *search) tableTours() bool {
	s.count = s.Destinations()
	for a := range s.Places {
		for b := range s.Places {
			if s.legs[a][b] = s.Distance(a, b); s.legs[a][b] < infinity {
				s.legs[a][b] *= s.Fleet[0].CostPerDistance
			}
		}
	}
	sets := 1 << s.count
	s.doors, s.paths = make([]set, sets), make([]float64, sets*s.count)
	s.tour, s.cover = make([]float64, sets), make([]float64, sets)
	load := make([]float64, sets)
	s.doors[0] = s.shippers
	for stops := set(1); int(stops) < sets; stops++ {
		others, place := stops&(stops-1), &s.Places[1+bits.TrailingZeros32(uint32(stops))]
		load[stops] = load[others] + place.Demand
		s.doors[stops] = fitting(s.Problem, s.doors[others], place.Allowed, load[stops])
		if s.tour[stops] = infinity; s.doors[stops] != 0 {
			s.tableTour(stops)
		}
		s.tableCover(stops)
		if size := bits.OnesCount32(uint32(stops)); !s.spend(size*size + 1<<(size-1)) {
			return false
		}
	}
	return true
}

func (t *tours) tableTour(stops set) {
	for last := range stops.members() {
		_, t.paths[int(stops)*t.count+last] = t.cheapestTo(stops&^(1<<last), last+1)
	}
	_, t.tour[stops] = t.cheapestTo(stops, problem.Dock)
}

// cheapestTo finds the cheapest way from the dock through the stops to a place, and the last of those stops.
func (t *tours) cheapestTo(stops set, place int) (last int, least float64) {
	if stops == 0 {
		return 0, t.legs[problem.Dock][place]
	}
	least = infinity
	paths := t.paths[int(stops)*t.count:]
	for n := range stops.members() {
		if cost := paths[n] + t.legs[n+1][place]; cost < least {
			last, least = n, cost
		}
	}
	return last, least
}

func (t *tours) tableCover(stops set) {
	least := infinity
	for route := range firstRoutes(stops) {
		if cost := t.tour[route] + t.cover[stops^route]; cost < least {
			least = cost
		}
	}
	t.cover[stops] = least
}

// order lists the places of a set's cheapest tour.
func (t *tours) order(stops set) (places []int) {
	for next := problem.Dock; stops != 0; {
		last, _ := t.cheapestTo(stops, next)
		next, stops = last+1, stops&^(1<<last)
		places = append(places, next)
	}
	slices.Reverse(places)
	return places
}
