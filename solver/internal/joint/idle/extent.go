package idle

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"sync"

	"github.com/dockroute/dockroute/solver/internal/problem"
)

// extent is how far and how long a truck of any feasible plan drives, and for how long its day and the work before it can go on.
type extent struct{ distance, driving, work float64 }

// extents has that of a day, and a smaller one that is quick to find and rules most limits out.
type extents struct {
	// opened is when the last thing that has to be waited for has come.
	opened      float64
	least, most func() extent
}

func newExtents(p *problem.Problem, now float64) extents {
	e := extents{
		opened: now,
		least:  sync.OnceValue(func() extent { return measure(p, false) }),
		most:   sync.OnceValue(func() extent { return measure(p, true) }),
	}
	for _, o := range p.Origins {
		e.opened = max(e.opened, o.Ready)
	}
	for _, v := range p.Fleet {
		e.opened = max(e.opened, v.Shift.Earliest)
	}
	for _, place := range p.Places {
		e.opened = max(e.opened, place.Earliest)
		for _, w := range place.Windows {
			e.opened = max(e.opened, w.Earliest)
		}
	}
	return e
}

// Horizon is the time by which all work is done, unless some is held back. The search must hold none beyond it.
func Horizon(p *problem.Problem, now float64) float64 {
	e := newExtents(p, now)
	return e.opened + e.most().work
}

// measure takes each visit for a trip of its own, and all work at the dock to be done in a row. Unless it is thorough,
// it does not read a whole matrix.
func measure(p *problem.Problem, thorough bool) extent {
	counts, trips := make([]float64, len(p.Places)), make([]extent, len(p.Places))
	visits := 0.0
	for n := 1; n < len(p.Places); n++ {
		counts[n], trips[n] = mostVisits(p, n), longestTrip(p, n, thorough)
		visits += counts[n]
	}
	own := min(visits, mostStops(p, counts))
	if p.Timetable != nil && p.Uses.Trips { // a door may wait for any truck's return
		own = visits
	}
	x := extent{
		distance: largest(own, counts, func(n int) float64 { return trips[n].distance }),
		driving:  largest(own, counts, func(n int) float64 { return trips[n].driving }),
		work:     largest(own, counts, func(n int) float64 { return trips[n].driving + p.Places[n].Service }),
	}
	pauses := 0.0
	for _, v := range p.Fleet {
		pauses = max(pauses, own*v.ReloadTime+(x.driving/v.BreakAfter+2*own)*v.BreakLength)
	}
	x.work += pauses
	if t := p.Timetable; t != nil {
		x.work += visits * (t.Loading.Fixed + t.Changeover + longestCrossing(p, thorough))
		for _, o := range p.Origins {
			x.work += o.UnloadTime + t.Changeover + t.Loading.PerUnit*o.Supply
		}
	}
	return x
}

func mostVisits(p *problem.Problem, n int) float64 {
	place := &p.Places[n]
	if place.MaxVisits == 1 {
		return 1
	}
	return min(float64(place.MaxVisits), math.Ceil(place.Demand)+float64(len(p.Orders(n)))+1)
}

// mostStops bounds those of one truck's day, by the lightest that fit it.
func mostStops(p *problem.Problem, visits []float64) (most float64) {
	loads := make([]float64, p.Destinations())
	for k := range loads {
		if visits[k+1] == 1 {
			loads[k] = p.Places[k+1].Demand
		}
	}
	slices.Sort(loads)
	for k := 1; k < len(loads); k++ {
		loads[k] += loads[k-1]
	}
	for _, v := range p.Fleet {
		stops := sort.Search(len(loads), func(k int) bool { return !problem.Fits(loads[k], v.Capacity) })
		most = max(most, float64(stops)*float64(v.MaxTrips))
	}
	return most
}

// largest sums so many of the largest values, of which each place has its count.
func largest(many float64, counts []float64, value func(n int) float64) (sum float64) {
	order := make([]int, len(counts))
	for n := range order {
		order[n] = n
	}
	slices.SortFunc(order, func(n, m int) int { return cmp.Compare(value(m), value(n)) })
	for _, n := range order {
		count := min(many, counts[n])
		sum, many = sum+count*value(n), many-count
	}
	return sum
}

// longestTrip bounds what a visit adds to a truck's day.
func longestTrip(p *problem.Problem, n int, thorough bool) (x extent) {
	leg := func(from, to int) (x extent) {
		if distance := p.Distance(from, to); distance < unlimited {
			x.distance, x.driving = distance, p.Duration(from, to, distance)
		}
		return x
	}
	in, back := leg(problem.Dock, n), leg(n, problem.Dock)
	switch {
	case p.Metric():
	case !p.Tabulated(): // rounding may add to each leg, and take from those by way of the dock
		in.distance, in.driving = in.distance+3, p.Duration(problem.Dock, n, in.distance+3)
	case thorough:
		for from := range p.Places {
			other := leg(from, n)
			in.distance, in.driving = max(in.distance, other.distance), max(in.driving, other.driving)
		}
	}
	return extent{distance: in.distance + back.distance, driving: in.driving + back.driving}
}

func longestCrossing(p *problem.Problem, thorough bool) float64 {
	longest := p.Timetable.Crossing(0, 0)
	for a := 0; a < len(p.Doors) && thorough && !p.Timetable.UniformCrossing; a++ {
		for b := range p.Doors {
			longest = max(longest, p.Timetable.Crossing(a, b))
		}
	}
	return longest
}
