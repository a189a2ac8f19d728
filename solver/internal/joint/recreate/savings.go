package recreate

import (
	"math"
	"slices"

	"github.com/dockroute/dockroute/solver/internal/joint/model"
	"github.com/dockroute/dockroute/solver/internal/joint/rules"
	"github.com/dockroute/dockroute/solver/internal/problem"
)

// fewEnds is how many ends of runs are few enough to try every pair of.
const fewEnds = 1500

// savings joins stops into runs by the method of Clarke and Wright: those pairs first that save most on a trip to each.
type savings struct {
	day   *model.Day
	rules *rules.Set
	room  float64
	// runs has each at both of its ends, and links each stop's two neighbours on its run, in no order.
	runs  []rules.Run
	links [][2]int32
	// both is the run that was last tried.
	both rules.Run
	// pairs lists those to try, and order has a saving in the upper half of each entry and a pair's index in the lower.
	pairs [][2]int32
	order []uint64
}

// joinBySavings gives the runs of the stops.
func (rc *Recreator) joinBySavings() [][]int32 {
	d := rc.day
	s := &savings{day: d, rules: rc.rules, room: d.DoorRoom()}
	s.runs, s.links = make([]rules.Run, d.LastDestination+1), make([][2]int32, d.LastDestination+1)
	for _, n := range rc.stops {
		s.runs[n] = rc.rules.RunOf(n)
	}
	most := len(rc.stops) * len(d.Near[rc.stops[0]]) * 2 / 3
	if !rc.rules.Reversible() {
		most *= 2
	}
	s.pairs, s.order = make([][2]int32, 0, most), make([]uint64, 0, most)
	// Neighbours do most of it. The ends that they leave may be far apart.
	for _, n := range rc.stops {
		for _, m := range d.Near[n] {
			if rc.isRemoved[m] && (n < m || len(d.Near[m]) > 0 && d.Leg(m, n) >= d.Leg(m, d.Near[m][len(d.Near[m])-1])) {
				s.propose(n, m)
			}
		}
	}
	s.join()
	ends := slices.DeleteFunc(slices.Clone(rc.stops), func(n int32) bool { return s.links[n][1] != 0 })
	for k := 0; k < len(ends) && len(ends) <= fewEnds; k++ {
		for _, m := range ends[:k] {
			s.propose(ends[k], m)
		}
	}
	s.join()
	var runs [][]int32
	for _, n := range ends {
		if s.links[n][1] == 0 && s.runs[n].First == n {
			runs = append(runs, s.stopsFrom(n))
		}
	}
	return runs
}

func (s *savings) propose(n, m int32) {
	d := s.day
	for range 2 {
		saving := d.Items[m].FromDock - d.Leg(n, m)
		if !d.Vehicles[d.Useful[0]].Open {
			saving += d.Items[n].FromDock
		}
		if saving > 0 && s.fits(n, m) {
			s.order = append(s.order, uint64(math.Float32bits(float32(saving)))<<32|uint64(len(s.pairs)))
			s.pairs = append(s.pairs, [2]int32{n, m})
		}
		n, m = m, n
		if s.rules.Reversible() {
			return
		}
	}
}

// join works the proposals off.
func (s *savings) join() {
	sortByUpperHalf(s.order)
	for _, entry := range slices.Backward(s.order) {
		n, m := s.pairs[uint32(entry)][0], s.pairs[uint32(entry)][1]
		if s.fits(n, m) {
			s.runs[s.both.First], s.runs[s.both.Last] = s.both, s.both
			s.links[n], s.links[m] = [2]int32{m, s.links[n][0]}, [2]int32{n, s.links[m][0]}
		}
	}
	s.pairs, s.order = s.pairs[:0], s.order[:0]
}

// fits tries the run on which m follows n, and reports whether both are ends and it keeps every rule.
func (s *savings) fits(n, m int32) bool {
	s.rules.After(4)
	if s.links[n][1] != 0 || s.links[m][1] != 0 {
		return false
	}
	a, b := &s.runs[n], &s.runs[m]
	if !s.rules.Reversible() {
		return a.Last == n && b.First == m && a.First != m && s.try(a, b)
	}
	if a.Last != n {
		a.Reverse()
		defer a.Reverse()
	}
	if b.First != m {
		b.Reverse()
		defer b.Reverse()
	}
	return a.First != m && s.try(a, b)
}

func (s *savings) try(a, b *rules.Run) bool {
	s.rules.Join(&s.both, a, b)
	return s.rules.Fits(&s.both, s.room)
}

// sortByUpperHalf is a radix sort, which on a million entries is several times quicker than comparing them.
func sortByUpperHalf(entries []uint64) {
	from, to := entries, make([]uint64, len(entries))
	for shift := 32; shift < 64; shift += 8 {
		var starts [257]int
		for _, e := range from {
			starts[int(uint8(e>>shift))+1]++
		}
		for k := range 256 {
			starts[k+1] += starts[k]
		}
		for _, e := range from {
			to[starts[uint8(e>>shift)]] = e
			starts[uint8(e>>shift)]++
		}
		from, to = to, from
	}
}

func (s *savings) stopsFrom(first int32) (stops []int32) {
	for before, n := int32(problem.Dock), first; n != problem.Dock; before, n = n, s.links[n][0]+s.links[n][1]-before {
		stops = append(stops, n)
	}
	return stops
}
